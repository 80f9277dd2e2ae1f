#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <algorithm>
#include <numeric>

#include "support/packets.hpp"
#include "support/property.hpp"
#include "tandemcap/coding/nested_code.hpp"
#include "tandemcap/coding/plain_codec.hpp"
#include "tandemcap/core/random.hpp"

namespace tandemcap::test {
namespace {

TEST(Field, ObeysTheAxiomsInACantorBasis) {
  for_all(300, [] {
    const auto draw = [] { return static_cast<field::Element>(draw_int(1, 65535)); };
    const field::Element a = draw();
    const field::Element b = draw();
    const field::Element c = draw();
    EXPECT_EQ(field::multiply(a, b ^ c), field::multiply(a, b) ^ field::multiply(a, c));
    EXPECT_EQ(field::multiply(a, field::multiply(b, c)), field::multiply(field::multiply(a, b), c));
    EXPECT_EQ(field::multiply(a, field::inverse(a)), 1);
    EXPECT_EQ(field::multiply(a, a) ^ a, a >> 1U);
  });
}

TEST(Codec, GivesPinnedBytes) {
  // 1 + 2 x + 3 s + 4 x s with s = x^2 + x. By hand: 2 * 2 = 3, 2 * 3 = 1, and s is 1 at 2 and 3.
  PacketBlock message(4);
  for (field::Element k = 0; k < 4; ++k) message.set_element(k, 0, k + 1);
  const PacketBlock codeword = encode(message, 65536);
  EXPECT_EQ(codeword.element(0, 0), 1);
  EXPECT_EQ(codeword.element(1, 0), 1 ^ 2);
  EXPECT_EQ(codeword.element(2, 0), 1 ^ 3 ^ 3 ^ field::multiply(4, 2));
  EXPECT_EQ(codeword.element(3, 0), 1 ^ 1 ^ 3 ^ field::multiply(4, 3));
  // Pinned, so that a change of field or basis shows even if both codecs make it.
  EXPECT_EQ(codeword.element(65535, 0), 12789);
}

class EveryInstructionSet : public ::testing::TestWithParam<std::int64_t> {
 protected:
  void SetUp() override {
    hwy::SetSupportedTargetsForTest(GetParam());
    ASSERT_EQ(codec_instruction_set(), hwy::TargetName(GetParam()));
  }
  void TearDown() override { hwy::SetSupportedTargetsForTest(0); }
};

TEST_P(EveryInstructionSet, MatchesThePlainCodecAtTheErasureLimit) {
  for_all(40, [] {
    const int length = draw_int(1, 150);
    const int count = draw_int(1, length);
    Random random(draw_seed());
    const PacketBlock message = random_block(random, count, 32 * draw_int(1, 4));
    const PacketBlock codeword = encode(message, length);
    EXPECT_TRUE(codeword == plain::encode(message, length));

    std::vector<std::int32_t> positions = random_positions(random, count, length);
    const auto decoder = ErasureDecoder::create(positions, count);
    ASSERT_TRUE(decoder);
    EXPECT_TRUE(decoder->decode(pick(codeword, decoder->positions())) == message);
    EXPECT_TRUE(plain::decode(pick(codeword, positions), positions) == message);
    positions.pop_back();
    EXPECT_FALSE(ErasureDecoder::create(positions, count));
  });
}

TEST_P(EveryInstructionSet, UsesTheWholeField) {
  Random random(7);
  const PacketBlock message = random_block(random, 20'000);
  const PacketBlock codeword = encode(message, field::size);
  const auto decoder =
      ErasureDecoder::create(random_positions(random, 20'000, field::size), 20'000);
  ASSERT_TRUE(decoder);
  EXPECT_TRUE(decoder->decode(pick(codeword, decoder->positions())) == message);
  const PacketBlock head = message.slice(0, 5);
  EXPECT_TRUE(encode(head, field::size) == plain::encode(head, field::size));
}

TEST_P(EveryInstructionSet, MatchesThePlainCodecWhereTwiddlesLeaveTheSubfield) {
  Random random(8);
  for (const int count : {1, 2, 3, 4, 7, 8, 16}) {
    const PacketBlock message = random_block(random, count, 128);
    EXPECT_TRUE(encode(message, 2500) == plain::encode(message, 2500)) << count << " packets";
  }
}

INSTANTIATE_TEST_SUITE_P(Codec, EveryInstructionSet,
                         ::testing::ValuesIn(hwy::SupportedAndGeneratedTargets()),
                         [](const auto& target) { return hwy::TargetName(target.param); });

TEST(NestedCode, EachNeighbourNeedsOnlyWhatItLacks) {
  for_all(200, [] {
    Random random(draw_seed());
    const PacketBlock own = random_block(random, draw_int(0, 9));
    const PacketBlock wanted = random_block(random, draw_int(own.count() == 0 ? 1 : 0, 20));
    const PacketBlock known = random_block(random, draw_int(0, 70));
    const std::int64_t needed = own.count() + wanted.count();
    const std::int64_t length = needed + draw_int(0, 40);
    const PacketBlock codeword = encode_nested(own, known, wanted, length);

    const std::int64_t clean = needed + random.below(length - needed + 1);
    const auto decoder = ErasureDecoder::create(random_positions(random, clean, length), needed);
    ASSERT_TRUE(decoder);
    const PacketBlock message =
        decode_nested(*decoder, pick(codeword, decoder->positions()), own.count(), known);
    EXPECT_TRUE(message.slice(0, own.count()) == own);
    EXPECT_TRUE(message.slice(own.count(), wanted.count()) == wanted);
  });
}

}  // namespace
}  // namespace tandemcap::test
