#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tandemcap/io/document.hpp"
#include "tandemcap/region/boundary.hpp"
#include "tandemcap/sequence/sequence.hpp"

/// Every reader throws an InputError that names the place, the value and the fix.
namespace tandemcap::io {

/// What a reader let pass, but the user should know. They are kept if it then throws.
class Warnings {
 public:
  void add(std::string message);
  /// The first few, and a count of the rest.
  [[nodiscard]] std::vector<std::string> lines() const;

 private:
  std::vector<std::string> first_;
  std::int64_t count_ = 0;
};

/// From a network file, or from any result that has a network.
Network read_network(const Document& document, Warnings& warnings);

/// Such as "two-way:4" or "multicast". Empty if the text does not begin with a preset's name.
std::optional<Network> find_preset(std::string_view text);

/// A preset, a file, or "-" for standard input. "./multicast" reads a file of that name.
Network load_network(const std::string& argument, Warnings& warnings);

/// From a result of `region`. Each point comes back with the rates that the file states.
Region read_region(const Document& document, Warnings& warnings);

/// From a line of 0s and 1s for each node, or from a result of `sequences`.
Schedule read_sequences(const Document& document);

}  // namespace tandemcap::io
