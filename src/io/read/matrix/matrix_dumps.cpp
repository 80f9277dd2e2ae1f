#include "io/read/matrix/matrix_line.hpp"
#include "io/read/matrix/matrix_readers.hpp"

namespace tandemcap::io {
namespace {

/// As in R's "[38] 1 0 0", where the number is the place of the line's first value.
bool is_vector_line(std::string_view line) {
  line = stripped(line);
  const std::size_t end = line.find_first_not_of("0123456789", 1);
  return line.starts_with('[') && end > 1 && end != not_found &&
         line.substr(end).starts_with("] ") && !stripped(line.substr(end + 1)).starts_with('[');
}

}  // namespace

void refuse_dump(Lines lines, const Document& document) {
  // Its values may come column by column, or as the places of the ones.
  const std::string_view text = document.text();
  if (const std::size_t type = text.find("\n# type: ");
      type != not_found && text.find("# name: ") < type) {
    throw PartError(
        text.substr(type + 1),
        "this is Octave's own format, which is not read; save the matrix with csvwrite");
  }
  for (const std::string_view line : lines) {
    if (!is_vector_line(line)) continue;
    throw PartError(
        line,
        "this is R's printout of a vector, and no matrix; join the rows with rbind, and "
        "print that or save it with write.csv");
  }
}

}  // namespace tandemcap::io
