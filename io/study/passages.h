/* The parts that the studies' texts have in common. Each starts after a blank line. */
#ifndef IO_STUDY_PASSAGES_H
#define IO_STUDY_PASSAGES_H

#include "core/study/study.h"
#include "io/write/prose.h"

/* A lead and a list under it; nothing if there are no notes. */
void vax_passage_list(vax_text *out, const char *lead, const vax_notes *notes);

/* Coverage by group, or where to find it if there are too many groups for a page's width. */
void vax_passage_coverage(vax_text *out, const vax_scenario *scenario, const vax_study *study);

/* How near the optimised plans are to the best possible, taken together. */
void vax_passage_assurance(vax_text *out, const vax_study *study);

/* The change from one value to another: "12.5% higher", "3.1 times as high". */
vax_amount_text vax_change_figure(double from, double to);

#endif
