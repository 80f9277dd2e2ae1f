#pragma once

#include "commands/stream_conditions.hpp"
#include "io/stream_report.hpp"

// What `plan` and `verify` do for the stream code.
namespace tandemcap::commands {

/// For the table of `plan`: these, and then --code, --delivery and --window.
std::vector<Option> with_stream_options(std::vector<Option> options);

/// Throws InputError for any option of the command that neither describes the network or the run,
/// nor is `heeded`.
void refuse_block_options(const Arguments& arguments, const Command& command,
                          std::initializer_list<std::string_view> heeded);
/// Throws InputError for a picture or a page, and offers the formats `instead`.
void refuse_stream_pictures(const Arguments& arguments, std::string_view instead);

/// Whether `plan` has --code stream. Throws InputError for that code's options without it.
bool asks_for_stream(const Arguments& arguments);
ExitStatus plan_stream_main(const Arguments& arguments, Frontend& frontend);

/// Runs the plan of `verify --plan`, or returns nothing if it is of another code. Call it before
/// `Frontend::open`.
std::optional<ExitStatus> verify_if_stream(const Arguments& arguments, const io::Document& plan,
                                           Frontend& frontend);

}  // namespace tandemcap::commands
