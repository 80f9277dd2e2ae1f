#pragma once

#include "commands/stream_conditions.hpp"
#include "tandemcap/io/stream_report.hpp"

// What `plan` and `verify` do for the stream code.
namespace tandemcap::commands {

/// For the table of `plan`: these, and then --code, --delivery and --window.
std::vector<Option> with_stream_options(std::vector<Option> options);

/// Whether `plan` has --code stream. Throws InputError for that code's options without it.
bool asks_for_stream(const Arguments& arguments);
ExitStatus plan_stream_main(const Arguments& arguments, Frontend& frontend);

/// Runs the plan of `verify --plan`, or returns nothing if it is of another code. Call it before
/// `Frontend::open`.
std::optional<ExitStatus> verify_if_stream(const Arguments& arguments, const io::Document& plan,
                                           Frontend& frontend);

}  // namespace tandemcap::commands
