#include "linalg/dense.h"

#include <math.h>

#include "linalg/lanes.h"
#include "linalg/vector.h"

VAX_KERNEL double dot(size_t n, const double *x, const double *y) {
    vax_lanes even = {0}, odd = {0};
    size_t k = 0;
    for (; k + VAX_LANES + VAX_LANES <= n; k += VAX_LANES + VAX_LANES) {
        even += VAX_READ(x + k) * VAX_READ(y + k);
        odd += VAX_READ(x + k + VAX_LANES) * VAX_READ(y + k + VAX_LANES);
    }
    even += odd;
    return VAX_TOTAL(even) + vax_dot(n - k, x + k, y + k);
}

VAX_KERNEL void subtract(size_t n, double factor, const double *x, double *y) {
    size_t k = 0;
    for (; k + VAX_LANES <= n; k += VAX_LANES)
        VAX_WRITE(y + k) -= VAX_READ(x + k) * factor;
    for (; k < n; k++)
        y[k] -= x[k] * factor;
}

VAX_KERNEL bool cholesky(size_t n, double *a) {
    for (size_t k = 0; k < n; k++) {
        double *row = a + k * n;
        const double square = row[k] - dot(k, row, row);
        if (!(square > 0))
            return false;
        row[k] = sqrt(square);
        const double inverse = 1 / row[k];
        for (size_t i = k + 1; i < n; i++)
            a[i * n + k] = (a[i * n + k] - dot(k, a + i * n, row)) * inverse;
    }
    return true;
}

VAX_WIDE bool cholesky_wide(size_t n, double *a) {
    return cholesky(n, a);
}

bool vax_cholesky(size_t n, double *a) {
    return vax_has_wide_lanes() ? cholesky_wide(n, a) : cholesky(n, a);
}

void vax_cholesky_solve(size_t n, const double *factor, double *x) {
    for (size_t i = 0; i < n; i++)
        x[i] = (x[i] - dot(i, factor + i * n, x)) / factor[i * n + i];
    for (size_t i = n; i-- > 0;) {
        x[i] /= factor[i * n + i];
        subtract(i, x[i], factor + i * n, x);
    }
}

/* Gauss and Jordan. Only the pivots are differences, so even the tiniest entry keeps its digits. */
VAX_KERNEL bool invert(size_t n, double *a, double *log_determinant) {
    *log_determinant = 0;
    for (size_t k = 0; k < n; k++) {
        double *row = a + k * n;
        if (!(row[k] > 0))
            return false;
        *log_determinant += log(row[k]);
        const double inverse = 1 / row[k];
        row[k] = 1;
        for (size_t j = 0; j < n; j++)
            row[j] *= inverse;
        for (size_t i = 0; i < n; i++) {
            const double factor = a[i * n + k];
            if (i != k && factor != 0) {
                subtract(n, factor, row, a + i * n);
                a[i * n + k] = -factor * inverse;
            }
        }
    }
    return true;
}

VAX_WIDE bool invert_wide(size_t n, double *a, double *log_determinant) {
    return invert(n, a, log_determinant);
}

bool vax_invert_m_matrix(size_t n, double *a, double *log_determinant) {
    return vax_has_wide_lanes() ? invert_wide(n, a, log_determinant)
                                : invert(n, a, log_determinant);
}
