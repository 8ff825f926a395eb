/* Filling in a vax_error, which may be NULL. Both functions return `code`. */
#ifndef CORE_SUPPORT_ERROR_H
#define CORE_SUPPORT_ERROR_H

#include "core/support/text.h"

VAX_PRINTF(3) vax_code vax_fail(vax_error *error, vax_code code, const char *format, ...);

/* Numerical code returns bare codes. A public function returns through this, which words
 * VAX_NO_MEMORY and VAX_NUMERICAL; VAX_BAD_INPUT was worded where it was found. */
vax_code vax_explain(vax_error *error, vax_code code);

#endif
