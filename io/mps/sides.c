/* The sections RHS, RANGES and BOUNDS, in which a line may start with the name of a set. */
#include <math.h>
#include <stdlib.h>

#include "core/simplex/data.h"
#include "io/mps/parser.h"

/* Only the first set counts. A line that names none always does. */
static bool in_first_set(vax_mps_parser *p, vax_word set) {
    vax_word *first = &p->set[p->section];
    if (first->length == 0)
        *first = set;
    if (vax_words_equal(*first, set))
        return true;
    if (!p->other_set[p->section])
        vax_notes_add(&p->lp->warnings,
                      "%s:%zu: only the first set, '%.*s', is used; '%.*s' is ignored", p->file,
                      p->line, VAX_QUOTED(*first), VAX_QUOTED(set));
    p->other_set[p->section] = true;
    return false;
}

static vax_code set_side(vax_mps_parser *p, vax_word name, vax_word number) {
    const bool is_rhs = p->section == VAX_MPS_RHS;
    vax_mps_row *row = NULL;
    const vax_code code = vax_mps_find_row(p, name, &row);
    if (!row)
        return code;
    bool *given = is_rhs ? &row->has_rhs : &row->has_range;
    if (*given)
        return vax_mps_fail(p, "row '%.*s' has a second %s; keep one", VAX_QUOTED(name),
                            is_rhs ? "right-hand side" : "range");
    *given = true;
    row->line = p->line;
    return vax_mps_number(p, number, row->type != 'N', is_rhs ? &row->rhs : &row->range);
}

vax_code vax_mps_side_line(vax_mps_parser *p) {
    if (p->words < 2 || p->words > 5)
        return vax_mps_fail(
            p, "this line has %zu fields; write a set, then one or two pairs of a row and a number",
            p->words);
    const size_t named = p->words % 2;
    vax_code code = VAX_OK;
    if (named && !in_first_set(p, p->word[0])) {
        /* A line that has lost a field must not pass for one of another set. */
        vax_mps_row *row = NULL;
        return vax_mps_find_row(p, p->word[1], &row);
    }
    for (size_t w = named; code == VAX_OK && w < p->words; w += 2)
        code = set_side(p, p->word[w], p->word[w + 1]);
    return code;
}

typedef struct {
    const char *name;
    bool has_value, sets_lower, sets_upper, integer;
    double lower, upper; /* without a value */
} bound_type;

static const bound_type *find_bound_type(vax_word word) {
    static const bound_type types[] = {{"UP", true, false, true, false, 0, 0},
                                       {"LO", true, true, false, false, 0, 0},
                                       {"FX", true, true, true, false, 0, 0},
                                       {"FR", false, true, true, false, -INFINITY, INFINITY},
                                       {"MI", false, true, false, false, -INFINITY, 0},
                                       {"PL", false, false, true, false, 0, INFINITY},
                                       {"BV", false, true, true, true, 0, 1},
                                       {"LI", true, true, false, true, 0, 0},
                                       {"UI", true, false, true, true, 0, 0}};
    for (size_t t = 0; t < sizeof types / sizeof *types; t++)
        if (vax_word_is(word, types[t].name))
            return &types[t];
    return NULL;
}

static vax_code set_bound(vax_mps_parser *p, const bound_type *type, size_t column,
                          vax_word number) {
    double lower = type->lower, upper = type->upper;
    if (type->has_value) {
        const vax_code code = vax_mps_number(p, number, true, &lower);
        if (code != VAX_OK)
            return code;
        upper = lower;
    }
    if ((type->sets_lower && lower == INFINITY) || (type->sets_upper && upper == -INFINITY))
        return vax_mps_fail(p,
                            "no value can meet this infinite bound; give one below 1e20 in size");
    if (!p->has_lower && !(p->has_lower = calloc(p->column_names.count + 1, sizeof(bool))))
        return VAX_NO_MEMORY;
    vax_lp_line *line = &p->lp->line[VAX_LP_COLUMNS][column];
    p->has_lower[column] |= type->sets_lower;
    line->lower = type->sets_lower ? lower : line->lower;
    line->upper = type->sets_upper ? upper : line->upper;
    return type->integer ? vax_mps_integer(p) : VAX_OK;
}

vax_code vax_mps_bound_line(vax_mps_parser *p) {
    const bound_type *type = find_bound_type(p->word[0]);
    if (!type)
        return vax_mps_fail(p, "'%.*s' is not a bound of an LP; use UP, LO, FX, FR, MI or PL",
                            VAX_QUOTED(p->word[0]));
    if (p->words < (type->has_value ? 3U : 2U) || p->words > 4)
        return vax_mps_fail(
            p, "this line of BOUNDS has %zu fields; write a type, a set, a column and a number",
            p->words);
    /* Three words are a column and its value, unless the last is a column that needs none. */
    const bool ends_in_column =
        p->words == 3 && vax_name_find(&p->column_names, p->word[2]) != VAX_NO_NAME;
    const bool named = p->words == 4 || (ends_in_column && !type->has_value);
    const vax_word name = p->word[named ? 2 : 1];
    const size_t column = vax_name_find(&p->column_names, name);
    if (column == VAX_NO_NAME && ends_in_column)
        return vax_mps_fail(p, "this bound has no value; add one after the column");
    if (column == VAX_NO_NAME)
        return vax_mps_fail(p, "there is no column '%.*s'; correct the name, or add it to COLUMNS",
                            VAX_QUOTED(p->words == 3 && !type->has_value ? p->word[2] : name));
    return named && !in_first_set(p, p->word[1])
               ? VAX_OK
               : set_bound(p, type, column, p->word[p->words - 1]);
}

static vax_code bound_row(vax_mps_parser *p, const vax_mps_row *row) {
    const bool below = row->type == 'L' || (row->type == 'E' && row->range < 0);
    const double width = row->has_range || row->type == 'E' ? fabs(row->range) : INFINITY;
    const double far =
        isinf(width) ? (below ? -width : width) : row->rhs + (below ? -width : width);
    const double lower = below ? far : row->rhs, upper = below ? row->rhs : far;
    if (lower < INFINITY && upper > -INFINITY)
        return vax_lp_set_bounds(p->lp, VAX_LP_ROWS, row->number, lower, upper, p->error);
    p->line = row->line;
    return vax_mps_fail(
        p, "no value can meet this infinite right-hand side; give one below 1e20 in size");
}

static void free_negative_columns(vax_mps_parser *p) {
    size_t count = 0, first = 0;
    for (size_t j = 0; p->has_lower && j < p->column_names.count; j++) {
        vax_lp_line *line = &p->lp->line[VAX_LP_COLUMNS][j];
        if (p->has_lower[j] || line->upper >= 0)
            continue;
        line->lower = -INFINITY;
        first = count++ == 0 ? j : first;
    }
    if (count > 0)
        vax_notes_add(&p->lp->warnings,
                      "%s: a negative upper bound with no lower bound makes the lower bound "
                      "minus infinity, for column '%.80s'%s",
                      p->file, vax_lp_name(p->lp, VAX_LP_COLUMNS, first),
                      count > 1 ? " and others" : "");
}

vax_code vax_mps_finish(vax_mps_parser *p) {
    vax_notes *warnings = &p->lp->warnings;
    if (p->objective == VAX_NO_NAME && p->objective_name.length > 0)
        return vax_mps_fail(p, "OBJNAME gives '%.*s', which is not an N row; correct it",
                            VAX_QUOTED(p->objective_name));
    if (p->objective == VAX_NO_NAME)
        vax_notes_add(warnings, "%s: there is no N row, so any feasible point is optimal", p->file);
    if (p->relaxed)
        vax_notes_add(warnings, "%s: integer columns are treated as continuous", p->file);
    free_negative_columns(p);
    vax_code code = VAX_OK;
    for (size_t i = 0; code == VAX_OK && i < p->rows; i++)
        if (p->row[i].type != 'N')
            code = bound_row(p, &p->row[i]);
    const double constant = p->objective == VAX_NO_NAME ? 0 : 0 - p->row[p->objective].rhs;
    if (code == VAX_OK)
        code = vax_lp_set_objective(p->lp, p->maximize, constant, p->error);
    return warnings->failed ? VAX_NO_MEMORY : code;
}
