/* What the readers of plans and of priority lists share. */
#ifndef IO_READ_PLAN_H
#define IO_READ_PLAN_H

#include "io/read/labels.h"

bool vax_scenario_labels(vax_reader *reader, const vax_scenario *scenario, vax_labels *groups);

#endif
