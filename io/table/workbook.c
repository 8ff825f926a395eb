/* Finds the sheets of an .xlsx workbook, and picks one. */
#include "core/support/error.h"
#include "io/table/load.h"

#ifndef VAX_WITH_XLSX
vax_code vax_table_from_workbook(vax_table *table, const vax_table_options *options,
                                 vax_error *error) {
    (void)options;
    return vax_fail(
        error, VAX_BAD_INPUT,
        "%s: this build cannot read workbooks; save as CSV, or rebuild with zlib and expat",
        table->name);
}
#else
#include <string.h>

#include "io/table/fold.h"
#include "io/table/number.h"
#include "io/table/sheet.h"

enum { MOST_SHEETS = 4096, NONE = MOST_SHEETS };

typedef struct {
    vax_workbook book;
    vax_notes names, ids; /* of the sheets */
    vax_notes link_ids, link_parts;
    char strings[256], styles[256]; /* the parts that hold them */
} catalogue;

static vax_code open_sheet(void *context, const char *element, const char **attributes) {
    catalogue *c = context;
    if (strcmp(element, "workbookPr") == 0 &&
        vax_listed("1|true", vax_xml_attribute(attributes, "date1904")))
        c->book.from_1904 = true;
    if (strcmp(element, "sheet") != 0)
        return VAX_OK;
    if (c->names.count == MOST_SHEETS)
        return vax_package_damaged(&c->book.package, "its list of sheets");
    vax_notes_add(&c->names, "%.200s", vax_xml_attribute(attributes, "name"));
    vax_notes_add(&c->ids, "%.200s", vax_xml_attribute(attributes, "id"));
    return VAX_OK;
}

static vax_code open_link(void *context, const char *element, const char **attributes) {
    catalogue *c = context;
    const char *kind = strrchr(vax_xml_attribute(attributes, "Type"), '/');
    const char *target = vax_xml_attribute(attributes, "Target");
    char part[sizeof c->strings];
    if (strcmp(element, "Relationship") != 0 || !kind)
        return VAX_OK;
    vax_snprintf(part, sizeof part, "%s%s", *target == '/' ? "" : "xl/", target + (*target == '/'));
    if (strcmp(kind, "/sharedStrings") == 0 || strcmp(kind, "/styles") == 0) {
        memcpy(kind[2] == 'h' ? c->strings : c->styles, part, sizeof part);
    } else if (strcmp(kind, "/worksheet") == 0 && c->link_ids.count < MOST_SHEETS) {
        vax_notes_add(&c->link_ids, "%.200s", vax_xml_attribute(attributes, "Id"));
        vax_notes_add(&c->link_parts, "%s", part);
    }
    return VAX_OK;
}

static vax_code read_catalogue(catalogue *c) {
    vax_package *package = &c->book.package;
    vax_zip_part part;
    vax_code code =
        vax_xml_walk(package, "xl/workbook.xml", (vax_xml_handlers){open_sheet, NULL, c});
    if (code == VAX_OK)
        code = vax_xml_walk(package, "xl/_rels/workbook.xml.rels",
                            (vax_xml_handlers){open_link, NULL, c});
    vax_text_append(&c->book.table->text, "", 1);
    if (c->names.failed || c->ids.failed || c->link_ids.failed || c->link_parts.failed ||
        c->book.table->text.failed)
        return vax_explain(package->error, VAX_NO_MEMORY);
    if (code == VAX_OK && c->strings[0] && vax_zip_find(package->zip, c->strings, &part))
        code = vax_read_shared_strings(&c->book, c->strings);
    if (code == VAX_OK && c->styles[0])
        code = vax_read_styles(&c->book, c->styles);
    return code;
}

/* A sheet that is only a chart has no rows. */
static vax_code read_sheet(catalogue *c, size_t sheet) {
    for (size_t link = 0; link < c->link_ids.count; link++)
        if (strcmp(c->link_ids.line[link], c->ids.line[sheet]) == 0)
            return vax_read_sheet(&c->book, c->link_parts.line[link]);
    c->book.table->rows = c->book.numbers = 0;
    return VAX_OK;
}

/* By its name, loosely if need be. Excel cuts names to 31 characters. */
static size_t find_sheet(const catalogue *c, const char *name) {
    enum { LONGEST = 31 };
    for (size_t s = 0; s < c->names.count; s++)
        if (strcmp(c->names.line[s], name) == 0)
            return s;
    for (size_t s = 0; s < c->names.count; s++)
        if (vax_same_words(c->names.line[s], name) ||
            (strlen(name) > LONGEST && strncmp(c->names.line[s], name, LONGEST) == 0))
            return s;
    return NONE;
}

static vax_code refuse(const catalogue *c, const char *problem) {
    enum { SHOWN = 12 };
    vax_text list = {0};
    for (size_t s = 0; s < c->names.count && s < SHOWN; s++)
        vax_text_printf(&list, "%s\"%.40s\"", s > 0 ? ", " : "", c->names.line[s]);
    if (c->names.count > SHOWN)
        vax_text_printf(&list, " ... \"%.40s\"", c->names.line[c->names.count - 1]);
    const vax_package *package = &c->book.package;
    const vax_code code =
        list.failed ? vax_explain(package->error, VAX_NO_MEMORY)
                    : vax_fail(package->error, VAX_BAD_INPUT,
                               "%s: %s; choose with --sheet NAME among its %zu: %s", package->name,
                               problem, c->names.count, list.data ? list.data : "");
    vax_text_free(&list);
    return code;
}

/* "ROLE=NAME" outranks a bare name, and that a sheet named after the role. */
static vax_code follow_choices(const catalogue *c, const vax_table_options *options,
                               size_t *sheet) {
    const size_t role_length = strlen(options->role);
    size_t matches = 0;
    char problem[200];
    *sheet = find_sheet(c, options->role);
    for (size_t k = 0; k < options->sheets->count; k++) {
        const char *choice = options->sheets->line[k];
        const bool for_role =
            strncmp(choice, options->role, role_length) == 0 && choice[role_length] == '=';
        const char *name = for_role ? choice + role_length + 1 : choice;
        size_t found = find_sheet(c, name);
        double place = 0;
        if (found == NONE && vax_parse_whole(name, &place) && place >= 1 &&
            place <= (double)c->names.count)
            found = (size_t)place - 1;
        if (found != NONE) {
            options->sheet_used[k] = true;
            matches += found != *sheet || matches == 0;
            *sheet = found;
        }
        if (for_role) {
            vax_snprintf(problem, sizeof problem, "there is no sheet \"%.80s\"", name);
            return found == NONE ? refuse(c, problem) : VAX_OK;
        }
    }
    if (matches > 1)
        return vax_fail(c->book.package.error, VAX_BAD_INPUT,
                        "%s: several of the sheets that you named are in this workbook; say which "
                        "is which, as in --sheet %s=NAME",
                        c->book.package.name, options->role);
    return VAX_OK;
}

/* With nothing to go by, the only sheet that holds a table of numbers. */
static vax_code find_only_table(catalogue *c, const vax_table_options *options, size_t *sheet) {
    size_t tables = c->names.count == 1;
    *sheet = 0;
    for (size_t s = 0; c->names.count > 1 && s < c->names.count && tables < 2; s++) {
        const vax_code code = read_sheet(c, s);
        if (code != VAX_OK)
            return code;
        if (c->book.numbers >= 2 || (options->list && c->book.table->rows > 0)) {
            tables++;
            *sheet = s;
        }
    }
    char problem[200] = "it is not clear which sheet to read";
    if (options->sheets->count > 0)
        vax_snprintf(problem, sizeof problem, "there is no sheet \"%.80s\"",
                     options->sheets->line[options->sheets->count - 1]);
    return tables == 1 ? VAX_OK : refuse(c, problem);
}

vax_code vax_table_from_workbook(vax_table *table, const vax_table_options *options,
                                 vax_error *error) {
    vax_text bytes = table->text;
    table->text = (vax_text){0};
    catalogue c = {
        .book = {
            .package = {{(const unsigned char *)bytes.data, bytes.length}, table->name, error, 0},
            .table = table}};
    size_t sheet = NONE;
    vax_code code = read_catalogue(&c);
    if (code == VAX_OK)
        code = follow_choices(&c, options, &sheet);
    if (code == VAX_OK && sheet == NONE)
        code = find_only_table(&c, options, &sheet);
    if (code == VAX_OK) {
        const size_t length = strlen(table->name);
        vax_snprintf(table->name + length, sizeof table->name - length, "[%.80s]",
                     c.names.line[sheet]);
        code = read_sheet(&c, sheet);
    }
    vax_notes_free(&c.names);
    vax_notes_free(&c.ids);
    vax_notes_free(&c.link_ids);
    vax_notes_free(&c.link_parts);
    vax_text_free(&c.book.strings);
    vax_text_free(&c.book.styles);
    vax_text_free(&bytes);
    return code;
}
#endif
