/* Building strings, with a decimal point whatever the host program's locale. */
#ifndef CORE_SUPPORT_TEXT_H
#define CORE_SUPPORT_TEXT_H

#include <stdarg.h>

#include "vaxalloc/base.h"

#if defined(__GNUC__)
#define VAX_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define VAX_PRINTF(format_index)
#endif

/* snprintf, vsnprintf and strtod in the C locale. */
VAX_PRINTF(3) size_t vax_snprintf(char *buffer, size_t size, const char *format, ...);
size_t vax_vsnprintf(char *buffer, size_t size, const char *format, va_list arguments);
double vax_strtod(const char *text, char **end);

/* A number for a sentence: "1,200", "27.5", "0.0031". Use it as vax_amount(x).text. */
typedef struct {
    char text[40];
} vax_amount_text;
vax_amount_text vax_amount(double x);

/* A growing string, which starts as {0}. After a failed allocation appends do nothing, so that a
 * writer tests `failed` once, at the end. */
typedef struct {
    char *data; /* NUL-terminated; NULL until the first append */
    size_t length, capacity;
    bool failed;
} vax_text;

void vax_text_append(vax_text *text, const char *bytes, size_t length);
void vax_text_put(vax_text *text, const char *string);
VAX_PRINTF(2) void vax_text_printf(vax_text *text, const char *format, ...);
void vax_text_vprintf(vax_text *text, const char *format, va_list arguments);
void vax_text_free(vax_text *text);

#endif
