#pragma once

#include <cstdint>
#include <span>

/// GF(2^16). An element is its coordinates in a Cantor basis: b_0 = 1 and b_j^2 + b_j = b_(j-1).
/// Addition is XOR, and the i-th evaluation point of every code is simply the element i.
namespace tandemcap::field {

using Element = std::uint16_t;

inline constexpr std::int64_t size = 65'536;
/// The number of nonzero elements, and so the modulus of logarithms.
inline constexpr std::uint32_t order = 65'535;

/// To a fixed generator. The element must not be zero.
std::uint32_t logarithm(Element element);
/// The generator to a power of at most `order`.
Element power(std::uint32_t exponent);
/// The same two as tables, for inner loops.
std::span<const Element> logarithms();
std::span<const Element> powers();

Element multiply(Element first, Element second);
/// The element must not be zero.
Element inverse(Element element);

}  // namespace tandemcap::field
