#pragma once

#include <optional>
#include <string_view>

#include "tandemcap/io/document.hpp"

namespace tandemcap::io {

/// A start tag. Its views last only as long as the call that is given it.
struct XmlTag {
  /// Without the prefix of its namespace.
  std::string_view name;
  /// Names and values in turn, up to a null.
  const char** attributes = nullptr;
  /// Where it begins in the document's text.
  std::size_t offset = 0;

  [[nodiscard]] std::optional<std::string_view> attribute(std::string_view wanted) const;
};

class XmlListener {
 public:
  virtual ~XmlListener() = default;

  virtual void open(const XmlTag& tag) = 0;
  /// `text` is all since the last start tag.
  virtual void close(std::string_view name, std::string_view text) = 0;
};

/// Throws InputError for bad XML, for deep nesting, and for any entity that the document declares,
/// so that none is ever expanded or fetched. What the listener throws is passed on.
void parse_xml(const Document& document, XmlListener& listener);

}  // namespace tandemcap::io
