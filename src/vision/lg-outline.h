/* The outline of a bright region. */
#pragma once

#include "vision/lg-grid.h"
#include "vision/lg-plane.h"

/* Fits four sides to the region above `threshold` that is `rank`th in size (0 is the largest), and
 * scales them by `scale`. The region may be turned by up to 20°. FALSE if there is none. */
gboolean lg_outline_find(const LgPlane *plane, float threshold, int rank, double scale,
                         LgQuad *quad);
