#pragma once

#include <nlohmann/json.hpp>

#include "tandemcap/io/document.hpp"

namespace tandemcap::io {

/// JSON as people write it: comments, trailing commas, pasted spaces and NaN are allowed. Keys come
/// out in lower case. Throws InputError, with line and column, for bad syntax, a repeated key, a
/// number out of range, or a passed limit on nesting or size.
nlohmann::json parse_json(const Document& document);

}  // namespace tandemcap::io
