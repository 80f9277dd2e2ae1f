#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/figure_style.hpp"
#include "io/units.hpp"
#include "simulation/schemes/stream/stream_planner.hpp"
#include "tandemcap/io/readers.hpp"
#include "tandemcap/io/writers.hpp"

/// The results of `plan` and `verify` for the stream code, with their reader and writers.
namespace tandemcap::io {

/// What all of them were made for.
struct StreamContext {
  StreamSetting setting;
  /// Its payload and its slot are the setting's.
  Units units{};
  std::vector<std::string> warnings{};
};

struct StreamPlanReport {
  StreamContext context;
  StreamPlan plan;
  /// From the planner's test. A plan that was read has none.
  std::optional<StreamMeasures> measures{};
  /// True if the rates are the highest that were found, and not the user's.
  bool highest = false;
  /// What the names of an exported file begin with.
  std::string prefix = "tandemcap";
  /// Of a plan that was read: what its file says that a test measured, and its other figures where
  /// they are better than the plan's.
  StatedMeasures stated{};
  std::vector<Overclaim> overclaims{};
};

struct StreamFrontierReport {
  struct Stop {
    TestedStreamPlan tested;
    /// Gives this plan alone.
    std::string command;
  };

  StreamContext context;
  /// By rising rate and delay.
  std::vector<Stop> stops;
};

struct StreamRefusal {
  StreamContext context;
  std::string reason;
  /// Lower rates that have a plan, if any were found.
  std::optional<std::vector<double>> deliverable_rates{};
};

struct StreamVerification {
  StreamContext context;
  StreamPlan plan;
  std::uint64_t seed = 1;
  Check check;
};

/// For rates that have no plan, or without rates for a network that has none.
StreamRefusal report_undelivered(StreamContext context, int widest_window, bool rates_given,
                                 const std::optional<TestedStreamPlan>& lower);

/// As --rates takes them: one number if all are alike.
std::string rates_argument(const std::vector<double>& rates);

/// Empty if the document is JSON of another kind. Throws InputError if the file contradicts itself
/// or passes a limit, but not if the plan merely cannot work.
std::optional<StreamPlanReport> read_stream_plan(const Document& document, Warnings& warnings);

std::string to_text(const StreamPlanReport& report, const TextStyle& style = {});
std::string to_text(const StreamFrontierReport& report, const TextStyle& style = {});
std::string to_text(const StreamRefusal& refusal, const TextStyle& style = {});
std::string to_text(const StreamVerification& verification, const TextStyle& style = {});

std::string to_json(const StreamPlanReport& report);
std::string to_json(const StreamFrontierReport& report);
std::string to_json(const StreamRefusal& refusal);
std::string to_json(const StreamVerification& verification);

std::string to_csv(const StreamPlanReport& report);
std::string to_csv(const StreamFrontierReport& report);
std::string to_csv(const StreamVerification& verification);

/// Rate against delay.
std::string to_svg(const StreamFrontierReport& report, const FigureStyle& style = {});
std::string to_tex(const StreamFrontierReport& report, const FigureStyle& style = {});

/// Throws InputError if the setting has none, and so cannot be exported.
void require_payload(const StreamSetting& setting);
/// The node that `verify` runs and the plan's tables, in one C99 file.
std::string to_c_header(const StreamPlanReport& report);
/// Throws InputError unless the plan was confirmed.
std::string to_c_header(const StreamVerification& verification);

}  // namespace tandemcap::io
