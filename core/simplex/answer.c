/* From a basis to the unscaled solution. One step of iterative refinement, with residuals in long
 * double, makes (2) and (5) hold to about the last bit. */
#include "core/simplex/simplex.h"

/* Keeps a residual above what the solves drop as zero. */
static const double MAGNIFY = 0x1p30;

static void refine_values(vax_simplex *s, double *z) {
    const vax_row_copy *rows = &s->rows;
    vax_scattered *v = &s->spare;
    vax_scattered_clear(v);
    for (vax_index i = 0; i < s->m; i++) {
        long double residual = z[s->n + i];
        for (vax_index p = rows->start[i]; p < rows->start[i + 1]; p++)
            residual -= (long double)rows->value[p] * z[rows->index[p]];
        if (residual != 0)
            vax_scattered_add(v, i, MAGNIFY * (double)residual);
    }
    vax_lu_solve(s->lu, v, false);
    for (vax_index p = 0; p < s->m; p++)
        z[s->basic[p]] += v->value[p] / MAGNIFY;
}

static void refine_duals(vax_simplex *s, double *y) {
    const vax_columns *a = &s->given.a;
    vax_scattered *v = &s->spare;
    vax_scattered_clear(v);
    for (vax_index k = 0; k < s->m; k++) {
        const vax_index j = s->basic[k];
        if (j >= s->n)
            continue;
        long double residual = s->cost[j];
        for (vax_index p = a->start[j]; p < a->start[j + 1]; p++)
            residual -= (long double)a->value[p] * y[a->index[p]];
        if (residual != 0)
            vax_scattered_add(v, k, MAGNIFY * (double)residual);
    }
    vax_lu_solve_transposed(s->lu, v, false);
    for (vax_index i = 0; i < s->m; i++)
        if (s->position[s->n + i] == VAX_NONE)
            y[i] += v->value[i] / MAGNIFY;
}

void vax_simplex_answer(vax_simplex *s, double *z, double *y) {
    for (vax_index j = 0; j < s->size; j++)
        z[j] = s->position[j] == VAX_NONE ? s->z[j] : s->value[s->position[j]];
    for (vax_index i = 0; i < s->m; i++)
        y[i] = s->d[s->n + i];
    refine_values(s, z);
    refine_duals(s, y);
    for (vax_index j = 0; j < s->size; j++)
        z[j] *= s->unit[j];
    for (vax_index i = 0; i < s->m; i++)
        y[i] *= s->cost_unit / s->unit[s->n + i];
    s->work += 4 * (uint64_t)s->given.a.start[s->n];
}
