#include "support/lg-test.h"

static GArray *draw(gint64 trays, gint64 places, gint64 lot_size, guint32 seed, gint64 n)
{
    LgPacking packing = {0, trays, places, seed};
    g_assert_true(lg_draw_check(&packing, lot_size, NULL));
    return lg_draw(&packing, lot_size, n);
}

/* Records keep only the seed. These picks come from a separate implementation of the method. */
static void keeps_its_sequence(void)
{
    g_autoptr(GArray) picks = draw(5, 40, 930, 2026, 7);
    g_autoptr(GString) text = g_string_new(NULL);
    LG_EACH (LgPick, pick, picks)
        lg_text_append(text, " ", "%d/%d/%d", (int)pick->carton, (int)pick->tray, (int)pick->place);
    g_assert_cmpstr(text->str, ==, "2/4/15 4/2/2 3/1/7 1/1/35 4/4/9 2/1/39 5/3/6");
}

static void spreads_every_start_of_the_list(void)
{
    for (guint32 seed = 1; seed <= 50; seed++) {
        g_autoptr(GArray) picks = draw(5, 20, 700, seed, 125);
        int taken[8] = {0};
        LG_EACH (LgPick, pick, picks)
            g_assert_cmpint(++taken[pick->carton], ==, (pick->unit - 1) / 7 + 1);
    }
}

static void takes_each_unit_once(void)
{
    for (gint64 lot_size = 1; lot_size <= 80; lot_size++) {
        g_autoptr(GArray) picks = draw(3, 4, lot_size, (guint32)lot_size, lot_size);
        g_assert_cmpint(picks->len, ==, lot_size);
        lg_draw_sort_by_place(picks);
        for (guint i = 0; i < picks->len; i++) {
            const LgPick *pick = &g_array_index(picks, LgPick, i);
            g_assert_cmpint((pick->carton - 1) * 12 + (pick->tray - 1) * 4 + pick->place - 1, ==,
                            i);
        }
    }
}

/* 13 of 50, 4,000 times: each unit is expected 1,040 times, with a standard deviation of 28. */
static void favours_no_unit(void)
{
    int counts[50] = {0};
    for (guint32 seed = 1; seed <= 4000; seed++) {
        g_autoptr(GArray) picks = draw(1, 15, 50, seed, 13);
        LG_EACH (LgPick, pick, picks)
            counts[(pick->carton - 1) * 15 + pick->place - 1]++;
    }
    for (int i = 0; i < 50; i++)
        g_assert_cmpint(ABS(counts[i] - 1040), <, 4 * 28);
}

static void copes_with_huge_lots_and_wrong_counts(void)
{
    g_autoptr(GArray) picks = draw(1, 1, LG_MAX_LOT_SIZE, 5, 2000);
    g_autoptr(GError) error = NULL;

    g_assert_cmpuint(picks->len, ==, 2000);
    lg_draw_check(&(LgPacking){4, 5, 40, 1}, 1000, &error);
    assert_fails(error, INPUT, "1,000 units at 200 a carton fill 5 cartons, not 4");
}

int main(int argc, char **argv)
{
    lg_test_init(&argc, &argv);
    g_test_add_func("/draw/sequence", keeps_its_sequence);
    g_test_add_func("/draw/spread", spreads_every_start_of_the_list);
    g_test_add_func("/draw/each-once", takes_each_unit_once);
    g_test_add_func("/draw/fair", favours_no_unit);
    g_test_add_func("/draw/limits", copes_with_huge_lots_and_wrong_counts);
    return lg_test_run();
}
