#include "io/json/json_points.hpp"
#include "io/json/json_stream.hpp"

namespace tandemcap::io {
namespace {

void add_coded(const Topology& topology, const CodedRun& run, Json& value) {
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
  const auto with_counts = [](Json entry, const auto& margin) {
    entry.update({{"needed", margin.needed},
                  {"worst", margin.worst},
                  {"combinations", margin.combinations}});
    if (!margin.attained) entry["attained"] = false;
    return entry;
  };
  value["links"] = list(run.links, [&](const LinkMargin& m) {
    Json entry = link_json(topology, m.hop);
    if (!m.expected) return with_counts(std::move(entry), m);
    entry.update({{"needed", m.needed}, {"mean", *m.expected}, {"fewest_met", m.worst}});
    return entry;
  });
  if (!run.nodes.empty()) {
    value["either_side"] = list(run.nodes, [&](const NodeMargin& m) {
      return with_counts({{"node", node_json(topology, m.node)}}, m);
    });
  }
  value["code"] = name_in(code_names, run.code);
  value["headers"] = run.headers;
  value["span"] = run.span;
  value["delay_slots"] = run.delay_slots;
  value["buffer_packets"] = run.buffer_packets;
  value["promised_delay_slots"] = run.promised.delay_slots;
  value["promised_buffer_packets"] = run.promised.buffer_packets;
  value["frame_slots"] = run.frame_slots();
  value["family"] = name_in(plan_family_names, run.family);
  if (run.burst) value["burst"] = *run.burst;
  if (run.duty) add_duty_figures(*run.duty, value);
  if (!run.frames || !run.risk) return;
  value["frame_error"] = run.risk->allowed;
  value["codeword_error"] = run.risk->codeword;
  value["whole_frame_error"] = run.risk->whole_frame;
  value["frames"] = run.frames->frames;
  value["frames_lost"] = run.frames->lost;
}

void add_tdma(const Network& network, const TdmaRun& run, Json& value) {
  value["frame_slots"] = run.frame_slots;
  value["duty_factors"] = run.duty_factors;
  value["packets"] = run.packets;
  value["slots"] = run.slots;
  if (!run.offsets.empty()) value["offsets"] = offsets_text(run.offsets);
  value["collisions"] = run.collisions;
  if (run.duty) add_duty_figures(*run.duty, value);
  value["schedule"] = schedule_json(run.schedule, network);
}

Json check_json(const Network& network, const Check& check) {
  const Topology& topology = network.topology();
  Json value = object();
  value["scheme"] = name_of(check.claim.scheme);
  value["confirmed"] = check.verdict == Verdict::confirmed;
  value["verdict"] = name_in(verdict_names, check.verdict);
  if (!check.reason.empty()) value["reason"] = check.reason;
  if (check.hop) value["link"] = link_json(topology, *check.hop);
  if (check.node) value["node"] = node_json(topology, *check.node);
  if (!check.caveats.empty()) value["caveats"] = check.caveats;
  value["tolerance"] = check.claim.tolerance;
  if (check.loosened_from) value["loosened_from"] = *check.loosened_from;
  value["target"] = check.target;
  value["required"] = check.required();
  value["achieved"] = check.achieved;
  value["delivered"] = check.delivered();
  value["simulated"] = check.simulated();
  value["packets_checked"] = check.packets_checked;
  value["packet_errors"] = check.packet_errors;
  if (check.tdma) add_tdma(network, *check.tdma, value);
  if (check.stream) add_stream_run(*check.stream, value);
  if (!check.stream && !is_aloha(check.claim.scheme) && !is_tdma(check.claim.scheme))
    add_coded(topology, check.coded.value_or(CodedRun{}), value);
  if (check.aloha) {
    value["duty_factors"] = check.aloha->duty_factors;
    value["slots"] = check.aloha->slots;
    value["confidence"] = AlohaRun::confidence;
    value["intervals"] = list(check.aloha->intervals, [](Interval interval) {
      return Json{interval.low, interval.high};
    });
    value["offered"] = check.aloha->offered;
    if (const std::optional<Backlog> backlog = check.aloha->backlog)
      value["backlog"] = {{"node", node_json(topology, backlog->node)},
                          {"packets", backlog->packets}};
  }
  return value;
}

}  // namespace

std::string to_json(const Verification& verification) {
  const Verdict verdict = overall_verdict(verification.checks);
  Json document = header("verify", verification.network);
  document["confirmed"] = verdict == Verdict::confirmed;
  document["verdict"] = name_in(verdict_names, verdict);
  document["seed"] = verification.seed;
  if (!verification.warnings.empty()) document["warnings"] = verification.warnings;
  Json& points = document["points"] = list(verification.checks, [&](const Check& check) {
    return check_json(verification.network, check);
  });
  for (const auto& [index, command] : verification.replays) points[index]["replay"] = command;
  return print_json(document);
}

}  // namespace tandemcap::io
