#pragma once

#include "io/read/network/link_list.hpp"
#include "io/read/text/json_field.hpp"

namespace tandemcap::io {

/// From the "network" of a result: an object, or the name of a preset.
Network read_embedded_network(const Field& result, Warnings& warnings);

/// Gives the draft the object's name, radios and sources, as far as it has them.
void read_settings(const Field& object, NetworkDraft& draft, Warnings& warnings);

/// The "loss" of the links that have none of their own, if it is stated.
std::optional<double> read_default_loss(const Field& object);

/// A node's name: text, a number, or a list of them, which is how a Python tuple is saved.
std::string read_node_name(const Field& field);

/// A value of a link or a node, as a table's cell would hold it.
struct Attribute {
  std::string name;
  std::string text;
};

/// Those of the object, and of the objects in it, apart from the keys that are `known`.
std::vector<Attribute> attributes_of(const Field& object, std::string_view known = {});

/// Gives the latest row of the list the link's attributes.
void read_link_attributes(const Field& link, std::string_view known, LinkList& list);

}  // namespace tandemcap::io
