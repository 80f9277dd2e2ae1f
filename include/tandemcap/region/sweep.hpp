#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "tandemcap/core/execution.hpp"
#include "tandemcap/network/presets.hpp"
#include "tandemcap/region/impairment.hpp"
#include "tandemcap/region/scheme.hpp"
#include "tandemcap/region/solver.hpp"

namespace tandemcap {

/// Numbers of nodes from `first` to `last`, both included.
struct LengthRange {
  int first = 2;
  int last = 2;
};

struct SweepPoint {
  int nodes = 0;
  double rate = 0;
  double upper_bound = 0;
  /// Of what is swept: the nodes, or the parameter.
  double value = nodes;

  [[nodiscard]] bool certified() const { return bound_closes(rate, upper_bound); }
};

struct SweepCurve {
  Scheme scheme = Scheme::outer;
  std::vector<SweepPoint> points;
};

/// One network, of whose radios one parameter is varied.
struct Variation {
  Network network;
  Impairment parameter = Impairment::loss;
  /// The network at each value for which its routes were searched.
  std::map<double, Network> searched{};

  /// A loss replaces that of every link, and so may change the routes that were not stated.
  [[nodiscard]] Network at(double value) const;
};

/// Each scheme's symmetric rate against the size of a family's networks, or against a parameter.
struct Sweep {
  Family family = Family::two_way;
  std::vector<SweepCurve> curves;
  /// The capacity was not asked for by name. JSON then gives it a field of its own, CSV leaves it
  /// out, and it need not be certified.
  bool capacity_apart = false;
  /// Those of the longest line.
  Radios radios{};
  /// What was said about the inputs, and bears on the result.
  std::vector<std::string> warnings{};
  /// If present, the `family` and the `radios` are not used.
  std::optional<Variation> over{};
  /// The options that amended each of its networks, as shell words after a space each.
  std::string network_options{};
  /// The family's networks by their sizes, if options amended them.
  std::map<int, Network> amended{};

  [[nodiscard]] Network network_at(const SweepPoint& point) const;

  /// The family's, or the network's.
  [[nodiscard]] std::string name() const;
  /// Whether any of its networks has cycles.
  [[nodiscard]] bool has_cycles() const;

  /// A shorter line has the losses of the first links.
  [[nodiscard]] Radios radios_at(int nodes) const;

  [[nodiscard]] bool lists(Scheme scheme) const {
    return !capacity_apart || scheme != Scheme::capacity;
  }
  /// Of the curves that it `lists`.
  [[nodiscard]] bool certified() const;
};

/// Throws InputError if the range is empty or past a limit, or the radios do not suit every line.
/// Their `loss` has one entry for all links, or one for each link of the longest line.
Sweep sweep_lengths(Family family, LengthRange lengths,
                    const std::vector<Scheme>& schemes = all_schemes(),
                    const Execution& execution = {}, const Radios& radios = {});

/// Throws InputError if the family's networks of these rising sizes are past the limit.
void check_sweep_size(Family family, std::span<const int> sizes);
/// The same for so many values of a parameter.
void check_sweep_size(const Network& network, std::int64_t values);

/// The same for any rising sizes. `network_of` makes each of the family's networks, on any thread.
Sweep sweep_sizes(Family family, std::span<const int> sizes,
                  const std::function<Network(int)>& network_of, const std::vector<Scheme>& schemes,
                  const Execution& execution = {});

/// At each of the rising values of the parameter. Throws InputError if a value is out of range.
Sweep sweep_parameter(const Variation& over, std::span<const double> values,
                      const std::vector<Scheme>& schemes, const Execution& execution = {});

}  // namespace tandemcap
