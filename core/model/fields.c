#include "core/model/fields.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "core/support/error.h"

typedef enum { PER_GROUP, PER_VACCINE, PER_PAIR, SINGLE } field_shape;

typedef struct {
    double low, high;
    const char *remedy;
} field_range;

typedef struct {
    const char *name;
    field_shape shape;
    const field_range *range;
    double fallback; /* NaN for no default */
} field_rule;

static const field_range SHARE = {0, 1, "a share from 0 to 1"};
static const field_range AMOUNT = {0, DBL_MAX, "a finite number, 0 or more"};
static const field_range POSITIVE = {DBL_MIN, DBL_MAX, "a finite number above 0"};
static const field_range CAP = {0, INFINITY, "a number, 0 or more"};
/* Beyond this a double cannot count whole people with room to spare. */
static const field_range PEOPLE = {0, 1e14, "a number of people from 0 to 1e14"};

static const field_rule RULES[VAX_FIELDS] = {
    [VAX_POPULATION] = {"population", PER_GROUP, &PEOPLE, NAN},
    [VAX_FATALITY] = {"fatality rate", PER_GROUP, &SHARE, NAN},
    [VAX_IMMUNE] = {"immune share", PER_GROUP, &SHARE, 0},
    [VAX_MIN_COVERAGE] = {"least coverage", PER_GROUP, &SHARE, 0},
    [VAX_MAX_COVERAGE] = {"greatest coverage", PER_GROUP, &SHARE, 1},
    [VAX_EXPOSURE] = {"exposure", PER_GROUP, &AMOUNT, NAN},
    [VAX_EFFICACY] = {"efficacy", PER_VACCINE, &SHARE, NAN},
    [VAX_SUPPLY] = {"supply", PER_VACCINE, &CAP, NAN},
    [VAX_COURSE_DOSES] = {"number of doses in a course", PER_VACCINE, &POSITIVE, 1},
    [VAX_COST] = {"cost", PER_VACCINE, &AMOUNT, 0},
    [VAX_EFFICACY_TRANSMISSION] = {"efficacy against transmission", PER_VACCINE, &SHARE, 0},
    [VAX_EFFICACY_DEATH] = {"efficacy against death", PER_VACCINE, &SHARE, 0},
    [VAX_GROUP_EFFICACY] = {"efficacy", PER_PAIR, &SHARE, NAN},
    [VAX_R0] = {"R0", SINGLE, &POSITIVE, NAN},
    [VAX_BUDGET] = {"budget", SINGLE, &CAP, NAN},
    [VAX_MAX_GINI] = {"cap on the Gini index", SINGLE, &SHARE, NAN},
    [VAX_MAX_SCORE] = {"cap on the fatality score", SINGLE, &CAP, NAN},
    [VAX_TARGET_R] = {"target R", SINGLE, &AMOUNT, NAN},
};

static bool known(vax_field field) {
    return (unsigned)field < VAX_FIELDS;
}

static size_t length(const vax_scenario *scenario, field_shape shape) {
    const size_t groups = shape == PER_GROUP || shape == PER_PAIR ? scenario->groups : 1;
    const size_t vaccines = shape == PER_VACCINE || shape == PER_PAIR ? scenario->vaccines : 1;
    return groups * vaccines;
}

static vax_code refuse(const vax_scenario *scenario, const field_rule *rule, size_t index,
                       double value, vax_error *error) {
    char owner[512] = "";
    if (rule->shape == PER_GROUP)
        vax_snprintf(owner, sizeof owner, " of group \"%s\"", scenario->group_name[index]);
    else if (rule->shape == PER_VACCINE)
        vax_snprintf(owner, sizeof owner, " of vaccine \"%s\"", scenario->vaccine_name[index]);
    else if (rule->shape == PER_PAIR)
        vax_snprintf(owner, sizeof owner, " of vaccine \"%s\" in group \"%s\"",
                     scenario->vaccine_name[index % scenario->vaccines],
                     scenario->group_name[index / scenario->vaccines]);
    return vax_fail(error, VAX_BAD_INPUT, "the %s%s is %g; give %s", rule->name, owner, value,
                    rule->range->remedy);
}

vax_code vax_field_store(vax_scenario *scenario, vax_field field, const double *values) {
    const field_rule *rule = &RULES[field];
    const size_t count = length(scenario, rule->shape);
    double *stored = NULL;
    if (values || !isnan(rule->fallback)) {
        stored = calloc(count + 1, sizeof *stored);
        if (!stored)
            return VAX_NO_MEMORY;
        for (size_t i = 0; i < count; i++)
            stored[i] = values ? values[i] + 0.0 : rule->fallback; /* + 0.0 turns -0 into 0 */
    }
    free(scenario->field[field]);
    scenario->field[field] = stored;
    return VAX_OK;
}

vax_code vax_scenario_set(vax_scenario *scenario, vax_field field, const double *values,
                          vax_error *error) {
    if (!known(field))
        return vax_fail(error, VAX_BAD_INPUT, "field %d is unknown to version %s", (int)field,
                        VAX_VERSION);
    const field_rule *rule = &RULES[field];
    const size_t count = values ? length(scenario, rule->shape) : 0;
    for (size_t i = 0; i < count; i++) {
        const bool not_eligible = rule->shape == PER_PAIR && isnan(values[i]);
        if (!not_eligible && !(values[i] >= rule->range->low && values[i] <= rule->range->high))
            return refuse(scenario, rule, i, values[i], error);
    }
    return vax_explain(error, vax_field_store(scenario, field, values));
}

const double *vax_scenario_get(const vax_scenario *scenario, vax_field field) {
    return known(field) ? scenario->field[field] : NULL;
}
