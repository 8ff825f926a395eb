/* From a file's bytes to UTF-8. */
#ifndef IO_TABLE_ENCODING_H
#define IO_TABLE_ENCODING_H

#include "io/table/table.h"

/* Turns table->text into valid UTF-8 without NULs, and names the encoding that it was in. `named`,
 * which may be NULL, is for a file that is not recognisably Unicode. */
vax_code vax_decode(vax_table *table, const char *named, vax_error *error);

#endif
