#include "io/write/json_parts.hpp"

namespace tandemcap::io {
namespace {

Json curve_json(const Curve& curve) {
  Json value = object();
  value["scheme"] = name_of(curve.scheme);
  value["points"] =
      list(curve.points, [](const Point& point) { return add_point(object(6), point); });
  if (curve.symmetric) value["symmetric"] = add_point(object(), *curve.symmetric);
  return value;
}

Json sweep_curve_json(const SweepCurve& curve) {
  Json value = object();
  value["scheme"] = name_of(curve.scheme);
  value["points"] = list(curve.points, [](const SweepPoint& point) {
    return Json{{"nodes", point.nodes},
                {"rate", point.rate},
                {"upper_bound", point.upper_bound},
                {"certified", point.certified()}};
  });
  return value;
}

/// What all the lines of a sweep share: the keys of any of them, but for its nodes and sources.
Json radios_json(const Sweep& sweep) {
  const int nodes = std::max(2, static_cast<int>(sweep.radios.loss.size()) + 1);
  Json line =
      header("sweep", make_preset(sweep.family, nodes).with_radios(sweep.radios))["network"];
  for (const char* key : {"name", "nodes", "sources"}) line.erase(key);
  return line;
}

}  // namespace

std::string to_json(const Region& region) {
  Json document = header("region", region.network);
  document["axes"] = list(region.axes, from_one);
  if (region.spacing == RaySpacing::adaptive)
    document["spacing"] = name_in(spacing_names, *region.spacing);
  document["certified"] = region.certified();
  document["capacity_known"] = region.capacity_known;
  document["curves"] = list(region.curves, curve_json);
  if (region.capacity) document["capacity"] = curve_json(*region.capacity);
  return print_json(document);
}

std::string to_json(const Sweep& sweep) {
  Json document = header("sweep");
  document["family"] = name_in(family_names, sweep.family);
  if (sweep.radios != Radios{}) document["network"] = radios_json(sweep);
  document["certified"] = sweep.certified();
  document["curves"] = list(sweep.curves, sweep_curve_json);
  if (sweep.capacity) document["capacity"] = sweep_curve_json(*sweep.capacity);
  return print_json(document);
}

}  // namespace tandemcap::io
