#include <cmath>
#include <numeric>

#include "io/json_printer.hpp"
#include "io/phrases.hpp"
#include "tandemcap/core/version.hpp"
#include "tandemcap/io/writers.hpp"
#include "tandemcap/region/aloha_mix.hpp"

namespace tandemcap::io {
namespace {

using Json = nlohmann::ordered_json;

/// An ordered object copies its members whenever it grows, so it gets its room at once.
Json object(std::size_t members = 24) {
  Json value = Json::object();
  value.get_ref<Json::object_t&>().reserve(members);
  return value;
}

template <class Range, class Convert>
Json list(const Range& items, const Convert& convert) {
  Json value = Json::array();
  value.get_ref<Json::array_t&>().reserve(std::size(items));
  for (const auto& item : items) value.push_back(convert(item));
  return value;
}

Json from_one(const std::vector<int>& indices) {
  return list(indices, [](int index) { return index + 1; });
}

Json header(std::string_view kind) {
  Json document = object();
  document["format"] = std::string(format_prefix).append(kind);
  document["version"] = format_version;
  document["generator"] = std::string("tandemcap ").append(version());
  return document;
}

Json network_json(const Network& network) {
  Json value = object();
  if (!network.name().empty()) value["name"] = network.name();
  value["nodes"] = network.node_count();
  value["sources"] = list(network.sources(), [](const Source& source) {
    Json entry = object(source.name.empty() ? 2 : 3);
    if (!source.name.empty()) entry["name"] = source.name;
    entry["from"] = source.from + 1;
    entry["to"] = from_one(source.to);
    return entry;
  });
  return value;
}

Json header(std::string_view kind, const Network& network) {
  Json document = header(kind);
  document["network"] = network_json(network);
  document["bidirectional"] = network.bidirectional();
  return document;
}

Json link_json(Link link) { return {{"from", link.from + 1}, {"to", link.to() + 1}}; }

Json add_point(Json value, const Point& point) {
  value["direction"] = point.direction;
  value["rate"] = point.rate;
  value["upper_bound"] = point.upper_bound;
  value["certified"] = point.certified();
  value["rates"] = point.rates();
  value["duty_factors"] = point.duty_factors;
  return value;
}

Json probabilities(const Network& network, const Point& point) {
  const auto mixes = aloha_mixes(network, point.scheme, point.rates(), point.duty_factors);
  Json value = object();
  value["source"] = list(mixes, [](const AlohaMix& mix) { return mix.source(); });
  if (point.scheme == Scheme::nc_aloha) {
    value["coded"] = list(mixes, [](const AlohaMix& mix) { return mix.coded; });
  } else {
    value["left"] = list(mixes, [](const AlohaMix& mix) { return mix.relayed.left; });
    value["right"] = list(mixes, [](const AlohaMix& mix) { return mix.relayed.right; });
  }
  return value;
}

Json choice_json(const RateReport& report, const Choice& choice) {
  const Point& point = choice.point;
  Json value = object();
  value["scheme"] = name_of(point.scheme);
  value = add_point(std::move(value), point);
  value["objective_value"] = objective_value(report, choice.score);
  value["objective_bound"] = objective_value(report, choice.score_bound);
  value["optimality"] = optimality(choice);
  value["solver"] = name_in(solver_names, point.solver);
  value["bottleneck_count"] = point.bottleneck_count;
  value["bottlenecks"] = list(point.bottlenecks, [](const Bottleneck& bottleneck) {
    Json entry = link_json(bottleneck.link);
    entry["weight"] = bottleneck.weight;
    return entry;
  });
  if (is_aloha(point.scheme)) value["probabilities"] = probabilities(report.network, point);
  return value;
}

Json range_json(const CountRange& range, std::int64_t period) {
  const auto witness = [&](const Witness& found) {
    return Json{{"count", found.count},
                {"throughput", Fraction{found.count, period}.value()},
                {"offsets", found.offsets}};
  };
  return {{"nodes", from_one(range.nodes)},
          {"worst", witness(range.least)},
          {"best", witness(range.most)},
          {"combinations", range.combinations}};
}

void add_coded(const CodedRun& run, Json& value) {
  value["period"] = run.period;
  value["duty_factors"] = list(run.duty_factors, [](Fraction duty) { return duty.text(); });
  value["trials"] = run.trials;
  if (run.trials == 0) return;
  value["failed_trials"] = run.failed_trials;
  value["packets"] = run.packets;
  value["async"] = run.asynchronous;
  value["stretch"] = run.stretch;
  value["shift_invariant"] = run.shift_invariant;
  value["offsets"] = offsets_text(run.offsets);
  value["links"] = list(run.links, [](const LinkMargin& margin) {
    Json entry = link_json(margin.link);
    entry.update({{"needed", margin.needed},
                  {"worst", margin.worst},
                  {"combinations", margin.combinations}});
    return entry;
  });
}

Json check_json(const Check& check) {
  Json value = object();
  value["scheme"] = name_of(check.claim.scheme);
  value["confirmed"] = check.verdict == Verdict::confirmed;
  value["verdict"] = name_in(verdict_names, check.verdict);
  if (!check.reason.empty()) value["reason"] = check.reason;
  if (check.link) value["link"] = link_json(*check.link);
  if (!check.caveats.empty()) value["caveats"] = check.caveats;
  value["tolerance"] = check.claim.tolerance;
  value["target"] = check.target;
  value["required"] = check.required();
  value["achieved"] = check.achieved;
  value["simulated"] = check.coded || check.aloha;
  value["packets_checked"] = check.packets_checked;
  value["packet_errors"] = check.packet_errors;
  if (!is_aloha(check.claim.scheme)) add_coded(check.coded.value_or(CodedRun{}), value);
  if (check.aloha) {
    value["duty_factors"] = check.aloha->duty_factors;
    value["slots"] = check.aloha->slots;
    value["confidence"] = AlohaRun::confidence;
    value["intervals"] = list(check.aloha->intervals, [](Interval interval) {
      return Json{interval.low, interval.high};
    });
  }
  return value;
}

}  // namespace

std::string to_json(const Network& network) { return print_json(network_json(network)); }

std::string to_json(const RateReport& report) {
  Json document = header("rate", report.network);
  document["objective"] = name_in(objective_names, report.objective);
  document["weights"] = report.weights;
  document["certified"] = report.certified();
  document["capacity_known"] = report.capacity.known();
  document["results"] =
      list(report.choices, [&](const Choice& choice) { return choice_json(report, choice); });
  return print_json(document);
}

std::string to_json(const Region& region) {
  Json document = header("region", region.network);
  document["axes"] = list(region.axes, from_one);
  document["certified"] = region.certified();
  document["capacity_known"] = region.capacity_known;
  document["curves"] = list(region.curves, [](const Curve& curve) {
    Json value = object();
    value["scheme"] = name_of(curve.scheme);
    value["points"] =
        list(curve.points, [](const Point& point) { return add_point(object(6), point); });
    if (curve.symmetric) value["symmetric"] = add_point(object(), *curve.symmetric);
    return value;
  });
  return print_json(document);
}

std::string to_json(const SequenceReport& report) {
  const Schedule& schedule = report.schedule;
  Json document = header("sequences");
  document["period"] = schedule.period;
  document["sequences"] = list(
      schedule.sequences, [&](const Sequence& sequence) { return sequence.text(schedule.period); });
  document["duty_factors"] =
      list(schedule.duty_factors(), [](Fraction duty) { return duty.text(); });
  if (report.census) {
    document["shift_invariant"] = report.census->shift_invariant();
    if (report.census->violation)
      document["violation"] = range_json(*report.census->violation, schedule.period);
    document["links"] = list(report.census->links, [&](const CountRange& range) {
      Json entry{{"from", range.nodes[0] + 1}, {"to", range.nodes[1] + 1}};
      entry.update(range_json(range, schedule.period));
      return entry;
    });
  }
  return print_json(document);
}

std::string to_json(const Verification& verification) {
  const Verdict verdict = overall_verdict(verification.checks);
  Json document = header("verify", verification.network);
  document["confirmed"] = verdict == Verdict::confirmed;
  document["verdict"] = name_in(verdict_names, verdict);
  document["seed"] = verification.seed;
  Json& points = document["points"] = list(verification.checks, check_json);
  for (const auto& [index, command] : verification.replays) points[index]["replay"] = command;
  return print_json(document);
}

std::string to_json(const Sweep& sweep) {
  Json document = header("sweep");
  document["family"] = name_in(family_names, sweep.family);
  document["certified"] = sweep.certified();
  document["curves"] = list(sweep.curves, [](const SweepCurve& curve) {
    Json value = object();
    value["scheme"] = name_of(curve.scheme);
    value["points"] = list(curve.points, [](const SweepPoint& point) {
      return Json{{"nodes", point.nodes},
                  {"rate", point.rate},
                  {"upper_bound", point.upper_bound},
                  {"certified", point.certified()}};
    });
    return value;
  });
  return print_json(document);
}

}  // namespace tandemcap::io
