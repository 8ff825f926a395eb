/* Scenario folders and plans in plain comma-separated text. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/model/scenario.h"
#include "core/support/error.h"
#include "io/read/sources.h"

typedef struct {
    char **cell;
    size_t rows, columns;
    const char *path;
} grid;
typedef struct {
    vax_pool pool;
    vax_error *error;
    vax_code code;
} state;

static grid load(state *s, const char *path, bool needed) {
    grid g = {.path = path};
    FILE *file = path && !s->code ? fopen(path, "rb") : NULL;
    if (!file) {
        if (needed && !s->code)
            s->code = vax_fail(s->error, VAX_BAD_INPUT, "%s: cannot be opened", path);
        return g;
    }
    size_t size = fseek(file, 0, SEEK_END) ? 0 : (size_t)ftell(file), count = 0, marks = 2;
    rewind(file);
    char *text = vax_pool_take(&s->pool, size + 2, 1);
    size = text ? fread(text, 1, size, file) : 0;
    fclose(file);
    for (size_t i = 0; i < size; i++)
        marks += text[i] == ',' || text[i] == '\n';
    g.cell = vax_pool_take(&s->pool, marks, sizeof *g.cell);
    if (s->pool.failed) {
        s->code = vax_explain(s->error, VAX_NO_MEMORY);
        return (grid){0};
    }
    for (char *c = text; *c;) {
        for (char end = ','; end == ',';) {
            const bool quoted = *c == '"';
            c += quoted;
            g.cell[count++] = c + (*c == '\'');
            if (quoted) {
                c += strcspn(c, "\"");
                if (*c)
                    *c++ = 0;
            }
            c += strcspn(c, ",\r\n");
            end = *c;
            if (*c)
                *c++ = 0;
        }
        c += strspn(c, "\r\n");
        if (++g.rows == 1)
            g.columns = count;
        if (count != g.rows * g.columns) {
            s->code = vax_fail(s->error, VAX_BAD_INPUT, "%s:%zu: the row is ragged", path, g.rows);
            return (grid){0};
        }
    }
    return g;
}

static grid part(state *s, const vax_sources *sources, vax_setting setting, bool needed) {
    const char *given = vax_setting_value(sources, setting),
               *folder = vax_setting_value(sources, VAX_SET_FOLDER);
    char path[4096];
    vax_snprintf(path, sizeof path, "%s/%s.csv", folder ? folder : ".", vax_setting_name(setting));
    return load(s,
                given              ? given
                : folder || needed ? vax_pool_string(&s->pool, path)
                                   : NULL,
                given || needed);
}

static double number(state *s, const char *text, double whole) {
    char *end = NULL;
    const double x = vax_strtod(text, &end);
    if ((end == text || (*end && *end != '%')) && !s->code)
        s->code = vax_fail(s->error, VAX_BAD_INPUT, "\"%s\" is not a number", text);
    return *end == '%' ? x * whole / 100 : x;
}

static size_t column(const grid *g, const char *name) {
    size_t c = 0;
    while (c < g->columns && strcmp(g->cell[c], name) != 0)
        c++;
    return c;
}

static void store(state *s, vax_scenario *scenario, vax_field field, const double *values) {
    if (!s->code)
        s->code = vax_scenario_set(scenario, field, values, s->error);
}

static void fill(state *s, vax_scenario *scenario, const grid *g, const char *name, vax_field field,
                 double *x) {
    const size_t c = column(g, name);
    const double *fallback = vax_scenario_get(scenario, field);
    if (c == g->columns)
        return;
    for (size_t r = 1; r < g->rows; r++) {
        const char *cell = g->cell[r * g->columns + c];
        x[r - 1] = *cell      ? number(s, cell, 1) / (strchr(name, '%') ? 100 : 1)
                   : fallback ? fallback[r - 1]
                              : 0;
    }
    store(s, scenario, field, x);
}

static const char **names(state *s, const grid *g) {
    const char **name = vax_pool_take(&s->pool, g->rows, sizeof *name);
    for (size_t r = 1; name && r < g->rows; r++)
        name[r - 1] = g->cell[r * g->columns];
    return name;
}

static void by_vaccine(state *s, const grid *g, const vax_scenario *scenario, double *x) {
    for (size_t j = 0; j < scenario->vaccines && !s->code; j++) {
        const size_t c = column(g, scenario->vaccine_name[j]);
        if (c == g->columns || g->rows <= scenario->groups)
            s->code =
                vax_fail(s->error, VAX_BAD_INPUT, "%s: a vaccine or a group is missing", g->path);
        for (size_t i = 0; i < scenario->groups && !s->code; i++) {
            const char *cell = g->cell[(i + 1) * g->columns + c];
            x[i * scenario->vaccines + j] = strcmp(cell, "no") ? number(s, cell, 1) : NAN;
        }
    }
}

static void matrix(state *s, const vax_sources *sources, vax_scenario *scenario) {
    const size_t n = scenario->groups;
    grid g = vax_setting_value(sources, VAX_SET_CONTACTS) ? (grid){0}
                                                          : part(s, sources, VAX_SET_NGM, false);
    const bool ngm = g.rows > 0, flip = vax_setting_choice(sources, VAX_SET_TRANSPOSE) == 1;
    if (!ngm)
        g = part(s, sources, VAX_SET_CONTACTS, false);
    if (!g.rows || s->code)
        return;
    double *a = vax_pool_doubles(&s->pool, n * n);
    const double *people = scenario->field[VAX_POPULATION];
    if (!a || !people || g.rows - n > 1 || g.columns - n > 1) {
        s->code =
            vax_fail(s->error, VAX_BAD_INPUT, "%s: the matrix does not fit the groups", g.path);
        return;
    }
    for (size_t i = 0; i < n; i++)
        for (size_t k = 0; k < n; k++)
            a[flip ? k * n + i : i * n + k] =
                number(s, g.cell[(i + g.rows - n) * g.columns + k + g.columns - n], 1);
    for (size_t i = 0; i < n && vax_setting_choice(sources, VAX_SET_SYMMETRIZE) == 1; i++)
        for (size_t k = 0; k < i; k++) {
            const double p = people[ngm ? k : i], q = people[ngm ? i : k];
            const double mean = (p * a[i * n + k] + q * a[k * n + i]) / 2;
            a[i * n + k] = mean / p;
            a[k * n + i] = mean / q;
        }
    if (!s->code)
        s->code = vax_scenario_set_matrix(scenario, ngm ? VAX_NEXT_GENERATION : VAX_CONTACTS, a,
                                          s->error);
}

static void model(state *s, const vax_sources *sources, vax_scenario *scenario, double *x) {
    const struct {
        vax_setting setting;
        vax_field field;
    } singles[] = {{VAX_SET_R0, VAX_R0},
                   {VAX_SET_BUDGET, VAX_BUDGET},
                   {VAX_SET_MAX_GINI, VAX_MAX_GINI},
                   {VAX_SET_TARGET_R, VAX_TARGET_R}};
    for (size_t i = 0; i < 4; i++) {
        const char *value = vax_setting_value(sources, singles[i].setting);
        if (value)
            store(s, scenario, singles[i].field, &(double){number(s, value, 1)});
    }
    scenario->exposure = (vax_exposure)vax_setting_choice(sources, VAX_SET_EXPOSURE);
    scenario->mechanism =
        vax_setting_choice(sources, VAX_SET_MECHANISM) == 2 ? VAX_LEAKY : VAX_ALL_OR_NOTHING;
    const char *supply = vax_setting_value(sources, VAX_SET_SUPPLY);
    if (!supply || !scenario->field[VAX_POPULATION])
        return;
    double total = 0;
    for (size_t i = 0; i < scenario->groups; i++)
        total += scenario->field[VAX_POPULATION][i];
    for (size_t j = 0; j < scenario->vaccines; j++) {
        char item[64];
        const size_t length = strcspn(supply, ",");
        vax_snprintf(item, sizeof item, "%.*s", (int)length, supply);
        x[j] = number(s, item, total);
        supply += length + (supply[length] == ',');
    }
    store(s, scenario, VAX_SUPPLY, x);
}

vax_code vax_read_scenario(const vax_sources *sources, vax_scenario **scenario, vax_error *error) {
    static const char *const headers[] = {"population",
                                          "fatality",
                                          "immune",
                                          "min_coverage",
                                          "max_coverage",
                                          "exposure",
                                          "efficacy",
                                          "supply",
                                          "doses",
                                          "cost",
                                          "efficacy_transmission",
                                          "efficacy_death"};
    state s = {.error = error};
    const grid groups = part(&s, sources, VAX_SET_GROUPS, true),
               vaccines = part(&s, sources, VAX_SET_VACCINES, false),
               efficacy = part(&s, sources, VAX_SET_EFFICACY, false);
    double *x = vax_pool_doubles(&s.pool, (groups.rows + 1) * (vaccines.rows + 1));
    *scenario = NULL;
    if (!x)
        s.code = vax_explain(error, VAX_NO_MEMORY);
    if (!s.code)
        s.code = vax_scenario_new(groups.rows - (groups.rows > 0), names(&s, &groups),
                                  vaccines.rows - (vaccines.rows > 0), names(&s, &vaccines),
                                  scenario, error);
    if (!s.code) {
        for (int f = 0; f < VAX_GROUP_EFFICACY; f++)
            fill(&s, *scenario, f < VAX_EFFICACY ? &groups : &vaccines, headers[f], (vax_field)f,
                 x);
        fill(&s, *scenario, &groups, "mortality (%)", VAX_FATALITY, x);
        for (size_t r = 1, c = column(&vaccines, "stock");
             r < vaccines.rows && c < vaccines.columns && !s.code; r++)
            if (*vaccines.cell[r * vaccines.columns + c])
                s.code = vax_scenario_set_stock(*scenario, r - 1,
                                                vaccines.cell[r * vaccines.columns + c], error);
        if (efficacy.rows) {
            by_vaccine(&s, &efficacy, *scenario, x);
            store(&s, *scenario, VAX_GROUP_EFFICACY, x);
        }
        matrix(&s, sources, *scenario);
        model(&s, sources, *scenario, x);
    }
    if (s.code) {
        vax_scenario_free(*scenario);
        *scenario = NULL;
    }
    vax_pool_free(&s.pool);
    return s.code;
}

vax_code vax_read_plan(const vax_sources *sources, const char *path, vax_scenario *scenario,
                       double *plan, vax_error *error) {
    (void)sources;
    state s = {.error = error};
    const grid g = load(&s, path, true);
    by_vaccine(&s, &g, scenario, plan);
    vax_pool_free(&s.pool);
    return s.code;
}

vax_code vax_read_priority(const vax_sources *sources, const char *path, vax_scenario *scenario,
                           size_t *order, size_t *count, vax_error *error) {
    (void)sources;
    state s = {.error = error};
    const grid g = load(&s, path, true);
    *count = 0;
    for (size_t r = 0; r < g.rows; r++)
        for (size_t i = 0; i < scenario->groups && *count < scenario->groups; i++)
            if (strcmp(g.cell[r * g.columns], scenario->group_name[i]) == 0)
                order[(*count)++] = i;
    vax_pool_free(&s.pool);
    return s.code;
}
