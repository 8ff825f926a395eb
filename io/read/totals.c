/* Rows and columns of totals, which are no group's. */
#include <string.h>
#include <strings.h>

#include "io/read/frame.h"
#include "io/table/fold.h"

bool vax_is_total(const char *label) {
    static const char totals[] =
        "total|totals|sum|all|all ages|all age groups|all groups|all persons|overall|subtotal|"
        "row sum|row sums|rowsum|rowsums|col sum|colsum|colsums|column "
        "sum|totaal|totale|totalt|gesamt|insgesamt|summe|ensemble|todos";
    const size_t lead = strlen("total");
    if (strncasecmp(label, "total", lead) == 0 && label[lead] && strchr(" (_,", label[lead]))
        return true;
    if (strpbrk(label, "0123456789"))
        return false;
    const vax_folded words = vax_words(label);
    const char *last = strrchr(words.text, ' ');
    return vax_listed(totals, words.text) || (last && strcmp(last, " total") == 0);
}

static bool is_total_row(const vax_table *table, size_t row, size_t column, size_t other) {
    return vax_is_total(vax_cell(table, row, column)) ||
           (other != column && vax_is_total(vax_cell(table, row, other)));
}

vax_table_row vax_drop_totals(vax_frame *frame, size_t column, size_t other) {
    vax_table *table = &frame->table;
    vax_table_row total = {0};
    size_t kept = 0;
    for (size_t r = 0; r < table->rows; r++) {
        if (is_total_row(table, r, column, other))
            total = table->row[r];
        else
            table->row[kept++] = table->row[r];
    }
    const size_t totals = kept > 0 ? table->rows - kept : 0;
    if (totals > 0) {
        vax_table_keep(table, 0, kept);
        vax_frame_tell(frame, "%zu row%s of totals left out", totals, vax_plural(totals));
    }
    return totals == 1 ? total : (vax_table_row){0};
}
