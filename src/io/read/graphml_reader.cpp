#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "io/read/link_list.hpp"
#include "io/read/network_formats.hpp"
#include "io/read/node_names.hpp"
#include "io/read/positions.hpp"
#include "io/read/xml_events.hpp"
#include "io/strings.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"
#include "tandemcap/io/numbers.hpp"

namespace tandemcap::io {
namespace {

class GraphmlReader : public XmlListener {
 public:
  explicit GraphmlReader(const Document& document)
      : document_(document), list_(document.origin(), [this](std::size_t row, std::string_view) {
          return document_.place_of(std::string_view(document_.text()).substr(edge_offsets_[row]));
        }) {}

  void open(const XmlTag& tag) override {
    offset_ = tag.offset;
    if (!std::exchange(begun_, true) && tag.name != "graphml") refuse_root(tag.name);
    if (tag.name == "key") open_key(tag);
    if (tag.name == "graph") open_graph(tag);
    if (tag.name == "node") open_node(tag);
    if (tag.name == "edge") open_edge(tag);
    if (tag.name == "hyperedge")
      reject("a hyperedge is no link; give each pair an edge of its own");
    if (tag.name == "data") key_ = key_called(required(tag, "key"));
    if (tag.name == "Geometry" && inside_ == Inside::node) {  // yEd's, whose y points down
      sites_.back()[Coordinate::x] = find_real(tag.attribute("x").value_or(""));
      if (const auto y = find_real(tag.attribute("y").value_or("")))
        sites_.back()[Coordinate::y] = 0 - *y;
    }
  }

  void close(std::string_view name, std::string_view text) override {
    if (name == "node" || name == "edge") inside_ = Inside::graph;
    if (name == "NodeLabel" && inside_ == Inside::node && labels_.back().empty())
      labels_.back() = text;
    if (key_ == nullptr || text.empty()) return;
    if (name == "default") add_default(text);
    if (name == "data") take(*key_, text);
  }

  NetworkDraft finish(const LinkOptions& options, Warnings& warnings) {
    if (declared_.names().size() < 2)
      document_.reject("it has fewer than two nodes; list every node");
    // An edge may come before its nodes.
    std::vector<std::optional<NodeIndex>> node_of;
    for (const std::string& id : mentioned_.names()) node_of.push_back(declared_.find(id));
    for (std::size_t row = 0; row < list_.rows().size(); ++row) {
      Hop& hop = list_.rows()[row].hop;
      for (NodeIndex* end : {&hop.from, &hop.to}) {
        const std::optional<NodeIndex> node = node_of[*end];
        if (!node)
          list_.reject(row, {},
                       unknown_node(Topology::line(declared_.nodes()), mentioned_.names()[*end]));
        *end = *node;
      }
    }
    Nodes nodes = declared_.nodes();
    if (goes_by_labels()) nodes.names = labels_;
    nodes.positions = positions_of(sites_);
    if (nodes.positions.empty() && std::ranges::any_of(sites_, &Site::is_stated))
      list_.ignore("incomplete positions");
    NetworkDraft draft =
        draft_of_links(std::move(nodes), list_, {"GraphML", 0, options.weights}, warnings);
    draft.name = name_;
    return draft;
  }

 private:
  enum class Inside { graph, node, edge };
  struct Key {
    std::string name;
    std::string domain;
    std::optional<Coordinate> coordinate;
  };
  struct Default {
    const Key* key = nullptr;
    std::string_view value;
  };

  [[noreturn]] void reject(const std::string& fault) const { document_.reject_at(offset_, fault); }

  [[noreturn]] void refuse_root(std::string_view root) const {
    if (root == "gexf") document_.reject(advice_to_convert("GEXF", "read_gexf('FILE')"));
    if (root == "simconf" || root == "kml") {
      document_.reject(fmt::format(
          "it is {}, which is not read; save its nodes as a table name,{}, and add --range",
          root == "kml" ? "KML" : "a Cooja simulation", root == "kml" ? "lat,lon" : "x,y"));
    }
    document_.reject(fmt::format(
        "it is XML that begins with {}, and not GraphML; check that this is the right file",
        in_quotes(root)));
  }

  [[nodiscard]] std::string_view required(const XmlTag& tag, std::string_view attribute) const {
    if (const auto value = tag.attribute(attribute)) return *value;
    reject(fmt::format("this <{}> has no {}; add it", tag.name, attribute));
  }

  /// A key that is not declared goes by its id.
  Key* key_called(std::string_view id) {
    constexpr std::size_t most_keys = 1000;
    if (const auto known = keys_.find(id); known != keys_.end()) return &known->second;
    if (keys_.size() == most_keys)
      reject(fmt::format("the limit is {} keys; remove some", most_keys));
    return &keys_.emplace(id, Key{std::string(id), "all", coordinate_of(id)}).first->second;
  }

  void open_key(const XmlTag& tag) {
    key_ = key_called(required(tag, "id"));
    key_->name = tag.attribute("attr.name").value_or(key_->name);
    key_->domain = tag.attribute("for").value_or("all");
    key_->coordinate = coordinate_of(key_->name);
  }

  void add_default(std::string_view text) {
    constexpr std::size_t most_defaults = 30;
    if (defaults_.size() == most_defaults)
      reject(fmt::format("the limit is {} keys with a default; remove some", most_defaults));
    if (key_->coordinate || meaning_of(key_->name))
      defaults_.push_back({key_, list_.keep(std::string(text))});
  }

  void open_graph(const XmlTag& tag) {
    if (ways_) reject("a second graph begins here; keep one, with no graph inside a node");
    const std::string_view kind = tag.attribute("edgedefault").value_or("undirected");
    if (kind != "directed" && kind != "undirected")
      reject(fmt::format("edgedefault is {}; give directed or undirected", in_quotes(kind)));
    ways_ = kind == "directed" ? Ways::one : Ways::both;
  }

  template <class Action>
  NodeIndex placed(const Action& action) const {
    try {
      return action();
    } catch (const InputError& error) {
      reject(error.what());
    }
  }

  void open_node(const XmlTag& tag) {
    const std::string_view id = required(tag, "id");
    placed([&] { return declared_.declare(id); });
    sites_.emplace_back();
    labels_.emplace_back();
    enter(Inside::node, "node");
  }

  void open_edge(const XmlTag& tag) {
    const auto end = [&](std::string_view attribute) {
      const std::string_view id = required(tag, attribute);
      return placed([&] { return mentioned_.insert(id); });
    };
    const std::optional<std::string_view> directed = tag.attribute("directed");
    const Ways ways = !directed                               ? ways_.value_or(Ways::both)
                      : directed == "true" || directed == "1" ? Ways::one
                                                              : Ways::both;
    const NodeIndex from = end("source");
    list_.add({{from, end("target")}, ways});
    edge_offsets_.push_back(tag.offset);
    enter(Inside::edge, "edge");
  }

  void enter(Inside element, std::string_view domain) {
    inside_ = element;
    for (const Default& given : defaults_) {
      if (given.key->domain != domain && given.key->domain != "all") continue;
      if (element == Inside::edge) {
        list_.set(given.key->name, given.value);
      } else {
        take(*given.key, given.value);
      }
    }
  }

  void take(const Key& key, std::string_view text) {
    if (inside_ == Inside::edge) {
      list_.set(key.name, list_.keep(std::string(text)));
    } else if (inside_ == Inside::node && key.coordinate) {
      sites_.back()[*key.coordinate] = find_real(text);
    } else if (inside_ == Inside::node && (key.name == "name" || key.name == "label")) {
      labels_.back() = text;
    } else if (inside_ == Inside::graph && key.name == "name") {
      name_ = shortened(text, limits::name_bytes);
    } else {
      list_.ignore(key.name);
    }
  }

  /// igraph and yEd make up the ids n0, n1 and so on, and keep the user's names apart.
  [[nodiscard]] bool goes_by_labels() const {
    NodeTable distinct;
    for (std::size_t node = 0; node < labels_.size(); ++node) {
      const std::string& label = labels_[node];
      if (declared_.names()[node] != fmt::format("n{}", node) || fault_of_name(label) ||
          distinct.find(label))
        return false;
      distinct.insert(label);
    }
    return true;
  }

  const Document& document_;
  LinkList list_;
  std::vector<std::size_t> edge_offsets_;
  NodeTable declared_;
  NodeTable mentioned_;
  std::vector<Site> sites_;
  std::vector<std::string> labels_;
  std::string name_;
  std::map<std::string, Key, std::less<>> keys_;
  std::vector<Default> defaults_;
  /// That of the latest <key> or <data>.
  Key* key_ = nullptr;
  /// Empty until the graph begins.
  std::optional<Ways> ways_;
  Inside inside_ = Inside::graph;
  std::size_t offset_ = 0;
  bool begun_ = false;
};

}  // namespace

NetworkDraft read_graphml(const Document& document, const LinkOptions& options,
                          Warnings& warnings) {
  GraphmlReader reader(document);
  parse_xml(document, reader);
  return reader.finish(options, warnings);
}

}  // namespace tandemcap::io
