#include "graph_input.hpp"

void tandemcap::fuzz::try_input(const std::string& bytes) {
  if (bytes.starts_with('<')) try_graph(bytes);
}
