#include "core/study/gauge.h"

#include "core/epidemic/block_matrix.h"
#include "core/epidemic/final_size.h"
#include "linalg/perron.h"

enum { MOST_PIECES = 512 }; /* a matrix with more blocks is taken whole */

typedef struct {
    vax_matrix a;
    const size_t *member; /* NULL for the whole matrix */
    vax_perron *perron;
    vax_perron_root root;
} r_piece;

struct vax_gauge {
    const vax_problem *problem;
    vax_outcome_kind kind;
    size_t pieces;
    r_piece *piece;         /* for R */
    vax_epidemic *epidemic; /* for infections and deaths */
    double *per_group, *gradient;
    vax_pool pool;
};

static size_t group_of(const r_piece *piece, size_t place) {
    return piece->member ? piece->member[place] : place;
}

static bool split_r(vax_gauge *gauge, vax_eigen eigen) {
    const vax_matrix *a = &gauge->problem->force;
    vax_blocks blocks = vax_blocks_new(&gauge->pool, a->n);
    if (gauge->pool.failed)
        return false;
    vax_blocks_find(&blocks, a, NULL);
    gauge->pieces = blocks.count <= MOST_PIECES ? blocks.count : 1;
    gauge->piece = vax_pool_take(&gauge->pool, gauge->pieces, sizeof *gauge->piece);
    for (size_t b = 0; b < gauge->pieces && !gauge->pool.failed; b++) {
        r_piece *piece = &gauge->piece[b];
        piece->a = gauge->pieces > 1 ? vax_block_matrix(&gauge->pool, &blocks, a, b) : *a;
        piece->member = gauge->pieces > 1 ? blocks.member + blocks.start[b] : NULL;
        if (!gauge->pool.failed)
            piece->perron = vax_perron_new(&piece->a, eigen == VAX_EIGEN_DGEEV ? VAX_PERRON_DGEEV
                                                                               : VAX_PERRON_TUNED);
        if (!piece->perron)
            return false;
    }
    return !gauge->pool.failed;
}

vax_gauge *vax_gauge_new(const vax_problem *problem, vax_outcome_kind kind, vax_eigen eigen) {
    vax_pool pool = {0};
    vax_gauge *gauge = vax_pool_take(&pool, 1, sizeof *gauge);
    if (!gauge)
        return NULL;
    *gauge = (vax_gauge){.problem = problem, .kind = kind, .pieces = 1, .pool = pool};
    gauge->per_group = vax_pool_doubles(&gauge->pool, problem->groups);
    gauge->gradient = vax_pool_doubles(&gauge->pool, problem->size);
    bool whole = !gauge->pool.failed;
    if (whole && kind == VAX_OUTCOME_R) {
        whole = split_r(gauge, eigen);
    } else if (whole && kind != VAX_OUTCOME_SCORE) {
        gauge->epidemic = vax_epidemic_new(problem);
        whole = gauge->epidemic != NULL;
    }
    if (whole)
        return gauge;
    vax_gauge_free(gauge);
    return NULL;
}

void vax_gauge_free(vax_gauge *gauge) {
    if (!gauge)
        return;
    for (size_t b = 0; gauge->piece && b < gauge->pieces && gauge->piece[b].perron; b++)
        vax_perron_free(gauge->piece[b].perron);
    vax_epidemic_free(gauge->epidemic);
    vax_pool_free(&gauge->pool);
}

size_t vax_gauge_pieces(const vax_gauge *gauge) {
    return gauge->pieces;
}

vax_code vax_gauge_read(vax_gauge *gauge, const double *f, double *values) {
    if (gauge->kind == VAX_OUTCOME_SCORE) {
        *values = vax_problem_score(gauge->problem, f);
        return VAX_OK;
    }
    if (gauge->epidemic) {
        vax_toll toll = {0};
        const vax_code code = vax_epidemic_solve(gauge->epidemic, f, 0, &toll);
        *values = gauge->kind == VAX_OUTCOME_DEATHS ? toll.deaths : toll.infections;
        return code;
    }
    for (size_t b = 0; b < gauge->pieces; b++) {
        r_piece *piece = &gauge->piece[b];
        double *s = gauge->per_group;
        for (size_t p = 0; p < piece->a.n; p++)
            s[p] = vax_group_unprotected(gauge->problem, VAX_ON_SPREAD, f, group_of(piece, p));
        if (!vax_perron_solve(piece->perron, s, &piece->root))
            return VAX_NUMERICAL;
        values[b] = piece->root.radius;
    }
    return VAX_OK;
}

vax_code vax_gauge_add_gradient(vax_gauge *gauge, const double *f, const double *weights,
                                double *gradient) {
    const vax_problem *problem = gauge->problem;
    double weight = *weights;
    vax_code code = VAX_OK;
    if (vax_sum(gauge->pieces, weights) == 0)
        return VAX_OK;
    if (gauge->kind == VAX_OUTCOME_SCORE) {
        vax_problem_chain(problem, VAX_ON_DEATH, problem->score_weight, gauge->gradient);
    } else if (gauge->epidemic) {
        const bool deaths = gauge->kind == VAX_OUTCOME_DEATHS;
        code = vax_epidemic_gradient(gauge->epidemic, f, deaths ? VAX_ON_DEATH : VAX_ON_INFECTION,
                                     gauge->gradient);
    } else {
        for (size_t b = 0; b < gauge->pieces; b++) {
            const r_piece *piece = &gauge->piece[b];
            for (size_t p = 0; p < piece->a.n; p++)
                gauge->per_group[group_of(piece, p)] = weights[b] * piece->root.gradient[p];
        }
        vax_problem_chain(problem, VAX_ON_SPREAD, gauge->per_group, gauge->gradient);
        weight = 1;
    }
    for (size_t e = 0; e < problem->size; e++)
        gradient[e] += weight * gauge->gradient[e];
    return code;
}
