/* Just enough of the calendar to undo what spreadsheets do to age bands. */
#ifndef IO_TABLE_DATES_H
#define IO_TABLE_DATES_H

typedef struct {
    int year, month, day; /* months and days count from 1 */
} vax_date;

/* From a spreadsheet's serial number, on which 1 January 2000 is 36526. */
vax_date vax_date_of(long serial);

/* "Jan" */
const char *vax_month_name(int month);
/* From a folded name or abbreviation in one of the main western languages; 0 if it is none. */
int vax_month_number(const char *word);

#endif
