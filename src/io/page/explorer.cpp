#include "io/page/explorer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/captions.hpp"
#include "io/phrases.hpp"
#include "io/strings.hpp"
#include "tandemcap/io/escape.hpp"

namespace tandemcap::io {
namespace {

constexpr std::array<Named<Guide>, 3> guide_names{
    {{Guide::none, "none"}, {Guide::ray, "ray"}, {Guide::column, "column"}}};

Data series_data(const Series& series) {
  return Data::record({{"label", series.label},
                       {"colour", fmt::format("#{}", series.style.colour)},
                       {"dashes", series.style.dashes},
                       {"weight", series.style.weight}});
}

Data track_data(Scheme scheme, bool cycles, const std::vector<Series>& series) {
  std::optional<std::size_t> drawn_as;
  for (std::size_t i = 0; i < series.size(); ++i) {
    if (std::ranges::count(series[i].schemes, scheme) > 0) drawn_as = i;
  }
  return Data::record({{"scheme", name_of(scheme)},
                       {"title", scheme_label(scheme, cycles)},
                       {"series", drawn_as},
                       {"effort", effort_name(scheme)}});
}

Data reading_data(const Reading& reading) {
  return Data::record({{"at", Data::list(reading.at, Data::rounded)},
                       {"cells", reading.cells},
                       {"network", reading.network}});
}

Data stop_data(const Stop& stop) {
  return Data::record({{"title", stop.title},
                       {"readings", Data::list(stop.readings, reading_data)},
                       {"arguments", stop.arguments},
                       {"weights", stop.weights},
                       {"note", stop.note},
                       {"facts", stop.facts}});
}

/// The preset that the network is, but for its radios.
std::optional<std::string> preset_of(const Network& network) {
  const Network ideal = network.with_radios({});
  if (ideal == multicast_example()) return "multicast";
  for (const auto& [family, name] : every_family_name) {
    const std::string preset = fmt::format("{}:{}", name, network.node_count());
    if (network.name() == preset && ideal == make_preset(family, network.node_count()))
      return preset;
  }
  for (int first = 1; first <= network.node_count(); ++first) {
    const int second = network.node_count() / first;
    if (network.name() == fmt::format("grid:{}x{}", first, second) &&
        ideal == make_grid(first, second))
      return network.name();
  }
  return std::nullopt;
}

/// On one line, and without the sources' names, which no rate depends on.
std::string bare_json(const Network& network) {
  std::vector<Source> sources = network.sources();
  for (Source& source : sources) source.name.clear();
  const std::string json = to_json(Network(network.topology(), sources, {}, network.radios()));
  std::string bare;
  for (const std::string_view line : split(json, '\n')) bare += trimmed(line);
  return bare;
}

}  // namespace

Data explorer_data(const Explorer& explorer, const std::vector<Series>& series) {
  std::vector<Data> tracks;
  tracks.reserve(explorer.schemes.size() + explorer.named_tracks.size());
  for (const Scheme scheme : explorer.schemes)
    tracks.push_back(track_data(scheme, explorer.cycles, series));
  for (const auto& [name, drawn_as] : explorer.named_tracks)
    tracks.push_back(Data::record(
        {{"scheme", name}, {"title", name}, {"series", drawn_as}, {"effort", "duty factor"}}));
  return Data::record({{"view", "explorer"},
                       {"subject", explorer.subject},
                       {"columns", explorer.columns},
                       {"series", Data::list(series, series_data)},
                       {"tracks", tracks},
                       {"stops", Data::list(explorer.stops, stop_data)},
                       {"start", explorer.start},
                       {"guide", name_in(guide_names, explorer.guide)},
                       {"command", explorer.command},
                       {"caption", explorer.caption},
                       {"network", explorer.network},
                       {"directions", explorer.directions},
                       {"surface", explorer.surface}});
}

std::vector<double> place_on(const Chart& chart, const ChartPoint& point) {
  return {chart.x.share(point.x), chart.y.share(point.y)};
}

std::vector<std::size_t> spread_indices(std::size_t count, std::size_t most) {
  std::vector<std::size_t> indices(std::min(count, most));
  for (std::size_t i = 1; i < indices.size(); ++i)
    indices[i] = i * (count - 1) / (indices.size() - 1);
  return indices;
}

std::string reading_text(Scheme scheme, double rate, double upper_bound) {
  const bool sure = scheme == Scheme::capacity || rate == 0 || bound_closes(rate, upper_bound);
  return rate_text(scheme, rate, upper_bound) + (sure ? "" : " (not certified)");
}

std::string radio_arguments(const Radios& radios) {
  std::string arguments;
  for (const BySide<double>& link : radios.loss) {
    arguments += fmt::format("{}{}", arguments.empty() ? " --loss " : ",", link.right);
    if (link.left != link.right) arguments += fmt::format(":{}", link.left);
  }
  if (radios.interference > 1) arguments += fmt::format(" --interference {}", radios.interference);
  if (radios.max_duty < 1) arguments += fmt::format(" --max-duty {}", radios.max_duty);
  return arguments;
}

std::string verify_command_for(const Network& network) {
  const auto& loss = network.radios().loss;
  const bool one_loss =
      loss.empty() ? !network.radios().lossy() : loss.size() == 1 && loss[0].left == loss[0].right;
  if (const auto preset = preset_of(network); preset && one_loss && !network.radios().duty_window)
    return "tandemcap verify " + *preset + radio_arguments(network.radios());
  constexpr std::size_t longest_pasted = 100'000;
  const std::string json = bare_json(network);
  if (json.size() > longest_pasted) return "tandemcap verify NETWORK";
  return fmt::format("printf %s {} | tandemcap verify -", shell_word(json));
}

}  // namespace tandemcap::io
