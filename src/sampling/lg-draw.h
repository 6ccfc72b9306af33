/* Which units to take from the cartons. */
#pragma once

#include <glib.h>

/* Cartons are filled in order, tray by tray; only the last may be part full. */
typedef struct {
    gint64 cartons;
    gint64 trays;  /* in a carton */
    gint64 places; /* in a tray */
    guint32 seed;
} LgPacking;

/* All count from 1. */
typedef struct {
    gint64 unit; /* its place in the sample */
    gint64 carton, tray, place;
} LgPick;

/* Fills in `cartons` if it is 0; otherwise checks that the lot needs just that many. */
gboolean lg_draw_check(LgPacking *packing, gint64 lot_size, GError **error);

/* The first `n` picks, in sample order, as an array of LgPick. Every start of the list is itself a
 * random sample spread evenly over the cartons, so it serves plans of every size. Records keep
 * only the seed: the same arguments must give the same list in every release. */
GArray *lg_draw(const LgPacking *packing, gint64 lot_size, gint64 n);

/* Puts picks in the order of the cartons, for whoever fetches them. */
void lg_draw_sort_by_place(GArray *picks);
