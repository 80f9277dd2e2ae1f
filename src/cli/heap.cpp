#include "cli/heap.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace tandemcap::cli {

void prepare_heap() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  constexpr int reserve = 16 << 20;
  // A block below the first threshold comes from the heap, and one below the second stays in it.
  mallopt(M_MMAP_THRESHOLD, reserve + (1 << 20));
  mallopt(M_TRIM_THRESHOLD, 2 * reserve);
  auto* const block = static_cast<char*>(std::malloc(reserve));
  if (block == nullptr) return;
  madvise(block - reinterpret_cast<std::uintptr_t>(block) % getpagesize(), reserve, MADV_HUGEPAGE);
  std::free(block);
#endif
}

}  // namespace tandemcap::cli
