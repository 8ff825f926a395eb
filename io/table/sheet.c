#include "io/table/sheet.h"

#ifdef VAX_WITH_XLSX
#include <stdlib.h>
#include <string.h>

#include "core/support/error.h"
#include "io/table/number.h"
#include "io/table/sizes.h"

/* A short file could name far-off cells in every row, so the gaps that get filled are capped. */
enum { LAST_COLUMN = 16384, MOST_GAPS = 16000000 };

typedef struct {
    vax_workbook *book;
    const char *part;
    size_t line, last_line, row_start, gaps;
    size_t column, next_column;
    size_t style, start; /* of the open cell; its text runs from `start` to the end */
    char type;           /* 'n' a number, 's' a shared string, 'b' a truth value, 't' text */
    size_t shared;       /* the offset of its shared string, or 0 */
    bool formula, has_value, phonetic;
} cell_reader;

static bool is(const char *element, const char *name) {
    return strcmp(element, name) == 0;
}

/* Ends the text that began at s->start, and gives its offset. */
static vax_code end_text(cell_reader *s, size_t *offset) {
    vax_text *text = &s->book->table->text;
    vax_error *error = s->book->package.error;
    if (text->length - s->start > VAX_MOST_CELL_BYTES)
        return vax_fail(error, VAX_BAD_INPUT,
                        "%s: a cell is longer than the limit of %s bytes; shorten it",
                        s->book->package.name, vax_amount(VAX_MOST_CELL_BYTES).text);
    vax_text_append(text, "", 1);
    if (text->failed)
        return vax_explain(error, VAX_NO_MEMORY);
    char *cell = vax_trim_cell(text->data + s->start, text->data + text->length - 1);
    for (char *c = cell; (c = strpbrk(c, "\r\n"));)
        *c = ' ';
    *offset = (size_t)(cell - text->data);
    s->start = text->length;
    return VAX_OK;
}

/* Text may come in several runs, beside a phonetic guide that is no part of it. */
static void close_run(cell_reader *s, const char *element, const char *text) {
    if (is(element, "rPh")) {
        s->phonetic = false;
    } else if (is(element, "t") && !s->phonetic) {
        for (const char *escape; (escape = strstr(text, "_x000D_"));
             text = escape + strlen("_x000D_"))
            vax_text_append(&s->book->table->text, text, (size_t)(escape - text));
        vax_text_put(&s->book->table->text, text);
        s->has_value = true;
    }
}

static vax_code open_string(void *context, const char *element, const char **attributes) {
    (void)attributes;
    ((cell_reader *)context)->phonetic |= is(element, "rPh");
    return VAX_OK;
}

static vax_code close_string(void *context, const char *element, const char *text) {
    cell_reader *s = context;
    size_t offset = 0;
    close_run(s, element, text);
    if (!is(element, "si"))
        return VAX_OK;
    const vax_code code = end_text(s, &offset);
    const uint32_t entry = (uint32_t)offset;
    vax_text_append(&s->book->strings, (const char *)&entry, sizeof entry);
    return s->book->strings.failed ? vax_explain(s->book->package.error, VAX_NO_MEMORY) : code;
}

vax_code vax_read_shared_strings(vax_workbook *book, const char *part) {
    cell_reader s = {.book = book, .part = part, .start = book->table->text.length};
    return vax_xml_walk(&book->package, part, (vax_xml_handlers){open_string, close_string, &s});
}

static vax_code open_cell(cell_reader *s, const char **attributes) {
    const char *type = vax_xml_attribute(attributes, "t");
    size_t column = 0;
    for (const char *c = vax_xml_attribute(attributes, "r");
         *c >= 'A' && *c <= 'Z' && column <= LAST_COLUMN; c++)
        column = 26 * column + (size_t)(*c - 'A' + 1);
    s->column = column > 0 ? column - 1 : s->next_column;
    if (s->column < s->next_column || s->column >= LAST_COLUMN)
        return vax_package_damaged(&s->book->package, s->part);
    s->next_column = s->column + 1;
    s->style = strtoul(vax_xml_attribute(attributes, "s"), NULL, 10);
    s->type = *type ? 't' : 'n';
    if (is(type, "n") || is(type, "s") || is(type, "b"))
        s->type = *type;
    s->start = s->book->table->text.length;
    s->shared = 0;
    s->formula = s->has_value = false;
    return VAX_OK;
}

static vax_code open_element(void *context, const char *element, const char **attributes) {
    cell_reader *s = context;
    if (is(element, "c"))
        return open_cell(s, attributes);
    if (is(element, "row")) {
        const size_t line = strtoul(vax_xml_attribute(attributes, "r"), NULL, 10);
        s->line = line > 0 ? line : s->line + 1;
        s->row_start = s->book->table->cells;
        s->next_column = 0;
    }
    s->formula |= is(element, "f");
    s->phonetic |= is(element, "rPh");
    return VAX_OK;
}

static vax_code close_value(cell_reader *s, const char *text) {
    vax_workbook *book = s->book;
    s->has_value = *text || s->type == 't';
    if (!*text)
        return VAX_OK;
    if (s->type == 's') {
        const size_t index = strtoul(text, NULL, 10);
        uint32_t offset = 0;
        if (index >= book->strings.length / sizeof offset)
            return vax_package_damaged(&book->package, s->part);
        memcpy(&offset, book->strings.data + index * sizeof offset, sizeof offset);
        s->shared = offset;
    } else if (s->type == 'n') {
        vax_show_number(book, s->style, text, &book->table->text);
    } else if (s->type == 'b') {
        vax_text_put(&book->table->text, *text == '0' ? "FALSE" : "TRUE");
    } else {
        vax_text_put(&book->table->text, text);
    }
    return VAX_OK;
}

static vax_code close_cell(cell_reader *s) {
    vax_table *table = s->book->table;
    vax_error *error = s->book->package.error;
    size_t offset = s->shared;
    if (s->formula && !s->has_value)
        vax_text_put(&table->text, "(a formula that was never calculated)");
    vax_code code = offset > 0 ? VAX_OK : end_text(s, &offset);
    if (code != VAX_OK || !table->text.data[offset])
        return code;
    s->book->numbers += s->type == 'n' || vax_kind_of(table->text.data + offset) == VAX_CELL_NUMBER;
    while (code == VAX_OK && table->cells - s->row_start < s->column) {
        if (++s->gaps > MOST_GAPS)
            return vax_fail(error, VAX_BAD_INPUT,
                            "%s: the sheet is mostly empty cells; copy its table to a new sheet",
                            s->book->package.name);
        code = vax_table_add_cell(table, 0, s->line, error);
    }
    return code == VAX_OK ? vax_table_add_cell(table, offset, s->line, error) : code;
}

static vax_code close_element(void *context, const char *element, const char *text) {
    cell_reader *s = context;
    vax_table *table = s->book->table;
    if (is(element, "v"))
        return close_value(s, text);
    if (is(element, "c"))
        return close_cell(s);
    close_run(s, element, text);
    if (!is(element, "row"))
        return VAX_OK;
    vax_table_row row = vax_table_close_row(table, s->row_start, s->line);
    s->row_start = table->cells;
    if (row.count == 0 || strncmp(vax_row_cell(table, row, 0), "# ", 2) == 0)
        return VAX_OK;
    row.after_gap = s->line != s->last_line + 1;
    s->last_line = s->line;
    return vax_table_add_row(table, row, s->book->package.error);
}

vax_code vax_read_sheet(vax_workbook *book, const char *part) {
    cell_reader s = {.book = book, .part = part, .start = book->table->text.length};
    book->table->cells = book->table->rows = book->numbers = 0;
    return vax_xml_walk(&book->package, part, (vax_xml_handlers){open_element, close_element, &s});
}
#endif
