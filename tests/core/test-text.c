#include "core/lg-file.h"
#include "support/lg-test.h"

static void reads_dates(void)
{
    static const char *const same[] = {"3/24/26",
                                       "24-Mar-26",
                                       "Tuesday, March 24th, 2026",
                                       "46105",
                                       "3/24/2026 2:05 PM",
                                       "24MAR2026",
                                       "2026/3/24 下午 2:05",
                                       "2026-03-24",
                                       "2026/3/24",
                                       "20260324",
                                       "24.03.2026",
                                       "3/24/2026",
                                       "24 Mar 2026",
                                       "March 24, 2026",
                                       "2026年3月24日"};
    g_autoptr(GError) error = NULL;

    for (gsize i = 0; i < G_N_ELEMENTS(same); i++)
        assert_owned(lg_date_parse(same[i], NULL), "2026-03-24");
    assert_owned(lg_date_parse("03.04.2026", NULL), "2026-04-03");
    assert_owned(lg_date_parse_in("03/04/26", LG_DATE_MONTH_FIRST, NULL), "2026-03-04");
    g_assert_null(lg_date_parse("24/03/26", &error));
    assert_fails(error, INPUT, "day or year first");
    assert_owned(lg_date_parse("04/04/2026", NULL), "2026-04-04");
    g_assert_null(lg_date_parse("03/04/2026", &error));
    assert_fails(error, INPUT, "day or month first");
    g_assert_null(lg_date_parse("2026-02-30", &error));
    assert_fails(error, INPUT, "“2026-02-30” is not a date");
}

static void shows_the_stations_clock(void)
{
    LgTime time = {1772604300, 480}; /* date -u -d 2026-03-04T06:05 +%s */
    assert_owned(lg_time_utc(time), "2026-03-04T06:05:00Z");
    assert_owned(lg_time_local(time), "2026-03-04 14:05");
}

static void compares_names(void)
{
    g_assert_cmpuint(lg_text_distance("kitten", "Sitting"), ==, 3);
    g_assert_cmpstr(lg_text_nearest("buble", (const char *[]){"spot", "bubble", "line", NULL}), ==,
                    "bubble");
    assert_owned(lg_text_fold(" North  LIGHT & Co "), "northlight&co");
    assert_owned(lg_text_tidy(" a\t\n b "), "a b");
}

static void reports_a_failed_write(void)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(lg_file_write("/dev/full", "x", 1, &error));
    assert_fails(error, STATION, "No space left");
    g_assert_false(lg_file_write("/no/such/folder/a.pdf", "x", 1, &error));
    assert_fails(error, STATION, "there is no folder /no/such/folder");
}

int main(int argc, char **argv)
{
    lg_test_init(&argc, &argv);
    g_test_add_func("/text/dates", reads_dates);
    g_test_add_func("/text/clock", shows_the_stations_clock);
    g_test_add_func("/text/names", compares_names);
    g_test_add_func("/text/failed-write", reports_a_failed_write);
    return lg_test_run();
}
