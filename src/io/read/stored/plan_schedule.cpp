#include "io/read/stored/plan_schedule.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>
#include <set>

#include "io/strings.hpp"
#include "sequence/generator.hpp"
#include "tandemcap/sequence/construction.hpp"

namespace tandemcap::io {
namespace {

Sequence read_sequence(const Field& row, std::int64_t period) {
  if (!row.is_string()) row.reject("give its 0s and 1s as text in double quotes");
  const std::string text = row.text();
  std::vector<std::uint8_t> bits;
  bits.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '0' || text[i] == '1') {
      bits.push_back(text[i] == '1' ? 1 : 0);
    } else if (text[i] != ' ') {
      row.reject(fmt::format("slot {} is {}; write 0 or 1", bits.size() + 1,
                             in_quotes(first_character(std::string_view(text).substr(i)).bytes)));
    }
  }
  if (std::ssize(bits) != period) {
    row.reject(fmt::format(R"(it has {}, but "period" is {}; make them agree)",
                           counted(std::ssize(bits), "slot"), period));
  }
  return Sequence(std::move(bits));
}

/// As the file writes it, if that is a fraction. A decimal need only round to the same count.
Fraction read_duty_factor(const Field& field, const Schedule& schedule, int node) {
  const std::string text = field.numeral("a fraction such as \"1/3\"");
  const Fraction actual = schedule.of(node).duty_factor().reduced();
  const std::size_t slash = text.find('/');
  const double slots_off = std::abs(parse_real(text, field.place()) - actual.value()) *
                           static_cast<double>(schedule.period);
  if (slots_off >= (slash == std::string::npos ? 0.5 : 1e-6)) {
    field.reject(fmt::format(
        "it is {}, but sequence {} sends in {} of its {} slots, which is {}; make them agree",
        shortened(text, 40), node + 1, schedule.frame(node), schedule.period, actual.text()));
  }
  if (slash == std::string::npos) return actual;
  const double factor =
      parse_real(text.substr(slash + 1), field.place()) / static_cast<double>(actual.denominator);
  if (factor != std::floor(factor) || factor > static_cast<double>(schedule.period)) return actual;
  const auto whole = static_cast<std::int64_t>(factor);
  return {actual.numerator * whole, actual.denominator * whole};
}

/// The three denominators, if the sequences are still those that the construction makes of them.
std::optional<ClassDenominators> class_denominators(const Schedule& schedule,
                                                    const std::vector<Fraction>& duty_factors) {
  ClassDenominators denominators{duty_factors[0].denominator, duty_factors[1].denominator, 1};
  if (schedule.period % (denominators[0] * denominators[1]) != 0) return std::nullopt;
  denominators[2] = duty_factors.size() > 2 ? duty_factors[2].denominator
                                            : schedule.period / (denominators[0] * denominators[1]);
  if (schedule.period / (denominators[0] * denominators[1]) % denominators[2] != 0)
    return std::nullopt;
  std::vector<std::int64_t> numerators;
  for (std::size_t node = 0; node < duty_factors.size(); ++node) {
    if (duty_factors[node].denominator != denominators[node % 3]) return std::nullopt;
    numerators.push_back(duty_factors[node].numerator);
  }
  if (construct_schedule(denominators, numerators).sequences != schedule.sequences)
    return std::nullopt;
  return denominators;
}

/// The sequences must be the first frame that the rules draw.
RandomSlots read_random(const Field& field, const Field& sequences, const Schedule& schedule) {
  const Field blocks = field.at("blocks");
  const Field weights = field.at("weights");
  const Field keys = field.at("keys");
  for (const Field* list : {&blocks, &weights, &keys})
    check_length(*list, schedule.node_count(), "node");
  RandomSlots random{schedule.period};
  std::set<int> taken;
  for (int node = 0; node < schedule.node_count(); ++node) {
    const std::int64_t block = blocks.item(node, "entry").integer({1, schedule.period});
    const int weight =
        weights.item(node, "entry").integer({0, std::min(block, RandomRule::most_weight)});
    const int key = keys.item(node, "entry").integer({0, std::numeric_limits<int>::max()});
    if (!taken.insert(key).second)
      keys.reject(
          fmt::format("two nodes have {}, and would draw the same slots; give each its own", key));
    random.rules.push_back({block, weight, static_cast<std::uint32_t>(key)});
  }
  const Schedule drawn = Schedule::drawn(random);
  for (int node = 0; node < schedule.node_count(); ++node) {
    if (drawn.of(node) == schedule.of(node)) continue;
    sequences.item(node, "sequence")
        .reject(R"(it is not the first frame that "random" draws; make the plan again)");
  }
  return random;
}

}  // namespace

void check_length(const Field& list, int count, std::string_view noun) {
  if (list.size() == static_cast<std::size_t>(count)) return;
  list.reject(fmt::format("has {} for {}; give one for each",
                          counted(static_cast<std::int64_t>(list.size()), "value"),
                          counted(count, noun)));
}

Schedule read_plan_schedule(const Field& root, int nodes) {
  Schedule schedule{root.at("period").integer({1, longest_period(nodes)}), {}};
  const Field sequences = root.at("sequences");
  const Field duties = root.at("duty_factors");
  check_length(sequences, nodes, "node");
  check_length(duties, nodes, "node");
  std::vector<Fraction> duty_factors;
  for (int node = 0; node < nodes; ++node) {
    schedule.sequences.push_back(read_sequence(sequences.item(node, "sequence"), schedule.period));
    duty_factors.push_back(read_duty_factor(duties.item(node, "duty factor"), schedule, node));
  }
  if (const auto field = root.find("random")) {
    schedule.random = read_random(*field, sequences, schedule);
  } else {
    schedule.denominators = class_denominators(schedule, duty_factors);
  }
  return schedule;
}

PlanFamily family_of(const Schedule& schedule) {
  if (schedule.random) return PlanFamily::random;
  PlanFamily family = PlanFamily::classes;
  for (const Sequence& sequence : schedule.sequences) {
    const std::optional<Generator> generator = generator_of(sequence);
    if (!generator) return PlanFamily::given;
    if (generator->multiplier > 1) family = PlanFamily::spaced;
  }
  return family;
}

}  // namespace tandemcap::io
