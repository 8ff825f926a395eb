#include "core/epidemic/jacobian.h"

#include "linalg/lapack.h"
#include "linalg/vector.h"

enum { DIRECT_SPARSE = 100, DIRECT_DENSE = 400 };    /* the most rows that LU is quicker for */
static const double TOLERANCE = 1e-8, USABLE = 1e-2; /* relative residuals */

vax_jacobian vax_jacobian_new(vax_pool *pool, vax_matrix a, vax_jacobian_room *room) {
    vax_jacobian jacobian = {.a = a, .room = room};
    jacobian.direct = a.n <= (a.start ? DIRECT_SPARSE : DIRECT_DENSE);
    if (!jacobian.direct)
        jacobian.preconditioner = vax_ilu_new(pool, &a);
    return jacobian;
}

vax_jacobian_room vax_jacobian_room_new(vax_pool *pool, const vax_jacobian *users, size_t count) {
    size_t direct = 0, iterative = 0;
    for (size_t b = 0; b < count; b++) {
        size_t *largest = users[b].direct ? &direct : &iterative;
        if (users[b].a.n > *largest)
            *largest = users[b].a.n;
    }
    vax_jacobian_room room = {0};
    room.lu = vax_pool_doubles(pool, direct * direct);
    room.pivots = vax_pool_take(pool, direct, sizeof *room.pivots);
    if (iterative > 0) {
        room.gmres = vax_gmres_new(pool, iterative);
        room.right = vax_pool_doubles(pool, iterative);
        room.inner = vax_pool_doubles(pool, iterative);
        room.product = vax_pool_doubles(pool, iterative);
    }
    return room;
}

bool vax_jacobian_factor(vax_jacobian *jacobian, const double *d) {
    jacobian->d = d;
    if (!jacobian->direct) {
        vax_ilu_factor(&jacobian->preconditioner, d);
        return true;
    }
    const size_t n = jacobian->a.n;
    double *lu = jacobian->room->lu;
    vax_fill(n * n, 0, lu);
    for (size_t i = 0; i < n; i++) {
        const vax_row row = vax_matrix_row(&jacobian->a, i);
        for (size_t e = 0; e < row.count; e++)
            lu[i * n + vax_row_column(row, e)] = -row.value[e] * d[vax_row_column(row, e)];
        lu[i * n + i] += 1;
    }
    const int size = (int)n;
    int info = 0;
    dgetrf_(&size, &size, lu, &size, jacobian->room->pivots, &info);
    return info == 0;
}

/* GMRES sees S^-1 J M^-1 S, where S = diag(scale) and M is the incomplete LU. */
typedef struct {
    const vax_jacobian *jacobian;
    bool transposed;
    const double *scale;
} scaled_system;

/* x = M^-1 S y */
static void precondition(const scaled_system *system, const double *y, double *x) {
    const vax_ilu *lu = &system->jacobian->preconditioner;
    for (size_t i = 0; i < lu->strong.n; i++)
        x[i] = system->scale[i] * y[i];
    if (system->transposed)
        vax_ilu_solve_transposed(lu, x);
    else
        vax_ilu_solve(lu, x);
}

static void apply(void *context, const double *y, double *result) {
    const scaled_system *system = context;
    const vax_matrix *a = &system->jacobian->a;
    const double *d = system->jacobian->d;
    double *x = system->jacobian->room->inner, *product = system->jacobian->room->product;
    precondition(system, y, x);
    if (system->transposed) {
        vax_matrix_multiply_transposed(a, x, product);
        for (size_t i = 0; i < a->n; i++)
            result[i] = d[i] * product[i];
    } else {
        for (size_t i = 0; i < a->n; i++)
            product[i] = d[i] * x[i];
        vax_matrix_multiply(a, product, result);
    }
    for (size_t i = 0; i < a->n; i++)
        result[i] = (x[i] - result[i]) / system->scale[i];
}

bool vax_jacobian_solve(const vax_jacobian *jacobian, bool transposed, const double *scale,
                        double *x) {
    const vax_jacobian_room *room = jacobian->room;
    const size_t n = jacobian->a.n;
    if (jacobian->direct) { /* LAPACK holds the factors of J' */
        const int size = (int)n, one = 1;
        int info = 0;
        dgetrs_(transposed ? "N" : "T", &size, &one, room->lu, &size, room->pivots, x, &size, &info,
                1);
        return true;
    }
    scaled_system system = {jacobian, transposed, scale};
    for (size_t i = 0; i < n; i++)
        room->right[i] = x[i] / scale[i];
    const vax_linear_map map = {n, apply, &system};
    const double residual = vax_gmres_solve(room->gmres, map, TOLERANCE, room->right, x);
    precondition(&system, x, x);
    return residual <= USABLE;
}
