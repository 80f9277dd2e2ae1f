#include "io/c/c_schedule.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "io/c/c_text.hpp"
#include "sequence/generator.hpp"

namespace tandemcap::io {
namespace {

constexpr std::string_view rom_reader =
    R"(/* An AVR would copy a constant table into its RAM, so there the table stays in program memory. */
#if defined(__AVR__) && !defined(__AVR_TINY__)
#define TANDEMCAP_TABLE static const __attribute__((__progmem__))
static inline unsigned char tandemcap_table_byte(const unsigned char *at) {
  unsigned char byte;
  __asm__("lpm\n\tmov %0, r0" : "=r"(byte) : "z"(at));
  return byte;
}
#else
#define TANDEMCAP_TABLE static const
static inline unsigned char tandemcap_table_byte(const unsigned char *at) { return *at; }
#endif

)";

constexpr std::string_view sends_function = R"(/*
 * 1 if the node sends in this slot of its own counter, and else 0. Nodes are counted from 1, and
 * any other number never sends. The counters of two nodes need not agree. Let one wrap only at a
 * multiple of TANDEMCAP_PERIOD{wrap}.
 */
static inline int tandemcap_sends(long node, unsigned long long slot) {{
{table}  if (node < 1 || node > TANDEMCAP_NODES) return 0;
{guard}{test}}}
)";

constexpr std::string_view guard_slots =
    R"(  /* Each slot of the sequence is stretched to TANDEMCAP_STRETCH, of which the last is silent. */
  if (slot % TANDEMCAP_STRETCH == TANDEMCAP_STRETCH - 1) return 0;
  slot /= TANDEMCAP_STRETCH;
)";

constexpr std::string_view rule_table = R"(  /* {about} */
  TANDEMCAP_TABLE struct tandemcap_rule {{
    {type} {fields};
  }} rules[TANDEMCAP_NODES] = {{
{rows}  }};
  struct tandemcap_rule rule;
  unsigned i;
)";

constexpr std::string_view fetch_rule = R"(  for (i = 0; i < sizeof rule; ++i)
    ((unsigned char *)&rule)[i] = tandemcap_table_byte((const unsigned char *)&rules[node - 1] + i);
)";

constexpr std::string_view generated_test =
    "  return slot % rule.cycle * rule.multiplier % rule.cycle < rule.weight;\n";

/// It must agree with `Random` and `RandomSlots::sends`.
constexpr std::string_view random_hash = R"(/* SplitMix64's next value from this state. */
#define TANDEMCAP_STEP 0x9e3779b97f4a7c15ULL
static inline unsigned long long tandemcap_mix(unsigned long long bits) {
  bits += TANDEMCAP_STEP;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9ULL;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebULL;
  return bits ^ (bits >> 31);
}

)";

constexpr std::string_view random_test = R"(  {
    const unsigned long long frame = TANDEMCAP_PERIOD / TANDEMCAP_STRETCH, blocks = frame / rule.block;
    const unsigned long long block = slot % frame / rule.block;
    unsigned long long place = slot % frame % rule.block, state;
    if (block == blocks) return 0;
    /* Follows this slot through the first steps of its block's shuffle. */
    state = tandemcap_mix(tandemcap_mix(rule.key) ^ tandemcap_mix(slot / frame * blocks + block));
    for (i = 0; i < rule.weight; ++i, state += TANDEMCAP_STEP) {
      const unsigned long long other = i + tandemcap_mix(state) % (rule.block - i);
      if (place == other) return 1;
      if (place == i) place = other;
    }
  }
  return 0;
)";

constexpr std::string_view listed_table =
    R"(  /* A bit for each slot of the period, the first in the lowest place. */
  TANDEMCAP_TABLE unsigned char slots[TANDEMCAP_NODES][{bytes}] = {{
{rows}  }};
)";

constexpr std::string_view listed_test = R"(  slot %= TANDEMCAP_PERIOD / TANDEMCAP_STRETCH;
  return tandemcap_table_byte(&slots[node - 1][slot / 8]) >> slot % 8 & 1;
)";

/// The parts of `tandemcap_sends` that depend on the family.
struct CParts {
  std::string table;
  std::string test;
};

using RuleNumbers = std::array<std::int64_t, 3>;

std::string node_comment(const Topology& topology, NodeIndex node) {
  return fmt::format("/* node {}{} */\n", node + 1,
                     topology.named() ? c_comment_text(", \"" + topology.name_of(node) + '"') : "");
}

/// By the ranges that the standard promises, since an int may have 16 bits.
std::string_view type_for(std::int64_t largest) {
  if (largest <= 0xff) return "unsigned char";
  if (largest <= 0xffff) return "unsigned short";
  return "unsigned long";
}

CParts ruled_parts(const Topology& topology, const std::vector<RuleNumbers>& rules,
                   std::string_view about, std::string_view fields, std::string_view test) {
  std::string rows;
  std::int64_t largest = 0;
  for (NodeIndex node = 0; node < topology.node_count(); ++node) {
    rows +=
        fmt::format("    {{{}}}, {}", fmt::join(rules[node], ", "), node_comment(topology, node));
    largest = std::max(largest, std::ranges::max(rules[node]));
  }
  return {fmt::format(fmt::runtime(rule_table), fmt::arg("about", about),
                      fmt::arg("type", type_for(largest)), fmt::arg("fields", fields),
                      fmt::arg("rows", rows)),
          fmt::format("{}{}", fetch_rule, test)};
}

CParts listed_parts(const Topology& topology, const Schedule& schedule) {
  const std::int64_t bytes = ceil_div(schedule.period, 8);
  std::string rows;
  for (NodeIndex node = 0; node < topology.node_count(); ++node) {
    rows += "    " + node_comment(topology, node) + "    {";
    for (std::int64_t byte = 0; byte < bytes; ++byte) {
      unsigned bits = 0;
      for (unsigned bit = 0; bit < 8; ++bit)
        bits |= (schedule.of(node).at(8 * byte + bit) ? 1U : 0U) << bit;
      rows += fmt::format("{}{:#04x}", byte == 0 ? "" : byte % 15 == 0 ? ",\n     " : ", ", bits);
    }
    rows += "},\n";
  }
  return {fmt::format(fmt::runtime(listed_table), fmt::arg("bytes", bytes), fmt::arg("rows", rows)),
          std::string(listed_test)};
}

CParts parts_for(const Topology& topology, const Schedule& schedule) {
  std::vector<RuleNumbers> rules;
  if (schedule.random) {
    for (const RandomRule& rule : schedule.random->rules)
      rules.push_back({rule.block, rule.weight, rule.key});
    return ruled_parts(
        topology, rules,
        "A node sends in `weight` slots of each block, which a hash of its key picks.",
        "block, weight, key", random_test);
  }
  for (const Sequence& sequence : schedule.sequences) {
    const std::optional<Generator> generator = generator_of(sequence);
    if (!generator) return listed_parts(topology, schedule);
    rules.push_back({generator->cycle, generator->multiplier, generator->weight});
  }
  return ruled_parts(
      topology, rules,
      "A node sends in `weight` slots of each cycle: a burst, which the multiplier may spread out.",
      "cycle, multiplier, weight", generated_test);
}

}  // namespace

std::string c_schedule(const Topology& topology, const Plan& plan) {
  const bool random = plan.schedule.random.has_value();
  const CParts parts = parts_for(topology, plan.schedule);
  return fmt::format("{}{}", rom_reader, random ? random_hash : "") +
         fmt::format(
             fmt::runtime(sends_function),
             fmt::arg("wrap", random ? ", and seldom: the slots of each frame are drawn anew" : ""),
             fmt::arg("table", parts.table), fmt::arg("guard", plan.stretch > 1 ? guard_slots : ""),
             fmt::arg("test", parts.test));
}

}  // namespace tandemcap::io
