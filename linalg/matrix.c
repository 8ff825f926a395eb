/* Building matrices. Their products with vectors are in multiply.c. */
#include "linalg/matrix.h"

/* A compressed entry costs about four times a dense one to multiply by. */
enum { ALWAYS_DENSE = 32, SPARSE_COST = 4 };

static bool suits_dense(size_t n, size_t nonzeros) {
    return n <= ALWAYS_DENSE || SPARSE_COST * (nonzeros / n) >= n;
}

static vax_matrix new_dense(vax_pool *pool, size_t n) {
    return (vax_matrix){.n = n, .value = vax_pool_take(pool, n, n * sizeof(double))};
}

static vax_matrix new_sparse(vax_pool *pool, size_t n, size_t entries) {
    return (vax_matrix){.n = n,
                        .value = vax_pool_doubles(pool, entries),
                        .start = vax_pool_take(pool, n + 2, sizeof(size_t)),
                        .column = vax_pool_take(pool, entries, sizeof(uint32_t))};
}

/* A counting sort by row: count row i's entries in start[i + 2], call this, then `append` them.
 * Each start[i + 1] runs from the beginning of row i to its end, where it belongs. */
static void open_rows(vax_matrix *a) {
    for (size_t i = 0; i < a->n; i++)
        a->start[i + 2] += a->start[i + 1];
}

static void append(vax_matrix *a, size_t row, size_t column, double value) {
    size_t entry = a->start[row + 1]++;
    a->column[entry] = (uint32_t)column;
    a->value[entry] = value;
}

/* Adds up neighbours of the same column. */
static void merge_repeats(vax_matrix *a) {
    size_t kept = 0;
    size_t entry = 0;
    for (size_t i = 0; i < a->n; i++) {
        for (; entry < a->start[i + 1]; entry++) {
            if (kept > a->start[i] && a->column[kept - 1] == a->column[entry]) {
                a->value[kept - 1] += a->value[entry];
            } else {
                a->column[kept] = a->column[entry];
                a->value[kept++] = a->value[entry];
            }
        }
        a->start[i + 1] = kept;
    }
}

static size_t count_nonzeros(size_t count, const double *values) {
    size_t nonzeros = 0;
    for (size_t e = 0; e < count; e++)
        nonzeros += values[e] != 0;
    return nonzeros;
}

vax_matrix vax_matrix_from_dense(vax_pool *pool, size_t n, const double *values) {
    size_t nonzeros = count_nonzeros(n * n, values);
    if (suits_dense(n, nonzeros))
        return (vax_matrix){.n = n, .value = vax_pool_copy(pool, values, n * n, sizeof *values)};
    vax_matrix a = new_sparse(pool, n, nonzeros);
    if (pool->failed)
        return (vax_matrix){0};
    for (size_t i = 0; i < n; i++) {
        a.start[i + 1] = a.start[i];
        for (size_t k = 0; k < n; k++)
            if (values[i * n + k] != 0)
                append(&a, i, k, values[i * n + k]);
    }
    return a;
}

vax_matrix vax_matrix_from_triplets(vax_pool *pool, size_t n, size_t count, const size_t *rows,
                                    const size_t *columns, const double *values) {
    size_t nonzeros = count_nonzeros(count, values);
    if (suits_dense(n, nonzeros)) {
        vax_matrix a = new_dense(pool, n);
        for (size_t e = 0; a.value && e < count; e++)
            a.value[rows[e] * n + columns[e]] += values[e];
        return a;
    }
    /* Sort by column, then transpose: that leaves each row in ascending order. */
    vax_pool scratch = {0};
    vax_matrix by_column = new_sparse(&scratch, n, nonzeros);
    vax_matrix a = {0};
    if (!scratch.failed) {
        for (size_t e = 0; e < count; e++)
            by_column.start[columns[e] + 2] += values[e] != 0;
        open_rows(&by_column);
        for (size_t e = 0; e < count; e++)
            if (values[e] != 0)
                append(&by_column, columns[e], rows[e], values[e]);
        a = vax_matrix_transpose(pool, &by_column);
        if (a.start)
            merge_repeats(&a);
    }
    pool->failed |= scratch.failed;
    vax_pool_free(&scratch);
    return a;
}

vax_matrix vax_matrix_like(vax_pool *pool, const vax_matrix *a) {
    vax_matrix like = a->start ? new_sparse(pool, a->n, a->start[a->n]) : new_dense(pool, a->n);
    return pool->failed ? (vax_matrix){0} : like;
}

vax_matrix vax_matrix_copy(vax_pool *pool, const vax_matrix *a) {
    size_t stored = vax_matrix_stored(a);
    vax_matrix copy = {.n = a->n, .value = vax_pool_copy(pool, a->value, stored, sizeof(double))};
    if (a->start) {
        copy.start = vax_pool_copy(pool, a->start, a->n + 1, sizeof(size_t));
        copy.column = vax_pool_copy(pool, a->column, stored, sizeof(uint32_t));
    }
    return pool->failed ? (vax_matrix){0} : copy;
}

/* In strips of rows, so that each cache line of the result is written once. */
static void transpose_dense(size_t n, const double *from, double *to) {
    enum { STRIP = 16 };
    for (size_t first = 0; first < n; first += STRIP)
        for (size_t k = 0; k < n; k++)
            for (size_t i = first; i < n && i < first + STRIP; i++)
                to[k * n + i] = from[i * n + k];
}

vax_matrix vax_matrix_transpose(vax_pool *pool, const vax_matrix *a) {
    vax_matrix t = vax_matrix_like(pool, a);
    if (!t.start || !a->start) {
        transpose_dense(t.n, a->value, t.value);
        return t;
    }
    for (size_t e = 0; e < a->start[a->n]; e++)
        t.start[(size_t)a->column[e] + 2]++;
    open_rows(&t);
    for (size_t i = 0; i < a->n; i++)
        for (size_t e = a->start[i]; e < a->start[i + 1]; e++)
            append(&t, a->column[e], i, a->value[e]);
    return t;
}

double vax_matrix_entry(const vax_matrix *a, size_t row, size_t column) {
    if (!a->start)
        return a->value[row * a->n + column];
    size_t low = a->start[row];
    size_t high = a->start[row + 1];
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (a->column[middle] < column)
            low = middle + 1;
        else
            high = middle;
    }
    return low < a->start[row + 1] && a->column[low] == column ? a->value[low] : 0;
}
