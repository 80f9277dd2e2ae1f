#include "network/interference.hpp"

namespace tandemcap {

std::span<const NodeIndex> ContenderFinder::of(std::span<const NodeIndex> receivers) {
  contenders_.clear();
  const auto add = [&](NodeIndex node) {
    if (found_[node] == 0) contenders_.push_back(node);
    found_[node] = 1;
  };
  std::ranges::for_each(receivers, add);
  std::size_t next = 0;
  for (int hops = 0; hops < reach_ && contenders_.size() < found_.size(); ++hops) {
    for (const std::size_t end = contenders_.size(); next < end; ++next)
      std::ranges::for_each(topology_.senders_to(contenders_[next]), add);
  }
  for (const NodeIndex node : contenders_) found_[node] = 0;
  std::ranges::sort(contenders_);
  return contenders_;
}

}  // namespace tandemcap
