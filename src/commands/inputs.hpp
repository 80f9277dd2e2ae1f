#pragma once

#include "commands/options.hpp"
#include "commands/routes.hpp"
#include "io/network_draft.hpp"
#include "tandemcap/network/traffic.hpp"

// Options that state or amend a network, beside the radio options of options.hpp.
namespace tandemcap::commands {

inline constexpr Option duty_window_option{
    "--duty-window", "TIME",
    "Keep --max-duty in every window of this length: slots, or a time\nsuch as 10min. period keeps "
    "it only on average\n[default: 1h with --slot, and else period]",
    ValueKind::slots, [] { return Choices{"period"}; }};
inline constexpr Option max_burst_option{
    "--max-burst", "TIME",
    "The longest that a node may send without a pause [default: under\na window, a tenth of its "
    "allowance or two packets]",
    ValueKind::slots};

inline constexpr Option traffic_option{
    "--traffic", "T",
    "Replace the sources: gather, scatter, two-way, broadcast,\nall-to-all or neighbours [default: "
    "as stated, or else gather]",
    ValueKind::choice, names_in<traffic_names>};
inline constexpr Option hub_option{
    "--hub", "NODE",
    "The hub of that traffic [default: a preset's last node, or else\nthe most central]",
    ValueKind::node};
inline constexpr Option drop_unreachable_option{
    "--drop-unreachable", "", "Leave out the nodes that have no route for that traffic"};
inline constexpr Option range_option{
    "--range", "D", "Link the nodes whose positions are at most D apart", ValueKind::number};
inline constexpr Option weights_option{"--weights", "W",
                                       "What a file's weight, cost or unnamed third column "
                                       "means:\ndelivery, loss or etx [default: ignored]",
                                       ValueKind::choice, names_in<io::weights_names>};

/// They apply to a NETWORK, and not to the network of a stored plan or region.
inline constexpr std::array topology_options{traffic_option,          hub_option,
                                             drop_unreachable_option, range_option,
                                             weights_option,          routes_option};

/// For the table of a command that takes a NETWORK: these, and all that `network_of` reads.
std::vector<Option> with_network_options(std::vector<Option> options);

/// What a command sets by itself or has no use for, so that its NETWORK need not state it.
struct Supplied {
  bool losses = false;
  bool reach = false;
  bool cap = false;
};

/// As `network_from`, but before any search for better routes.
Network stated_network_of(const std::string& argument, const Arguments& arguments,
                          Frontend& frontend, Supplied supplied = {});
/// `network_of` for a NETWORK that is the value of an option.
Network network_from(const std::string& argument, const Arguments& arguments, Frontend& frontend,
                     Supplied supplied = {});

}  // namespace tandemcap::commands
