/* Each command's way through the library, from its files to its output, on a very small case. */
#ifndef TESTS_SUPPORT_PATHS_H
#define TESTS_SUPPORT_PATHS_H

#include "vaxalloc.h"

typedef struct journey journey;

typedef struct {
    const char *name;
    vax_code (*run)(journey *j);
    vax_objective objective;
    const char *settings[11]; /* names and values for vax_sources_set, in turn */
} command_path;

extern const command_path COMMAND_PATHS[]; /* ends with {0} */

/* Sets `digest` to a hash of all that the path wrote, but for times. It is safe on any thread. */
vax_code follow_path(const command_path *path, size_t threads, uint64_t *digest, vax_error *error);

#endif
