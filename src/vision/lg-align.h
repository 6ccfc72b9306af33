/* Moves a roughly placed grid onto the dots. */
#pragma once

#include "vision/lg-grid.h"
#include "vision/lg-plane.h"

/* `plane` is the picture shrunk by `scale`, and smoothed over most of a dot. The coarse step
 * reaches three dots, and sets the polarity if it was not known. Both set the grid's fit. */
void lg_align_coarse(LgGrid *grid, const LgPlane *plane, double scale, const guint8 *expected);

/* FALSE if some part of the pattern is there, but not where the grid has it. */
gboolean lg_align_fine(LgGrid *grid, const LgPlane *plane, double scale, const guint8 *expected);
