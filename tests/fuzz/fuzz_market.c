/* What follows "%%MatrixMarket" in a file. */
#include "core/support/text.h"
#include "tests/fuzz/reading.h"

/* A few bytes may declare a million groups, which are slow to list, and no more instructive. */
static bool has_long_number(const char *text) {
    for (; *text; text++)
        if (strspn(text, "0123456789") > 3 ||
            (strchr("eE", *text) && strspn(text + 1, "+0123456789") > 0))
            return true;
    return false;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char people[] = "1\n20\n300\n";
    vax_text text = {0};
    vax_text_put(&text, "%%MatrixMarket");
    vax_text_append(&text, (const char *)data, size);
    promise(!text.failed);
    const fuzz_file matrix = fuzz_file_of(text.data, text.length),
                    groups = fuzz_file_of(people, strlen(people));
    vax_scenario_free(fuzz_read((const char *[]){"groups", groups.path, "ngm", matrix.path,
                                                 "symmetrize", "yes", "transpose", "yes", NULL}));
    if (!has_long_number(text.data))
        fuzz_inspect("contacts", matrix.path);
    fclose(matrix.stream);
    fclose(groups.stream);
    vax_text_free(&text);
    return 0;
}
