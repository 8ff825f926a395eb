/* Products of a matrix with a vector. */
#include "linalg/matrix.h"
#include "linalg/vector.h"

void vax_matrix_multiply(const vax_matrix *a, const double *x, double *y) {
    for (size_t i = 0; i < a->n; i++) {
        vax_row row = vax_matrix_row(a, i);
        double sum = 0;
        for (size_t e = 0; e < row.count; e++)
            sum += row.value[e] * x[vax_row_column(row, e)];
        y[i] = sum;
    }
}

void vax_matrix_multiply_transposed(const vax_matrix *a, const double *x, double *y) {
    vax_fill(a->n, 0, y);
    for (size_t i = 0; i < a->n; i++) {
        vax_row row = vax_matrix_row(a, i);
        for (size_t e = 0; e < row.count; e++)
            y[vax_row_column(row, e)] += row.value[e] * x[i];
    }
}
