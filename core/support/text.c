#include "core/support/text.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* uselocale acts on the calling thread alone. Asking for "C" allocates nothing. */
static locale_t enter_c_locale(void) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return plain ? uselocale(plain) : (locale_t)0;
}

static void leave_c_locale(locale_t previous) {
    if (previous)
        freelocale(uselocale(previous));
}

size_t vax_vsnprintf(char *buffer, size_t size, const char *format, va_list arguments) {
    locale_t previous = enter_c_locale();
    int length = vsnprintf(buffer, size, format, arguments);
    leave_c_locale(previous);
    return length < 0 ? 0 : (size_t)length;
}

size_t vax_snprintf(char *buffer, size_t size, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t length = vax_vsnprintf(buffer, size, format, arguments);
    va_end(arguments);
    return length;
}

double vax_strtod(const char *text, char **end) {
    locale_t previous = enter_c_locale();
    double value = strtod(text, end);
    leave_c_locale(previous);
    return value;
}

vax_amount_text vax_amount(double x) {
    vax_amount_text amount = {{0}};
    if (!(fabs(x) >= 999.95 && fabs(x) < 1e18)) {
        vax_snprintf(amount.text, sizeof amount.text, "%.4g", x + 0.0);
        return amount;
    }
    char digits[24];
    size_t count = vax_snprintf(digits, sizeof digits, "%.0f", fabs(x)), length = 0;
    if (x < 0)
        amount.text[length++] = '-';
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && (count - i) % 3 == 0)
            amount.text[length++] = ',';
        amount.text[length++] = digits[i];
    }
    return amount;
}

/* Makes room for `extra` bytes and the NUL. */
static bool reserve(vax_text *text, size_t extra) {
    if (text->failed)
        return false;
    if (extra < text->capacity - text->length)
        return true;
    size_t capacity = 2 * (text->length + extra) + 64;
    char *data = extra < SIZE_MAX / 4 ? realloc(text->data, capacity) : NULL;
    if (!data) {
        text->failed = true;
        return false;
    }
    text->data = data;
    text->capacity = capacity;
    return true;
}

void vax_text_append(vax_text *text, const char *bytes, size_t length) {
    if (!reserve(text, length))
        return;
    if (length > 0)
        memcpy(text->data + text->length, bytes, length);
    text->length += length;
    text->data[text->length] = '\0';
}

void vax_text_put(vax_text *text, const char *string) {
    vax_text_append(text, string, strlen(string));
}

void vax_text_vprintf(vax_text *text, const char *format, va_list arguments) {
    char brief[256];
    va_list again;
    va_copy(again, arguments);
    size_t length = vax_vsnprintf(brief, sizeof brief, format, arguments);
    if (length < sizeof brief)
        vax_text_append(text, brief, length);
    else if (reserve(text, length))
        text->length += vax_vsnprintf(text->data + text->length, length + 1, format, again);
    va_end(again);
}

void vax_text_printf(vax_text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vax_text_vprintf(text, format, arguments);
    va_end(arguments);
}

void vax_text_free(vax_text *text) {
    free(text->data);
    *text = (vax_text){0};
}
