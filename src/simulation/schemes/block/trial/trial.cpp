#include "simulation/schemes/block/trial/trial.hpp"

#include <algorithm>

#include "network/searches.hpp"
#include "simulation/engine/frames/antenna.hpp"
#include "simulation/schemes/block/trial/block_checker.hpp"
#include "simulation/schemes/block/trial/diagnosis.hpp"
#include "simulation/schemes/block/trial/planning.hpp"
#include "simulation/schemes/block/trial/recorder.hpp"

namespace tandemcap {
namespace {

enum class Draw : std::uint8_t { payloads, losses };

Random seeded(Draw draw, std::uint64_t seed, const Offsets& offsets) {
  Random random(Random(seed).at(static_cast<std::uint64_t>(draw)));
  for (const Ticks offset : offsets) random = random.stream(offset);
  return random;
}

/// Threads pay only where a frame takes far longer than it does to start them.
int useful_threads(const Agreement& agreement, Band band, int threads) {
  constexpr std::int64_t packets_per_thread = 20'000;
  std::int64_t packets = 0;
  for (const FrameSlots& frame : agreement.frames) packets += frame.size() * band.count;
  return static_cast<int>(std::clamp<std::int64_t>(
      packets / packets_per_thread, 1, std::min(threads, agreement.network.node_count())));
}

/// For each node, the hops that its packets make to the nearest that takes delivery of anything.
std::vector<std::int64_t> hops_to_delivery(const Agreement& agreement) {
  const int nodes = agreement.network.node_count();
  std::vector<NodeIndex> takers;
  for (NodeIndex node = 0; node < nodes; ++node) {
    const auto delivers = [](const Feed& feed) { return !feed.delivered.empty(); };
    if (std::ranges::any_of(agreement.parts[node].feeds, delivers)) takers.push_back(node);
  }
  // Not by feeds: a node that cannot tell its senders apart takes packets from an idle one too.
  const auto to_senders = [&](NodeIndex node, const auto& offer) {
    for (const NodeIndex sender : agreement.network.topology().senders_to(node)) {
      if (std::ranges::binary_search(agreement.links, Hop{sender, node})) offer(sender);
    }
  };
  std::vector<std::int64_t> hops(nodes, agreement.timetable.periods);
  BreadthFirst upstream(nodes);
  for (const NodeIndex node : upstream.search(takers, to_senders)) hops[node] = upstream.hops(node);
  return hops;
}

void renumber_for_user(const Agreement& agreement, TrialResult& result) {
  if (agreement.users_numbers.empty()) return;
  const auto renumber = [&](NodeIndex& from, NodeIndex& to) {
    from = agreement.users_number(from);
    to = agreement.users_number(to);
  };
  result.buffer_packets = agreement.in_users_order(result.buffer_packets);
  result.clean = agreement.in_users_order(result.clean);
  for (LinkCounts& link : result.links) renumber(link.hop.from, link.hop.to);
  std::ranges::sort(result.links, {}, &LinkCounts::hop);
  if (result.fault) renumber(result.fault->hop.from, result.fault->hop.to);
  if (result.failure) renumber(result.failure->from, result.failure->to);
}

/// The nodes and all that surrounds them, for one band.
class Stage {
 public:
  Stage(const Agreement& agreement, const Offsets& offsets, const TrialOptions& options, Band band,
        BlockChecker& checker, int threads)
      : agreement_(&agreement),
        options_(&options),
        channel_(agreement, offsets, band, seeded(Draw::losses, options.seed, offsets),
                 options.burst),
        scratch_(options.trace ? 1 : useful_threads(agreement, band, threads)),
        hops_to_delivery_(hops_to_delivery(agreement)),
        peaks_(offsets.size()) {
    checker.turn_to(band);
    if (options.trace) recorder_.emplace(agreement, channel_, options.trace_from);
    antennas_.reserve(offsets.size());
    nodes_.reserve(offsets.size());
    for (NodeIndex place = 0; place < std::ssize(offsets); ++place)
      nodes_.emplace_back(agreement, place, antennas_.emplace_back(channel_, place), checker);
  }
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;
  ~Stage() = default;

  // Clocks differ by less than a frame, so when a node begins frame t its neighbours' frames t - 2
  // have ended. The nodes can therefore act in step, though their frames do not begin together.
  void run(const Execution& execution, double share) {
    if (agreement_->set_up) run_set_up(*agreement_->set_up);
    const std::int64_t first = agreement_->set_up ? agreement_->set_up->frames : 0;
    const std::int64_t last = agreement_->timetable.periods;
    // Nobody decodes the last frame, but a trace shows it.
    const std::int64_t last_sent = recorder_ ? last - 1 : last - Timetable::periods_per_hop;
    for (std::int64_t frame = first; frame <= last; ++frame) {
      if (frame - Timetable::periods_per_hop >= first) receive(frame - Timetable::periods_per_hop);
      if (frame <= last_sent) send(frame);
      execution.advance(share / static_cast<double>(last - first + 1));
    }
    if (recorder_) hand_over(last_sent);
  }

  /// `earlier` has what the bands before this one measured.
  void add_measures(TrialResult& earlier) const {
    for (const BlockNode& node : nodes_)
      earlier.frames.add({node.frames_tried(), node.frames_lost()});
    earlier.buffer_packets.resize(peaks_.size());
    for (std::size_t i = 0; i < peaks_.size(); ++i) earlier.buffer_packets[i] += peaks_[i];
  }

  /// Adds what is the same in every band.
  void describe(TrialResult& result) {
    result.links = links_;
    if (agreement_->network.topology().is_numbered_line() && !agreement_->plan.schedule.random)
      result.clean = count_clean_by_side(channel_);
    result.failure = first_loss_;
    if (result.fault) {
      const Fault fault = explain(*agreement_, channel_, nodes_, result, *result.fault);
      // Every frame fails alike. By this one, all the nodes are sending data.
      result.failure = failure_in(channel_, fault.hop, agreement_->timetable.first_data + 1);
      if (fault.kind == Fault::Kind::crowded_node) result.failure->to = fault.hop.from;
      result.fault = fault;
    }
    if (recorder_) result.trace = recorder_->finish();
  }

 private:
  /// Whether anything that the node does as this frame begins can reach a destination before the
  /// trial ends. Its sequence goes on disturbing others either way.
  [[nodiscard]] bool matters(NodeIndex place, std::int64_t frame) const {
    const Timetable& timetable = agreement_->timetable;
    return recorder_ ||
           frame + Timetable::periods_per_hop * hops_to_delivery_[place] <= timetable.periods;
  }

  /// Nobody decodes a message that is known to be all zeros.
  [[nodiscard]] bool is_blank(NodeIndex place, std::int64_t frame) const {
    return !recorder_ && frame >= agreement_->timetable.first_data &&
           frame < agreement_->parts[place].first_frame;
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

  void hand_over(std::int64_t frame) {
    channel_.hand_over(frame);
    if (recorder_) recorder_->handed_over();
    if (!links_.empty() && !agreement_->plan.schedule.random) return;
    const std::span<const FrameChannel::Path> paths = channel_.paths();
    for (std::size_t i = 0; i < paths.size(); ++i) {
      const LaneCounts clean = count_clean(channel_, paths[i]);
      if (i == links_.size()) links_.push_back({paths[i].hop, clean});
      LaneCounts& so_far = links_[i].clean;
      so_far = {std::min(so_far.least, clean.least), std::max(so_far.most, clean.most)};
    }
  }

  /// While the channel is still at that frame.
  void note_first_loss() {
    for (const BlockNode& node : nodes_) {
      const std::optional<BlockNode::Loss> loss = node.first_loss();
      if (!loss) continue;
      TraceFailure failure = failure_in(channel_, loss->hop, loss->frame);
      failure.by_loss = count_clean(channel_, *channel_.path(loss->hop)).least >=
                        agreement_->parts[loss->hop.from].packets_for(loss->hop.to);
      if (!first_loss_ || failure.start < first_loss_->start) first_loss_ = failure;
    }
  }

  void receive(std::int64_t frame) {
    hand_over(frame);
    // Where frames are all heard at the same moments, one tells the buffers.
    const bool measure = agreement_->loses_frames() || frame == agreement_->timetable.periods - 2;
    for_each_node([&](NodeIndex place, BlockNode::Scratch& scratch) {
      if (matters(place, frame + Timetable::periods_per_hop)) nodes_[place].receive(frame, scratch);
      if (!measure) return;
      peaks_[place] =
          std::max(peaks_[place], peak_of(nodes_[place].holds(), frame_ticks(agreement_->plan)));
    });
    if (agreement_->loses_frames() && !first_loss_) note_first_loss();
  }

  void send(std::int64_t frame) {
    for_each_node([&](NodeIndex place, BlockNode::Scratch& scratch) {
      if (!matters(place, frame) || is_blank(place, frame)) return;
      const Outgoing outgoing = channel_.outgoing(place, frame);
      nodes_[place].send(frame, outgoing, scratch);
      const std::optional<Corruption>& flip = options_->corruption;
      if (flip && flip->sender == agreement_->users_number(place) && flip->period == frame) {
        const std::int64_t places = agreement_->frames[place].size();
        const std::int64_t lane = flip->packet / places;
        if (channel_.band().contains(lane))
          outgoing.packets[channel_.index_of(flip->packet % places, lane)] ^= 0xFFU;
      }
    });
  }

  template <class Act>
  void for_each_node(const Act& act) {
    const int threads = static_cast<int>(scratch_.size());
    const auto share = [&](std::int64_t thread, const Execution& /*part*/) {
      for (auto place = static_cast<NodeIndex>(thread); place < std::ssize(nodes_);
           place += threads)
        act(place, scratch_[thread]);
    };
    if (threads == 1) return share(0, {});
    parallel_for(threads, {threads}, share);
  }

  const Agreement* agreement_;
  const TrialOptions* options_;
  FrameChannel channel_;
  std::optional<Recorder> recorder_;
  std::vector<Antenna> antennas_;
  std::vector<BlockNode> nodes_;
  /// One for each thread.
  std::vector<BlockNode::Scratch> scratch_;
  std::vector<std::int64_t> hops_to_delivery_;
  std::vector<std::int64_t> peaks_;
  std::vector<LinkCounts> links_;
  std::optional<TraceFailure> first_loss_;
};

}  // namespace

TrialResult run_trial(const Agreement& agreement, const Offsets& users_offsets,
                      const TrialOptions& options, const Execution& execution) {
  const Offsets offsets = agreement.from_users_order(users_offsets);
  const Band all{0, agreement.plan.lanes()};
  const std::int64_t width =
      options.trace ? all.count
                    : lanes_at_once(agreement.network, agreement.plan, options.band_packets);
  BlockChecker checker(agreement, offsets, seeded(Draw::payloads, options.seed, offsets),
                       options.on_arrival);
  TrialResult result;
  for (std::int64_t first = 0; first < all.count; first += width) {
    const Band band = all.within({first, width});
    Stage stage(agreement, offsets, options, band, checker, execution.threads);
    stage.run(execution, Fraction{band.count, all.count}.value());
    stage.add_measures(result);
    if (band.end() < all.count) continue;
    checker.sum_up(result);
    stage.describe(result);
  }
  renumber_for_user(agreement, result);
  if (result.trace) result.trace->failure = result.failure;
  return result;
}

}  // namespace tandemcap
