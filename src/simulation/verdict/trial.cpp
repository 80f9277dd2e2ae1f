#include "tandemcap/simulation/trial.hpp"

#include <algorithm>

#include "simulation/medium/antenna.hpp"
#include "simulation/verdict/checker.hpp"
#include "simulation/verdict/diagnosis.hpp"
#include "simulation/verdict/planning.hpp"
#include "simulation/verdict/recorder.hpp"

namespace tandemcap {
namespace {

enum class Draw : std::uint8_t { payloads, losses };

Random seeded(Draw draw, std::uint64_t seed, const Offsets& offsets) {
  Random random(Random(seed).at(static_cast<std::uint64_t>(draw)));
  for (const Ticks offset : offsets) random = random.stream(offset);
  return random;
}

/// Threads pay only where a frame takes far longer than it does to start them.
int useful_threads(const Protocol& protocol, Band band, int threads) {
  constexpr std::int64_t packets_per_thread = 20'000;
  std::int64_t packets = 0;
  for (const Role& role : protocol.roles) packets += role.frame() * band.count;
  return static_cast<int>(std::clamp<std::int64_t>(
      packets / packets_per_thread, 1, std::min(threads, protocol.network.node_count())));
}

/// For each node, the hops to the nearest that takes delivery of anything.
std::vector<std::int64_t> hops_to_delivery(const Protocol& protocol) {
  const std::int64_t nodes = std::ssize(protocol.roles);
  std::vector<std::int64_t> hops(nodes, nodes);
  for (std::int64_t node = 0; node < nodes; ++node) {
    const auto& [leftward, rightward] = protocol.roles[node].delivered;
    if (node > 0) hops[node] = hops[node - 1] + 1;
    if (!leftward.empty() || !rightward.empty()) hops[node] = 0;
  }
  for (std::int64_t node = nodes - 2; node >= 0; --node)
    hops[node] = std::min(hops[node], hops[node + 1] + 1);
  return hops;
}

/// The nodes and all that surrounds them, for one band.
class Line {
 public:
  Line(const Protocol& protocol, const Offsets& offsets, const TrialOptions& options, Band band,
       Checker& checker, int threads)
      : protocol_(&protocol),
        options_(&options),
        channel_(protocol, offsets, band, seeded(Draw::losses, options.seed, offsets)),
        scratch_(options.trace ? 1 : useful_threads(protocol, band, threads)),
        hops_to_delivery_(hops_to_delivery(protocol)),
        peaks_(offsets.size()) {
    checker.turn_to(band);
    if (options.trace) recorder_.emplace(channel_, options.trace_from);
    antennas_.reserve(offsets.size());
    nodes_.reserve(offsets.size());
    for (NodeIndex place = 0; channel_.on_line(place); ++place)
      nodes_.emplace_back(protocol, place, antennas_.emplace_back(channel_, place), checker);
  }
  Line(const Line&) = delete;
  Line& operator=(const Line&) = delete;
  ~Line() = default;

  // Clocks differ by less than a frame, so when a node begins frame t its neighbours' frames t - 2
  // have ended. The nodes can therefore act in step, though their frames do not begin together.
  void run(const Execution& execution, double share) {
    if (protocol_->set_up) run_set_up(*protocol_->set_up);
    const std::int64_t first = protocol_->set_up ? protocol_->set_up->frames : 0;
    const std::int64_t last = protocol_->timetable.periods;
    // Nobody decodes the last frame, but a trace shows it.
    const std::int64_t last_sent = recorder_ ? last - 1 : last - Timetable::periods_per_hop;
    for (std::int64_t frame = first; frame <= last; ++frame) {
      if (frame - Timetable::periods_per_hop >= first) receive(frame - Timetable::periods_per_hop);
      if (frame <= last_sent) send(frame);
      execution.advance(share / static_cast<double>(last - first + 1));
    }
  }

  /// `earlier` has what the bands before this one measured.
  void add_measures(TrialResult& earlier) const {
    for (const Node& node : nodes_) earlier.frames.add({node.frames_tried(), node.frames_lost()});
    earlier.buffer_packets.resize(peaks_.size());
    for (std::size_t i = 0; i < peaks_.size(); ++i) earlier.buffer_packets[i] += peaks_[i];
  }

  /// Adds what is the same in every band.
  void describe(TrialResult& result) {
    result.clean = count_clean(channel_);
    if (result.fault) result.fault = explain(channel_, nodes_, result.clean, *result.fault);
    result.failure = first_failure(channel_, nodes_, result);
    if (!recorder_) return;
    result.trace = recorder_->finish();
    result.trace->failure = result.failure;
  }

 private:
  /// Whether anything that the node does as this frame begins can reach a destination before the
  /// trial ends. Its sequence goes on disturbing others either way.
  [[nodiscard]] bool matters(NodeIndex place, std::int64_t frame) const {
    const Timetable& timetable = protocol_->timetable;
    return recorder_ ||
           frame + Timetable::periods_per_hop * hops_to_delivery_[place] <= timetable.periods;
  }

  void run_set_up(const SetUp& set_up) {
    for (const BeaconFlight& beacon : fly_beacons(channel_, set_up)) {
      if (recorder_) recorder_->sent(beacon);
      for (const Side side : both_sides) {
        if (!beacon.heard[side]) continue;
        const NodeIndex listener = beacon.sender + step_toward(side);
        nodes_[listener].survey().learn(nodes_[beacon.sender].survey(),
                                        beacon.start - channel_.offset(beacon.sender),
                                        beacon.start - channel_.offset(listener));
      }
    }
  }

  void receive(std::int64_t frame) {
    channel_.hand_over(frame);
    // Without loss every frame is heard at the same moments, so one tells the buffers.
    const bool measure =
        protocol_->network.radios().lossy() || frame == protocol_->timetable.periods - 2;
    for_each_node([&](NodeIndex place, std::vector<Payload>& scratch) {
      if (matters(place, frame + Timetable::periods_per_hop)) nodes_[place].receive(frame, scratch);
      if (!measure) return;
      peaks_[place] =
          std::max(peaks_[place], peak_of(nodes_[place].holds(), frame_ticks(protocol_->plan)));
    });
  }

  void send(std::int64_t frame) {
    for_each_node([&](NodeIndex place, std::vector<Payload>& scratch) {
      if (!matters(place, frame)) return;
      const Outgoing outgoing = channel_.outgoing(place, frame);
      nodes_[place].send(frame, outgoing, scratch);
      const std::optional<Corruption>& flip = options_->corruption;
      if (flip && flip->sender == place && flip->period == frame) {
        const std::int64_t places = protocol_->roles[place].frame();
        const std::int64_t lane = flip->packet / places;
        if (channel_.band().contains(lane))
          outgoing.packets[channel_.index_of(flip->packet % places, lane)] ^= 0xFFU;
      }
      if (recorder_) recorder_->sent(place, frame, outgoing.packets);
    });
  }

  template <class Act>
  void for_each_node(const Act& act) {
    const int threads = static_cast<int>(scratch_.size());
    const auto share = [&](std::int64_t thread, const Execution& /*part*/) {
      for (auto place = static_cast<NodeIndex>(thread); channel_.on_line(place); place += threads)
        act(place, scratch_[thread]);
    };
    if (threads == 1) return share(0, {});
    parallel_for(threads, {threads}, share);
  }

  const Protocol* protocol_;
  const TrialOptions* options_;
  Channel channel_;
  std::optional<Recorder> recorder_;
  std::vector<Antenna> antennas_;
  std::vector<Node> nodes_;
  /// One for each thread.
  std::vector<std::vector<Payload>> scratch_;
  std::vector<std::int64_t> hops_to_delivery_;
  std::vector<std::int64_t> peaks_;
};

}  // namespace

TrialResult run_trial(const Protocol& protocol, const Offsets& offsets, const TrialOptions& options,
                      const Execution& execution) {
  const Band all{0, protocol.plan.lanes()};
  const std::int64_t width =
      options.trace ? all.count
                    : lanes_at_once(protocol.network, protocol.plan, options.band_packets);
  Checker checker(protocol, offsets, seeded(Draw::payloads, options.seed, offsets));
  TrialResult result;
  for (std::int64_t first = 0; first < all.count; first += width) {
    const Band band = all.within({first, width});
    Line line(protocol, offsets, options, band, checker, execution.threads);
    line.run(execution, Fraction{band.count, all.count}.value());
    line.add_measures(result);
    if (band.end() < all.count) continue;
    checker.sum_up(result);
    line.describe(result);
  }
  return result;
}

}  // namespace tandemcap
