/* Factoring. Most of a simplex basis is triangular already: columns and rows with a single entry
 * are peeled off with no arithmetic, and only the nucleus that remains needs elimination. */
#include <math.h>
#include <string.h>

#include "linalg/lu/factors.h"

static bool is_active(const vax_lu *lu, vax_index row) {
    return lu->l.rank[row] == VAX_NONE;
}

/* Pivots on the columns of -I, and numbers the others. */
static void take_unit_columns(vax_lu *lu, const vax_index *basic, vax_index count) {
    vax_active *active = &lu->active;
    const vax_index n = lu->a->columns;
    lu->l.length = lu->l.columns.used = active->upper.used = active->column_count = 0;
    for (vax_index i = 0; i < lu->m; i++) {
        lu->l.rank[i] = active->pivot_row[i] = VAX_NONE;
        lu->l.columns.span[i] = active->upper.span[i] = lu->u.columns.span[i] = (vax_extent){0};
    }
    for (vax_index k = 0; k < count; k++) {
        if (basic[k] >= n)
            vax_lu_pivot(lu, basic[k] - n, VAX_NONE, -1);
        else
            active->variable[active->column_count++] = basic[k];
    }
    lu->u.bare = lu->l.length;
}

/* Copies the active rows of the columns that have no pivot yet. Returns false without memory. */
static bool load_active(vax_lu *lu, vax_index spare) {
    vax_active *active = &lu->active;
    const vax_columns *a = lu->a;
    vax_lines *columns = &active->columns;
    columns->used = active->columns_left = active->entries_left = 0;
    for (vax_index c = 0; c < active->column_count; c++) {
        columns->span[c] = (vax_extent){0};
        if (active->pivot_row[c] != VAX_NONE)
            continue;
        const vax_index start = a->start[active->variable[c]],
                        end = a->start[active->variable[c] + 1];
        if (!vax_lines_reserve(columns, end - start + spare))
            return false;
        vax_index to = columns->used;
        for (vax_index p = start; p < end; p++) {
            columns->index[to] = a->index[p];
            columns->value[to] = a->value[p];
            to += is_active(lu, a->index[p]);
        }
        columns->span[c] = (vax_extent){columns->used, to, to + spare};
        columns->used = to + spare;
        active->columns_left++;
        active->entries_left += active->column_length[c] = vax_lines_length(columns, c);
    }
    lu->work += 4 * (uint64_t)(active->entries_left + lu->m);
    return vax_lines_transpose(columns, active->column_count, &active->rows, lu->m, spare);
}

static void peel_columns(vax_lu *lu) {
    vax_active *active = &lu->active;
    const vax_lines *columns = &active->columns, *rows = &active->rows;
    vax_index queued = 0;
    for (vax_index c = 0; c < active->column_count; c++) {
        active->queue[queued] = c;
        queued += active->column_length[c] == 1;
    }
    for (vax_index k = 0; k < queued; k++) {
        const vax_index c = active->queue[k];
        if (active->column_length[c] != 1)
            continue;
        vax_index p = columns->span[c].start;
        while (!is_active(lu, columns->index[p]))
            p++;
        if (fabs(columns->value[p]) < VAX_LU_LEAST_PIVOT)
            continue;
        const vax_index row = columns->index[p];
        vax_lu_pivot(lu, row, c, columns->value[p]);
        for (vax_index q = rows->span[row].start; q < rows->span[row].end; q++) {
            active->queue[queued] = rows->index[q];
            queued += --active->column_length[rows->index[q]] == 1;
        }
    }
    lu->l.bare = lu->l.length;
}

static bool peel_rows(vax_lu *lu) {
    vax_active *active = &lu->active;
    const vax_lines *columns = &active->columns, *rows = &active->rows;
    if (!vax_lines_reserve(&lu->l.columns, active->entries_left))
        return false;
    vax_index queued = 0;
    for (vax_index i = 0; i < lu->m; i++) {
        active->row_length[i] = is_active(lu, i) ? vax_lines_length(rows, i) : 0;
        active->queue[queued] = i;
        queued += active->row_length[i] == 1;
    }
    for (vax_index k = 0; k < queued; k++) {
        const vax_index row = active->queue[k];
        if (active->row_length[row] != 1)
            continue;
        vax_index p = rows->span[row].start;
        while (active->pivot_row[rows->index[p]] != VAX_NONE)
            p++;
        const vax_index c = rows->index[p];
        if (fabs(rows->value[p]) < VAX_LU_LEAST_PIVOT)
            continue;
        vax_lu_pivot(lu, row, c, rows->value[p]);
        vax_lines_open(&lu->l.columns, row, active->column_length[c]);
        for (vax_index q = columns->span[c].start; q < columns->span[c].end; q++) {
            const vax_index i = columns->index[q];
            if (!is_active(lu, i))
                continue;
            vax_lines_append(&lu->l.columns, row, i, columns->value[q] * lu->reciprocal[row]);
            active->queue[queued] = i;
            queued += --active->row_length[i] == 1;
        }
    }
    return true;
}

/* A column of U is its column of A in the rows that were peeled, and then what elimination left. */
static bool gather_upper(vax_lu *lu, vax_index peeled) {
    vax_active *active = &lu->active;
    const vax_columns *a = lu->a;
    vax_lines *u = &lu->u.columns, *changed = &active->columns;
    if (!vax_lines_transpose(&active->upper, lu->m, changed, active->column_count, 0))
        return false;
    u->used = 0;
    for (vax_index c = 0; c < active->column_count; c++) {
        const vax_index row = active->pivot_row[c], j = active->variable[c];
        if (row == VAX_NONE)
            continue;
        if (!vax_lines_reserve(u, a->start[j + 1] - a->start[j] + vax_lines_length(changed, c)))
            return false;
        const vax_index before = lu->l.rank[row] < peeled ? lu->l.rank[row] : peeled;
        vax_index to = u->used;
        for (vax_index p = a->start[j]; p < a->start[j + 1]; p++) {
            u->index[to] = a->index[p];
            u->value[to] = a->value[p];
            to += lu->l.rank[a->index[p]] < before;
        }
        for (vax_index p = changed->span[c].start; p < changed->span[c].end; p++, to++) {
            u->index[to] = changed->index[p];
            u->value[to] = changed->value[p];
        }
        u->span[row] = (vax_extent){u->used, to, to};
        u->used = to;
    }
    return true;
}

static bool finish(vax_lu *lu, vax_index peeled, vax_index *basic) {
    const vax_active *active = &lu->active;
    const vax_index m = lu->m;
    for (vax_index i = 0; i < m; i++) {
        basic[i] = lu->a->columns + i;
        if (is_active(lu, i))
            vax_lu_pivot(lu, i, VAX_NONE, -1);
    }
    for (vax_index c = 0; c < active->column_count; c++)
        if (active->pivot_row[c] != VAX_NONE)
            basic[active->pivot_row[c]] = active->variable[c];
    memcpy(lu->u.order, lu->l.order, (size_t)m * sizeof *lu->u.order);
    memcpy(lu->u.rank, lu->l.rank, (size_t)m * sizeof *lu->u.rank);
    lu->u.length = m;
    return gather_upper(lu, peeled) && vax_lines_transpose(&lu->l.columns, m, &lu->l.rows, m, 0) &&
           vax_lines_transpose(&lu->u.columns, m, &lu->u.rows, m, 4);
}

bool vax_lu_factor(vax_lu *lu, vax_index *basic, vax_index count, double threshold) {
    const uint64_t before = lu->work;
    lu->updates = lu->added = lu->r.used = 0;
    lu->update_work = 0;
    lu->active.threshold = threshold;
    take_unit_columns(lu, basic, count);
    if (!load_active(lu, 0))
        return false;
    peel_columns(lu);
    if (!peel_rows(lu))
        return false;
    const vax_index peeled = lu->l.length;
    if (peeled < lu->m && !(load_active(lu, 4) && vax_lu_markowitz(lu)))
        return false;
    if (!finish(lu, peeled, basic))
        return false;
    lu->work += 8 * (uint64_t)lu->m + 4 * (uint64_t)(lu->l.columns.used + lu->u.columns.used);
    lu->factor_work = lu->work - before;
    return true;
}
