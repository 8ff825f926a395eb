#include "core/simplex/verify.h"

#include <float.h>
#include <math.h>

#include "linalg/vector.h"

static const double ROUNDING = 1e-13; /* of a sum, relative to its terms */
static const double RAY_ERROR = 1e-9;

/* The user's 1, but within a thousandth to the whole of the scaled 1. */
static double small_beside(double unit) {
    return vax_clamp(1, 1e-3 * unit, unit);
}

/* Unlike a maximum, this keeps a NaN. */
static double worse(double error, double other) {
    return other > error || isnan(other) ? other : error;
}

static void multiply(const vax_verifier *v, double *z) {
    const vax_columns *a = &v->form->a;
    double *r = z + a->columns;
    vax_fill((size_t)a->rows, 0, r);
    vax_fill((size_t)a->rows, 0, v->sizes);
    for (vax_index j = 0; j < a->columns; j++) {
        for (vax_index p = a->start[j]; z[j] != 0 && p < a->start[j + 1]; p++) {
            r[a->index[p]] += a->value[p] * z[j];
            v->sizes[a->index[p]] += fabs(a->value[p] * z[j]);
        }
    }
}

double vax_verify_point(const vax_verifier *v, double *z) {
    const vax_form *form = v->form;
    const vax_index n = form->a.columns;
    double error = 0;
    for (vax_index j = 0; j < n; j++) {
        error = isfinite(z[j]) ? error : NAN;
        z[j] = vax_clamp(z[j], form->lower[j], form->upper[j]);
    }
    multiply(v, z);
    for (vax_index j = n; j < form->size; j++) {
        const double outside = vax_max(form->lower[j] - z[j], z[j] - form->upper[j]);
        error = worse(error, outside / (v->sizes[j - n] + small_beside(v->unit[j])));
    }
    return error;
}

/* The bound at which d z is least. */
static double best_bound(const vax_form *form, vax_index j, double d) {
    return d > 0 ? form->lower[j] : form->upper[j];
}

static double with_allowed_sign(const vax_form *form, vax_index j, double y) {
    return isinf(best_bound(form, j, y)) ? 0 : y;
}

static double column_dot(const vax_columns *a, vax_index j, const double *y, double *size) {
    double sum = 0;
    for (vax_index p = a->start[j]; p < a->start[j + 1]; p++) {
        sum += a->value[p] * y[a->index[p]];
        *size += fabs(a->value[p] * y[a->index[p]]);
    }
    return sum;
}

/* c . z less the dual objective is the sum of d_j (z_j - best bound_j). */
double vax_verify_duals(const vax_verifier *v, const double *z, double *d) {
    const vax_form *form = v->form;
    const vax_index n = form->a.columns;
    double error = 0, gap = 0, objective = form->constant, terms = 0;
    for (vax_index j = n; j < form->size; j++) {
        d[j] = with_allowed_sign(form, j, d[j]);
        if (d[j] != 0) {
            const double distance = fabs(z[j] - best_bound(form, j, d[j]));
            gap += fabs(d[j]) * vax_max(0, distance - ROUNDING * v->sizes[j - n]);
        }
    }
    for (vax_index j = 0; j < n; j++) {
        double size = fabs(form->cost[j]);
        d[j] = form->cost[j] - column_dot(&form->a, j, d + n, &size);
        objective += form->cost[j] * z[j];
        terms += fabs(form->cost[j] * z[j]);
        if (fabs(d[j]) <= ROUNDING * size) {
            d[j] = 0;
            continue;
        }
        const double bound = best_bound(form, j, d[j]);
        if (isinf(bound))
            error = worse(error, fabs(d[j]) / (size + small_beside(v->cost_unit / v->unit[j])));
        gap += fabs(d[j] * (isinf(bound) ? z[j] : z[j] - bound));
    }
    const double scale = fabs(objective) + 1e-3 * (terms + small_beside(v->cost_unit));
    return isfinite(objective) ? worse(error, gap / scale) : NAN;
}

/* A column's weight that leans on a missing bound must be zero but for rounding. */
bool vax_verify_infeasible(const vax_verifier *v, double *ray) {
    const vax_form *form = v->form;
    const vax_index n = form->a.columns;
    double largest = 0, margin = 0, terms = 0;
    for (vax_index j = n; j < form->size; j++) {
        ray[j] = with_allowed_sign(form, j, ray[j]);
        largest = vax_max(largest, fabs(ray[j]) * v->unit[j]);
    }
    for (vax_index j = form->size; j-- > 0;) {
        double size = j < n ? 0 : fabs(ray[j]);
        if (j < n)
            ray[j] = column_dot(&form->a, j, ray + n, &size);
        const double weight = j < n ? -ray[j] : ray[j], bound = best_bound(form, j, weight);
        if (!isinf(bound)) {
            margin += weight * bound;
            terms += size * fabs(bound);
        } else if (fabs(weight) <= RAY_ERROR * (size + 1e-2 * largest / v->unit[j])) {
            margin -= fabs(weight) * v->unit[j];
            ray[j] = 0;
        } else {
            return false;
        }
    }
    return margin > 16 * DBL_EPSILON * terms;
}

bool vax_verify_unbounded(const vax_verifier *v, double *ray) {
    const vax_form *form = v->form;
    const vax_index n = form->a.columns;
    double largest = 0, slope = 0, terms = 0;
    for (vax_index j = 0; j < n; j++) {
        ray[j] = isinf(best_bound(form, j, -ray[j])) ? ray[j] : 0;
        largest = vax_max(largest, fabs(ray[j]) / v->unit[j]);
        slope += form->cost[j] * ray[j];
        terms += fabs(form->cost[j] * ray[j]);
    }
    multiply(v, ray);
    for (vax_index j = n; j < form->size; j++) {
        if (isinf(best_bound(form, j, -ray[j])))
            continue;
        if (!(fabs(ray[j]) <= RAY_ERROR * v->sizes[j - n] + ROUNDING * largest * v->unit[j]))
            return false;
        ray[j] = 0;
    }
    return slope < -RAY_ERROR * terms;
}

/* The least of d z, for d within `error` of `centre`. */
static long double least_product(long double centre, long double error, double lower,
                                 double upper) {
    const long double low = centre - error, high = centre + error;
    const long double at_low = low == 0 ? 0 : low * (low > 0 ? lower : upper);
    const long double at_high = high == 0 ? 0 : high * (high > 0 ? lower : upper);
    return at_low < at_high ? at_low : at_high;
}

double vax_safe_bound(const vax_form *form, const double *y, bool with_costs) {
    const vax_columns *a = &form->a;
    const vax_index n = a->columns;
    long double bound = with_costs ? form->constant : 0, terms = fabsl(bound);
    for (vax_index j = 0; j < form->size; j++) {
        long double d = 0, error = 0;
        if (j >= n) {
            d = with_allowed_sign(form, j, y[j - n]);
        } else {
            d = with_costs ? form->cost[j] : 0;
            for (vax_index p = a->start[j]; p < a->start[j + 1]; p++) {
                const vax_index i = a->index[p];
                if (y[i] == 0)
                    continue;
                const long double term =
                    (long double)a->value[p] * with_allowed_sign(form, n + i, y[i]);
                d -= term;
                error += 2 * LDBL_EPSILON * (fabsl(term) + fabsl(d));
            }
        }
        const long double least = least_product(d, error, form->lower[j], form->upper[j]);
        if (!(least > -INFINITY))
            return -INFINITY;
        bound += least;
        terms += fabsl(least) + fabsl(bound);
    }
    bound -= 2 * LDBL_EPSILON * terms;
    const double rounded = (double)bound;
    if (!isfinite(rounded))
        return -INFINITY;
    return rounded > bound ? nextafter(rounded, -INFINITY) : rounded;
}
