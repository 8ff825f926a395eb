/* The area of a line chart, with the scales that place values in it. */
#ifndef IO_CHART_PLANE_H
#define IO_CHART_PLANE_H

#include "io/chart/scale.h"

typedef struct {
    vax_picture *picture;
    vax_scale x, y;
    vax_box plot;
} vax_plane;

static inline double vax_plane_x(const vax_plane *plane, double x) {
    return vax_scale_place(&plane->x, x, plane->plot.left, plane->plot.right);
}

static inline double vax_plane_y(const vax_plane *plane, double y) {
    return vax_scale_place(&plane->y, y, plane->plot.bottom, plane->plot.top);
}

void vax_draw_landmarks(const vax_plane *plane, const vax_line_chart *chart);

#endif
