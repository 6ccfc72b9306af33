#include "criteria/lg-crowding.h"

#include "core/lg-each.h"

static __int128 distance_squared(const LgPair *a, const LgPair *b)
{
    __int128 across = a->x - b->x, down = a->y - b->y;
    return across * across + down * down;
}

__int128 lg_crowding_closest_squared(GArray *points)
{
    const LgPair *all = (const LgPair *)(void *)points->data;
    __int128 least = distance_squared(&all[0], &all[1]);
    for (guint i = 0; i < points->len; i++)
        for (guint j = 0; j < i; j++)
            least = MIN(least, distance_squared(&all[i], &all[j]));
    return least;
}

static int compare_down(gconstpointer a, gconstpointer b)
{
    gint64 order = ((const LgPair *)a)->y - ((const LgPair *)b)->y;
    return (order > 0) - (order < 0);
}

/* The fullest square can be slid until a point lies on its left edge; try each as that point. */
guint lg_crowding_in_square(GArray *points, gint64 side_nm)
{
    g_autofree gint64 *strip = g_new(gint64, points->len + 1);
    guint most = 0;

    g_array_sort(points, compare_down);
    LG_EACH (LgPair, left, points) {
        guint top = 0, count = 0;
        LG_EACH (LgPair, point, points) {
            if (point->x < left->x || point->x > left->x + side_nm)
                continue;
            strip[count++] = point->y;
            while (top + 1 < count && point->y - strip[top] > side_nm)
                top++;
            most = MAX(most, count - top);
        }
    }
    return most;
}

guint lg_crowding_near(GArray *points, LgPair centre, gint64 radius_nm)
{
    guint count = 0;
    LG_EACH (LgPair, point, points)
        count += distance_squared(&centre, point) <= (__int128)radius_nm * radius_nm;
    return count;
}

guint lg_crowding_in_circle(GArray *points, gint64 radius_nm)
{
    guint most = 0;
    LG_EACH (LgPair, centre, points) {
        guint count = lg_crowding_near(points, *centre, radius_nm);
        most = MAX(most, count);
    }
    return most;
}
