#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "tandemcap/io/document.hpp"

namespace tandemcap::io {

/// Both count from 1.
struct XmlPlace {
  std::uint64_t line = 1;
  std::uint64_t column = 1;

  /// Begins a message about it.
  [[nodiscard]] std::string in(const Document& document) const;
};

/// A start tag. Its views last only as long as the call that is given it.
struct XmlTag {
  /// Without the prefix of its namespace.
  std::string_view name;
  /// Names and values in turn, up to a null.
  const char** attributes = nullptr;
  XmlPlace place{};

  [[nodiscard]] std::optional<std::string_view> attribute(std::string_view wanted) const;
};

class XmlListener {
 public:
  virtual ~XmlListener() = default;

  virtual void open(const XmlTag& tag) = 0;
  /// `text` is the element's own, without that of the elements in it.
  virtual void close(std::string_view name, std::string_view text) = 0;
};

/// Reads the bytes in the encoding that they declare. Throws InputError for bad XML, for deep
/// nesting, and for any entity that the document declares, so that none is ever expanded or
/// fetched. What the listener throws is passed on.
void parse_xml(const Document& document, XmlListener& listener);

}  // namespace tandemcap::io
