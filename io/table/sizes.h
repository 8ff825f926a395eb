/* What is refused at once, far above real use. docs/files.md states the same figures. */
#ifndef IO_TABLE_SIZES_H
#define IO_TABLE_SIZES_H

enum {
    VAX_MOST_FILE_BYTES = 1000000000, /* of a file, and of an unzipped part of a workbook */
    VAX_MOST_CELL_BYTES = 32767,
    VAX_MOST_CELLS = 150000000,
    VAX_MOST_GROUPS = 1000000,
    VAX_MOST_VACCINES = 1000,
    VAX_MOST_PAIRS = 20000000 /* groups times vaccines */
};

#endif
