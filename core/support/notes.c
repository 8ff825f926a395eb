#include "core/support/notes.h"

#include <stdlib.h>

/* The list doubles whenever its length is a power of two. */
static bool make_room(vax_notes *notes) {
    if (notes->count & (notes->count - 1))
        return true;
    char **line = realloc(notes->line, (notes->count ? 2 * notes->count : 1) * sizeof *line);
    if (line)
        notes->line = line;
    return line != NULL;
}

void vax_notes_add(vax_notes *notes, const char *format, ...) {
    vax_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    vax_text_vprintf(&text, format, arguments);
    va_end(arguments);
    if (text.failed || !make_room(notes)) {
        notes->failed = true;
        vax_text_free(&text);
        return;
    }
    notes->line[notes->count++] = text.data;
}

void vax_notes_extend(vax_notes *notes, const vax_notes *more) {
    notes->failed |= more->failed;
    for (size_t i = 0; i < more->count; i++)
        vax_notes_add(notes, "%s", more->line[i]);
}

const char *vax_notes_get(const vax_notes *notes, size_t index) {
    return index < notes->count ? notes->line[index] : NULL;
}

void vax_notes_free(vax_notes *notes) {
    for (size_t i = 0; i < notes->count; i++)
        free(notes->line[i]);
    free(notes->line);
    *notes = (vax_notes){0};
}
