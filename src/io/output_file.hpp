#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace tandemcap::io {

/// A file that is replaced whole or not at all: the content is staged beside it, then renamed.
/// Devices, pipes and the standard streams are written directly. Failures throw InputError.
class OutputFile {
 public:
  /// Checks at once that the path can be written, and leaves nothing behind.
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  /// Removes what was staged and not committed.
  ~OutputFile();

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] bool direct() const { return direct_; }
  [[nodiscard]] bool is_standard_output() const;
  /// Whether writing would replace that file, by whatever name; "-" is standard input.
  [[nodiscard]] bool replaces(const std::string& other) const;

  /// A direct file gets the content now.
  void stage(std::string_view content);
  void commit();

 private:
  [[nodiscard]] int create_staging_file();
  [[noreturn]] void fail(std::string_view advice) const;
  void discard() noexcept;

  std::string path_;
  /// With symbolic links followed, so that a link stays a link.
  std::filesystem::path target_;
  bool direct_ = false;
  /// The standard stream that already has this file open.
  std::optional<int> stream_;
  std::optional<std::filesystem::path> staged_;
};

/// Throws InputError if the text cannot be written. A reader that has gone is no error.
void write_standard_output(std::string_view text);

}  // namespace tandemcap::io
