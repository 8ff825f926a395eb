#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): madvise is not in POSIX */
#include "io/table/pages.h"

#include <stdint.h>
#include <sys/mman.h>

void vax_prefer_large_pages(void *memory, size_t size) {
#ifdef MADV_HUGEPAGE
    enum { PAGE = 4096, LARGE = 8000000 };
    const size_t lead = (uintptr_t)memory % PAGE;
    if (memory && size >= LARGE)
        (void)madvise((char *)memory - lead, size + lead, MADV_HUGEPAGE);
#else
    (void)memory, (void)size;
#endif
}
