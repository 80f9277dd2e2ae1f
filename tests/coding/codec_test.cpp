#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "coding/column_code.hpp"
#include "coding/interleaved_code.hpp"
#include "coding/nested_code.hpp"
#include "coding/plain_codec.hpp"
#include "coding/steered_code.hpp"
#include "core/random.hpp"
#include "support/packets.hpp"
#include "support/property.hpp"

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

TEST_P(EveryInstructionSet, DecodesInterleavedColumnsGivenTheRestOfTheMessage) {
  for_all(60, [] {
    Random random(draw_seed());
    // Small tables are multiplied by a matrix, and large ones transformed.
    const bool small = draw_int(0, 1) == 0;
    const std::int64_t columns = draw_int(1, small ? 4 : 40);
    const std::int64_t length = draw_int(1, small ? 40 : 90);
    const std::int64_t rows = draw_int(1, static_cast<int>(length));
    const std::int64_t known = draw_int(0, static_cast<int>(3 * columns));
    std::vector<Payload> message(rows * columns + known);
    for (Payload& payload : message) payload = random.next();
    std::vector<Payload> frame(length * columns);
    InterleavedEncoder(std::ssize(message), columns, length).encode(message, frame);

    const std::vector<std::int32_t> received = random_positions(random, rows, length);
    std::vector<Payload> table;
    for (const std::int32_t row : received)
      table.insert(table.end(), &frame[row * columns], &frame[row * columns] + columns);
    InterleavedDecoder(received, {columns, {{0, columns}}, known})
        .decode(table, std::span(message).last(known));
    message.resize(rows * columns);
    EXPECT_EQ(table, message);
  });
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

TEST(SteeredCode, FitsExactlyWhenTheThreeRowsHold) {
  for_all(500, [] {
    const auto draw = [](int most) {
      const Extent both{0, draw_int(0, most)};
      const Extent left{both.end(), draw_int(0, most)};
      return Audiences{{both}, {left}, {{left.end(), draw_int(0, most)}}};
    };
    const Audiences wanted = draw(4);
    const Audiences heard = draw(6);
    const auto [left, right] = place_packets(wanted, heard);
    const auto rows = [](const Audiences& parts) {
      return std::array{parts.left[0].end(), parts.both[0].count + parts.right[0].count,
                        parts.right[0].end()};
    };
    const bool fits = std::ranges::equal(rows(wanted), rows(heard), std::less_equal());
    ASSERT_EQ(left.complete && right.complete, fits);
    if (!fits) return;

    std::vector<Payload> message(wanted.right[0].end());
    std::iota(message.begin(), message.end(), 1);
    std::vector<Payload> frame(heard.right[0].end());
    left.packets.apply(message, frame);
    right.packets.apply(message, frame);
    for (const auto side : {&Audiences::left, &Audiences::right}) {
      const auto pick = [&](const std::vector<Payload>& block, const Audiences& parts) {
        std::set<Payload> picked;
        for (const Extent extent : {parts.both[0], (parts.*side)[0]})
          picked.insert(block.begin() + extent.first, block.begin() + extent.end());
        return picked;
      };
      EXPECT_TRUE(std::ranges::includes(pick(frame, heard), pick(message, wanted)));
    }
  });
}

/// Keeps `count` cells of each column, among those from row `first` on, and spoils the others.
void keep_at_random(Random& random, std::vector<Payload>& table, std::vector<std::uint8_t>& present,
                    std::int64_t columns, std::int64_t first, std::int64_t count) {
  const std::int64_t rows = std::ssize(table) / columns;
  for (std::int64_t column = 0; column < columns; ++column) {
    for (const std::int32_t row : random_positions(random, count, rows - first))
      present[(first + row) * columns + column] = 1;
  }
  for (std::size_t cell = 0; cell < table.size(); ++cell) {
    if (present[cell] == 0) table[cell] = random.next();
  }
}

TEST(ColumnCode, DecodesEachColumnFromItsOwnSurvivorsInBothForms) {
  for_all(60, [] {
    Random random(draw_seed());
    const int columns = draw_int(0, 3) == 0 ? draw_int(100, 140) : draw_int(1, 20);
    const int rows = draw_int(1, 70);
    const int sent = rows + draw_int(0, 90);
    std::vector<Payload> message(std::size_t{1} * rows * columns);
    for (Payload& payload : message) payload = random.below(4) == 0 ? 0 : random.next();
    const auto expect_decoded = [&](std::vector<Payload>& table,
                                    const std::vector<std::uint8_t>& present, MessageForm form) {
      decode_columns(table, present, columns, rows, form);
      table.resize(message.size());
      EXPECT_EQ(table, message);
    };

    std::vector<Payload> table(std::size_t{1} * sent * columns);
    std::vector<std::uint8_t> present(table.size());
    InterleavedEncoder(std::ssize(message), columns, sent).encode(message, table);
    keep_at_random(random, table, present, columns, 0, rows);
    expect_decoded(table, present, MessageForm::coefficients);

    // A neighbour that knows any block of the message needs that much less parity.
    table.resize(std::size_t{1} * (rows + sent) * columns);
    encode_parity(message, columns, std::span(table).subspan(message.size()));
    const std::ptrdiff_t first = draw_int(0, rows - 1);
    const std::ptrdiff_t known = draw_int(0, rows - 1 - static_cast<int>(first));
    present.assign(table.size(), 0);
    std::fill_n(present.begin() + first * columns, known * columns, 1);
    keep_at_random(random, table, present, columns, rows, rows - known);
    expect_decoded(table, present, MessageForm::values);
  });
}

}  // namespace
}  // namespace tandemcap::test
