#include "coding/field.hpp"

#include <vector>

namespace tandemcap::field {
namespace {

struct Tables {
  std::vector<Element> powers = std::vector<Element>(size);
  std::vector<Element> logarithms = std::vector<Element>(size);
};

/// The field as polynomials modulo x^16 + x^5 + x^3 + x^2 + 1, of which x is a generator.
Tables polynomial_tables() {
  constexpr std::uint32_t modulus = 0x1002D;
  Tables tables;
  std::uint32_t element = 1;
  for (std::uint32_t exponent = 0; exponent < order; ++exponent) {
    tables.powers[exponent] = static_cast<Element>(element);
    tables.logarithms[element] = static_cast<Element>(exponent);
    element <<= 1U;
    if (element > order) element ^= modulus;
  }
  return tables;
}

Tables cantor_tables() {
  const Tables plain = polynomial_tables();
  // x and x + 1 have the same x^2 + x; take the even one.
  std::vector<Element> root(size);
  for (std::uint32_t x = 2; x < size; x += 2) {
    root[plain.powers[2U * plain.logarithms[x] % order] ^ x] = static_cast<Element>(x);
  }
  Tables tables;
  std::vector<Element> polynomial(size);
  Element basis = 1;
  for (std::uint32_t bit = 1; bit < size; bit <<= 1U, basis = root[basis]) {
    for (std::uint32_t element = bit; element < 2 * bit; ++element) {
      polynomial[element] = polynomial[element - bit] ^ basis;
      tables.logarithms[element] = plain.logarithms[polynomial[element]];
      tables.powers[tables.logarithms[element]] = static_cast<Element>(element);
    }
  }
  tables.powers[order] = 1;
  return tables;
}

const Tables& tables() {
  static const Tables built = cantor_tables();
  return built;
}

}  // namespace

std::uint32_t logarithm(Element element) { return tables().logarithms[element]; }

Element power(std::uint32_t exponent) { return tables().powers[exponent]; }

std::span<const Element> logarithms() { return tables().logarithms; }

std::span<const Element> powers() { return tables().powers; }

Element multiply(Element first, Element second) {
  if (first == 0 || second == 0) return 0;
  return power((logarithm(first) + logarithm(second)) % order);
}

Element inverse(Element element) { return power(order - logarithm(element)); }

}  // namespace tandemcap::field
