#include "io/read/groups.h"

#include <math.h>

#include "io/read/bands.h"
#include "io/table/number.h"
#include "linalg/vector.h"

static const struct {
    vax_head head;
    vax_field field;
    vax_quantity quantity;
    double fallback;
} OPTIONAL[] = {{VAX_HEAD_IMMUNE, VAX_IMMUNE, VAX_AS_SHARE, 0},
                {VAX_HEAD_MIN_COVERAGE, VAX_MIN_COVERAGE, VAX_AS_SHARE, 0},
                {VAX_HEAD_MAX_COVERAGE, VAX_MAX_COVERAGE, VAX_AS_SHARE, 1},
                {VAX_HEAD_EXPOSURE, VAX_EXPOSURE, VAX_AS_AMOUNT, NAN}};

/* Whether the first two columns run 0, 4 / 5, 9 / ... */
static bool starts_with_bounds(const vax_table *table) {
    double from = 0, to = 0, next = 0;
    return table->rows > 1 && vax_parse_whole(vax_cell(table, 0, 0), &from) &&
           vax_parse_whole(vax_cell(table, 0, 1), &to) &&
           vax_parse_whole(vax_cell(table, 1, 0), &next) && from <= to && next < VAX_OLDEST &&
           (next == to || next == to + 1);
}

static bool first_column_labels(const vax_table *table) {
    for (size_t r = 0; r < table->rows; r++) {
        double number = 0;
        if (vax_kind_of(vax_cell(table, r, 0)) == VAX_CELL_TEXT ||
            (vax_parse_whole(vax_cell(table, r, 0), &number) && number <= 1))
            return true;
    }
    return false;
}

/* Without a header: [label, or from and to,] population [, fatality]. */
static bool assign_by_position(vax_reader *reader, vax_columns *columns, bool rates_apart) {
    const vax_table *table = &columns->frame.table;
    size_t next = 0;
    if (columns->width > 2 && starts_with_bounds(table)) {
        vax_assign(columns, VAX_HEAD_AGE_FROM, next++);
        vax_assign(columns, VAX_HEAD_AGE_TO, next++);
    } else if (columns->width > 2 || (columns->width == 2 && first_column_labels(table))) {
        vax_assign(columns, VAX_HEAD_GROUP, next++);
    }
    if (vax_setting_value(reader->sources, VAX_SET_POPULATION_COLUMN))
        return vax_claim(reader, columns, VAX_HEAD_POPULATION, VAX_SET_POPULATION_COLUMN);
    double last = 0;
    if (columns->width > next + 2 ||
        (columns->width == next + 2 && vax_parse_whole(vax_cell(table, 0, next + 1), &last) &&
         last > 1))
        return VAX_REFUSE(reader, table->name, table->row[0].line,
                          "without a header, it is not clear what the %zu columns hold; add one, "
                          "such as group,population,fatality",
                          columns->width);
    vax_assign(columns, VAX_HEAD_POPULATION, next++);
    if (next < columns->width && !rates_apart)
        vax_assign(columns, VAX_HEAD_FATALITY, next);
    return true;
}

static bool assign_by_heading(vax_reader *reader, vax_columns *columns, bool rates_apart) {
    bool ok =
        (rates_apart || vax_claim(reader, columns, VAX_HEAD_FATALITY, VAX_SET_FATALITY_COLUMN)) &&
        vax_claim(reader, columns, VAX_HEAD_POPULATION, VAX_SET_POPULATION_COLUMN) &&
        vax_claim(reader, columns, VAX_HEAD_SEX, VAX_SETTINGS);
    if (ok && columns->at[VAX_HEAD_POPULATION] == VAX_NOWHERE)
        ok = vax_claim(reader, columns, VAX_HEAD_MALE, VAX_SETTINGS) &&
             vax_claim(reader, columns, VAX_HEAD_FEMALE, VAX_SETTINGS);
    for (size_t k = 0; ok && k < sizeof OPTIONAL / sizeof *OPTIONAL; k++)
        ok = vax_claim(reader, columns, OPTIONAL[k].head, VAX_SETTINGS);
    return ok;
}

/* In "age,2021" or "age,Belgium" the one other column can only be the population. */
static bool find_population(vax_reader *reader, vax_columns *columns) {
    const size_t *at = columns->at, only = vax_only_numbers(reader, columns);
    if (at[VAX_HEAD_POPULATION] != VAX_NOWHERE ||
        (at[VAX_HEAD_MALE] != VAX_NOWHERE && at[VAX_HEAD_FEMALE] != VAX_NOWHERE))
        return true;
    if (only == VAX_NOWHERE || at[VAX_HEAD_FATALITY] != VAX_NOWHERE ||
        at[VAX_HEAD_MALE] != at[VAX_HEAD_FEMALE] ||
        vax_heading_rank(vax_heading(&columns->frame, only), VAX_HEAD_FATALITY))
        return vax_refuse_absent(reader, columns, VAX_HEAD_POPULATION, VAX_SET_POPULATION_COLUMN);
    vax_assign(columns, VAX_HEAD_POPULATION, only);
    vax_remark(&reader->warnings,
               "%s: column %s is taken for the population, as the only one with numbers",
               columns->frame.table.name, vax_column_name(&columns->frame, only).text);
    return true;
}

static double *read_people(vax_reader *reader, vax_columns *columns, size_t column) {
    const vax_frame *frame = &columns->frame;
    const vax_measure measure = vax_column_measure(reader, frame, column, VAX_AS_COUNT);
    double *people = vax_read_column(reader, columns, column, measure, NAN);
    vax_number stated;
    if (!people ||
        !vax_parse_number(vax_row_cell(&frame->table, columns->total, column), &stated) ||
        stated.doubtful)
        return people;
    const double sum = vax_sum(frame->table.rows, people),
                 total = stated.value * measure.unit.times;
    if (fabs(sum - total) > 0.002 * total)
        vax_remark(
            &reader->warnings,
            "%s:%u: the total is %s, but the groups add up to %s; check that none is missing",
            frame->table.name, columns->total.line, vax_amount(total).text, vax_amount(sum).text);
    return people;
}

static bool read_population(vax_reader *reader, vax_columns *columns, vax_groups *groups) {
    const size_t *at = columns->at;
    const bool sexes = at[VAX_HEAD_POPULATION] == VAX_NOWHERE;
    double *people = read_people(reader, columns, at[sexes ? VAX_HEAD_MALE : VAX_HEAD_POPULATION]);
    const double *women =
        people && sexes ? read_people(reader, columns, at[VAX_HEAD_FEMALE]) : NULL;
    if (!people || (sexes && !women))
        return false;
    for (size_t r = 0; sexes && r < columns->frame.table.rows; r++)
        people[r] += women[r];
    if (sexes)
        vax_remark(&reader->assumptions, "%s: the population is the sum of columns %s and %s",
                   columns->frame.table.name,
                   vax_column_name(&columns->frame, at[VAX_HEAD_MALE]).text,
                   vax_column_name(&columns->frame, at[VAX_HEAD_FEMALE]).text);
    groups->field[VAX_POPULATION] = people;
    return true;
}

static bool read_optional(vax_reader *reader, vax_columns *columns, vax_groups *groups) {
    for (size_t k = 0; k < sizeof OPTIONAL / sizeof *OPTIONAL; k++) {
        const size_t column = columns->at[OPTIONAL[k].head];
        if (column == VAX_NOWHERE)
            continue;
        const vax_measure measure =
            vax_column_measure(reader, &columns->frame, column, OPTIONAL[k].quantity);
        if (!(groups->field[OPTIONAL[k].field] =
                  vax_read_column(reader, columns, column, measure, OPTIONAL[k].fallback)))
            return false;
    }
    return true;
}

static void doubt_population(vax_reader *reader, const vax_groups *groups) {
    const vax_labels *labels = &groups->labels;
    const double total = vax_sum(labels->count, groups->field[VAX_POPULATION]);
    const vax_band gap = labels->band ? vax_first_gap(labels) : (vax_band){0, 0};
    if (labels->count > 1 && fabs(total - 1) < 0.01)
        vax_remark(
            &reader->warnings,
            "%s: the populations add up to 1, so they look like shares; give numbers of people",
            labels->file);
    for (size_t end = 0; end < 2 && labels->count > 3 && labels->name && !labels->band; end++) {
        const size_t i = end * (labels->count - 1);
        if (total > 0 && 2 * groups->field[VAX_POPULATION][i] == total)
            vax_remark(&reader->warnings,
                       "%s:%zu: %s has as many people as all the other groups; if it is their "
                       "total, label it \"Total\"",
                       labels->file, labels->line[i], vax_quote(labels->name[i]).text);
    }
    if (gap.to > 0)
        vax_remark(&reader->warnings, "%s: no group has the ages %s; check that no row is missing",
                   labels->file, vax_band_name(gap).text);
}

static bool read_table(vax_reader *reader, vax_columns *columns, bool rates_apart,
                       vax_groups *groups) {
    if (!vax_turn_census(reader, columns))
        return false;
    if (!(columns->frame.header.count > 0 ? assign_by_heading : assign_by_position)(reader, columns,
                                                                                    rates_apart))
        return false;
    vax_keep_both_sexes(columns);
    if (!vax_claim_labels(reader, columns, VAX_HEAD_GROUP) || !find_population(reader, columns) ||
        !vax_raw_labels(reader, columns, VAX_HEAD_GROUP, &groups->labels) ||
        !read_population(reader, columns, groups) ||
        !vax_read_fatality_column(reader, columns, groups) ||
        !read_optional(reader, columns, groups) || !vax_merge_sexes(reader, columns, groups) ||
        !vax_settle_labels(reader, columns, VAX_HEAD_GROUP, &groups->labels))
        return false;
    vax_warn_ignored(reader, columns);
    doubt_population(reader, groups);
    return true;
}

bool vax_read_groups(vax_reader *reader, const char *path, bool rates_apart, vax_groups *groups) {
    vax_columns columns;
    const bool ok =
        vax_columns_open(reader, path, "groups", VAX_HEAD_GROUP, VAX_HEAD_EXPOSURE, &columns) &&
        read_table(reader, &columns, rates_apart, groups);
    vax_frame_close(reader, &columns.frame);
    return ok;
}
