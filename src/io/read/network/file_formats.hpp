#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "tandemcap/io/document.hpp"

// Tells the format of a network's file.
namespace tandemcap::io {

/// A table is one of links or of positions.
enum class FileFormat { json, graphml, k7, table };

/// By the extension of its origin, under any ".gz". Empty for ".txt", which says nothing.
std::optional<FileFormat> format_by_extension(const Document& document);

/// By a known extension, or else by the content. Throws InputError for a format that is not read.
FileFormat format_of(const Document& document);

/// For a format that is not read. `call` is the function of NetworkX that reads it from 'FILE'.
std::string advice_to_convert(std::string_view format, std::string_view call);

}  // namespace tandemcap::io
