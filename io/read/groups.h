/* Tables with a row per group, as their files give them. */
#ifndef IO_READ_GROUPS_H
#define IO_READ_GROUPS_H

#include "io/read/columns.h"

enum { VAX_GROUP_FIELDS = VAX_EXPOSURE + 1 };

typedef struct {
    vax_labels labels;
    double *field[VAX_GROUP_FIELDS]; /* by vax_field; NULL if absent */
} vax_groups;

/* `rates_apart`: another file has the fatality rates, so a column of them here is ignored. */
bool vax_read_groups(vax_reader *reader, const char *path, bool rates_apart, vax_groups *groups);

/* fatality.c. A table of fatality rates alone, and such a column in any table. */
bool vax_read_fatality(vax_reader *reader, const char *path, vax_groups *rates);
bool vax_read_fatality_column(vax_reader *reader, vax_columns *columns, vax_groups *groups);

/* census.c: the layouts of statistics offices. */
/* Turns a table with its ages across the top into one with a row per age. */
bool vax_turn_census(vax_reader *reader, vax_columns *columns);
/* With a column for sex: keeps the rows for both sexes, if there are such. */
void vax_keep_both_sexes(vax_columns *columns);
/* Adds up the rows of one label and different sexes. */
bool vax_merge_sexes(vax_reader *reader, vax_columns *columns, vax_groups *groups);

#endif
