/* Reading MPS, section by section. A file is first read as free MPS. A fixed file reads the same
 * that way unless a name has a blank or a field is left out, and then it is read again as fixed. */
#include <stdlib.h>

#include "core/support/error.h"
#include "io/mps/parser.h"
#include "io/table/encoding.h"
#include "io/table/load.h"

static const char *const SECTIONS[] = {"NAME", "OBJSENSE", "OBJNAME", "ROWS",  "COLUMNS",
                                       "RHS",  "RANGES",   "BOUNDS",  "ENDATA"};

static vax_code set_sense(vax_mps_parser *p, vax_word word) {
    p->maximize =
        vax_word_is(word, "MAX") || vax_word_is(word, "MAXIMIZE") || vax_word_is(word, "MAXIMISE");
    if (p->maximize || vax_word_is(word, "MIN") || vax_word_is(word, "MINIMIZE") ||
        vax_word_is(word, "MINIMISE"))
        return VAX_OK;
    return vax_mps_fail(p, "the sense '%.*s' is unknown; write MAX or MIN", VAX_QUOTED(word));
}

static vax_code data_line(vax_mps_parser *p) {
    switch (p->section) {
    case VAX_MPS_OBJSENSE:
        return set_sense(p, p->word[p->words - 1]);
    case VAX_MPS_OBJNAME:
        p->objective_name = p->word[p->words - 1];
        return VAX_OK;
    case VAX_MPS_ROWS:
        return vax_mps_row_line(p);
    case VAX_MPS_COLUMNS:
        return vax_mps_column_line(p);
    case VAX_MPS_RHS:
    case VAX_MPS_RANGES:
        return vax_mps_side_line(p);
    case VAX_MPS_BOUNDS:
        return vax_mps_bound_line(p);
    default:
        return vax_mps_fail(p, "'%.*s' is not a section of MPS; a file starts with NAME or ROWS",
                            VAX_QUOTED(p->word[0]));
    }
}

static vax_code enter(vax_mps_parser *p, vax_mps_section section) {
    const bool late =
        (section <= VAX_MPS_COLUMNS && section != VAX_MPS_OBJSENSE && p->column_names.count > 0) ||
        (section == VAX_MPS_OBJNAME && p->rows > 0);
    if (late || (section > VAX_MPS_ROWS && p->rows == 0))
        return vax_mps_fail(p,
                            "%s is out of place; the order is NAME, OBJSENSE, OBJNAME, ROWS, "
                            "COLUMNS, RHS, RANGES, BOUNDS, ENDATA",
                            SECTIONS[section]);
    p->section = section;
    return p->words > 1 && section != VAX_MPS_NAME ? data_line(p) : VAX_OK;
}

static bool is_foreign_section(vax_word word) {
    static const char *const foreign[] = {"QUADOBJ",  "QMATRIX", "QSECTION", "QCMATRIX",
                                          "CSECTION", "SOS",     "SETS",     "INDICATORS",
                                          "LAZYCONS", "USERCUTS"};
    for (size_t k = 0; k < sizeof foreign / sizeof *foreign; k++)
        if (vax_word_is(word, foreign[k]))
            return true;
    return false;
}

/* Free MPS need not indent its data, so a line at the margin may be either. */
static vax_code margin_line(vax_mps_parser *p) {
    const vax_word first = p->word[0];
    if (p->words == 1 || p->section < VAX_MPS_ROWS ||
        (p->words == 2 && vax_word_is(first, "OBJSENSE"))) {
        for (size_t s = 0; s < VAX_MPS_SECTIONS; s++)
            if (vax_word_is(first, SECTIONS[s]))
                return enter(p, (vax_mps_section)s);
    }
    if (p->words <= 2 && is_foreign_section(first))
        return vax_mps_fail(
            p, "the section %.*s is not part of a linear program; remove it, or use another solver",
            VAX_QUOTED(first));
    if (p->words == 1 && p->section >= VAX_MPS_ROWS)
        return vax_mps_fail(p,
                            "'%.*s' is not a section; write COLUMNS, RHS, RANGES, BOUNDS or ENDATA",
                            VAX_QUOTED(first));
    return data_line(p);
}

static vax_code read_sections(vax_mps_parser *p) {
    vax_code code = vax_lp_new(&p->lp, p->error);
    while (code == VAX_OK && p->section != VAX_MPS_ENDATA) {
        bool unindented = false;
        code = vax_mps_next_line(p, &unindented);
        if (code == VAX_OK && p->words == 0)
            code = vax_mps_fail(
                p, "the file ends without ENDATA; it may have been cut short, so export it again");
        else if (code == VAX_OK)
            code = unindented ? margin_line(p) : data_line(p);
    }
    return code == VAX_OK ? vax_mps_finish(p) : code;
}

/* Frees all but a finished LP. */
static vax_code one_pass(vax_mps_parser *p) {
    const vax_code code = read_sections(p);
    vax_name_table_free(&p->row_names);
    vax_name_table_free(&p->column_names);
    free(p->row);
    free(p->has_lower);
    if (code != VAX_OK) {
        vax_lp_free(p->lp);
        p->lp = NULL;
    }
    return code;
}

vax_code vax_mps_parse(const char *file, const char *text, bool relax, vax_lp **lp,
                       vax_error *error) {
    vax_error free_error, fixed_error;
    vax_mps_parser as_free = {.file = file,
                              .relax = relax,
                              .error = &free_error,
                              .cursor = text,
                              .objective = VAX_NO_NAME};
    vax_mps_parser as_fixed = as_free;
    as_fixed.fixed = true;
    as_fixed.error = &fixed_error;
    vax_code code = one_pass(&as_free);
    if (code == VAX_BAD_INPUT) {
        code = one_pass(&as_fixed);
        /* The layout that got further is the one that was meant. */
        if (code == VAX_BAD_INPUT && error)
            *error = as_fixed.line > as_free.line ? fixed_error : free_error;
    }
    *lp = as_free.lp ? as_free.lp : as_fixed.lp;
    return vax_explain(error, code);
}

vax_code vax_lp_read_mps(const char *path, bool relax, vax_lp **lp, vax_error *error) {
    vax_table file = {0};
    *lp = NULL;
    vax_code code = vax_table_read(&file, path, error);
    if (code == VAX_OK)
        code = vax_decode(&file, NULL, error);
    if (code == VAX_OK)
        code = vax_mps_parse(file.name, file.text.data, relax, lp, error);
    vax_table_free(&file);
    return vax_explain(error, code);
}
