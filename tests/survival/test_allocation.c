/* Each path runs once for every allocation that it makes, with that one refused. It must report
 * VAX_NO_MEMORY or write what it always does, and must free all that it took. In a slow build,
 * ALLOCATION_TRIALS=N spreads about N refusals over a path that makes more allocations than that.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/check.h"
#include "tests/support/paths.h"

static size_t requests, refused;
static long held;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names for wrapped functions */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *block, size_t size);
char *__wrap_strndup(const char *text, size_t most);
char *__wrap_strdup(const char *text);
void __wrap_free(void *block);

static bool grant(bool is_new) {
    const bool granted = ++requests != refused;
    held += granted && is_new;
    return granted;
}

void *__wrap_malloc(size_t size) {
    return grant(true) ? __real_malloc(size) : NULL;
}

void *__wrap_calloc(size_t count, size_t size) {
    return grant(true) ? __real_calloc(count, size) : NULL;
}

void *__wrap_realloc(void *block, size_t size) {
    return grant(!block) ? __real_realloc(block, size) : NULL;
}

char *__wrap_strndup(const char *text, size_t most) {
    const size_t length = strnlen(text, most);
    char *copy = __wrap_calloc(length + 1, 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

char *__wrap_strdup(const char *text) {
    return __wrap_strndup(text, strlen(text));
}

void __wrap_free(void *block) {
    held -= block != NULL;
    __real_free(block);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static vax_code run_refusing(const command_path *path, size_t k, uint64_t *digest,
                             vax_error *error) {
    requests = 0;
    held = 0;
    refused = k;
    const vax_code code = follow_path(path, 1, digest, error);
    refused = 0;
    return code;
}

static void refuse_each_allocation(const command_path *path) {
    uint64_t usual = 0, digest = 0;
    vax_error error = {0};
    check_record(run_refusing(path, 0, &usual, &error) == VAX_OK && held == 0, error.message,
                 path->name, 0);
    const size_t count = requests;
    const char *setting = getenv("ALLOCATION_TRIALS");
    const size_t trials = setting ? strtoul(setting, NULL, 10) : 0;
    const size_t stride = trials > 0 ? 1 + count / trials : 1;
    CHECK(count > 0);
    for (size_t k = 1, faults = 0; k <= count && faults < 3; k += stride) {
        error = (vax_error){0};
        const vax_code code = run_refusing(path, k, &digest, &error);
        const bool reported = code == VAX_NO_MEMORY && error.code == code && error.message[0];
        if ((reported || (code == VAX_OK && digest == usual)) && held == 0)
            continue;
        char fault[1200];
        snprintf(fault, sizeof fault, "%s, allocation %zu: code %d, %ld blocks leaked; %s",
                 path->name, k, (int)code, held, error.message);
        check_record(false, fault, __FILE__, __LINE__);
        faults++;
    }
}

static void every_allocation_may_fail(void) {
    for (const command_path *path = COMMAND_PATHS; path->name; path++)
        refuse_each_allocation(path);
}

const test_case test_cases[] = {TEST(every_allocation_may_fail), {0}};
