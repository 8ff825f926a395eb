/* The labels of a table with a row per group or vaccine. */
#include <string.h>

#include "io/read/columns.h"
#include "io/table/fold.h"
#include "io/table/number.h"

/* Without a known heading: the first column of text that varies, or else the first column. */
static size_t likely_labels(const vax_reader *reader, const vax_columns *columns) {
    const vax_table *table = &columns->frame.table;
    for (size_t c = 0; c < columns->width; c++) {
        const char *cell = vax_cell(table, 0, c);
        if (!columns->used[c] && vax_kind_of(cell) == VAX_CELL_TEXT &&
            !vax_is_filtered(reader, &columns->frame, c) &&
            (table->rows == 1 || strcmp(cell, vax_cell(table, table->rows - 1, c)) != 0))
            return c;
    }
    return columns->used[0] || columns->width == 1 || vax_is_filtered(reader, &columns->frame, 0)
               ? VAX_NOWHERE
               : 0;
}

bool vax_claim_labels(vax_reader *reader, vax_columns *columns, vax_head key) {
    size_t *at = columns->at;
    if (key == VAX_HEAD_GROUP && at[VAX_HEAD_AGE_FROM] == VAX_NOWHERE &&
        !vax_claim(reader, columns, VAX_HEAD_AGE_TO, VAX_SETTINGS))
        return false;
    if (at[VAX_HEAD_AGE_TO] != VAX_NOWHERE && at[VAX_HEAD_AGE_FROM] == VAX_NOWHERE &&
        !vax_claim(reader, columns, VAX_HEAD_AGE_FROM, VAX_SETTINGS))
        return false;
    if (at[key] == VAX_NOWHERE && !vax_claim(reader, columns, key, VAX_SETTINGS))
        return false;
    if (key == VAX_HEAD_GROUP && at[key] == VAX_NOWHERE && at[VAX_HEAD_AGE_FROM] == VAX_NOWHERE &&
        !vax_claim(reader, columns, VAX_HEAD_AGE_FROM, VAX_SETTINGS))
        return false;
    const size_t likely = at[key] == VAX_NOWHERE && at[VAX_HEAD_AGE_FROM] == VAX_NOWHERE
                              ? likely_labels(reader, columns)
                              : VAX_NOWHERE;
    if (likely != VAX_NOWHERE)
        vax_assign(columns, key, likely);
    const size_t column = at[key] != VAX_NOWHERE ? at[key] : at[VAX_HEAD_AGE_FROM];
    if (column != VAX_NOWHERE)
        columns->total = vax_drop_totals(&columns->frame, column, column);
    return true;
}

/* An upper bound that is empty, NA or 999 leaves the band open. */
static const char *join_bounds(vax_reader *reader, const char *from, const char *to) {
    double low = 0, high = 0;
    if (!vax_parse_whole(from, &low))
        return vax_kind_of(to) == VAX_CELL_NUMBER ? vax_reader_string(reader, "%s-%s", from, to)
                                                  : from;
    if (!vax_parse_whole(to, &high) || high >= VAX_OLDEST)
        return vax_reader_string(reader, "%.0f+", low);
    return vax_reader_string(reader, "%.0f-%.0f", low, high);
}

bool vax_raw_labels(vax_reader *reader, const vax_columns *columns, vax_head key,
                    vax_labels *labels) {
    const vax_table *table = &columns->frame.table;
    const size_t *at = columns->at,
                 column = at[key] != VAX_NOWHERE ? at[key] : at[VAX_HEAD_AGE_FROM];
    if (column == VAX_NOWHERE)
        return vax_unlabelled(reader, labels, table->name, table->rows);
    if (!vax_labels_new(reader, labels, table->name, table->rows))
        return false;
    for (size_t r = 0; r < table->rows; r++) {
        const char *name = vax_cell(table, r, column);
        labels->line[r] = table->row[r].line;
        if (!*name)
            return VAX_REFUSE(
                reader, table->name, labels->line[r],
                "the %s has no label in column %s; give it one, or \"Total\" if it is a total",
                vax_head_name(key), vax_column_name(&columns->frame, column).text);
        if (at[key] == VAX_NOWHERE && at[VAX_HEAD_AGE_TO] != VAX_NOWHERE)
            name = join_bounds(reader, name, vax_cell(table, r, at[VAX_HEAD_AGE_TO]));
        if (!(labels->name[r] = name))
            return false;
    }
    return true;
}

bool vax_settle_labels(vax_reader *reader, const vax_columns *columns, vax_head key,
                       vax_labels *labels) {
    size_t pair[2];
    if (!labels->name)
        return true;
    if (!vax_find_repeat(reader, labels, pair))
        return false;
    if (pair[0] != VAX_NOWHERE)
        return vax_refuse_repeat(reader, &columns->frame, pair,
                                 vax_quote(labels->name[pair[0]]).text, columns->used);
    if (key == VAX_HEAD_VACCINE) {
        for (size_t j = 0; j < labels->count; j++)
            if (!(labels->name[j] = vax_reader_string(reader, "%s", labels->name[j])))
                return false;
        return true;
    }
    const size_t column = columns->at[key];
    return vax_labels_finish(
        reader, labels,
        column == VAX_NOWHERE ||
            strstr(vax_fold(vax_heading(&columns->frame, column)).text, "age"));
}
