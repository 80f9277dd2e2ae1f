// Written against the public headers of release 0.2.0. It must compile and pass unedited.

#include <cmath>
#include <iostream>
#include <string>
#include <vector>

#include "tandemcap/coding/packet_block.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/io/figures.hpp"
#include "tandemcap/io/numbers.hpp"
#include "tandemcap/io/pages.hpp"
#include "tandemcap/io/plan_writers.hpp"
#include "tandemcap/io/readers.hpp"
#include "tandemcap/io/writers.hpp"
#include "tandemcap/network/interference.hpp"
#include "tandemcap/plan/defaults.hpp"
#include "tandemcap/plan/fitting.hpp"
#include "tandemcap/plan/loss.hpp"
#include "tandemcap/plan/planner.hpp"
#include "tandemcap/region/aloha_mix.hpp"
#include "tandemcap/sequence/generator.hpp"

namespace {

using namespace tandemcap;

int failures = 0;

void expect(bool holds, const char* what) {
  if (holds) return;
  std::cerr << "broken: " << what << '\n';
  ++failures;
}

bool near(double value, double expected) { return std::abs(value - expected) < 1e-7; }

bool has(const std::string& text, const char* part) { return text.find(part) != std::string::npos; }

const std::vector<double> ones{1, 1};

Network two_way(Radios radios = {}) {
  return make_preset(Family::two_way, 4).with_radios(std::move(radios));
}

Network bridge() { return {5, {{.from = 1, .to = {0}}, {.from = 2, .to = {4}, .name = "b"}}}; }

void use_networks() {
  const Network network =
      two_way({.loss = {{.left = 0.2, .right = 0.1}}, .interference = 2, .max_duty = 0.5});
  const Link link{.from = 1, .side = Side::left};
  expect(link.to() == 0 && link.text() == "2->1" && opposite(link.side) == Side::right, "Link");
  expect(network.radios().lossy() && network.radios().loss_on(link) == 0.2, "loss_on");
  expect(network.mirrored().radios().loss_on(link) == 0.1, "mirrored");
  expect(network.bidirectional() && !bridge().bidirectional(), "bidirectional");
  expect(network.sources()[0].farthest(Side::right) == 3 && !network.sources()[0].heads(Side::left),
         "Source");
  static_assert(contenders({1, Side::right}, 2).last == 4);
  static_assert(contenders_on_both_sides(2, 1).on_line(4).contains(0));
  const NodeLoad relay = node_loads(network, std::vector{2.0, 3.0})[1];
  expect(relay.relayed.right == 2 && relay.crossing(Side::left) == 3 && relay.own_total() == 0,
         "node_loads");
}

void use_rows() {
  const Problem problem = make_problem(Scheme::nested, two_way(), ones);
  expect(problem.nodes == 4 && problem.rows.size() == 6 && problem.reach == 1, "make_problem");
  expect(problem.rows.front() == Row{.node = 0, .load = {.right = 1}}, "Row");
  expect(problem.rows.back().load.toward(Side::left) == 1, "toward");
  const Optimum optimum = maximise(problem);
  expect(near(optimum.rate, 4.0 / 27) && optimum.weights.size() == 6, "maximise");
  expect(near(dual_bound(problem, optimum.weights), 4.0 / 27), "dual_bound");
  expect(node_stakes(problem, optimum.weights)[1].sending > 0, "node_stakes");

  const Problem capped{.nodes = 2,
                       .timing = Timing::slotted,
                       .rows = {{0, {.right = 1}}, {1, {.left = 1}}},
                       .reach = 1,
                       .max_duty = 0.25};
  expect(near(maximise(capped, Solver::nlopt).rate, 0.1875), "a problem of one's own");
  std::vector<double> duty_factors(4, 0.5);
  const Silence silence(problem, duty_factors);
  expect(silence.around(0).only.right * silence.around(0).shared == 0.25, "Silence");
  lower_duty_factors(problem, 0.01, duty_factors);
  expect(duty_factors[0] < 0.5 && carried_rate(problem, duty_factors) > 0.0099, "lowering");
  expect(near(with_loss({.left = 1}, 1, {.loss = {{0.5, 0.5}}}).total(), 2), "with_loss");

  const Network fork(3, {{1, {0}}, {1, {2}}});
  const Problem capacity = make_problem(Scheme::capacity, fork, ones);
  expect(has_third_rows(capacity) && !has_third_rows(without_third_rows(capacity)), "third rows");
  expect(near(solve(fork, Scheme::capacity, ones).rate, 0.5), "the capacity");
  const AlohaMix mix = aloha_mixes(fork, Scheme::slotted_aloha, ones, std::vector{0., 1., 0.})[1];
  expect(near(mix.own.left, 0.5) && near(mix.source(), 1), "aloha_mixes");
}

void use_regions() {
  const Network capped = two_way({.max_duty = 0.1});
  const Point point = solve(capped, Scheme::nested, ones);
  expect(near(point.rates()[0], 0.081) && !point.capped_nodes.empty(), "a cap");
  expect(has(point.bottlenecks.front().text(), "link "), "Bottleneck");
  const RateReport report = compare_schemes(
      capped, {.schemes = {Scheme::nested}, .weights = ones, .with_capacity = true});
  expect(report.at_capacity && report.nested_reaches(report.leading()), "compare_schemes");
  expect(report.radio_costs.value().alone.front().impairment == Impairment::max_duty, "costs");
  expect(has(io::to_text(report, {.utf8 = true, .columns = 80}), "0.081"), "to_text");
  expect(every_scheme_name.size() == 6 && name_of(Scheme::capacity) == "capacity", "schemes");

  const Region region = trace_region(bridge(), {.schemes = {Scheme::nested},
                                                .points = 5,
                                                .spacing = Spacing::adaptive,
                                                .with_capacity = true});
  expect(region.all_curves().size() == 2 && outline_of(region, 0.05).size() == 2, "trace_region");
  expect(has(io::to_html(region), "<script") && has(io::to_figure(region), "{"), "pages");
  const Sweep sweep = sweep_lengths(Family::two_way, {.first = 2, .last = 4}, {Scheme::nested}, {},
                                    {.radios = {.max_duty = 0.1}, .with_capacity = true});
  expect(sweep.curves[0].points[2].nodes == 4 && near(sweep.curves[0].points[2].rate, 0.081),
         "sweep_lengths");
}

void use_sequences() {
  const std::vector<Fraction> halves(5, {1, 2});
  const Schedule schedule = construct_schedule(halves, Denominators::per_class, 2);
  const Census census = take_census(schedule, 2, Effort::exact);
  expect(schedule.period == 32 && census.shift_invariant(), "a reach of 2");
  expect(census.link(1, 2).least.count == 1 && census.links.size() == 8, "Census");
  expect(clean_on_either_side(schedule, std::vector{2}, 2)[0].least.count == 3, "either side");
  const Generator generator{.cycle = 5, .multiplier = 2, .weight = 2};
  expect(generator.sequence().text(5) == "10010" && generator_of(generator.sequence()),
         "Generator");
  expect(PacketBlock(1).same_packet(0, PacketBlock(1)), "same_packet");
}

Plan use_plans() {
  const Network network = two_way();
  const PlanRequest request{.rates = {4.0 / 27, 4.0 / 27},
                            .tolerance = default_tolerance(network, false),
                            .code = code_for(Scheme::nested)};
  const CountedPlan counted = choose_plan(network, request);
  const Plan& plan = counted.plan;
  expect(plan.slots() == 27 && plan.lanes() == 1 && !plan.headers, "choose_plan");
  expect(count_plan(network, plan).census.link(1, 2).least.count == 4, "count_plan");
  expect(packets_needed(network, plan)[1][Side::left] == 4, "packets_needed");
  expect(!find_plan(network, request, {.most_period = 8}), "find_plan");
  const Promises promises = promises_of(network, plan);
  expect(promises.delay_slots[0] == delay_in_frames(longest_path(network.sources()[0])) * 27,
         "promises_of");
  expect(near(sending_shares(plan)[1], 1.0 / 3) && near(planned_rates(plan)[0], 4.0 / 27),
         "shares");

  const PlanLimit limit{.kind = PlanLimit::Kind::delay, .slots = 100};
  const Fit fit = fastest_plan(network, request, limit);
  expect(fit.fits && limit.measure(network, fit.plan) <= 100, "fastest_plan");
  expect(share_carried(fit.plan, request.rates) > 0.8, "share_carried");
  expect(quietest_plan(network, {.rates = {0.01, 0.01}}, {PlanLimit::Kind::period, 100}).fits,
         "quietest_plan");
  const std::vector<FrontierPoint> frontier = trace_frontier(network, request);
  expect(frontier.back().period == 27 && frontier.back().delay_slots[0] == 189, "trace_frontier");
  expect(has(io::to_csv(io::FrontierReport{.setting = {network}, .points = frontier}), "189"),
         "FrontierReport");

  const auto stretched = stretched_plan(
      [&](double gain, std::int64_t most_period) {
        return shortest_plan(network, std::vector{0.1 * gain, 0.1 * gain},
                             {.most_period = most_period});
      },
      1.4, 10'000);
  expect(stretched && stretched->stretch > 1, "stretched_plan");
  expect(near(chance_of_too_few(2, 1, 0.1), 0.01) && packets_to_send(1, 0.1, 0.002) == 3, "loss");
  return plan;
}

void use_files(const Plan& plan) {
  const io::Units units{.slot_seconds = 0.01, .payload_bytes = 32};
  expect(io::parse_slots("2s", "here", units) == 200 && units.bytes(2) == 64, "Units");
  expect(near(io::parse_rates("6/min", "here", units, 0)[0], 0.001), "parse_rates");
  expect(io::parse_losses("0.1:0.2", "here", 4)[0].left == 0.2, "parse_losses");
  const io::PlanReport report = io::report_plan({.network = two_way(), .units = units}, plan);
  io::Warnings warnings;
  const io::PlanReport again = io::read_plan(io::Document(io::to_json(report), "plan"), warnings);
  expect(again.plan.packets == plan.packets && again.setting.network == two_way() &&
             again.promises.buffer_packets == report.promises.buffer_packets,
         "read_plan");
  expect(has(io::to_c_header(report), "tandemcap_sends") && has(io::to_svg(report), "<svg"),
         "a plan's writers");
  const io::Document survey("from,to,loss\n1,2,0.1\n2,1,0.25\n", "survey");
  expect(io::read_survey(survey, make_preset(Family::two_way, 2), warnings)[0].left == 0.25,
         "read_survey");
  const io::Layout layout{.nodes = io::Layout::Nodes::columns};
  expect(
      io::read_sequences(io::Document("1,1\n0,1\n1,0\n0,0\n", "own"), layout, warnings).period == 4,
      "read_sequences");
}

void use_simulation(const Plan& plan) {
  const Network network = two_way();
  const Protocol protocol = make_protocol(network, plan);
  expect(protocol.has_preamble() && protocol.roles[1].needed.right == 4 &&
             protocol.roles[1].message_toward(Side::left) == 4 &&
             protocol.roles[1].relayed[Side::right].size() == 1,
         "roles");
  const TrialResult trial = run_trial(protocol, Offsets(4, 0), {.seed = 3, .trace = true});
  expect(trial.clean[1].toward.right.least == 4 && !trial.fault, "run_trial");
  expect(has(io::to_csv(trial.trace.value()), "collision"), "a trace");

  const VerifyOptions options{.seed = 5,
                              .offsets = SampledOffsets{.trials = 2},
                              .plan = plan,
                              .promises = promises_of(network, plan)};
  const Check check = verify(network, {.rates = planned_rates(plan)}, options);
  expect(check.verdict == Verdict::confirmed && near(check.delivered()[0], 4.0 / 27), "verify");
  const CodedRun& run = check.coded.value();
  expect(run.links.size() == 6 && run.links[0].worst >= run.links[0].needed &&
             run.delay_slots[0] <= 189 && run.code == Code::nested,
         "CodedRun");
  const io::Verification verification{.network = network, .seed = 5, .checks = {check}};
  expect(has(io::to_json(verification), "confirmed"), "Verification");

  const Check beyond = verify(network, {.scheme = Scheme::nested, .rates = {5.0 / 27, 4.0 / 27}},
                              {.duty_factors = std::vector<Fraction>(4, {1, 3})});
  expect(overall_verdict({check, beyond}) == Verdict::refuted &&
             beyond.link.value().side == Side::right,
         "a refutation");
  const Check stretched = verify(network, {.rates = {0.1, 0.1}},
                                 {.offsets = SampledOffsets{1}, .asynchrony = Asynchrony{4}});
  expect(stretched.coded.value().stretch == 4, "no slot clock");
  const Check lossy = verify(two_way({.loss = {{0.1, 0.1}}}), {.rates = {0.05, 0.05}},
                             {.offsets = SampledOffsets{1}, .frame_error = 1e-6});
  expect(lossy.verdict == Verdict::confirmed && lossy.coded.value().frames.value().frames > 0,
         "loss");
}

}  // namespace

int main() {
  use_networks();
  use_rows();
  use_regions();
  use_sequences();
  const Plan plan = use_plans();
  use_files(plan);
  use_simulation(plan);
  return failures;
}
