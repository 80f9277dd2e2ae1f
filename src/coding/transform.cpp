// In the Cantor basis the subspace polynomial s_j maps the point x to x >> j. A block of 2^(j+1)
// coefficients at point p is f0 + s_j f1, and s_j is t = p >> j on its first half and t + 1 on its
// second. So one layer of the transform is a = f0 + t f1, b = a + f1. Two layers are done in one
// pass over the data, and depth first, so that the work stays in the cache.

#include "coding/transform.hpp"

#include <bit>
#include <utility>

#include "coding/product_tables.hpp"

// Vectors of unknown length cannot be members of a struct.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "coding/transform.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "coding/vector_field.hpp"

HWY_BEFORE_NAMESPACE();
namespace tandemcap::HWY_NAMESPACE {
namespace {

/// Where a pass over the data reads and writes. The two are the same, or apart.
struct Pass {
  Planes<const std::uint8_t> from;
  Planes<std::uint8_t> to;
};

enum class Way { evaluate, interpolate };

template <Way Direction, Constant Kind, class Tag>
HWY_INLINE void butterfly(Elements<Tag>& a, Elements<Tag>& b,
                          const Multiplier<Tag, Kind>& twiddle) {
  if (Direction == Way::interpolate) b.add(a);
  a.add(twiddle.times(b));
  if (Direction == Way::evaluate) b.add(a);
}

/// `half` is in bytes of one plane.
template <Way Direction, Constant Kind, class Tag>
void one_layer(Tag tag, const ProductTables& tables, Pass data, std::int64_t half,
               std::int64_t twiddle) {
  const Multiplier<Tag, Kind> multiplier(tables, twiddle);
  for (std::int64_t at = 0; at < half; at += lanes(tag)) {
    Elements<Tag> a = data.from.load(tag, at);
    Elements<Tag> b = data.from.load(tag, at + half);
    butterfly<Direction>(a, b, multiplier);
    data.to.store(tag, at, a);
    data.to.store(tag, at + half, b);
  }
}

template <Way Direction, Constant Kind, class Tag>
void two_layers(Tag tag, const ProductTables& tables, Pass data, std::int64_t quarter,
                std::int64_t twiddle) {
  const Multiplier<Tag, Kind> across(tables, twiddle);
  const Multiplier<Tag, Kind> in_first(tables, 2 * twiddle);
  const Multiplier<Tag, Kind> in_second(tables, 2 * twiddle + 2);
  for (std::int64_t at = 0; at < quarter; at += lanes(tag)) {
    Elements<Tag> a = data.from.load(tag, at);
    Elements<Tag> b = data.from.load(tag, at + quarter);
    Elements<Tag> c = data.from.load(tag, at + 2 * quarter);
    Elements<Tag> d = data.from.load(tag, at + 3 * quarter);
    if (Direction == Way::evaluate) {
      butterfly<Direction>(a, c, across);
      butterfly<Direction>(b, d, across);
    }
    butterfly<Direction>(a, b, in_first);
    butterfly<Direction>(c, d, in_second);
    if (Direction == Way::interpolate) {
      butterfly<Direction>(a, c, across);
      butterfly<Direction>(b, d, across);
    }
    data.to.store(tag, at, a);
    data.to.store(tag, at + quarter, b);
    data.to.store(tag, at + 2 * quarter, c);
    data.to.store(tag, at + 3 * quarter, d);
  }
}

/// `two_layers` at the point 0, where three of the four products vanish.
template <Way Direction, class Tag>
void two_layers_at_zero(Tag tag, const ProductTables& tables, Pass data, std::int64_t quarter) {
  const Multiplier<Tag, Constant::in_subfield> in_second(tables, 2);
  for (std::int64_t at = 0; at < quarter; at += lanes(tag)) {
    const Elements<Tag> a = data.from.load(tag, at);
    Elements<Tag> b = data.from.load(tag, at + quarter);
    Elements<Tag> c = data.from.load(tag, at + 2 * quarter);
    Elements<Tag> d = data.from.load(tag, at + 3 * quarter);
    if (Direction == Way::interpolate) {
      b.add(a);
      butterfly<Direction>(c, d, in_second);
    }
    c.add(a);
    d.add(b);
    if (Direction == Way::evaluate) {
      b.add(a);
      butterfly<Direction>(c, d, in_second);
    }
    data.to.store(tag, at, a);
    data.to.store(tag, at + quarter, b);
    data.to.store(tag, at + 2 * quarter, c);
    data.to.store(tag, at + 3 * quarter, d);
  }
}

template <Way Direction, class Tag>
HWY_INLINE void top_layers(Tag tag, const ProductTables& tables, Pass data, std::int64_t part,
                           std::int64_t twiddle, bool single) {
  using enum Constant;
  if (!single && twiddle == 0) return two_layers_at_zero<Direction>(tag, tables, data, part);
  const bool small = (single ? twiddle : 2 * twiddle + 2) < 256;
  if (single && small) one_layer<Direction, in_subfield>(tag, tables, data, part, twiddle);
  if (single && !small) one_layer<Direction, any>(tag, tables, data, part, twiddle);
  if (!single && small) two_layers<Direction, in_subfield>(tag, tables, data, part, twiddle);
  if (!single && !small) two_layers<Direction, any>(tag, tables, data, part, twiddle);
}

template <Way Direction>
void transform(const ProductTables& tables, Planes<const std::uint8_t> input, PacketBlock& block,
               std::int64_t first, std::int64_t size, std::int64_t end) {
  const int layers = std::countr_zero(static_cast<std::uint64_t>(size));
  // An odd layer goes on top, which leaves the widest vectors for those below.
  const bool single = layers % 2 == 1;
  const std::int64_t part = single ? size / 2 : size / 4;
  const auto descend = [&] {
    for (std::int64_t at = first; part > 1 && at < first + size && at < end; at += part) {
      transform<Direction>(tables, planes_at(std::as_const(block), at), block, at, part, end);
    }
  };
  if (Direction == Way::interpolate) descend();
  const Pass data{input, planes_at(block, first)};
  const std::int64_t bytes = part * block.width();
  const std::int64_t twiddle = first >> (layers - 1);
  const bool wide = bytes % lanes(Wide()) == 0;
  if (wide) top_layers<Direction>(Wide(), tables, data, bytes, twiddle, single);
  if (!wide) top_layers<Direction>(Narrow(), tables, data, bytes, twiddle, single);
  if (Direction == Way::evaluate) descend();
}

template <class Tag>
void copy_scaled_with(Tag tag, PacketBlock& target, const PacketBlock& source,
                      std::span<const ScaledCopy> copies) {
  const ProductTables& tables = product_tables();
  const int width = target.width();
  for (const ScaledCopy& copy : copies) {
    const Multiplier<Tag> multiplier(tables, copy.factor);
    const auto from = planes_at(source, copy.from);
    const auto to = planes_at(target, copy.to);
    for (std::int64_t at = 0; at < width; at += lanes(tag)) {
      to.store(tag, at, multiplier.times(from.load(tag, at)));
    }
  }
}

HWY_INLINE void add_range(std::uint8_t* target, const std::uint8_t* source, std::int64_t count) {
  std::int64_t at = 0;
  for (const Wide tag; at + lanes(tag) <= count; at += lanes(tag)) {
    hn::StoreU(hn::Xor(hn::LoadU(tag, target + at), hn::LoadU(tag, source + at)), tag, target + at);
  }
  for (const Narrow tag; at < count; at += lanes(tag)) {
    hn::StoreU(hn::Xor(hn::LoadU(tag, target + at), hn::LoadU(tag, source + at)), tag, target + at);
  }
}

template <class Tag>
void add_multiple_with(Tag tag, PacketBlock& block, Extent packets, std::int64_t distance,
                       std::int64_t factor) {
  const Multiplier<Tag> multiplier(product_tables(), factor);
  const auto data = planes_at(block, packets.first);
  for (std::int64_t at = 0; at < packets.count * block.width(); at += lanes(tag)) {
    Elements<Tag> sum = data.load(tag, at);
    sum.add(multiplier.times(data.load(tag, at + distance * block.width())));
    data.store(tag, at, sum);
  }
}

}  // namespace

void add_multiple(PacketBlock& block, Extent packets, std::int64_t distance, std::int64_t factor) {
  if (block.width() % lanes(Wide()) == 0)
    return add_multiple_with(Wide(), block, packets, distance, factor);
  add_multiple_with(Narrow(), block, packets, distance, factor);
}

void evaluate(const PacketBlock& coefficients, PacketBlock& values, std::int64_t first,
              std::int64_t size, std::int64_t end) {
  if (size > 1) {
    transform<Way::evaluate>(product_tables(), planes_at(coefficients, 0), values, first, size,
                             end);
  } else if (&coefficients != &values || first > 0) {
    values.copy_packet(first, coefficients, 0);
  }
}

void interpolate(PacketBlock& block, std::int64_t first, std::int64_t size, std::int64_t end) {
  if (size > 1)
    transform<Way::interpolate>(product_tables(), planes_at(std::as_const(block), first), block,
                                first, size, end);
}

// Every s_j has derivative 1, so coefficient k of the derivative is the sum of the coefficients
// k + 2^j over the bits j that k lacks. Rising order reads each one before it is overwritten.
template <class Tag>
void differentiate_with(Tag tag, PacketBlock& block, std::int64_t size, std::int64_t wanted) {
  const std::int64_t width = block.width();
  for (std::int64_t k = 0; k < wanted; ++k) {
    const auto data = planes_at(block, k);
    for (std::int64_t at = 0; at < width; at += lanes(tag)) {
      Elements<Tag> sum{hn::Zero(tag), hn::Zero(tag)};
      for (std::int64_t lacking = ~k & (size - 1); lacking != 0; lacking &= lacking - 1)
        sum.add(data.load(tag, at + (lacking & -lacking) * width));
      data.store(tag, at, sum);
    }
  }
}

void differentiate(PacketBlock& block, std::int64_t size, std::int64_t wanted) {
  if (block.width() % lanes(Wide()) == 0) return differentiate_with(Wide(), block, size, wanted);
  differentiate_with(Narrow(), block, size, wanted);
}

void scale(PacketBlock& target, const PacketBlock& source, std::span<const ScaledCopy> copies) {
  if (target.width() % lanes(Wide()) == 0) return copy_scaled_with(Wide(), target, source, copies);
  copy_scaled_with(Narrow(), target, source, copies);
}

void add(std::uint8_t* target, const std::uint8_t* source, std::int64_t count) {
  add_range(target, source, count);
}

void multiply(std::span<const std::uint8_t> matrix, std::span<const Payload> inputs,
              std::span<Payload> outputs, std::int64_t stride) {
  const ProductTables& tables = product_tables();
  const std::uint8_t* entry = matrix.data();
  for (std::int64_t at = 0; entry != matrix.data() + matrix.size(); at += stride) {
    // Every byte is multiplied as a low one and as a high one, and the halves are sorted out last.
#if HWY_TARGET == HWY_SCALAR
    Payload as_low = 0;
    Payload as_high = 0;
    for (const Payload input : inputs) {
      const auto& rows = tables.by_low_byte[*entry++].rows;
      for (unsigned bit = 0; bit < 64; bit += 4) {
        const Payload nibble = input >> bit & 15U;
        as_low ^= Payload{rows[bit % 8 / 2][nibble]} << bit / 8 * 8;
        as_high ^= Payload{rows[4 + bit % 8 / 2][nibble]} << bit / 8 * 8;
      }
    }
#else
    const Narrow bytes;
    const hn::Repartition<Payload, Narrow> words;
    Elements<Narrow> sum{hn::Zero(bytes), hn::Zero(bytes)};
    for (const Payload& input : inputs) {
      const auto& rows = tables.by_low_byte[*entry++].rows;
      const auto factor = hn::BitCast(bytes, hn::Set(words, input));
      const auto by_byte = [&](std::size_t row) HWY_ATTR {
        return hn::Xor(hn::TableLookupBytes(hn::LoadU(bytes, rows[row].data()),
                                            hn::And(factor, hn::Set(bytes, 15))),
                       hn::TableLookupBytes(hn::LoadU(bytes, rows[row + 2].data()),
                                            hn::ShiftRight<4>(factor)));
      };
      sum.add({by_byte(0), by_byte(4)});
    }
    const Payload as_low = hn::GetLane(hn::BitCast(words, sum.low));
    const Payload as_high = hn::GetLane(hn::BitCast(words, sum.high));
#endif
    outputs[at] = as_low ^ as_high >> 32U;
  }
}

/// One layer. A carry is worth 2^16, which is 1.
template <class Tag>
void sum_and_difference(Tag tag, std::span<std::uint16_t> table, std::int64_t half) {
  for (std::int64_t block = 0; block < std::ssize(table); block += 2 * half) {
    for (std::int64_t at = block; at < block + half; at += lanes(tag)) {
      const auto a = hn::LoadU(tag, &table[at]);
      const auto b = hn::LoadU(tag, &table[at + half]);
      const auto sum = hn::Add(a, b);
      hn::StoreU(hn::Sub(sum, hn::VecFromMask(tag, hn::Lt(sum, a))), tag, &table[at]);
      hn::StoreU(hn::Add(hn::Sub(a, b), hn::VecFromMask(tag, hn::Lt(a, b))), tag,
                 &table[at + half]);
    }
  }
}

void walsh(std::span<std::uint16_t> table, std::int64_t columns) {
  const hn::ScalableTag<std::uint16_t> wide;
  for (std::int64_t half = columns; half < std::ssize(table); half *= 2) {
    if (half >= lanes(wide)) {
      sum_and_difference(wide, table, half);
    } else if (half >= 4) {
      sum_and_difference(hn::CappedTag<std::uint16_t, 4>(), table, half);
    } else {
      sum_and_difference(hn::CappedTag<std::uint16_t, 1>(), table, half);
    }
  }
}

const char* target_name() { return hwy::TargetName(HWY_TARGET); }

}  // namespace tandemcap::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tandemcap {

HWY_EXPORT(evaluate);
HWY_EXPORT(interpolate);
HWY_EXPORT(add_multiple);
HWY_EXPORT(differentiate);
HWY_EXPORT(scale);
HWY_EXPORT(add);
HWY_EXPORT(multiply);
HWY_EXPORT(walsh);
HWY_EXPORT(target_name);

void evaluate_at(const PacketBlock& coefficients, PacketBlock& values, std::int64_t first,
                 std::int64_t size, std::int64_t end) {
  HWY_DYNAMIC_DISPATCH(evaluate)(coefficients, values, first, size, end);
}

void interpolate_in_place(PacketBlock& block, std::int64_t first, std::int64_t size,
                          std::int64_t end) {
  HWY_DYNAMIC_DISPATCH(interpolate)(block, first, size, end);
}

void add_later_packets(PacketBlock& block, Extent packets, std::int64_t distance,
                       field::Element factor) {
  HWY_DYNAMIC_DISPATCH(add_multiple)(block, packets, distance, factor);
}

void differentiate_in_place(PacketBlock& block, std::int64_t size, std::int64_t wanted) {
  HWY_DYNAMIC_DISPATCH(differentiate)(block, size, wanted);
}

void copy_scaled(PacketBlock& target, const PacketBlock& source,
                 std::span<const ScaledCopy> copies) {
  HWY_DYNAMIC_DISPATCH(scale)(target, source, copies);
}

void multiply_in_subfield(std::span<const std::uint8_t> matrix, std::span<const Payload> inputs,
                          std::span<Payload> outputs, std::int64_t stride) {
  HWY_DYNAMIC_DISPATCH(multiply)(matrix, inputs, outputs, stride);
}

void add_bytes(std::uint8_t* target, const std::uint8_t* source, std::int64_t count) {
  HWY_DYNAMIC_DISPATCH(add)(target, source, count);
}

void walsh_hadamard(std::span<std::uint16_t> table, std::int64_t columns) {
  HWY_DYNAMIC_DISPATCH(walsh)(table, columns);
}

std::string_view transform_target() { return HWY_DYNAMIC_DISPATCH(target_name)(); }

}  // namespace tandemcap
#endif
