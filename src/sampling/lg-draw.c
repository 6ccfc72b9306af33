#include "sampling/lg-draw.h"

#include "core/lg-error.h"
#include "core/lg-quantity.h"
#include "sampling/lg-plan.h"

gboolean lg_draw_check(LgPacking *packing, gint64 lot_size, GError **error)
{
    if (packing->trays < 1 || packing->places < 1 ||
        packing->trays > LG_MAX_LOT_SIZE / packing->places)
        return lg_fail(error, INPUT, _("a carton must hold from 1 to %s units"),
                       lg_count_text(LG_MAX_LOT_SIZE).text);

    gint64 per_carton = packing->trays * packing->places;
    gint64 needed = (lot_size + per_carton - 1) / per_carton;
    if (packing->cartons != 0 && packing->cartons != needed)
        return lg_fail(
            error, INPUT,
            _("%s units at %s a carton fill %s cartons, not %s: count the packing again"),
            lg_count_text(lot_size).text, lg_count_text(per_carton).text,
            lg_count_text(needed).text, lg_count_text(packing->cartons).text);
    packing->cartons = needed;
    return TRUE;
}

/* SplitMix64. GRand would do, but its sequence can be changed from the environment. */
static gint64 random_below(guint64 *state, gint64 bound)
{
    guint64 z = (*state += G_GUINT64_CONSTANT(0x9E3779B97F4A7C15));
    z = (z ^ (z >> 30)) * G_GUINT64_CONSTANT(0xBF58476D1CE4E5B9);
    z = (z ^ (z >> 27)) * G_GUINT64_CONSTANT(0x94D049BB133111EB);
    return (gint64)((z ^ (z >> 31)) % (guint64)bound);
}

static gint64 item_at(GHashTable *moved, gint64 index)
{
    gpointer item = NULL;
    return g_hash_table_lookup_extended(moved, GSIZE_TO_POINTER(index), NULL, &item)
               ? (gint64)GPOINTER_TO_SIZE(item)
               : index;
}

/* One step of a Fisher-Yates shuffle of first … end - 1. `moved` holds only the displaced items,
 * so that memory follows the sample and not the lot. */
static gint64 shuffle_next(GHashTable *moved, guint64 *state, gint64 first, gint64 end)
{
    gint64 chosen = first + random_below(state, end - first);
    gint64 item = item_at(moved, chosen);
    g_hash_table_insert(moved, GSIZE_TO_POINTER(chosen), GSIZE_TO_POINTER(item_at(moved, first)));
    return item;
}

GArray *lg_draw(const LgPacking *packing, gint64 lot_size, gint64 n)
{
    gint64 full = packing->trays * packing->places;
    gint64 in_last = lot_size - (packing->cartons - 1) * full;
    guint64 state = packing->seed;
    gint64 phase = random_below(&state, full);
    g_autoptr(GHashTable) units = g_hash_table_new(NULL, NULL);
    GArray *picks = g_array_new(FALSE, FALSE, sizeof(LgPick));

    /* Each round takes one unit from every carton, in a fresh random order. A part-full carton
     * sits out rounds in proportion, so its units are no likelier than the others. */
    for (gint64 round = 0; round < full && picks->len < n; round++) {
        g_autoptr(GHashTable) order = g_hash_table_new(NULL, NULL);
        gint64 taken_from_last = (phase + round * in_last) / full;
        gboolean last_joins = (phase + (round + 1) * in_last) / full > taken_from_last;

        for (gint64 turn = 0; turn < packing->cartons && picks->len < n; turn++) {
            gint64 carton = shuffle_next(order, &state, turn, packing->cartons);
            gboolean last = carton == packing->cartons - 1;
            if (last && !last_joins)
                continue;
            gint64 start = carton * full;
            gint64 within = shuffle_next(units, &state, start + (last ? taken_from_last : round),
                                         start + (last ? in_last : full)) -
                            start;
            LgPick pick = {picks->len + 1, carton + 1, within / packing->places + 1,
                           within % packing->places + 1};
            g_array_append_val(picks, pick);
        }
    }
    return picks;
}

static int compare_places(gconstpointer a, gconstpointer b)
{
    const LgPick *x = a, *y = b;
    gint64 order = x->carton != y->carton ? x->carton - y->carton
                   : x->tray != y->tray   ? x->tray - y->tray
                                          : x->place - y->place;
    return (order > 0) - (order < 0);
}

void lg_draw_sort_by_place(GArray *picks)
{
    g_array_sort(picks, compare_places);
}
