#include "coding/plain_codec.hpp"

#include <vector>

namespace tandemcap::plain {
namespace {

using field::Element;
using field::multiply;

/// The first `count` basis polynomials at x. Polynomial k is the product of s_j over the bits j of
/// k, with s_0(x) = x and s_(j+1) = s_j^2 + s_j.
std::vector<Element> basis_at(Element x, std::int64_t count) {
  std::vector<Element> values(count, 1);
  Element subspace = x;
  for (std::int64_t bit = 1; bit < count; bit *= 2) {
    for (std::int64_t k = bit; k < 2 * bit && k < count; ++k) {
      values[k] = multiply(values[k - bit], subspace);
    }
    subspace ^= multiply(subspace, subspace);
  }
  return values;
}

Element weighted_sum(const std::vector<Element>& weights, const PacketBlock& block, int position) {
  Element sum = 0;
  for (std::int64_t k = 0; k < std::ssize(weights); ++k) {
    sum ^= multiply(weights[k], block.element(k, position));
  }
  return sum;
}

/// Lagrange's formula, at the points 0 .. count - 1.
PacketBlock leading_values(const PacketBlock& survivors, std::span<const std::int32_t> positions) {
  const std::int64_t count = std::ssize(positions);
  const auto product_without = [&](std::int64_t x, std::int64_t left_out) {
    Element product = 1;
    for (std::int64_t i = 0; i < count; ++i) {
      if (i != left_out) product = multiply(product, static_cast<Element>(x ^ positions[i]));
    }
    return product;
  };
  std::vector<Element> scales(count);
  for (std::int64_t i = 0; i < count; ++i) {
    scales[i] = field::inverse(product_without(positions[i], i));
  }
  PacketBlock values(count, survivors.packet_bytes());
  std::vector<Element> weights(count);
  for (std::int64_t x = 0; x < count; ++x) {
    const Element whole = product_without(x, count);
    for (std::int64_t i = 0; i < count; ++i) {
      const auto gap = static_cast<Element>(x ^ positions[i]);
      weights[i] = gap == 0 ? 1 : multiply(multiply(whole, field::inverse(gap)), scales[i]);
    }
    for (int position = 0; position < values.width(); ++position) {
      values.set_element(x, position, weighted_sum(weights, survivors, position));
    }
  }
  return values;
}

}  // namespace

PacketBlock encode(const PacketBlock& message, std::int64_t length) {
  PacketBlock codeword(length, message.packet_bytes());
  for (std::int64_t x = 0; x < length; ++x) {
    const std::vector<Element> basis = basis_at(static_cast<Element>(x), message.count());
    for (int position = 0; position < message.width(); ++position) {
      codeword.set_element(x, position, weighted_sum(basis, message, position));
    }
  }
  return codeword;
}

// Every basis polynomial is monic, so the top coefficient is the divided difference over all the
// values. The coefficients are peeled off from the top.
PacketBlock decode(const PacketBlock& survivors, std::span<const std::int32_t> positions) {
  PacketBlock values = leading_values(survivors, positions);
  const std::int64_t count = values.count();
  std::vector<Element> gaps(count, 1);
  for (std::int64_t x = 0; x < count; ++x) {
    for (std::int64_t other = 0; other < count; ++other) {
      if (other != x) gaps[x] = multiply(gaps[x], static_cast<Element>(x ^ other));
    }
  }
  std::vector<std::vector<Element>> basis(count);
  for (std::int64_t x = 0; x < count; ++x) basis[x] = basis_at(static_cast<Element>(x), count);

  PacketBlock message(count, values.packet_bytes());
  for (std::int64_t k = count - 1; k >= 0; --k) {
    std::vector<Element> weights(k + 1);
    for (std::int64_t x = 0; x <= k; ++x) weights[x] = field::inverse(gaps[x]);
    for (int position = 0; position < values.width(); ++position) {
      const Element top = weighted_sum(weights, values, position);
      message.set_element(k, position, top);
      for (std::int64_t x = 0; x < k; ++x) {
        values.set_element(x, position, values.element(x, position) ^ multiply(top, basis[x][k]));
      }
    }
    for (std::int64_t x = 0; x < k; ++x) {
      gaps[x] = multiply(gaps[x], field::inverse(static_cast<Element>(x ^ k)));
    }
  }
  return message;
}

}  // namespace tandemcap::plain
