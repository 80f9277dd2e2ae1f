#pragma once

#include <array>
#include <memory>
#include <variant>

#include "simulation/coded/clock_survey.hpp"
#include "simulation/coded/receiver.hpp"
#include "tandemcap/coding/interleaved_code.hpp"
#include "tandemcap/coding/steered_code.hpp"

namespace tandemcap {

/// One frame's worth of one source's data, as a destination gives it out.
struct Delivery {
  NodeIndex destination = 0;
  int source = 0;
  std::int64_t generation = 0;
  /// A block with the lanes of the band, of which the node vouches for these.
  std::span<const Payload> packets;
  Extent lanes;
  /// On the destination's clock: when the last packet that it needed had ended.
  Ticks ready = 0;
};

/// The users of the line. A node asks only for its own sources.
class Application {
 public:
  virtual ~Application() = default;
  virtual void supply(int source, std::int64_t generation, std::span<Payload> packets) const = 0;
  virtual void deliver(const Delivery& delivery) = 0;
};

/// Packets that a node keeps for a while, anew in every frame.
struct Hold {
  TickSpan during;
  std::int64_t packets = 0;
};

/// One radio. Beyond the protocol it has only its own clock, its own sources and what it hears.
class Node {
 public:
  Node(const Protocol& protocol, NodeIndex place, const Radio& radio, Application& application);

  /// What it sends and takes in during the steered code's set-up phase.
  [[nodiscard]] ClockSurvey& survey() { return survey_; }
  [[nodiscard]] const ClockSurvey& survey() const { return survey_; }

  /// `scratch` is working room, which carries nothing from one call to the next.
  void send(std::int64_t frame, const Outgoing& outgoing, std::vector<Payload>& scratch);
  /// Takes the neighbours' frames of that number, just before the node sends the second after it.
  void receive(std::int64_t frame, std::vector<Payload>& scratch);

  /// Its buffers, and how long each was in use in the last frame.
  [[nodiscard]] std::vector<Hold> holds() const;
  /// The codewords that it tried to decode on lossy links, and those that had too few packets.
  [[nodiscard]] std::int64_t frames_tried() const { return frames_tried_; }
  [[nodiscard]] std::int64_t frames_lost() const { return frames_lost_; }
  struct Loss {
    Link link;
    std::int64_t frame = 0;
  };
  [[nodiscard]] std::optional<Loss> first_loss() const { return first_loss_; }

 private:
  /// All that concerns the packets which travel in one direction.
  struct Stream {
    /// Null if the node has no use for them.
    std::unique_ptr<Receiver> receiver;
    /// From the message of the neighbour behind to `to_relay`.
    Shuffle relay;
    std::vector<Payload> to_relay;
    /// With loss, by lane: the leading packets of `to_relay` that were not lost.
    std::vector<std::int32_t> intact;
    /// From the node's own message to what the neighbour ahead will relay of it. The node must
    /// cancel that when it comes back, two hops later.
    Shuffle pass_on;
    std::array<std::vector<Payload>, 2 * Timetable::periods_per_hop> passed_on;
  };

  [[nodiscard]] const Role& role() const { return protocol_->roles[place_]; }
  [[nodiscard]] bool follows(Side heading) const;
  void start();
  void decode(Side heading, std::int64_t frame, std::vector<Payload>& scratch);
  void sort_out_losses(Side heading, const Reception& reception);
  void deliver(Side heading, const Reception& reception) const;

  const Protocol* protocol_;
  NodeIndex place_;
  const Radio* radio_;
  Application* application_;
  std::int64_t lanes_;
  bool started_ = false;
  ClockSurvey survey_;
  /// Nothing if it has no message, or does not know where to put it.
  std::variant<std::monostate, InterleavedEncoder, Placement> encoder_;
  BySide<Stream> streams_;
  /// With loss: room for a Reception's `intact`.
  std::vector<std::optional<std::int64_t>> trusted_;
  std::int64_t frames_tried_ = 0;
  std::int64_t frames_lost_ = 0;
  std::optional<Loss> first_loss_;
};

}  // namespace tandemcap
