/* Fatality rates, which papers give in percent as often as not. */
#include <math.h>
#include <string.h>

#include "io/read/groups.h"

/* Above these, fractions would describe a disease far deadlier than any that this model suits. */
static const double HIGH_MEAN = 0.05, HIGH_RATE = 0.3;

static void doubt_unit(vax_reader *reader, const vax_columns *columns, const vax_groups *groups) {
    const vax_table *table = &columns->frame.table;
    const double *rate = groups->field[VAX_FATALITY], *people = groups->field[VAX_POPULATION];
    double deaths = 0, total = 0, highest = 0;
    for (size_t r = 0; r < table->rows; r++) {
        if (strchr(vax_cell(table, r, columns->at[VAX_HEAD_FATALITY]), '%'))
            continue;
        deaths += (people ? people[r] : 1) * rate[r];
        total += people ? people[r] : 1;
        highest = fmax(highest, rate[r]);
    }
    if (highest > HIGH_RATE || deaths > HIGH_MEAN * total)
        vax_remark(&reader->warnings,
                   "%s: the fatality rates look like percents, since as fractions they have up to "
                   "%.3g%% of those infected die; "
                   "say which they are, with --fatality-unit percent or fraction",
                   table->name, 100 * highest);
}

bool vax_read_fatality_column(vax_reader *reader, vax_columns *columns, vax_groups *groups) {
    enum { UNSET, FRACTION, PERCENT };
    const size_t column = columns->at[VAX_HEAD_FATALITY],
                 unit = vax_setting_choice(reader->sources, VAX_SET_FATALITY_UNIT);
    if (column == VAX_NOWHERE)
        return true;
    vax_measure measure = vax_column_measure(reader, &columns->frame, column, VAX_AS_SHARE);
    measure.hint = ", or give --fatality-unit percent";
    if (unit == PERCENT && measure.unit.per == 1)
        measure.unit.per = 100;
    if (measure.unit.per == 100)
        vax_frame_tell(&columns->frame, "fatality in percent");
    if (!(groups->field[VAX_FATALITY] = vax_read_column(reader, columns, column, measure, NAN)))
        return false;
    if (unit == UNSET && measure.unit.per == 1)
        doubt_unit(reader, columns, groups);
    return true;
}

static bool read_table(vax_reader *reader, vax_columns *columns, vax_groups *rates) {
    if (!vax_claim(reader, columns, VAX_HEAD_FATALITY, VAX_SET_FATALITY_COLUMN))
        return false;
    if (columns->frame.header.count == 0 && columns->width == 3 && !columns->used[0] &&
        !columns->used[1]) {
        vax_assign(columns, VAX_HEAD_AGE_FROM, 0);
        vax_assign(columns, VAX_HEAD_AGE_TO, 1);
    }
    if (!vax_claim_labels(reader, columns, VAX_HEAD_GROUP))
        return false;
    if (columns->at[VAX_HEAD_FATALITY] == VAX_NOWHERE) {
        const size_t only = vax_only_numbers(reader, columns);
        if (only == VAX_NOWHERE)
            return vax_refuse_absent(reader, columns, VAX_HEAD_FATALITY, VAX_SET_FATALITY_COLUMN);
        vax_assign(columns, VAX_HEAD_FATALITY, only);
    }
    if (!vax_setting_value(reader->sources, VAX_SET_FATALITY_COLUMN))
        vax_warn_ignored(reader, columns);
    return vax_raw_labels(reader, columns, VAX_HEAD_GROUP, &rates->labels) &&
           vax_settle_labels(reader, columns, VAX_HEAD_GROUP, &rates->labels) &&
           vax_read_fatality_column(reader, columns, rates);
}

bool vax_read_fatality(vax_reader *reader, const char *path, vax_groups *rates) {
    vax_columns columns;
    const bool ok =
        vax_columns_open(reader, path, "fatality", VAX_HEAD_GROUP, VAX_HEAD_EXPOSURE, &columns) &&
        read_table(reader, &columns, rates);
    vax_frame_close(reader, &columns.frame);
    return ok;
}
