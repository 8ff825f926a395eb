/* The cells of a workbook, as the text that a spreadsheet shows. Built only with VAX_WITH_XLSX. */
#ifndef IO_TABLE_SHEET_H
#define IO_TABLE_SHEET_H

#include "io/table/table.h"
#include "io/table/xml.h"

typedef struct {
    vax_package package;
    vax_table *table; /* its text starts with "", then the strings that the sheets share */
    vax_text strings; /* the offset of each, as a uint32_t */
    vax_text styles;  /* a byte each: how it shows a number */
    bool from_1904;   /* the year that dates count from, in place of 1900 */
    size_t numbers;   /* how many the last sheet held */
} vax_workbook;

vax_code vax_read_shared_strings(vax_workbook *book, const char *part);
vax_code vax_read_styles(vax_workbook *book, const char *part);
/* Replaces the table's rows. */
vax_code vax_read_sheet(vax_workbook *book, const char *part);

/* Appends a stored number in full precision: as a percent or a date, if its style makes it one. */
void vax_show_number(const vax_workbook *book, size_t style, const char *stored, vax_text *out);

#endif
