#include <fmt/format.h>

#include "io/report/reports.hpp"
#include "io/report/stream.hpp"

namespace tandemcap::io {
namespace {

/// A member of a run, or an empty cell if there was no such run.
template <class Run, class Member>
std::optional<Member> of(const std::optional<Run>& run, Member Run::*member) {
  return run ? std::optional((*run).*member) : std::nullopt;
}

}  // namespace

void fill(Sheet& sheet, const Verification& verification) {
  if (!verification.checks.empty() && verification.checks.front().stream)
    return fill_stream(sheet, verification);
  sheet
      .columns(
          "scheme,point,source,source_name,target,required,achieved,interval_low,interval_high,"
          "verdict,confirmed,packets_checked,packet_errors,period,stretch,trials,slots,seed,"
          "delivered,"
          "code,delay_slots,frames,frames_lost,family,frame_slots,tolerance")
      .end_row();
  std::map<Scheme, int> numbers;
  for (const Check& check : verification.checks) {
    const int number = ++numbers[check.claim.scheme];
    const std::vector<double> required = check.required();
    // Assigned, since GCC 12 takes the copy of an empty optional for a read of nothing.
    std::optional<FrameCount> frames;
    if (check.coded && check.coded->frames) frames = *check.coded->frames;
    for (int j = 0; j < verification.network.source_count(); ++j) {
      sheet
          .add(name_of(check.claim.scheme), number, j + 1, verification.network.sources()[j].name,
               check.target[j], required[j],
               check.simulated() ? std::optional(check.achieved[j]) : std::nullopt,
               check.aloha ? std::optional(check.aloha->intervals[j].low) : std::nullopt,
               check.aloha ? std::optional(check.aloha->intervals[j].high) : std::nullopt,
               name_in(verdict_names, check.verdict), check.verdict == Verdict::confirmed,
               check.packets_checked, check.packet_errors, of(check.coded, &CodedRun::period),
               of(check.coded, &CodedRun::stretch), of(check.coded, &CodedRun::trials),
               check.tdma ? check.tdma->slots : of(check.aloha, &AlohaRun::slots),
               verification.seed,
               check.simulated() ? std::optional(check.delivered()[j]) : std::nullopt,
               check.coded ? name_in(code_names, check.coded->code) : "",
               check.coded ? std::optional(check.coded->delay_slots[j]) : std::nullopt,
               of(frames, &FrameCount::frames), of(frames, &FrameCount::lost),
               check.coded ? name_in(plan_family_names, check.coded->family) : "",
               check.coded ? std::optional(check.coded->frame_slots())
                           : of(check.tdma, &TdmaRun::frame_slots),
               check.claim.tolerance)
          .end_row();
    }
  }
}

void fill(Sheet& sheet, const Trace& trace) {
  sheet.columns("time,node,event,sender,data").end_row();
  const auto name = [&](NodeIndex node) {
    return trace.names.empty() ? std::to_string(node + 1) : trace.names[node];
  };
  for (const TraceRow& row : trace.rows) {
    // The letter keeps a spreadsheet from rounding the bytes as a number.
    sheet
        .add(row.time, name(row.node), name_in(event_names, row.event),
             row.sender ? name(*row.sender) : "",
             row.data ? fmt::format("x{:016x}", *row.data) : "")
        .end_row();
  }
}

}  // namespace tandemcap::io
