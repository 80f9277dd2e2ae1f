#pragma once

#include "io/read/network/link_list.hpp"
#include "io/read/text/json_field.hpp"

// The keys of a network that are not known. One that was plainly meant to count is an error, since
// the answer would be for another network.
namespace tandemcap::io {

/// For our own format: the network, one of its links, and one of its sources.
void check_network_keys(const Field& object, Warnings& warnings);
void check_link_keys(const Field& link);
void check_source_keys(const Field& source, Warnings& warnings);

/// For the attributes of a graph in another format. The list notes those that are ignored.
void check_graph_keys(const Field& graph, LinkList& list);
/// Whether a graph's attribute is one that `read_settings` reads.
bool is_setting(std::string_view key);
/// What is wrong with it as the attribute of one node or link, if anything.
std::optional<std::string> fault_of_local_key(std::string_view key);

/// Such as {"from": 1, "to": 2}.
bool is_link_record(const Field& field);

}  // namespace tandemcap::io
