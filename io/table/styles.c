/* A workbook stores 95% as 0.95, and the age band "5-9" as the number of a day in September. Only
 * the cell's style tells them from plain numbers (ECMA-376 part 1, 18.8.30). */
#include "io/table/sheet.h"

#ifdef VAX_WITH_XLSX
#include <stdlib.h>
#include <string.h>

#include "core/support/error.h"
#include "io/table/dates.h"
#include "io/table/number.h"

typedef enum { PLAIN, PERCENT, DATE, DAY_AND_MONTH, MONTH_AND_YEAR } look;
enum { FORMATS = 4096 };

typedef struct {
    vax_text *styles;
    char format[FORMATS]; /* the look of each numbered format */
    bool in_cell_styles, past_formats;
} style_reader;

static look look_of(const char *code) {
    bool day = false, year = false;
    for (const char *c = code; *c; c++) {
        const char *close = *c == '"' || *c == '[' ? strchr(c + 1, *c == '"' ? '"' : ']') : NULL;
        if (close)
            c = close;
        else if (strchr("\\_*", *c) && c[1])
            c++;
        else if (*c == '%')
            return PERCENT;
        else if (strchr("dDyY", *c))
            *(*c == 'd' || *c == 'D' ? &day : &year) = true;
    }
    if (day)
        return year ? DATE : DAY_AND_MONTH;
    return year ? MONTH_AND_YEAR : PLAIN;
}

static vax_code open_style(void *context, const char *element, const char **attributes) {
    style_reader *s = context;
    const unsigned long id = strtoul(vax_xml_attribute(attributes, "numFmtId"), NULL, 10);
    if (strcmp(element, "cellXfs") == 0)
        s->in_cell_styles = s->past_formats = true;
    else if (strcmp(element, "numFmt") == 0 && id < FORMATS && !s->past_formats)
        s->format[id] = (char)look_of(vax_xml_attribute(attributes, "formatCode"));
    else if (strcmp(element, "xf") == 0 && s->in_cell_styles)
        vax_text_append(s->styles, &s->format[id < FORMATS ? id : 0], 1);
    return VAX_OK;
}

static vax_code close_style(void *context, const char *element, const char *text) {
    (void)text;
    if (strcmp(element, "cellXfs") == 0)
        ((style_reader *)context)->in_cell_styles = false;
    return VAX_OK;
}

vax_code vax_read_styles(vax_workbook *book, const char *part) {
    style_reader s = {.styles = &book->styles,
                      .format = {[9] = PERCENT,
                                 [10] = PERCENT,
                                 [14] = DATE,
                                 [15] = DATE,
                                 [16] = DAY_AND_MONTH,
                                 [17] = MONTH_AND_YEAR,
                                 [22] = DATE}};
    const vax_code code =
        vax_xml_walk(&book->package, part, (vax_xml_handlers){open_style, close_style, &s});
    return book->styles.failed ? vax_explain(book->package.error, VAX_NO_MEMORY) : code;
}

void vax_show_number(const vax_workbook *book, size_t style, const char *stored, vax_text *out) {
    enum { DAYS_TO_1904 = 1462, LAST_DAY = 100000 };
    const look shown = style < book->styles.length ? (look)book->styles.data[style] : PLAIN;
    vax_number number;
    if (!vax_parse_number(stored, &number)) {
        vax_text_put(out, stored);
    } else if (shown == PERCENT) {
        vax_text_printf(out, "%.15g%%", 100 * number.value);
    } else if (shown != PLAIN && number.value >= 1 && number.value < LAST_DAY) {
        const vax_date date =
            vax_date_of((long)number.value + (book->from_1904 ? DAYS_TO_1904 : 0));
        if (shown == DATE)
            vax_text_printf(out, "%d-%02d-%02d", date.year, date.month, date.day);
        else if (shown == DAY_AND_MONTH)
            vax_text_printf(out, "%02d-%s", date.day, vax_month_name(date.month));
        else
            vax_text_printf(out, "%s-%02d", vax_month_name(date.month), date.year % 100);
    } else {
        vax_text_put(out, stored);
        vax_text_put(out, number.doubtful ? "0" : ""); /* a stored 1.234 is never 1234 */
    }
}
#endif
