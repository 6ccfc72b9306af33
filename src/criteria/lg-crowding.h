/* How close together points lie, in exact arithmetic. Points are a GArray of LgPair, in nm. */
#pragma once

#include "criteria/lg-geometry.h"

/* The square of the least distance between two points, of which there must be two or more. */
__int128 lg_crowding_closest_squared(GArray *points);

/* The most points in any upright square, its edges included. Sorts the points. */
guint lg_crowding_in_square(GArray *points, gint64 side_nm);

/* The points in a circle, its edge included. */
guint lg_crowding_near(GArray *points, LgPair centre, gint64 radius_nm);

/* The most points in a circle round one of them. */
guint lg_crowding_in_circle(GArray *points, gint64 radius_nm);
