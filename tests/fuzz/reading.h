/* What the fuzz targets of the readers share. The readers take paths, so inputs go through files.
 */
#ifndef TESTS_FUZZ_READING_H
#define TESTS_FUZZ_READING_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/fuzz/fuzz.h"
#include "vaxalloc.h"

static inline void promise(bool kept) {
    if (!kept)
        abort();
}

/* A file without a name, which goes when it is closed. */
typedef struct {
    FILE *stream;
    char path[32];
} fuzz_file;

static inline fuzz_file fuzz_file_of(const void *bytes, size_t size) {
    fuzz_file file = {tmpfile(), ""};
    promise(file.stream && fwrite(bytes, 1, size, file.stream) == size && fflush(file.stream) == 0);
    snprintf(file.path, sizeof file.path, "/dev/fd/%d", fileno(file.stream));
    return file;
}

/* `settings` alternates names and values, and ends with NULL. Returns NULL for a refusal, which
 * must have a message. */
static inline vax_scenario *fuzz_read(const char *const *settings) {
    vax_sources *sources = NULL;
    vax_scenario *scenario = NULL;
    vax_error error = {0};
    promise(vax_sources_new(&sources, NULL) == VAX_OK);
    for (; *settings; settings += 2)
        promise(vax_sources_set(sources, settings[0], settings[1], NULL) == VAX_OK);
    const vax_code code = vax_read_scenario(sources, &scenario, &error);
    promise(code == VAX_OK ? scenario != NULL
                           : code == VAX_BAD_INPUT && error.message[0] && !scenario);
    vax_sources_free(sources);
    return scenario;
}

/* As `check FILE` does. */
static inline void fuzz_inspect(const char *setting, const char *path) {
    vax_sources *sources = NULL;
    vax_inspection *inspection = NULL;
    vax_error error = {0};
    promise(vax_sources_new(&sources, NULL) == VAX_OK &&
            vax_sources_set(sources, setting, path, NULL) == VAX_OK);
    const vax_code code = vax_inspect(sources, &inspection, &error);
    promise(code == VAX_OK || (code != VAX_NO_MEMORY && error.message[0]));
    for (vax_format format = VAX_FORMAT_TEXT; inspection && format <= VAX_FORMAT_JSON; format++) {
        char *text = NULL;
        promise(vax_write_inspection(inspection, format, &text, NULL) == VAX_OK &&
                !strchr(text, '\x1B'));
        vax_string_free(text);
    }
    vax_inspection_free(inspection);
    vax_sources_free(sources);
}

#endif
