/* A table for people to read, filled row by row. The first row holds the headings, in which '\n'
 * breaks the line. Start with `vax_grid grid = {0};`. Cells may hold users' text. */
#ifndef IO_WRITE_GRID_H
#define IO_WRITE_GRID_H

#include "core/support/text.h"

typedef struct {
    vax_text cells; /* each ends in NUL */
    size_t count;   /* of cells */
    size_t columns; /* set by the end of the first row */
    uint32_t words; /* bit c aligns column c to the left, as the first column always is */
} vax_grid;

VAX_PRINTF(2) void vax_grid_cell(vax_grid *grid, const char *format, ...);
void vax_grid_text(vax_grid *grid, const char *cell);
/* Fills a short row with empty cells. */
void vax_grid_end_row(vax_grid *grid);

bool vax_grid_holds_words(const vax_grid *grid, size_t column);

/* Appends the table as aligned text, with a rule under the headings, and frees the grid. */
void vax_grid_write(vax_grid *grid, vax_text *out);

#endif
