/* Bounds one box: solves its LP, cuts off the minimum and solves again, and then picks the range to
 * split. Each thread has an examiner, whose answer depends on the box and the goal alone. */
#ifndef CORE_BOUND_EXAMINER_H
#define CORE_BOUND_EXAMINER_H

#include "core/bound/box_lp.h"
#include "core/bound/cutter.h"
#include "linalg/perron.h"

typedef struct {
    vax_box_lp box;
    vax_cutter cutter;
    vax_perron *perron;
    vax_watch quiet;
    double bound;
    double price;       /* the objective's relative change per relative change of R */
    double least_price; /* as it would be if doses lowered R at an even rate */

    double broken;    /* how far the last cut was from holding, as a share of R */
    double *relaxed;  /* the s that the rows take the minimum for: lower, as planes lie lower */
    double *variance; /* of s_i, as a mixture of its range's ends */
    double *site;     /* of the next cut */
    double *toll;     /* on its cycles */
    double *cut_loss; /* per group: what the last cut that was made gives up at the minimum */
    double *loss;     /* per group: what its range costs the bound */
    vax_pool pool;
} vax_examiner;

/* One side of a box's split, or all of a box that has none. */
typedef struct {
    const vax_box *parent;
    bool upper;
    size_t most_cuts; /* to hand on */
    /* The outcome. */
    double bound;
    vax_box *open; /* NULL if no plan in it beats the cut-off */

    double work;
} vax_half;

/* `a` is from vax_cutter_matrix. It must be freed whether or not this succeeds. */
vax_code vax_examiner_init(vax_examiner *examiner, const vax_goal *goal, const vax_matrix *a);
void vax_examiner_free(vax_examiner *examiner);

vax_code vax_examine(vax_examiner *examiner, vax_half *half);

#endif
