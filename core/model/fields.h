/* A scenario's numeric fields: their lengths, defaults and ranges. */
#ifndef CORE_MODEL_FIELDS_H
#define CORE_MODEL_FIELDS_H

#include "core/model/scenario.h"

/* vax_scenario_set for values that are known to be in range. */
vax_code vax_field_store(vax_scenario *scenario, vax_field field, const double *values);

#endif
