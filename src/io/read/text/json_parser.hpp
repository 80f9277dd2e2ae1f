#pragma once

#include <map>
#include <memory>
#include <string>

#include "io/read/text/json_field.hpp"
#include "tandemcap/io/document.hpp"

namespace tandemcap::io {

/// Owns the values that fields point into, so that no reader needs the JSON library's header.
class JsonTree {
 public:
  /// JSON as people write it: comments, trailing commas, pasted spaces and NaN are allowed. Keys
  /// come out in lower case. Throws InputError, with line and column, for bad syntax, a repeated
  /// key, a number out of range, or a passed limit on nesting or size.
  explicit JsonTree(const Document& document);
  /// An object of strings, for the settings of a format that is not JSON.
  JsonTree(const std::map<std::string, std::string>& texts, std::string origin);

  [[nodiscard]] Field root() const& { return {*value_, origin_}; }
  [[nodiscard]] Field root() const&& = delete;

 private:
  std::shared_ptr<const nlohmann::json> value_;
  std::string origin_;
};

}  // namespace tandemcap::io
