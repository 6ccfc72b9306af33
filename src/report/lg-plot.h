/* A chart's frame and scales. For the files of src/report that draw charts. */
#pragma once

#include "report/lg-chart.h"

typedef struct {
    const LgCanvas *canvas;
    double left, top, right, bottom;
    double x_min, x_max, y_min, y_max;
} LgPlot;

double lg_plot_x(const LgPlot *plot, double x);
double lg_plot_y(const LgPlot *plot, double y);

/* Sets the edges, and draws the y axis; and the x axis, unless `x_title` is NULL. */
void lg_plot_frame(LgPlot *plot, const char *x_title, const char *y_title);

/* One axis's grid lines and numbers. */
void lg_plot_ticks(const LgPlot *plot, gboolean across);

void lg_plot_dot(const LgCanvas *canvas, double x, double y);

/* Sets a colour and a dash that tell series apart, in black and white too. */
void lg_plot_use_series(const LgCanvas *canvas, guint index);
