/* A list of sentences for the user. It starts as {0}, and remembers a failed allocation. */
#ifndef CORE_SUPPORT_NOTES_H
#define CORE_SUPPORT_NOTES_H

#include "core/support/text.h"

typedef struct {
    char **line;
    size_t count;
    bool failed;
} vax_notes;

VAX_PRINTF(2) void vax_notes_add(vax_notes *notes, const char *format, ...);
void vax_notes_extend(vax_notes *notes, const vax_notes *more);
/* NULL past the last one. */
const char *vax_notes_get(const vax_notes *notes, size_t index);
void vax_notes_free(vax_notes *notes);

#endif
