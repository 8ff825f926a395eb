/* Any text is either refused with its line, or read as an LP that the simplex finishes. */
#include <stdlib.h>
#include <string.h>

#include "io/mps/parser.h"
#include "tests/fuzz/fuzz.h"
#include "vaxalloc/write.h"

static void solve(vax_lp *lp) {
    char *text = NULL;
    if (vax_lp_solve(lp, NULL, NULL) != VAX_OK)
        return;
    if (vax_lp_status(lp) == VAX_OPTIMAL && vax_lp_range(lp, NULL) != VAX_OK)
        abort();
    for (vax_format format = VAX_FORMAT_TEXT; format <= VAX_FORMAT_JSON; format++) {
        if (vax_write_lp(lp, format, &text, NULL) != VAX_OK)
            abort();
        vax_string_free(text);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = calloc(size + 1, 1);
    if (!text)
        return 0;
    if (size > 0)
        memcpy(text, data, size);
    vax_lp *lp = NULL;
    vax_error error;
    if (vax_mps_parse("f", text, size % 2 == 0, &lp, &error) == VAX_OK)
        solve(lp);
    else if (lp || strncmp(error.message, "f:", 2) != 0)
        abort();
    vax_lp_free(lp);
    free(text);
    return 0;
}
