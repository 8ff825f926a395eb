/* The best z solves (1 / x + d) z^2 = b z + c. Then phi = b z + 2 c log z, and phi' = (z / x)^2. */
#include "core/bound/term.h"

#include <math.h>

#include "linalg/vector.h"

static const double NEAR_POLE = 0.99; /* of the way to x = -1 / d; nearer, 1 + d x loses digits */

void vax_cut_copy(size_t groups, const vax_cut *from, vax_cut *to) {
    memcpy(to->term, from->term, groups * sizeof *to->term);
    to->limit = from->limit;
    to->is_gini = from->is_gini;
}

static double best_z(const vax_term *term, double x) {
    const double q = 1 + term->d * x, bx = term->b * x;
    return term->c > 0 ? (bx + sqrt(bx * bx + 4 * term->c * x * q)) / (2 * q) : bx / q;
}

static double value_at_z(const vax_term *term, double z) {
    return term->b * z + (term->c > 0 ? 2 * term->c * log(z) : 0);
}

double vax_term_value(const vax_term *term, double x) {
    return 1 + term->d * x > 0 ? value_at_z(term, best_z(term, x)) : INFINITY;
}

static vax_line tangent_at(const vax_term *term, double x) {
    const double z = best_z(term, x), root = x > 0 ? z / x : term->b;
    return (vax_line){root * root, value_at_z(term, z) - root * root * x};
}

/* Newton's method in log z, where the value is convex, so that it never overshoots. */
double vax_term_inverse(const vax_term *term, double value, double low, double high) {
    if (term->c == 0 && term->b == 0)
        return high;
    double z = term->c > 0 ? best_z(term, high) : vax_max(value, 0) / term->b;
    for (int step = 0; step < 2 && term->c > 0; step++)
        z *= exp((value - value_at_z(term, z)) / (term->b * z + 2 * term->c));
    return vax_clamp(z * z / (term->b * z + term->c - term->d * z * z), low, high);
}

/* For d < 0: where phi(x) - slope x has its one local minimum, or `otherwise`. With w^2 the slope,
 * z = w x turns the equation of z into  -d w^2 x^2 - (w^2 - b w) x + c = 0. */
static double dip(const vax_term *term, double slope, double otherwise) {
    const double square = -term->d * slope, middle = slope - term->b * sqrt(slope);
    const double discriminant = middle * middle - 4 * square * term->c;
    return middle > 0 && discriminant >= 0 ? (middle + sqrt(discriminant)) / (2 * square)
                                           : otherwise;
}

static double chord_slope(const vax_term *term, double low, double at_low, double high) {
    return high > low ? vax_max((vax_term_value(term, high) - at_low) / (high - low), 0) : 0;
}

/* The envelope runs straight from `low` to where it touches the convex part, and then follows it.
 */
static double envelope_slope(const vax_term *term, double low, double at_low, double high) {
    const double at = vax_clamp(term->at, low + 1e-3 * (high - low), high);
    const vax_line tangent = tangent_at(term, at);
    if (tangent.slope * low + tangent.intercept <= at_low)
        return tangent.slope;
    double touch = high, slope = chord_slope(term, low, at_low, high);
    for (int step = 0; step < 3; step++) {
        const double next = dip(term, slope, high);
        if (!(next > at && next < touch))
            break;
        touch = next;
        slope = chord_slope(term, low, at_low, touch);
    }
    return slope;
}

vax_line vax_term_support(const vax_term *term, double low, double high) {
    if (term->d >= 0) {
        const double at_low = vax_term_value(term, low);
        const double slope = chord_slope(term, low, at_low, high);
        return (vax_line){slope, at_low - slope * low};
    }
    /* As R >= s_i A_ii and d > -NEAR_POLE A_ii, no plan lies nearer to the pole. */
    high = vax_min(high, -NEAR_POLE / term->d);
    low = vax_min(low, high);
    const double at_low = vax_term_value(term, low);
    const double slope = envelope_slope(term, low, at_low, high);
    /* Whatever the slope, the lowest point of phi(x) - slope x is an end or the dip. */
    const double middle = vax_clamp(dip(term, slope, high), low, high);
    double intercept = vax_min(at_low - slope * low, vax_term_value(term, high) - slope * high);
    if (middle < high)
        intercept = vax_min(vax_term_value(term, middle) - slope * middle, intercept);
    return (vax_line){slope, intercept};
}

/* The term turns where the two roots of the equation of a dip meet. */
vax_concave_part vax_term_concave_part(const vax_term *term, double high) {
    vax_concave_part part = {.term = term, .turn = INFINITY};
    if (term->d >= 0)
        return part;
    const double turn =
        term->c > 0 ? sqrt(term->c / -term->d) / (term->b + 2 * sqrt(-term->d * term->c)) : 0;
    if (turn < high) {
        const double at = vax_clamp(term->at, turn, vax_min(high, -NEAR_POLE / term->d));
        part.turn = turn;
        part.tangent = tangent_at(term, at);
    }
    return part;
}

double vax_concave_value(const vax_concave_part *part, double x) {
    if (x >= part->turn)
        return vax_line_value(part->tangent, x);
    const double value = vax_term_value(part->term, x);
    return part->turn < INFINITY ? vax_min(value, vax_line_value(part->tangent, x)) : value;
}
