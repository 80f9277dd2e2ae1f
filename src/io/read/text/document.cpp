#include "tandemcap/io/document.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <iconv.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <utility>

#include "io/descriptor.hpp"
#include "io/read/text/gzip.hpp"
#include "io/strings.hpp"
#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"

namespace tandemcap::io {
namespace {

using namespace std::string_view_literals;

struct BinaryFormat {
  std::string_view mark;
  std::string_view advice;
};

constexpr std::array binary_formats{
    BinaryFormat{"PK\x03\x04", "a workbook or an archive; save the sheet as CSV, or unpack it"},
    BinaryFormat{"\xD0\xCF\x11\xE0", "a workbook; save the sheet as CSV"},
    BinaryFormat{gzip_mark, "compressed twice; unpack it once"},
    BinaryFormat{"X\n\0\0"sv, "in R's own format; write it with write.csv"},
    BinaryFormat{"RDX3\n", "in R's own format; write it with write.csv"},
    BinaryFormat{"BZh91AY", "compressed with bzip2; unpack it, or use gzip"},
    BinaryFormat{"\xFD\x37zXZ", "compressed with xz; unpack it, or use gzip"},
    BinaryFormat{"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it, or use gzip"},
    BinaryFormat{"PAR1\x15", "in Parquet format; write it with to_csv"},
    BinaryFormat{"\x93NUMPY", "in NumPy's binary format; write it with numpy.savetxt"},
    BinaryFormat{"MATLAB 5.0 MAT", "in MATLAB's binary format; write it with writematrix"},
    BinaryFormat{"MATLAB 7.3 MAT", "in MATLAB's binary format; write it with writematrix"},
    BinaryFormat{"\x80\x04\x95", "a Python pickle; write it with json.dump or to_csv"},
    BinaryFormat{"\x80\x05\x95", "a Python pickle; write it with json.dump or to_csv"}};

/// The mark tells, or else the zero bytes of the first character, which in our formats is ASCII.
std::optional<std::string> wide_encoding(std::string_view bytes) {
  std::string shape;
  for (const char byte : bytes.substr(0, 4)) shape += byte == '\0' ? '0' : 'x';
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || shape == "x000") return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv) || shape == "000x") return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE") || shape.starts_with("x0")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || shape.starts_with("0x")) return "UTF-16BE";
  return std::nullopt;
}

std::optional<std::string> to_utf8(std::string& bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(bytes.size() / 2 * 3, '\0');
  char* from = bytes.data();
  char* to = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  if (unread > 0) return std::nullopt;
  text.resize(text.size() - room);
  return text;
}

void unify_line_ends(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool before_newline = i + 1 < text.size() && text[i + 1] == '\n';
    if (text[i] != '\r' || !before_newline) text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

void blank_fence(std::string& text) {
  const std::string_view body = trimmed(text);
  const std::size_t first_end = body.find('\n');
  if (!body.starts_with("```") || !body.ends_with("```") || first_end == std::string_view::npos)
    return;
  const auto start = text.begin() + (body.data() - text.data());
  std::fill_n(start, first_end, ' ');
  for (auto tick = start + std::ssize(body) - 1; *tick == '`'; --tick) *tick = ' ';
}

std::string read_all(int descriptor, const std::string& origin) {
  const auto check_size = [&](std::int64_t size) {
    if (size <= limits::file_bytes) return;
    throw InputError(
        fmt::format("{}: the limit on a file's size is {} MiB; check that this is the right file",
                    origin, limits::file_bytes >> 20));
  };
  struct stat status {};
  if (fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode)) {
    throw InputError(origin + " is a directory; name a file in it");
  }
  check_size(status.st_size);
  std::string bytes;
  std::array<char, 1 << 16> chunk{};
  while (true) {
    const ssize_t count = ::read(descriptor, chunk.data(), chunk.size());
    if (count == 0) return bytes;
    if (count < 0 && errno != EINTR)
      throw InputError(fmt::format("cannot read {}: {}", origin, system_reason()));
    check_size(std::ssize(bytes) + count);
    bytes.append(chunk.data(), std::max<ssize_t>(count, 0));
  }
}

}  // namespace

Document::Document(std::string bytes, std::string origin)
    : bytes_(std::move(bytes)), origin_(std::move(origin)) {
  decode();
  blank_fence(text_);
  if (trimmed(text_).empty())
    reject("it is empty; check that it was saved, or that the command before the pipe worked");
}

void Document::decode() {
  if (bytes_.starts_with(gzip_mark)) bytes_ = gunzipped(bytes_, origin_);
  text_ = bytes_;
  for (const BinaryFormat& format : binary_formats) {
    if (text_.starts_with(format.mark)) reject(fmt::format("it is {}", format.advice));
  }
  if (const auto encoding = wide_encoding(text_)) {
    std::optional<std::string> decoded = to_utf8(text_, *encoding);
    if (!decoded)
      reject(fmt::format(
          "it begins as {} text, but is cut short or damaged; save it again as UTF-8", *encoding));
    text_ = std::move(*decoded);
  }
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  if (text_.starts_with(mark)) text_.erase(0, mark.size());
  if (text_.ends_with('\x1A')) text_.pop_back();  // DOS's end of file
  unify_line_ends(text_);

  for (std::size_t offset = 0; offset < text_.size();) {
    if (static_cast<signed char>(text_[offset]) > 0) {
      ++offset;
      continue;
    }
    const Character character = first_character(std::string_view(text_).substr(offset));
    if (character.code == 0)
      reject_at(offset, "a zero byte, so this is not a text file; save it as UTF-8 text");
    if (!character.code && !legacy_byte_) legacy_byte_ = offset;
    offset += character.bytes.size();
  }
}

const std::string& Document::text() const {
  if (!legacy_byte_) return text_;
  reject_at(*legacy_byte_,
            fmt::format("byte 0x{:02X} is not UTF-8, so the file is probably in a legacy code page "
                        "such as Windows-1252; save it as UTF-8",
                        static_cast<unsigned char>(text_[*legacy_byte_])));
}

Document Document::read(const std::string& path) {
  if (path == "-") return {read_all(STDIN_FILENO, "standard input"), "standard input"};
  if (path.empty()) throw InputError("a file name is empty; give a path, or - for standard input");
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file.is_open())
    throw InputError(fmt::format("cannot read {}: {}; check the path", path, system_reason()));
  return {read_all(file.number(), path), path};
}

void Document::reject_at(std::size_t offset, const std::string& fault) const {
  reject(fmt::format("{}: {}", position_in(text_, offset), fault));
}

std::string Document::place_of(std::string_view part) const {
  return fmt::format("{}: {}", origin_, position_in(text_, part.data() - text_.data()));
}

void Document::reject_in(std::string_view part, const std::string& fault) const {
  reject_at(part.data() - text_.data(), fault);
}

void Document::reject(const std::string& fault) const {
  throw InputError(fmt::format("{}: {}", origin_, fault));
}

}  // namespace tandemcap::io
