#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "coding/packet_block.hpp"

/// Reed-Solomon erasure coding in O(n log n). Packet k of a message is the coefficient of the k-th
/// Lin-Chung-Han basis polynomial, which has degree k; packet i of a codeword is the value at the
/// point i. Every position within the packets is coded on its own.
namespace tandemcap {

/// The first `length` values, at most `field::size`.
PacketBlock encode(const PacketBlock& message, std::int64_t length);

/// Recovers messages from one pattern of erasures. Building it finds the erasure locator, which
/// then serves every codeword with that pattern.
class ErasureDecoder {
 public:
  /// `received` lists the surviving positions in rising order. Empty if they are fewer than the
  /// packets of a message, of which there must be at least one.
  static std::optional<ErasureDecoder> create(std::span<const std::int32_t> received,
                                              std::int64_t message_packets);

  [[nodiscard]] std::int64_t message_packets() const;
  /// The leading survivors that `decode` reads. Later ones would only lengthen its transforms.
  [[nodiscard]] std::span<const std::int32_t> positions() const;

  /// `survivors` holds the packets at `positions()`, in that order.
  [[nodiscard]] PacketBlock decode(const PacketBlock& survivors) const;

 private:
  struct Locator;
  explicit ErasureDecoder(std::shared_ptr<const Locator> locator) : locator_(std::move(locator)) {}

  std::shared_ptr<const Locator> locator_;
};

/// The vector instructions that the codec uses on this processor, such as "AVX2".
std::string_view codec_instruction_set();

}  // namespace tandemcap
