#include "tandemcap/core/version.hpp"

namespace tandemcap {

std::string_view version() { return TANDEMCAP_VERSION; }

}  // namespace tandemcap
