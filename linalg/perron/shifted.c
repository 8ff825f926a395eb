#include "linalg/perron/shifted.h"

#include "linalg/lapack.h"
#include "linalg/vector.h"

/* From this size OpenBLAS shares dgetrf among threads, and its rounding depends on how many. */
enum { THREADED = 100 };

vax_shifted vax_shifted_new(vax_pool *pool, size_t capacity) {
    return (vax_shifted){.lu = vax_pool_doubles(pool, capacity * capacity),
                         .pivot = vax_pool_take(pool, capacity, sizeof(int)),
                         .unit = vax_pool_doubles(pool, capacity),
                         .inverse_unit = vax_pool_doubles(pool, capacity)};
}

static void write_row(vax_row row, double factor, const double *unit, size_t n, double *out) {
    if (row.column) {
        vax_fill(n, 0, out);
        for (size_t e = 0; e < row.count; e++)
            out[row.column[e]] = row.value[e] * unit[row.column[e]] * factor;
        return;
    }
    for (size_t k = 0; k < n; k++)
        out[k] = row.value[k] * unit[k] * factor;
}

bool vax_shifted_factor(vax_shifted *shifted, const vax_pair *pair, double shift) {
    const size_t n = pair->a->n;
    vax_copy(n, pair->vector[VAX_RIGHT], shifted->unit);
    for (size_t i = 0; i < n; i++) {
        shifted->inverse_unit[i] = 1 / shifted->unit[i];
        write_row(vax_matrix_row(pair->a, i), -pair->s[i] / shift * shifted->inverse_unit[i],
                  shifted->unit, n, shifted->lu + i * n);
        shifted->lu[i * n + i] += 1;
    }
    const int order = (int)n;
    int info = 0;
    (n < THREADED ? dgetrf_ : dgetf2_)(&order, &order, shifted->lu, &order, shifted->pivot, &info);
    shifted->n = info == 0 ? order : 0;
    shifted->shift = shift;
    return info == 0;
}

static void exchange(const vax_shifted *shifted, int i, double *x) {
    const int other = shifted->pivot[i] - 1;
    if (other != i) {
        const double kept = x[i];
        x[i] = x[other];
        x[other] = kept;
    }
}

static void rescale(int n, const double *factor, double *x) {
    for (int i = 0; i < n; i++)
        x[i] *= factor[i];
}

/* LAPACK saw our rows as columns, so P L U is the left side's matrix. */
void vax_shifted_solve(const vax_shifted *shifted, vax_side side, double *x) {
    const int n = shifted->n, stride = 1;
    if (side == VAX_LEFT) {
        rescale(n, shifted->unit, x);
        for (int i = 0; i < n; i++)
            exchange(shifted, i, x);
        dtrsv_("L", "N", "U", &n, shifted->lu, &n, x, &stride, 1, 1, 1);
        dtrsv_("U", "N", "N", &n, shifted->lu, &n, x, &stride, 1, 1, 1);
        rescale(n, shifted->inverse_unit, x);
    } else {
        rescale(n, shifted->inverse_unit, x);
        dtrsv_("U", "T", "N", &n, shifted->lu, &n, x, &stride, 1, 1, 1);
        dtrsv_("L", "T", "U", &n, shifted->lu, &n, x, &stride, 1, 1, 1);
        for (int i = n; i-- > 0;)
            exchange(shifted, i, x);
        rescale(n, shifted->unit, x);
    }
}
