/* Populations as statistics offices lay them out: ages across the top, or a row per age and sex. */
#include <string.h>

#include "io/read/groups.h"
#include "io/read/index.h"
#include "io/table/fold.h"
#include "io/table/number.h"

static bool is_age(const char *label) {
    vax_age age;
    return vax_parse_age(label, &age);
}

static bool add_cell(vax_reader *reader, vax_table *table, vax_table_row row, size_t column) {
    const size_t offset =
        column < row.count ? table->cell[row.first + column] : strlen(table->text.data);
    return vax_reader_accept(reader, vax_table_add_cell(table, offset, row.line, reader->error));
}

static bool turn(vax_reader *reader, vax_columns *columns) {
    vax_frame *frame = &columns->frame;
    vax_table *table = &frame->table;
    const vax_table_row people = table->row[0], ages = frame->header;
    table->rows = 0;
    for (size_t c = frame->shift; c < columns->width; c++) {
        const vax_table_row row = {
            .first = (uint32_t)table->cells, .count = ages.count > 0 ? 2 : 1, .line = people.line};
        if (ages.count > 0 && !is_age(vax_heading(frame, c)))
            continue;
        if ((ages.count > 0 && !add_cell(reader, table, ages, c - frame->shift)) ||
            !add_cell(reader, table, people, c) ||
            !vax_reader_accept(reader, vax_table_add_row(table, row, reader->error)))
            return false;
    }
    vax_table_keep(table, 0, table->rows);
    frame->header.count = 0;
    frame->shift = 0;
    columns->width = table->columns;
    vax_frame_tell(frame, "the groups run across");
    return true;
}

bool vax_turn_census(vax_reader *reader, vax_columns *columns) {
    vax_frame *frame = &columns->frame;
    const vax_table *table = &frame->table;
    if (frame->header.count == 0 && table->rows == 1 && columns->width > 3 &&
        vax_kind_of(vax_cell(table, 0, 0)) == VAX_CELL_NUMBER)
        return turn(reader, columns);
    size_t ages = 0;
    for (size_t c = 0; c < frame->header.count; c++)
        ages += is_age(vax_row_cell(table, frame->header, c));
    if (ages < 3 || 2 * ages < columns->width || (is_age(vax_cell(table, 0, 0)) && table->rows > 1))
        return true;
    if (table->rows > 1)
        return VAX_REFUSE(
            reader, table->name, vax_line(frame, 1),
            "the ages run across, over %zu rows; keep one, as with --where '%.50s=%.50s'",
            table->rows, vax_heading(frame, 0), vax_cell(table, 0, 0));
    return turn(reader, columns);
}

static bool is_both(const char *sex) {
    return vax_has_word(vax_words(sex).text, "both|total|t|all|persons|ensemble|insgesamt|ambos");
}

void vax_keep_both_sexes(vax_columns *columns) {
    vax_table *table = &columns->frame.table;
    const size_t sex = columns->at[VAX_HEAD_SEX];
    size_t kept = 0;
    for (size_t r = 0; sex != VAX_NOWHERE && r < table->rows; r++)
        if (is_both(vax_cell(table, r, sex)))
            table->row[kept++] = table->row[r];
    if (kept > 0 && kept < table->rows) {
        vax_table_keep(table, 0, kept);
        vax_frame_tell(&columns->frame, "only the rows for both sexes kept");
    }
}

/* The populations add up, and everything else is their weighted mean. */
static void absorb(vax_groups *groups, size_t into, size_t from) {
    double *people = groups->field[VAX_POPULATION];
    people[into] += people[from];
    for (size_t f = VAX_FATALITY; f < VAX_GROUP_FIELDS && people[into] > 0; f++)
        if (groups->field[f])
            groups->field[f][into] +=
                (groups->field[f][from] - groups->field[f][into]) * (people[from] / people[into]);
}

static void move(vax_groups *groups, size_t to, size_t from) {
    groups->labels.name[to] = groups->labels.name[from];
    groups->labels.line[to] = groups->labels.line[from];
    for (size_t f = 0; f < VAX_GROUP_FIELDS; f++)
        if (groups->field[f])
            groups->field[f][to] = groups->field[f][from];
}

/* A label that comes twice with the same sex stays twice, to be refused as a repeat. */
bool vax_merge_sexes(vax_reader *reader, vax_columns *columns, vax_groups *groups) {
    vax_table *table = &columns->frame.table;
    vax_labels *labels = &groups->labels;
    vax_index names = {0}, pairs = {0};
    size_t kept = 0;
    if (columns->at[VAX_HEAD_SEX] == VAX_NOWHERE || !labels->name)
        return true;
    for (size_t r = 0; r < table->rows; r++) {
        const char *key = vax_reader_string(reader, "%s\n%s", labels->name[r],
                                            vax_cell(table, r, columns->at[VAX_HEAD_SEX]));
        size_t *pair = key ? vax_index_add(reader, &pairs, key) : NULL,
               *first = vax_index_add(reader, &names, labels->name[r]);
        if (!pair || !first)
            return false;
        if (*first != VAX_NOWHERE && *pair == VAX_NOWHERE) {
            absorb(groups, *first, r);
        } else {
            move(groups, kept, r);
            table->row[kept] = table->row[r];
            *first = kept++;
        }
        *pair = r;
    }
    if (kept < table->rows)
        vax_remark(&reader->assumptions, "%s: the rows for each sex are added up", table->name);
    vax_table_keep(table, 0, labels->count = kept);
    return true;
}
