#include <fmt/format.h>

#include <utility>

#include "tandemcap/io/readers.hpp"

namespace tandemcap::io {

void Warnings::add(std::string message) {
  constexpr int most_shown = 10;
  if (++count_ <= most_shown) first_.push_back(std::move(message));
}

std::vector<std::string> Warnings::lines() const {
  std::vector<std::string> lines = first_;
  if (count_ > std::ssize(first_))
    lines.push_back(fmt::format("and {} more", count_ - std::ssize(first_)));
  return lines;
}

}  // namespace tandemcap::io
