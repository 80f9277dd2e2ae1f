#pragma once

#include <algorithm>
#include <optional>

#include "core/random.hpp"

namespace tandemcap {

/// Gilbert's channel: a link is good or bad, loses all while bad, and changes state between its
/// sender's packets. It is bad for `loss` of them in all.
struct LossChain {
  /// The chance that the next packet is lost, after one that was not and after one that was.
  double after_good = 0;
  double after_bad = 0;
  double loss = 0;

  /// Bad spells last `burst` packets on average, or loss / (1 - loss) if that is more, since a good
  /// spell lasts at least one. Without a burst, losses are independent.
  static LossChain of(double loss, std::optional<double> burst) {
    if (!burst || loss <= 0) return {loss, loss, loss};
    const double odds = loss / (1 - loss);
    const double length = std::max(*burst, odds);
    return {odds / length, 1 - 1 / length, loss};
  }

  /// The variance of a long count of losses, over that of independent ones.
  [[nodiscard]] double dispersion() const {
    const double correlation = after_bad - after_good;
    return (1 + correlation) / (1 - correlation);
  }
};

/// One link's losses, from the chain's steady state on. Packet i takes the generator's value i.
class LossProcess {
 public:
  LossProcess(LossChain chain, Random random)
      : chain_(chain), chance_(chain.loss), random_(random) {}

  /// Call it for every packet of the sender, whether or not that meets a collision.
  bool loses_next() {
    const bool lost = random_.uniform() < chance_;
    chance_ = lost ? chain_.after_bad : chain_.after_good;
    return lost;
  }

 private:
  LossChain chain_;
  double chance_;
  Random random_;
};

}  // namespace tandemcap
