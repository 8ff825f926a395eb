#include "linalg/perron.h"

#include <math.h>

#include "linalg/blocks.h"
#include "linalg/lapack.h"
#include "linalg/vector.h"

struct vax_perron {
    const vax_matrix *a;
    vax_blocks blocks;
    double *m, *left, *right, *real, *imaginary, *work, *u, *v, *gradient;
    vax_pool pool;
};

vax_perron *vax_perron_new(const vax_matrix *a, vax_perron_method method) {
    (void)method;
    vax_pool pool = {0};
    size_t n = a->n;
    vax_perron *p = vax_pool_take(&pool, 1, sizeof *p);
    if (!p)
        return NULL;
    *p = (vax_perron){a,
                      vax_blocks_new(&pool, n),
                      vax_pool_doubles(&pool, n * n),
                      vax_pool_doubles(&pool, n * n),
                      vax_pool_doubles(&pool, n * n),
                      vax_pool_doubles(&pool, n),
                      vax_pool_doubles(&pool, n),
                      vax_pool_doubles(&pool, 64 * n),
                      vax_pool_doubles(&pool, n),
                      vax_pool_doubles(&pool, n),
                      vax_pool_doubles(&pool, n),
                      {0}};
    p->pool = pool;
    if (!pool.failed)
        return p;
    vax_pool_free(&pool);
    return NULL;
}

void vax_perron_free(vax_perron *perron) {
    if (perron)
        vax_pool_free(&perron->pool);
}

void vax_perron_reset(vax_perron *perron) {
    (void)perron;
}

bool vax_perron_solve(vax_perron *p, const double *s, vax_perron_root *root) {
    size_t n = p->a->n;
    vax_blocks_find(&p->blocks, p->a, s);
    *root = (vax_perron_root){0, p->gradient};
    vax_fill(n, 0, p->gradient);
    for (size_t b = 0; b < p->blocks.count; b++) {
        size_t size = vax_blocks_size(&p->blocks, b), top = 0;
        const size_t *member = p->blocks.member + p->blocks.start[b];
        for (size_t i = 0; i < size; i++)
            for (size_t k = 0; k < size; k++)
                p->m[k * size + i] = s[member[i]] * vax_matrix_entry(p->a, member[i], member[k]);
        int order = (int)size, room = 64 * order, info = 0;
        dgeev_("V", "V", &order, p->m, &order, p->real, p->imaginary, p->left, &order, p->right,
               &order, p->work, &room, &info, 1, 1);
        if (info != 0)
            return false;
        for (size_t i = 0; i < size; i++)
            if (p->real[i] > p->real[top])
                top = i;
        if (p->real[top] <= root->radius)
            continue;
        root->radius = p->real[top];
        vax_fill(n, 0, p->u);
        vax_fill(n, 0, p->v);
        for (size_t i = 0; i < size; i++) {
            p->u[member[i]] = fabs(p->left[top * size + i]) * s[member[i]];
            p->v[member[i]] = fabs(p->right[top * size + i]);
        }
        vax_matrix_multiply_transposed(p->a, p->u, p->real);
        vax_matrix_multiply(p->a, p->v, p->gradient);
        double overlap = vax_dot(n, p->real, p->v);
        for (size_t i = 0; i < n; i++)
            p->gradient[i] *= p->real[i] / overlap;
    }
    return true;
}
