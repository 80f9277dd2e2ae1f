#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tandemcap/core/names.hpp"
#include "tandemcap/io/readers.hpp"
#include "tandemcap/network/traffic.hpp"

/// A network is read in two steps, since many files state only its links, and options may replace
/// its losses and its sources before any route is chosen.
namespace tandemcap::io {

/// What an unnamed third column, a "weight" or a "cost" means.
enum class Weights { delivery, loss, etx };

inline constexpr std::array<Named<Weights>, 3> weights_names{
    {{Weights::delivery, "delivery"}, {Weights::loss, "loss"}, {Weights::etx, "etx"}}};

/// What a file cannot say of its links.
struct LinkOptions {
  /// Nodes that have positions, and are at most so far apart, are linked.
  std::optional<double> range{};
  std::optional<Weights> weights{};
  /// The caller will set the losses, so a measure of the links that is not understood may pass.
  bool replaces_losses = false;
};

/// For how many links a file gives a loss. The others are taken to lose nothing.
enum class StatedLosses { all, some, none };

/// Whether someone chose `Radios::interference`, or it is only the default.
enum class Reach { assumed, stated };

/// What a file says of its nodes' positions beyond their numbers.
struct Placement {
  /// Such as "km". Empty if it states none.
  std::string unit{};
  /// The nodes that lack the altitude that others have, sorted.
  std::vector<NodeIndex> without_altitude{};
};

/// What a file or a preset states.
struct NetworkDraft {
  /// Begins every message about it.
  std::string origin;
  Topology topology;
  /// None if it states none. Their routes are not yet checked.
  std::vector<Source> sources{};
  std::string name{};
  Radios radios{};
  bool is_preset = false;
  /// Whether `LinkOptions::weights` applied to anything.
  bool has_weights = false;
  /// A preset and a stored result mean just what they say, and so count as `all`.
  StatedLosses losses = StatedLosses::all;
  Reach reach = Reach::assumed;
  Placement placement{};
};

/// From any format, which is told by the extension of its origin, or else by the content.
NetworkDraft read_draft(const Document& document, const LinkOptions& options, Warnings& warnings);
/// Whether `load_draft` would read a file or standard input, and finds it there.
bool names_file(const std::string& argument);
/// A preset, a file, or "-" for standard input. "./multicast" reads a file of that name.
NetworkDraft load_draft(const std::string& argument, const LinkOptions& options,
                        Warnings& warnings);

/// A pattern or a hub replaces the sources. A draft without sources gathers.
struct TrafficOptions {
  std::optional<TrafficPattern> pattern{};
  /// A node's name or number. By default a preset's last node, the node to which all the stated
  /// sources gather, or else the most central.
  std::optional<std::string> hub{};
  bool drop_unreachable = false;
};

Network complete(NetworkDraft draft, const TrafficOptions& options, Warnings& warnings);

/// The network in a plan or a result that holds sequences, unless it is a plain line.
std::optional<Network> read_graph_of_sequences(const Document& document, Warnings& warnings);

/// The network with the losses of a table of links, or of a k7 trace. Only the links that its
/// routes cross need a value. A delivery between nodes that share no link is an error, unless the
/// reach is stated.
Network with_survey(const Network& network, const Document& survey, std::optional<Weights> weights,
                    Warnings& warnings, Reach reach = Reach::assumed);

}  // namespace tandemcap::io
