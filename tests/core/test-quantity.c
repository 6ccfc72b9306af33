#include "support/lg-test.h"

static void reads_quantities(void)
{
    static const struct {
        const char *text;
        gint64 nm;
    } cases[] = {
        {"0.25", 250000},
        {"0,25", 250000},
        {".25", 250000},
        {" 0.25 mm ", 250000},
        {"0.25MM", 250000},
        {"250 µm", 250000},
        {"2.5E-1", 250000},
        {"０．２５", 250000},
        {"0.30000000000000004", 300000},
        {"0.29999999999999999", 300000},
        {"0.200001", 200001},
        {"-1", -1000000},
        {"−1.5", -1500000},
        {"1e6", 1000000000000},
        {"1e-30", 0},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        gint64 value = LG_UNSET;
        g_assert_true(lg_quantity_parse(cases[i].text, "mm", &value, NULL));
        g_assert_cmpint(value, ==, cases[i].nm);
    }
}

static void refuses_what_is_no_quantity(void)
{
    static const char *const cases[] = {"nan",   "inf",    "",    "-",  "0x10", "1.2.3",
                                        "1,2,3", "0.25 V", "1 2", "e5", "\xff"};
    g_autoptr(GError) error = NULL;
    gint64 value = 0;

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_false(lg_quantity_parse(cases[i], "mm", &value, &error));
        assert_fails(error, INPUT, "is not a number of mm");
    }
    g_assert_false(lg_quantity_parse("99999999999999999999999", "mm", &value, &error));
    assert_fails(error, INPUT, "too large");
    g_assert_false(lg_quantity_parse("1e999", "mm", &value, &error));
    assert_fails(error, INPUT, "too large");
}

static void reads_counts(void)
{
    static const char *const thousands[] = {"1250",  "1,250",     "1.250",  "1 250",
                                            "1'250", "1,250 pcs", "1250.0", "01250"};
    static const char *const bad[] = {"12.5", "1,25", "1e3", "", "ten", "1,250.250"};
    g_autoptr(GError) error = NULL;
    gint64 value = 0;

    for (gsize i = 0; i < G_N_ELEMENTS(thousands); i++) {
        g_assert_true(lg_count_parse(thousands[i], 1, 9999, &value, NULL));
        g_assert_cmpint(value, ==, 1250);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++)
        g_assert_false(lg_count_parse(bad[i], 1, G_MAXINT32, &value, NULL));
    lg_count_parse("0", 1, 9999, &value, &error);
    assert_fails(error, INPUT, "“0” is out of range: it must be from 1 to 9,999");
    lg_count_parse("18446744073709551617", 1, 9999, &value, &error);
    assert_fails(error, INPUT, "out of range");
    lg_count_parse("3.000", 1, 9999, &value, &error);
    assert_fails(error, INPUT, "thousands or decimals");
}

static void writes_what_it_reads(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_assert_cmpstr(lg_quantity_text(200000, 2).text, ==, "0.20");
    g_assert_cmpstr(lg_quantity_text(-500, 0).text, ==, "-0.0005");
    g_assert_cmpstr(lg_quantity_text(100 * LG_ONE, 0).text, ==, "100");
    g_assert_cmpstr(lg_count_text(-123456).text, ==, "-123,456");
    for (int i = 0; i < 2000; i++) {
        gint64 value = (gint32)g_rand_int(random) / (1 + i % 999), back = 0;
        g_assert_true(lg_quantity_parse(lg_quantity_text(value, i % 4).text, NULL, &back, NULL));
        g_assert_cmpint(back, ==, value);
    }
}

int main(int argc, char **argv)
{
    lg_test_init(&argc, &argv);
    g_test_add_func("/quantity/reads", reads_quantities);
    g_test_add_func("/quantity/refuses", refuses_what_is_no_quantity);
    g_test_add_func("/quantity/counts", reads_counts);
    g_test_add_func("/quantity/round-trip", writes_what_it_reads);
    return lg_test_run();
}
