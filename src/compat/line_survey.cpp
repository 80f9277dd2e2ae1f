#include "tandemcap/io/network_draft.hpp"

namespace tandemcap::io {

std::vector<BySide<double>> read_survey(const Document& document, const Network& network,
                                        Warnings& warnings) {
  const Network surveyed = with_survey(network, document, std::nullopt, warnings, Reach::stated);
  std::vector<BySide<double>> losses;
  for (NodeIndex left = 0; left + 1 < network.node_count(); ++left)
    losses.push_back({surveyed.loss_on({left + 1, left}), surveyed.loss_on({left, left + 1})});
  return losses;
}

}  // namespace tandemcap::io
