#pragma once

#include "io/read/json_field.hpp"
#include "io/read/link_list.hpp"

namespace tandemcap::io {

/// From the "network" of a result: an object, or the name of a preset.
Network read_embedded_network(const Field& result, Warnings& warnings);

/// Gives the draft the object's name, radios and sources, as far as it has them.
void read_settings(const Field& object, NetworkDraft& draft, Warnings& warnings);

/// The "loss" of the links that have none of their own.
double read_default_loss(const Field& object);

/// A node's name: text, a number, or a list of them, which is how a Python tuple is saved.
std::string read_node_name(const Field& field);

/// Gives the latest row of the list the values of the link's keys, apart from those `known`.
void read_link_attributes(const Field& link, std::initializer_list<std::string_view> known,
                          LinkList& list);

}  // namespace tandemcap::io
