#include "core/simplex/presolve/reduced.h"

#include <math.h>
#include <stdlib.h>

#include "linalg/vector.h"

/* A sum this small beside its terms has cancelled. */
static const double CANCELLED = 1e-12;

/* Returns the array with room for one more, or NULL. */
static void *with_room(vax_reduced *r, void *array, vax_index used, vax_index *capacity,
                       size_t size) {
    if (used < *capacity)
        return array;
    void *larger = used < VAX_MOST_INDICES ? realloc(array, (size_t)(2 * used + 64) * size) : NULL;
    r->no_memory |= !larger;
    *capacity = larger ? 2 * used + 64 : *capacity;
    return larger;
}

static void touch(vax_reduced *r, vax_index line) {
    r->changed[line] = true;
    r->activity[line].current = false;
}

static void insert(vax_reduced *r, vax_index row, vax_index column, double value) {
    const vax_index k = r->links++;
    r->link[k] =
        (vax_link){{column, row}, {r->first[column], r->first[row]}, {VAX_NONE, VAX_NONE}, value};
    for (int axis = VAX_LP_COLUMNS; axis <= VAX_LP_ROWS; axis++) {
        const vax_index line = r->link[k].line[axis];
        if (r->first[line] != VAX_NONE)
            r->link[r->first[line]].previous[axis] = k;
        r->first[line] = k;
        r->length[line]++;
    }
}

/* The link keeps its `next`, so that a loop may remove the one it stands on. */
static void unlink_entry(vax_reduced *r, vax_index k) {
    const vax_link *link = &r->link[k];
    for (int axis = VAX_LP_COLUMNS; axis <= VAX_LP_ROWS; axis++) {
        const vax_index line = link->line[axis], next = link->next[axis],
                        previous = link->previous[axis];
        *(previous == VAX_NONE ? &r->first[line] : &r->link[previous].next[axis]) = next;
        if (next != VAX_NONE)
            r->link[next].previous[axis] = previous;
        r->length[line]--;
        touch(r, line);
    }
}

void vax_reduced_init(vax_reduced *r, const vax_form *form) {
    const vax_columns *a = &form->a;
    const size_t size = (size_t)form->size;
    *r = (vax_reduced){.n = a->columns, .size = form->size, .constant = form->constant};
    r->cost = vax_pool_copy(&r->pool, form->cost, size, sizeof(double));
    r->lower = vax_pool_copy(&r->pool, form->lower, size, sizeof(double));
    r->upper = vax_pool_copy(&r->pool, form->upper, size, sizeof(double));
    r->first = vax_pool_indices(&r->pool, r->size);
    r->length = vax_pool_indices(&r->pool, r->size);
    r->gone = vax_pool_take(&r->pool, size, sizeof(bool));
    r->changed = vax_pool_take(&r->pool, size, sizeof(bool));
    r->activity = vax_pool_take(&r->pool, size, sizeof *r->activity);
    r->link_capacity = a->start[r->n] + a->start[r->n] / 4 + 64;
    r->link = malloc((size_t)r->link_capacity * sizeof *r->link);
    r->no_memory = r->pool.failed || !r->link;
    if (r->no_memory)
        return;
    for (vax_index j = 0; j < r->size; j++) {
        r->first[j] = VAX_NONE;
        r->changed[j] = true;
    }
    for (vax_index j = r->n; j-- > 0;)
        for (vax_index p = a->start[j + 1]; p-- > a->start[j];)
            insert(r, r->n + a->index[p], j, a->value[p]);
}

void vax_reduced_free(vax_reduced *r) {
    free(r->link);
    free(r->step);
    vax_lines_free(&r->saved);
    vax_pool_free(&r->pool);
}

void vax_reduced_add(vax_reduced *r, vax_index row, vax_index column, double amount) {
    touch(r, row);
    touch(r, column);
    const bool by_row = r->length[row] < r->length[column];
    VAX_EACH_LINK(r, k, by_row ? row : column, by_row) {
        if (r->link[k].line[!by_row] != (by_row ? column : row))
            continue;
        r->link[k].value += amount;
        if (fabs(r->link[k].value) <= CANCELLED * fabs(amount))
            unlink_entry(r, k);
        return;
    }
    vax_link *link = with_room(r, r->link, r->links, &r->link_capacity, sizeof *link);
    if (link) {
        r->link = link;
        insert(r, row, column, amount);
    }
}

void vax_reduced_delete(vax_reduced *r, vax_index line) {
    while (r->first[line] != VAX_NONE)
        unlink_entry(r, r->first[line]);
    r->gone[line] = true;
}

void vax_reduced_set_bounds(vax_reduced *r, vax_index line, double lower, double upper) {
    r->lower[line] = lower;
    r->upper[line] = upper;
    r->changed[line] = true;
    if (line < r->n) {
        VAX_EACH_LINK(r, k, line, VAX_LP_COLUMNS) {
            touch(r, r->link[k].line[VAX_LP_ROWS]);
        }
    }
}

void vax_narrow(vax_reduced *r, vax_index line, double lower, double upper, vax_step *step) {
    step->gave_lower = lower > r->lower[line];
    step->gave_upper = upper < r->upper[line];
    lower = vax_max(lower, r->lower[line]);
    upper = vax_min(upper, r->upper[line]);
    const double leeway = VAX_PRESOLVE_TOLERANCE * (fabs(lower) + fabs(upper));
    r->hopeless |= lower - upper > leeway + VAX_PRESOLVE_TOLERANCE;
    if (upper - lower <= leeway && leeway < INFINITY)
        lower = upper = step->gave_lower ? upper : lower;
    vax_reduced_set_bounds(r, line, lower, upper);
}

const vax_activity *vax_reduced_activity(vax_reduced *r, vax_index row) {
    if (r->activity[row].current)
        return &r->activity[row];
    vax_activity sum = {.current = true};
    VAX_EACH_LINK(r, k, row, VAX_LP_ROWS) {
        const vax_index j = r->link[k].line[VAX_LP_COLUMNS];
        const double entry = r->link[k].value;
        const double least = vax_min(entry * r->lower[j], entry * r->upper[j]);
        const double most = vax_max(entry * r->lower[j], entry * r->upper[j]);
        sum.infinite_least += least == -INFINITY;
        sum.infinite_most += most == INFINITY;
        sum.least += least == -INFINITY ? 0 : least;
        sum.most += most == INFINITY ? 0 : most;
        sum.largest = vax_max(sum.largest, fabs(entry));
    }
    r->activity[row] = sum;
    return &r->activity[row];
}

void vax_reduced_record(vax_reduced *r, vax_step step, vax_index line) {
    vax_step *steps = with_room(r, r->step, r->steps, &r->step_capacity, sizeof step);
    r->step = steps ? steps : r->step;
    r->no_memory |= line != VAX_NONE && !vax_lines_reserve(&r->saved, r->length[line]);
    if (!steps || r->no_memory)
        return;
    step.saved.start = r->saved.used;
    if (line != VAX_NONE) {
        const bool is_row = line >= r->n;
        VAX_EACH_LINK(r, k, line, is_row) {
            r->saved.index[r->saved.used] = r->link[k].line[!is_row];
            r->saved.value[r->saved.used++] = r->link[k].value;
        }
    }
    step.saved.end = r->saved.used;
    r->step[r->steps++] = step;
}
