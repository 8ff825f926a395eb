#include "core/support/error.h"

/* A message that was cut short must not end inside a UTF-8 character. */
static void drop_last_character(char *message, size_t length) {
    while (length > 0 && ((unsigned char)message[length - 1] & 0xC0U) == 0x80U)
        length--;
    message[length > 0 ? length - 1 : 0] = '\0';
}

vax_code vax_fail(vax_error *error, vax_code code, const char *format, ...) {
    if (!error)
        return code;
    va_list arguments;
    va_start(arguments, format);
    size_t length = vax_vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    if (length >= sizeof error->message)
        drop_last_character(error->message, sizeof error->message - 1);
    error->code = code;
    return code;
}

vax_code vax_explain(vax_error *error, vax_code code) {
    if (code == VAX_NO_MEMORY)
        return vax_fail(error, code, "out of memory; free some, or use fewer groups");
    if (code == VAX_NUMERICAL)
        return vax_fail(error, code,
                        "the answer could not be verified in double precision; look for extremely "
                        "large or small numbers in the input");
    return code;
}
