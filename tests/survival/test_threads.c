/* Several threads in the library at once, each with threads of its own, write what one does alone.
 */
#include <pthread.h>

#include "tests/support/check.h"
#include "tests/support/paths.h"

enum { CALLERS = 3 };

typedef struct {
    const command_path *path;
    size_t threads;
    uint64_t digest;
    vax_code code;
} call;

static void *make_call(void *context) {
    call *c = context;
    c->code = follow_path(c->path, c->threads, &c->digest, NULL);
    return NULL;
}

static void callers_do_not_disturb_one_another(void) {
    for (const command_path *path = COMMAND_PATHS; path->name; path++) {
        call alone = {.path = path, .threads = 1}, calls[CALLERS];
        pthread_t callers[CALLERS];
        make_call(&alone);
        for (size_t c = 0; c < CALLERS; c++) {
            calls[c] = (call){.path = path, .threads = 1 + 2 * c};
            REQUIRE(pthread_create(&callers[c], NULL, make_call, &calls[c]) == 0);
        }
        for (size_t c = 0; c < CALLERS; c++) {
            pthread_join(callers[c], NULL);
            check_record(calls[c].code == VAX_OK && calls[c].digest == alone.digest, path->name,
                         __FILE__, __LINE__);
        }
    }
}

const test_case test_cases[] = {TEST(callers_do_not_disturb_one_another), {0}};
