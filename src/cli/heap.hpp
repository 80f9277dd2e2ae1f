#pragma once

namespace tandemcap::cli {

/// Asks for the start of the heap in large pages. Taking it 4 KiB at a time costs a quarter of a
/// short run on a virtual machine. Does nothing where the system has no such request.
void prepare_heap();

}  // namespace tandemcap::cli
