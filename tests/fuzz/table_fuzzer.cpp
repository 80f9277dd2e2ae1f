#include "graph_input.hpp"

// Its corpus has surveys, edge lists, positions and a k7 trace.
void tandemcap::fuzz::try_input(const std::string& bytes) { try_graph(bytes); }
