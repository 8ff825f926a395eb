/* Reading a large file spends half its time on page faults, which large pages all but end. */
#ifndef IO_TABLE_PAGES_H
#define IO_TABLE_PAGES_H

#include <stddef.h>

/* A hint for fresh memory that is about to be filled. It does nothing for a small block, or on a
 * system that takes no such hint. */
void vax_prefer_large_pages(void *memory, size_t size);

#endif
