#pragma once

#include <map>
#include <string>

#include "io/network_draft.hpp"
#include "support/refusal.hpp"
#include "support/sandbox.hpp"

// What the readers make of a file, before any traffic is put on it.
namespace tandemcap::test {

/// By names such as "a->b".
using LossByLink = std::map<std::string, double>;

inline io::Document sample_document(const std::string& name) {
  return {contents_of(project_path("tests/samples/" + name)), name};
}

inline io::NetworkDraft draft_in(const io::Document& document,
                                 const io::LinkOptions& options = {}) {
  io::Warnings warnings;
  return io::read_draft(document, options, warnings);
}

inline LossByLink losses_by_link(const io::Document& document,
                                 const io::LinkOptions& options = {}) {
  const io::NetworkDraft draft = draft_in(document, options);
  LossByLink links;
  for (const Hop& link : draft.topology.links()) {
    const std::size_t index = links.size();
    links[draft.topology.name_of(link)] =
        draft.radios.link_loss.empty() ? 0 : draft.radios.link_loss[index];
  }
  return links;
}

inline std::string refusal_of(const io::Document& document, const io::LinkOptions& options = {}) {
  return refusal([&] { draft_in(document, options); });
}

}  // namespace tandemcap::test
