#pragma once

#include <functional>
#include <span>

#include "core/payload.hpp"
#include "simulation/verdict/stream_checker.hpp"
#include "simulation/verdict/stream_trial.hpp"

namespace tandemcap {

/// A source hands a packet to its node at this time, in slots.
struct Offer {
  double time = 0;
  int source = 0;
};

/// Is told of each packet that reaches the last of its destinations with the right bytes.
using DeliveryListener = std::function<void(const StreamDelivery&)>;

/// The sources and the checker of a run that goes packet by packet. It alone knows the seeded
/// payloads, so no node can make up a right one.
class OfferedTraffic {
 public:
  /// The network must outlive it.
  OfferedTraffic(const Network& network, Random random, DeliveryListener listener);

  Payload make(const Offer& offer);
  /// A packet has come out at a node of its route. Only its destinations are checked.
  void arrive(NodeIndex node, int source, Payload payload, double time);

  [[nodiscard]] const StreamChecker& checker() const { return checker_; }

 private:
  const Network* network_;
  StreamChecker checker_;
  DeliveryListener listener_;
};

}  // namespace tandemcap
