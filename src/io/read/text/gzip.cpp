#include "io/read/text/gzip.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <array>
#include <memory>
#include <new>

#include "tandemcap/core/error.hpp"
#include "tandemcap/core/limits.hpp"

namespace tandemcap::io {

std::string gunzipped(std::string_view bytes, const std::string& origin) {
  constexpr int gzip_only = 16;
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + gzip_only) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
  // zlib only reads its input, but does not say so in the type.
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
  stream.avail_in = static_cast<uInt>(bytes.size());

  std::string text;
  std::array<char, 1 << 16> chunk{};
  while (true) {
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = chunk.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      throw InputError(fmt::format(
          "{}: it is compressed with gzip, but cut short or damaged; fetch or pack it again",
          origin));
    }
    const std::size_t count = chunk.size() - stream.avail_out;
    if (text.size() + count > static_cast<std::size_t>(limits::file_bytes)) {
      throw InputError(fmt::format(
          "{}: unpacked, it passes the limit of {} MiB on a file's size; keep a part of it", origin,
          limits::file_bytes >> 20));
    }
    text.append(chunk.data(), count);
    if (status != Z_STREAM_END) continue;
    const std::string_view rest = bytes.substr(bytes.size() - stream.avail_in);
    if (rest.find_first_not_of('\0') == std::string_view::npos) return text;
    inflateReset(&stream);
  }
}

}  // namespace tandemcap::io
