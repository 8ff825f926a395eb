#include "core/bound/examiner.h"

#include <math.h>

#include "core/bound/trim.h"

enum { ROUNDS = 4 }; /* of solving and cutting, in one visit to a box */
/* Shares of what is left to prove, or of a range. */
static const double SMALL_LOSS = 0.05, CLEAR_GAIN = 0.3;
static const double TOLL = 0.3; /* below 1, since a negative shift wins back part of the cost */
static const double TO_MIDDLE = 0.7; /* a split lies this far from the minimum to the middle */

vax_code vax_examiner_init(vax_examiner *x, const vax_goal *goal, const vax_matrix *a) {
    *x = (vax_examiner){0};
    const vax_code code = vax_box_lp_init(&x->box, goal);
    x->cutter = vax_cutter_new(&x->pool, a->n, a->value);
    x->perron = vax_perron_new(a, VAX_PERRON_TUNED);
    x->relaxed = vax_pool_doubles(&x->pool, a->n);
    x->variance = vax_pool_doubles(&x->pool, a->n);
    x->site = vax_pool_doubles(&x->pool, a->n);
    x->toll = vax_pool_doubles(&x->pool, a->n);
    x->cut_loss = vax_pool_doubles(&x->pool, a->n);
    x->loss = vax_pool_doubles(&x->pool, a->n);
    vax_watch_branch(&x->quiet, goal->watch);
    x->quiet.options.pivot_rule = VAX_PIVOT_AUTO;
    if (x->pool.failed || !x->perron)
        return VAX_NO_MEMORY;
    vax_perron_root root;
    x->least_price = 1;
    if (goal->counts_doses && vax_perron_solve(x->perron, goal->high, &root))
        x->least_price = 1 / vax_clamp(root.radius * goal->unit / goal->target - 1, 1e-6, 1);
    return code;
}

void vax_examiner_free(vax_examiner *x) {
    vax_box_lp_free(&x->box);
    if (x->perron)
        vax_perron_free(x->perron);
    vax_pool_free(&x->pool);
}

/* What is left to prove, as a share of R. */
static double open_share(const vax_examiner *x) {
    return (1 - x->bound / vax_goal_cutoff(x->box.goal)) / x->price;
}

static double level(const vax_box_lp *box) {
    return vax_clamp(box->r, box->r_low, box->r_high);
}

static bool find_root(vax_examiner *x, const double *s, vax_perron_root *root) {
    const double n = (double)x->box.shape.groups;
    x->box.work += 2000 + 20 * n * n;
    return vax_perron_solve(x->perron, s, root);
}

/* Where the term of cut c has the value that its plane has at the minimum. */
static double relaxed_by(const vax_box_lp *box, size_t c, size_t i) {

    const double r = level(box), at = box->s[i] / r;
    return r * vax_term_inverse(&box->cut[c].term[i], vax_box_lp_under(box, c, i, r),
                                box->low[i] / r, at);
}

/* What bending a term would cost at the minimum, and somewhat also in the middle of the range: for
 * a shift that is the variance, and for a cycle the logarithm's lead over its chord. */
static void weigh_range(vax_examiner *x, size_t i) {
    const double low = x->box.low[i], high = x->box.high[i], s = x->box.s[i], width = high - low;
    x->variance[i] = (s - low) * (high - s) + width * width / 4;
    x->toll[i] = low > 0 ? 1 : INFINITY;
    if (low > 0 && width > 0) {
        const double here = log(s / low) - (s - low) / width * log(high / low);
        const double midway = log((low + high) / 2 / (sqrt(low) * sqrt(high)));
        x->toll[i] = vax_max(exp(TOLL * (here + midway / 3)), 1);
    }
}

/* Each group is judged by the cut that presses on it most. */
static void relax_minimum(vax_examiner *x) {
    vax_box_lp *box = &x->box;
    const size_t n = box->shape.groups;
    for (size_t i = 0; i < n; i++) {
        size_t firmest = box->cuts;
        double most = 0;
        for (size_t c = 0; c < box->cuts; c++) {
            const double pressure = (box->weight[c] + 1e-6) * box->plane[c * n + i].line.slope;
            if (!box->cut[c].is_gini && pressure > most) {
                most = pressure;
                firmest = c;
            }
        }
        x->relaxed[i] = firmest < box->cuts ? relaxed_by(box, firmest, i) : box->s[i];
        weigh_range(x, i);
    }
    box->work += (double)(n * (100 + box->cuts));
}

/* How far term i of cut c is above its plane at the minimum, so far as the range is to blame. */
static double plane_loss(const vax_box_lp *box, size_t c, size_t i) {
    const double r = level(box), slope = box->plane[c * box->shape.groups + i].line.slope;
    const double above =
        vax_term_value(&box->cut[c].term[i], box->s[i] / r) - vax_box_lp_under(box, c, i, r);
    return vax_clamp(above, 0, slope * (box->high[i] - box->low[i]) / r);
}

/* What the new cut gives up, by group. Tolls keep cycles away, and so are to blame for all that the
 * geometric mean loses, wherever that shows. */
static void blame_ranges(vax_examiner *x) {
    const size_t n = x->box.shape.groups;
    for (size_t i = 0; i < n; i++)
        x->cut_loss[i] =
            vax_min(log(x->toll[i]), 0.1) * (x->cutter.lost[i] + 0.01 * x->cutter.flow.cycled[i]);
    const double blame = vax_sum(n, x->cut_loss), lost = vax_sum(n, x->cutter.lost);
    for (size_t i = 0; i < n; i++)
        x->cut_loss[i] = 0.1 * plane_loss(&x->box, x->box.cuts, i) +
                         (blame > 0 ? 3 * lost * x->cut_loss[i] / blame : 0);
}

/* Makes the next cut at s. It is worth a solve if it gains much of the gap, or more than the planes
 * give up, which is all that a split could gain. */
static bool make_cut(vax_examiner *x, const double *s) {
    vax_box_lp *box = &x->box;
    vax_cut *cut = &box->cut[box->cuts];
    vax_perron_root root;
    const size_t n = box->shape.groups;
    const double open = open_share(x);
    if (!find_root(x, s, &root))
        return false;
    const vax_cut_site site = {s, root.gradient, x->toll, x->variance,
                               SMALL_LOSS * vax_min(open, 0.1)};
    if (!vax_cutter_cut(&x->cutter, &site, cut))
        return false;
    for (size_t i = 0; i < n; i++)
        cut->term[i].at = s[i] / root.radius;
    const double slack =
        (vax_dot(n, root.gradient, box->s) - vax_dot(n, root.gradient, x->relaxed)) / root.radius;
    x->broken = vax_box_lp_try_cut(box);
    blame_ranges(x);
    return x->broken > vax_clamp(slack, 1e-3 * open, CLEAR_GAIN * open);
}

/* The minimum swings widely where R is flat, and cuts made there gain little. The mean of the
 * points of the binding cuts is steadier, so the site lies halfway from there. */
static void find_site(vax_examiner *x) {
    const vax_box_lp *box = &x->box;
    const size_t n = box->shape.groups;
    for (size_t i = 0; i < n; i++) {
        double total = 0, sum = 0;
        for (size_t c = 0; c < box->cuts; c++) {
            const double pressure =
                box->cut[c].is_gini ? 0 : box->weight[c] * box->plane[c * n + i].line.slope;
            total += pressure;
            sum += pressure * box->cut[c].term[i].at;
        }
        const double mean = total > 0 ? sum / total * level(box) : x->relaxed[i];
        x->site[i] = (vax_clamp(mean, box->low[i], box->high[i]) + x->relaxed[i]) / 2;
    }
}

static vax_code separate(vax_examiner *x, bool *added) {
    vax_box_lp *box = &x->box;

    relax_minimum(x);
    find_site(x);
    *added =
        (make_cut(x, x->site) && x->broken > SMALL_LOSS * open_share(x)) || make_cut(x, x->relaxed);
    return *added ? vax_box_lp_add_cut(box) : VAX_OK;
}

/* The rows must hold down to the bound so far. Planes over a very wide range of r are of no use, so
 * a weak bound is replaced by a guess, which the next minimum confirms by being above it. */
static void set_levels(vax_examiner *x, double guess) {
    vax_box_lp *box = &x->box;
    const vax_goal *goal = box->goal;
    box->r_low = goal->counts_doses ? box->r_high : vax_max(x->bound / goal->unit, guess);
}

static vax_code solve(vax_examiner *x) {
    vax_box_lp *box = &x->box;
    const vax_goal *goal = box->goal;
    double bound = 0;
    const vax_code code = vax_box_lp_minimize(box, &x->quiet, &bound);
    if (code != VAX_OK)
        return code;
    if (goal->counts_doses || bound > box->r_low * goal->unit)
        x->bound = vax_max(bound, x->bound);
    if (goal->counts_doses && box->result->status == VAX_OPTIMAL)
        x->price = vax_clamp(-box->result->reduced[box->r_column] * box->r_high * box->value_unit /
                                 goal->best->value,
                             x->least_price, 1e6);
    return VAX_OK;
}

/* Whether the rows would be clearly tighter for the bound that has been reached. */
static bool bound_has_risen(const vax_examiner *x) {
    const vax_box_lp *box = &x->box;
    const double bound = x->bound / box->goal->unit;
    return !box->goal->counts_doses && bound - box->r_low > CLEAR_GAIN * (box->r_high - bound);
}

/* Rewrites the rows if they would be tighter, after a wrong guess, or to make room for two cuts. */
static vax_code refresh(vax_examiner *x, bool tighter) {
    vax_box_lp *box = &x->box;
    const bool guessed_high =
        !box->goal->counts_doses && vax_max(x->bound / box->goal->unit, box->r) < box->r_low;
    const bool full = box->cuts + 2 > box->most_cuts;
    if (!tighter && !full && !guessed_high)
        return VAX_OK;
    set_levels(x, guessed_high ? box->r_low / 2 : box->r_low);
    if (full)
        vax_box_lp_prune(box, 3 * box->most_cuts / 4);
    return vax_box_lp_rewrite(box);
}

/* What the binding cuts give up at the minimum, by group, as shares of R. They may not be about the
 * part of the matrix where R is highest, so the last cut and R's own slope have a say too. */
static void measure_losses(vax_examiner *x, const vax_perron_root *root) {
    vax_box_lp *box = &x->box;
    const double r = level(box), total = x->price * box->goal->best->value / box->value_unit;
    for (size_t i = 0; i < box->shape.groups; i++) {
        x->loss[i] = x->cut_loss[i] + 0.1 * root->gradient[i] * (box->s[i] - x->relaxed[i]) / r;
        for (size_t c = 0; c < box->cuts; c++)
            if (box->weight[c] > 0 && !box->cut[c].is_gini)
                x->loss[i] += box->weight[c] * r / total * plane_loss(box, c, i);
    }
    box->work += 20 * (double)(box->shape.groups * box->cuts);
}

/* Splits the range that loses most, unless further cuts would gain more than that. */
static void choose_split(const vax_examiner *x, bool cutting, vax_box *open) {
    const vax_box_lp *box = &x->box;
    const size_t n = box->shape.groups;
    double most = -1;
    for (size_t i = 0; i < n; i++) {
        const double score = x->loss[i] + 1e-12 * (box->high[i] - box->low[i]);
        if (score > most) {
            most = score;
            open->group = i;
        }
    }
    const size_t i = open->group;
    const double low = box->low[i], high = box->high[i], s = box->s[i];
    const double middle = low > 0 ? pow((sqrt(low) + sqrt(high)) / 2, 2) : high / 4;
    open->split = vax_clamp(s + TO_MIDDLE * (middle - s), low, high);
    if (cutting && x->broken > vax_sum(n, x->loss) / 2)
        open->group = VAX_NO_SPLIT;
}

static vax_code leave_open(vax_examiner *x, bool solved, bool cutting, vax_half *half) {
    vax_box_lp *box = &x->box;
    const vax_goal *goal = box->goal;
    const size_t n = box->shape.groups;
    vax_perron_root root;
    double estimate = INFINITY;
    vax_fill(n, 0, x->loss);
    if (solved && find_root(x, box->s, &root)) {
        measure_losses(x, &root);
        estimate = root.radius * goal->unit;
        if (goal->counts_doses)
            estimate = x->bound + goal->best->value * x->price * (root.radius / box->r_high - 1);
    }
    vax_box *open = half->open = vax_box_lp_save(box, half->most_cuts);
    if (!open)
        return VAX_NO_MEMORY;
    open->bound = x->bound;
    open->estimate = estimate;
    choose_split(x, solved && cutting, open);
    return VAX_OK;
}

static vax_code enter(vax_examiner *x, const vax_half *half) {
    const vax_box *parent = half->parent;
    vax_box_lp *box = &x->box;
    vax_box_lp_load(box, parent);
    if (parent->group != VAX_NO_SPLIT)
        (half->upper ? box->low : box->high)[parent->group] = parent->split;
    vax_perron_reset(x->perron);
    vax_cutter_reset(&x->cutter);
    x->bound = parent->bound;
    x->price = x->least_price;
    vax_fill(box->shape.groups, 0, x->cut_loss);
    box->work = 0;
    box->r_high = vax_goal_level(box->goal) / box->goal->unit;
    set_levels(x, box->r_high / 4);
    return vax_box_lp_rewrite(box);
}

vax_code vax_examine(vax_examiner *x, vax_half *half) {
    vax_box_lp *box = &x->box;
    const double cutoff = vax_goal_cutoff(box->goal);
    bool solved = false, cutting = false;
    vax_code code = enter(x, half);
    for (int round = 1; code == VAX_OK; round++) {
        code = solve(x);

        solved = code == VAX_OK && box->result->status == VAX_OPTIMAL;
        if (!solved || x->bound >= cutoff)
            break;
        const bool tighter = vax_trim_box(box) > CLEAR_GAIN || bound_has_risen(x);
        bool unequal = false;
        code = separate(x, &cutting);
        if (code == VAX_OK)
            code = vax_box_lp_cut_gini(box, &unequal);
        cutting |= unequal;
        x->broken = unequal ? INFINITY : x->broken;
        if (code != VAX_OK || round == ROUNDS || !(cutting || tighter))
            break;
        code = refresh(x, tighter);
    }
    if (code == VAX_OK && x->bound < cutoff)
        code = leave_open(x, solved, cutting, half);
    half->bound = vax_min(x->bound, cutoff);
    half->work = box->work + x->cutter.work;
    return code;
}
