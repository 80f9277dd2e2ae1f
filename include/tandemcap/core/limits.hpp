#pragma once

#include <cstdint>

/// Every stated limit. Each is checked before the memory or the time that it guards is taken.
namespace tandemcap::limits {

inline constexpr std::int64_t file_bytes = std::int64_t{128} << 20;
inline constexpr int json_nesting = 32;
/// A number in a list counts as one value; anything else takes more memory, and counts as three.
inline constexpr std::int64_t json_values = 8'000'000;
inline constexpr int name_bytes = 1'000;

inline constexpr int nodes = 100'000;
inline constexpr int sources = 100'000;
/// In hops. The solver's work grows with its square.
inline constexpr int interference = 8;
inline constexpr double least_max_duty = 1e-6;
/// Largest over smallest positive weight. Beyond it 1 - f is lost to rounding.
inline constexpr double weight_ratio = 1e12;
inline constexpr double smallest_weight = 1e-300;
inline constexpr double largest_weight = 1e300;

inline constexpr int points = 10'001;
/// Numbers in one region, so that every file that is written can be read again.
inline constexpr std::int64_t region_numbers = 4'000'000;
/// Sum of the line lengths in a sweep.
inline constexpr std::int64_t sweep_nodes = 5'000'000;
inline constexpr int nlopt_nodes = 300;
inline constexpr int objective_sources = 20;
inline constexpr int objective_nodes = 40;

inline constexpr std::int64_t period = 4'000'000;
/// Nodes times slots per period: what is held in memory at once.
inline constexpr std::int64_t schedule_slots = 120'000'000;
/// Nodes times the slots of a frame on the channel, after stretching and over all its periods.
inline constexpr std::int64_t planned_slots = 1'000'000'000;
/// One packet for each element of GF(2^16).
inline constexpr std::int64_t codeword = 65'536;
/// What a node sends in one period, where `shortest_plan` is not told otherwise.
inline constexpr std::int64_t frame = 2 * codeword;
inline constexpr int stretch = 10'000;
inline constexpr std::int64_t trials = 1'000'000;
inline constexpr int threads = 256;
inline constexpr std::int64_t trace_rows = 100'000;

inline constexpr double shortest_slot_seconds = 1e-9;
inline constexpr double longest_slot_seconds = 86'400;
inline constexpr int payload_bytes = 1'000'000;
inline constexpr double least_frame_error = 1e-100;
inline constexpr double most_frame_error = 0.5;
/// In a plan that is read, so that no product of its numbers overflows.
inline constexpr std::int64_t frame_slots = 100'000'000'000;
/// A delay or a count that a plan or an option states.
inline constexpr std::int64_t stated_slots = 1'000'000'000'000'000;

/// Work is counted in steps, not seconds, so that a result never depends on the machine.
inline constexpr std::int64_t planner_steps = 400'000'000;
/// The proof of one capacity: its rounds along the line, and rounds times nodes.
inline constexpr std::int64_t rise_rounds = 20'000;
inline constexpr std::int64_t rise_steps = 50'000'000;
/// Each search that tries to improve on a plan within a limit on its period or delay, and how many.
inline constexpr std::int64_t fitting_steps = 40'000'000;
inline constexpr int fitting_searches = 200;
inline constexpr std::int64_t correlation_steps = 50'000'000'000;
inline constexpr std::int64_t identification_steps = 10'000'000'000;
/// What the nodes send in all the trials of one point, and the memory of one trial.
inline constexpr std::int64_t simulated_packets = 30'000'000'000;
inline constexpr double trial_bytes = 2e9;
inline constexpr std::int64_t aloha_node_slots = 30'000'000'000;
/// Enough batches to estimate a variance from.
inline constexpr std::int64_t aloha_least_slots = 65'536;
/// The most that a user can ask for.
inline constexpr std::int64_t aloha_most_slots = 8'000'000'000;
/// The hops of all sources together.
inline constexpr std::int64_t aloha_queues = 250'000;
/// What one ALOHA queue holds, and all of them together. Further packets are turned away.
inline constexpr std::int64_t aloha_queue_packets = 65'536;
inline constexpr std::int64_t aloha_line_packets = 8'000'000;

}  // namespace tandemcap::limits
