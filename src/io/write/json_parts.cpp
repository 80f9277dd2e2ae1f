#include "io/write/json_parts.hpp"

#include <fmt/format.h>

#include "tandemcap/core/version.hpp"
#include "tandemcap/io/readers.hpp"

namespace tandemcap::io {
namespace {

Json loss_json(const std::vector<BySide<double>>& loss, int links) {
  if (loss.size() == 1 && loss[0].left == loss[0].right) return loss[0].left;
  return list(loss.size() == 1 ? std::vector(links, loss[0]) : loss, [](BySide<double> link) {
    return link.left == link.right ? Json(link.left) : Json{link.right, link.left};
  });
}

Json duration_json(Duration duration) {
  if (duration.unit == Duration::Unit::seconds) return fmt::format("{}s", duration.amount);
  return static_cast<std::int64_t>(duration.amount);
}

Json add_network(Json value, const Network& network) {
  if (!network.name().empty()) value["name"] = network.name();
  value["nodes"] = network.node_count();
  value["sources"] = list(network.sources(), [](const Source& source) {
    Json entry = object(source.name.empty() ? 2 : 3);
    if (!source.name.empty()) entry["name"] = source.name;
    entry["from"] = source.from + 1;
    entry["to"] = from_one(source.to);
    return entry;
  });
  const Radios& radios = network.radios();
  if (radios.lossy()) value["loss"] = loss_json(radios.loss, network.node_count() - 1);
  if (radios.interference > 1) value["interference"] = radios.interference;
  if (radios.max_duty < 1) value["max_duty"] = radios.max_duty;
  if (radios.duty_window) value["duty_window"] = duration_json(*radios.duty_window);
  return value;
}

}  // namespace

Json object(std::size_t members) {
  Json value = Json::object();
  value.get_ref<Json::object_t&>().reserve(members);
  return value;
}

Json from_one(const std::vector<int>& indices) {
  return list(indices, [](int index) { return index + 1; });
}

int version_of(const Network& network) {
  return network.radios().duty_window ? latest_format_version : format_version;
}

void mark_as_latest_version(Json& document) { document["version"] = latest_format_version; }

Json header(std::string_view kind) {
  Json document = object();
  document["format"] = std::string(format_prefix).append(kind);
  document["version"] = format_version;
  document["generator"] = std::string("tandemcap ").append(version());
  return document;
}

Json header(std::string_view kind, const Network& network) {
  Json document = header(kind);
  document["version"] = version_of(network);
  document["network"] = add_network(object(), network);
  document["bidirectional"] = network.bidirectional();
  return document;
}

Json link_json(Link link) { return {{"from", link.from + 1}, {"to", link.to() + 1}}; }

Json add_point(Json value, const Point& point) {
  value["direction"] = point.direction;
  value["rate"] = point.rate;
  value["upper_bound"] = point.upper_bound;
  value["certified"] = point.certified();
  value["rates"] = point.rates();
  value["duty_factors"] = point.duty_factors;
  return value;
}

std::string to_json(const Network& network) {
  Json document = object();
  // Earlier releases look at the version only of a file that states its format.
  if (version_of(network) > format_version) {
    document["format"] = std::string(format_prefix).append("network");
    mark_as_latest_version(document);
  }
  return print_json(add_network(std::move(document), network));
}

}  // namespace tandemcap::io
