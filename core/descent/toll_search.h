/* A local minimum of the whole epidemic's infections or deaths. */
#ifndef CORE_DESCENT_TOLL_SEARCH_H
#define CORE_DESCENT_TOLL_SEARCH_H

#include "core/descent/starts.h"

/* `counted` is VAX_ON_INFECTION or VAX_ON_DEATH. A candidate's slope is the gradient in f. */
vax_method vax_toll_method(const vax_problem *problem, const vax_limits *limits,
                           vax_effect counted);

#endif
