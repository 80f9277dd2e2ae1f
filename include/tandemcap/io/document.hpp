#pragma once

#include <string>
#include <string_view>

namespace tandemcap::io {

/// The text of a file, however it was saved.
class Document {
 public:
  /// Unpacks gzip, decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, with any
  /// line ends, and drops a Markdown fence around the whole. Throws InputError for anything that
  /// would need a guess, such as a legacy code page, and for an empty file. `origin` names it in
  /// messages.
  Document(std::string bytes, std::string origin);

  /// Reads a file, or standard input for "-". Throws InputError, also past the limit on size.
  static Document read(const std::string& path);

  /// Valid UTF-8 with "\n" line ends, which has the file's line numbers.
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] const std::string& origin() const { return origin_; }

  /// The origin, and where that part of the text begins. It takes a pass over the text.
  [[nodiscard]] std::string place_of(std::string_view part) const;

  /// Throws an InputError that begins with the origin and the position of that byte of the text.
  [[noreturn]] void reject_at(std::size_t offset, const std::string& fault) const;
  /// The same for a part of the text.
  [[noreturn]] void reject_in(std::string_view part, const std::string& fault) const;
  /// The same for the document as a whole.
  [[noreturn]] void reject(const std::string& fault) const;

 private:
  void decode();

  std::string text_;
  std::string origin_;
};

}  // namespace tandemcap::io
