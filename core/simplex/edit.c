/* The changes that only the library makes to an LP: its basis, single entries and deleted rows. */
#include <math.h>

#include "core/simplex/data.h"

void vax_lp_set_basis(vax_lp *lp, const vax_lp_place *columns, const vax_lp_place *rows) {
    for (vax_index j = 0; j < lp->count[VAX_LP_COLUMNS]; j++)
        lp->line[VAX_LP_COLUMNS][j].place = columns[j];
    for (vax_index i = 0; i < lp->count[VAX_LP_ROWS]; i++)
        lp->line[VAX_LP_ROWS][i].place = rows[i];
    lp->has_basis = true;
    lp->basis_current = lp->solved = false;
}

void vax_lp_get_basis(const vax_lp *lp, vax_lp_place *columns, vax_lp_place *rows) {
    for (vax_index j = 0; j < lp->count[VAX_LP_COLUMNS]; j++)
        columns[j] = lp->line[VAX_LP_COLUMNS][j].place;
    for (vax_index i = 0; i < lp->count[VAX_LP_ROWS]; i++)
        rows[i] = lp->line[VAX_LP_ROWS][i].place;
}

void vax_lp_forget_basis(vax_lp *lp) {
    lp->has_basis = lp->basis_current = lp->solved = false;
}

vax_code vax_lp_set_entry(vax_lp *lp, size_t row, size_t column, double value) {
    if (!isfinite(value))
        return VAX_NUMERICAL;
    vax_lp_touch_matrix(lp);
    for (vax_index k = lp->line[VAX_LP_ROWS][row].last_entry; k != VAX_NONE;
         k = lp->entry[k].previous) {
        if (lp->entry[k].column == (vax_index)column) {
            lp->entry[k].value = value;
            value = 0;
        }
    }
    if (value == 0)
        return VAX_OK;
    if (!vax_lp_reserve(lp, VAX_LP_ROWS, 0, 1))
        return VAX_NO_MEMORY;
    vax_lp_append_entry(lp, (vax_index)row, (vax_index)column, value);
    return VAX_OK;
}

/* Deletes the flagged rows, and those from `end` on. */
static void keep_rows(vax_lp *lp, const bool *doomed, vax_index end) {
    vax_lp_line *row = lp->line[VAX_LP_ROWS];
    const vax_index rows = lp->count[VAX_LP_ROWS], entries = lp->entries;
    /* For a moment each row's link holds its new number. */
    for (vax_index i = 0, kept = 0; i < rows; i++)
        row[i].last_entry = i >= end || (doomed && doomed[i]) ? VAX_NONE : kept++;
    for (vax_index k = 0; k < entries; k++)
        lp->entry[k].row = row[lp->entry[k].row].last_entry;
    lp->count[VAX_LP_ROWS] = lp->entries = 0;
    for (vax_index i = 0; i < rows; i++) {
        if (row[i].last_entry == VAX_NONE)
            continue;
        row[i].last_entry = VAX_NONE;
        row[lp->count[VAX_LP_ROWS]++] = row[i];
    }
    for (vax_index k = 0; k < entries; k++)
        if (lp->entry[k].row != VAX_NONE)
            vax_lp_append_entry(lp, lp->entry[k].row, lp->entry[k].column, lp->entry[k].value);
    vax_lp_touch_matrix(lp);
}

void vax_lp_delete_rows(vax_lp *lp, const bool *doomed) {
    keep_rows(lp, doomed, lp->count[VAX_LP_ROWS]);
}

void vax_lp_truncate_rows(vax_lp *lp, size_t rows) {
    if (rows < vax_lp_count(lp, VAX_LP_ROWS))
        keep_rows(lp, NULL, (vax_index)rows);
}

void vax_lp_clear(vax_lp *lp) {
    lp->count[VAX_LP_COLUMNS] = lp->count[VAX_LP_ROWS] = lp->entries = 0;
    lp->names.length = 0;
    lp->maximize = lp->has_basis = false;
    lp->constant = 0;
    vax_lp_touch_matrix(lp);
}

vax_code vax_lp_copy(const vax_lp *from, vax_lp *to) {
    vax_lp_clear(to);
    if (from->names.length > 0)
        vax_text_append(&to->names, from->names.data, from->names.length);
    if (to->names.failed ||
        !vax_lp_reserve(to, VAX_LP_COLUMNS, vax_lp_count(from, VAX_LP_COLUMNS), 0) ||
        !vax_lp_reserve(to, VAX_LP_ROWS, vax_lp_count(from, VAX_LP_ROWS), (size_t)from->entries))
        return VAX_NO_MEMORY;
    for (int axis = VAX_LP_COLUMNS; axis <= VAX_LP_ROWS; axis++)
        while (to->count[axis] < from->count[axis]) {
            to->line[axis][to->count[axis]] = from->line[axis][to->count[axis]];
            to->count[axis]++;
        }
    for (; to->entries < from->entries; to->entries++)
        to->entry[to->entries] = from->entry[to->entries];
    to->maximize = from->maximize;
    to->constant = from->constant;
    to->has_basis = from->has_basis;
    return VAX_OK;
}
