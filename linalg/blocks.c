/* Tarjan's depth-first search, with explicit stacks since a path may be 50,000 rows long. */
#include "linalg/blocks.h"

#include <string.h>

#define UNASSIGNED SIZE_MAX

typedef struct {
    vax_blocks *blocks;
    size_t n;
    size_t *path, depth;   /* the rows being explored, from the root down */
    size_t *open, opened;  /* the rows visited and not yet in a block */
    size_t *rank, visited; /* per row: when it was first met, from 1; 0 for not yet */
    size_t *low;           /* per row: the least rank of an open row that it reaches */
    size_t *next;          /* per row: its first entry not yet followed */
} search;

enum { WORK_ARRAYS = 3 };

vax_blocks vax_blocks_new(vax_pool *pool, size_t n) {
    size_t *all = vax_pool_take(pool, n + 1, (4 + WORK_ARRAYS) * sizeof *all);
    if (!all)
        return (vax_blocks){0};
    return (vax_blocks){.member = all,
                        .block = all + n,
                        .place = all + 2 * n,
                        .work = all + 3 * n,
                        .start = all + (3 + WORK_ARRAYS) * n};
}

static void enter(search *t, size_t i) {
    t->rank[i] = t->low[i] = ++t->visited;
    t->next[i] = 0;
    t->path[t->depth++] = i;
    t->open[t->opened++] = i;
}

/* A row that reaches nothing earlier is the root of a block: the rows opened since. */
static void leave(search *t, size_t i) {
    t->depth--;
    if (t->low[i] == t->rank[i]) {
        while (t->blocks->block[i] == UNASSIGNED)
            t->blocks->block[t->open[--t->opened]] = t->blocks->count;
        t->blocks->count++;
    } else if (t->low[i] < t->low[t->path[t->depth - 1]]) {
        t->low[t->path[t->depth - 1]] = t->low[i];
    }
}

/* Follows row i's edges as far as the first unvisited row, or leaves i if there is none. */
static void advance(search *t, size_t i, vax_row row) {
    /* Once all rows are met and i reaches the first of them, no edge can tell more. */

    for (size_t e = t->next[i]; e < row.count && (t->visited < t->n || t->low[i] > 1); e++) {
        size_t k = vax_row_column(row, e);
        if (row.value[e] == 0 || t->blocks->block[k] != UNASSIGNED)
            continue;
        if (t->rank[k] == 0) {
            t->next[i] = e + 1;
            enter(t, k);
            return;
        }
        if (t->rank[k] < t->low[i])
            t->low[i] = t->rank[k];
    }
    leave(t, i);
}

static void list_members(vax_blocks *blocks, size_t n) {
    memset(blocks->start, 0, (blocks->count + 1) * sizeof *blocks->start);
    for (size_t i = 0; i < n; i++)
        blocks->place[i] = blocks->start[blocks->block[i] + 1]++;
    for (size_t b = 0; b < blocks->count; b++)
        blocks->start[b + 1] += blocks->start[b];
    for (size_t i = 0; i < n; i++)
        blocks->member[blocks->start[blocks->block[i]] + blocks->place[i]] = i;
}

void vax_blocks_find(vax_blocks *blocks, const vax_matrix *a, const double *s) {
    size_t n = a->n;
    search t = {.blocks = blocks,
                .n = n,
                .path = blocks->member,
                .open = blocks->place,
                .rank = blocks->work,
                .low = blocks->work + n,
                .next = blocks->work + 2 * n};
    blocks->count = 0;
    for (size_t i = 0; i < n; i++) {
        blocks->block[i] = UNASSIGNED;
        t.rank[i] = 0;
    }
    for (size_t root = 0; root < n; root++) {
        if (t.rank[root] == 0)
            enter(&t, root);
        while (t.depth > 0) {
            size_t i = t.path[t.depth - 1];
            advance(&t, i, s && s[i] == 0 ? (vax_row){0} : vax_matrix_row(a, i));
        }
    }
    list_members(blocks, n);
}

void vax_blocks_extract(const vax_blocks *blocks, const vax_matrix *a, size_t b, vax_matrix *part) {
    const size_t *member = blocks->member + blocks->start[b];
    size_t entries = 0;
    part->n = vax_blocks_size(blocks, b);
    for (size_t p = 0; p < part->n; p++) {
        vax_row row = vax_matrix_row(a, member[p]);
        if (!row.column) {
            for (size_t q = 0; q < part->n; q++)
                part->value[entries++] = row.value[member[q]];
            continue;
        }
        for (size_t e = 0; e < row.count; e++) {
            if (blocks->block[row.column[e]] == b) {
                part->column[entries] = (uint32_t)blocks->place[row.column[e]];
                part->value[entries++] = row.value[e];
            }
        }
        part->start[p + 1] = entries;
    }
}

void vax_blocks_decouple(const vax_blocks *blocks, vax_matrix *a) {
    for (size_t i = 0; i < a->n; i++) {
        vax_row row = vax_matrix_row(a, i);
        for (size_t e = 0; e < row.count; e++)
            if (blocks->block[vax_row_column(row, e)] != blocks->block[i])
                row.value[e] = 0;
    }
}
