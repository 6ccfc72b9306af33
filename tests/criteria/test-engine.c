/* What the rule engine does, whatever the part. */
#include "criteria/lg-crowding.h"
#include "criteria/lg-judge.h"
#include "support/lg-test.h"

static char *verdict_on(const LgPart *part, const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) units = lg_findings_file_parse(part, "f.csv", text, NULL, &error);
    g_assert_no_error(error);

    g_autoptr(LgJudgement) judgement = lg_judge(part, ((LgReported *)units->pdata[0])->findings);
    return judgement->violations->len ? lg_violation_describe(judgement->violations->pdata[0])
                                      : g_strdup(lg_judgement_word(judgement));
}

static void explains_itself(void)
{
    static const char *const cases[][2] = {
        {"unit,defect,diameter\n1,spot,0.21\n1,spot,0.22\n1,spot,0.25",
         "Minor, 6.3.1: 3 spots of 0.20–0.25 mm, 2 allowed"},
        {"unit,defect,length,width\n1,spot,0.1,0.3\n1,spot,0.3,0.1\n1,spot,0.2,0.2", "pass"},
        {"unit,defect,length,width\n1,line,0.5,0.12",
         "Minor, 6.3.1: Line or fibre, 0.50 × 0.12 mm: fits no row of the table of spots (≤ 0.20 "
         "mm; 0.20–0.25 mm; 0.25–0.30 mm)"},
        {"unit,defect,length\n1,spot,0.1", "Review, 6.3.1: Black spot or foreign matter, 0.10 mm: "
                                           "not measured fully enough for the table of spots"},
        {"unit,defect\n1,crosstalk",
         "Review: Crosstalk; this supplier's standard has no clause for it"},
        {"unit,defect\n1,crosstalk\n1,Cold Solder",
         "Minor, 6.7.1: Cold, cracked or missing solder joint"},
        {"unit,defect,length,width,depth\n1,chip-edge,1,0.2,0.1",
         "Review, 6.3.4.3: Chip along a sealed edge, 1.00 × 0.20 × 0.10 mm: the part's “Glass "
         "length” has not been entered"},
        {"unit,defect,within,limit sample\n1,dim-segment,yes,LS-4", "pass"},
        {"unit,defect,within\n1,dim-segment,yes",
         "Review, 6.2.9: Dim or uneven segment: the limit sample that it is within is not named"},
        {"unit,defect,characteristic,value\n1,dimension,height,13.1", "pass"},
        {"unit,defect,characteristic,value\n1,dimension,height,13.101",
         "Major, 6.1: Height 13.101 mm: must be at most 13.1 mm"},
        {"unit,defect,characteristic,value\n1,dimension,length,80.2",
         "Review, 6.1: Length 80.2 mm: no tolerance is entered, so say whether it is within the "
         "drawing"},
        {"unit,defect,characteristic,value\n1,contrast,contrast,1.9",
         "Major, 6.2.6: Contrast ratio 1.9: must be at least 2 (station default)"},
    };
    g_autoptr(LgPart) part = lg_test_part(HY);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_owned(verdict_on(part, cases[i][0]), cases[i][1]);
}

static void compares_thirds_exactly(void)
{
    g_autoptr(LgPart) part = lg_test_part(AGT_40X4);
    g_autofree char *over =
        verdict_on(part, "unit,defect,length,width\n1,component-shift,1,0.333334");

    assert_owned(verdict_on(part, "unit,defect,length,width\n1,component-shift,0.9,0.3"), "pass");
    assert_owned(verdict_on(part, "unit,defect,length,width\n1,component-shift,1,0.333333"),
                 "pass");
    assert_contains(over, "Minor, 8-4.2.4");
    assert_owned(
        verdict_on(part, "unit,defect,length,width\n1,component-shift,1000000,333333.333333"),
        "pass");
}

/* Missing positions hold a unit only where they could decide it. */
static void asks_for_positions_only_when_they_matter(void)
{
    g_autoptr(LgPart) part = lg_test_part(APLUS);
    g_autofree char *near = verdict_on(
        part, "unit,defect,diameter,x,y\n1,spot,0.05,10,5\n1,spot,0.05,16,5\n1,spot,0.05,,");

    assert_owned(verdict_on(part, "unit,defect,diameter\n1,spot,0.05\n1,spot,0.05"), "pass");
    assert_owned(
        verdict_on(
            part, "unit,defect,diameter,x,y\n1,spot,0.05,10,5\n1,spot,0.05,16.01,5\n1,spot,0.05,,"),
        "pass");
    assert_contains(near, "Review, 3.1");
}

static void finds_the_fullest_square(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (int round = 0; round < 200; round++) {
        g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(LgPair));
        guint most = 0;

        for (int i = 0; i <= round % 15; i++)
            g_array_append_vals(
                points, &(LgPair){g_rand_int_range(random, 0, 25), g_rand_int_range(random, 0, 25)},
                1);
        for (int corner = 0; corner < 25 * 25; corner++) {
            guint inside = 0;
            LG_EACH (LgPair, point, points)
                inside += point->x >= corner % 25 && point->x <= corner % 25 + 10 &&
                          point->y >= corner / 25 && point->y <= corner / 25 + 10;
            most = MAX(most, inside);
        }
        g_assert_cmpuint(lg_crowding_in_square(points, 10), ==, most);
    }
}

static void lists_every_bad_line(void)
{
    static const char *const wanted[] = {
        "f.csv:2: diameter: “nan” is not a number of mm",
        "f.csv:3: diameter: “-1” is not a size",
        "f.csv:4: unknown defect “spott”: did you mean “spot”?",
        "f.csv:5: unit: “0” is out of range",
        "f.csv:6: a position needs both x and y",
        "f.csv:7: zone: “side” is not one of: viewing, outside, back",
        "f.csv:8: diameter: “0.3” stands beside the defect “none”",
        "f.csv:9: unknown defect “dust”: did you mean “spot”?",
    };
    g_autoptr(LgPart) part = lg_test_part(HY);
    g_autoptr(GError) error = NULL;

    g_assert_null(lg_findings_file_parse(
        part, "f.csv",
        "unit,defect,diameter,x,zone\n1,spot,nan\n2,spot,-1\n3,spott\n0,spot\n5,spot,0.1,3\n"
        "6,spot,0.1,,side\n7,none,0.3\n8,dust\n9,none\n",
        NULL, &error));
    for (gsize i = 0; i < G_N_ELEMENTS(wanted); i++)
        assert_contains(error->message, wanted[i]);
    g_clear_error(&error);
    g_assert_null(lg_findings_file_parse(part, "f.csv",
                                         "unit,defect,value,characteristic\n1,ffc-tilt,-20\n2,high-"
                                         "current,-1,idd\n3,high-current,0.5\n",
                                         NULL, &error));
    assert_contains(error->message, "f.csv:2: value: give “-20” without its sign");
    assert_contains(error->message, "f.csv:3: Supply current: give “-1” without its sign");
    assert_contains(error->message, "f.csv:4: value: say in the column “characteristic”");
    g_clear_error(&error);
    g_assert_null(lg_findings_file_parse(part, "f.csv", "unit,defect\n", NULL, &error));
    assert_fails(error, INPUT, "no rows");
}

static void maps_taps_to_dots(void)
{
    g_autoptr(LgPart) part = lg_test_part(APLUS);
    int column = 0, row = 0;

    /* The active area is 56.2 × 11.5 in 66 × 16, so the first dot's centre is at 4.9 + 0.275, 2.25
     * + 0.325. */
    g_assert_cmpint(lg_geometry_dot_centre_nm(&part->geometry, 0, 0).x, ==, 5175000);
    g_assert_cmpint(lg_geometry_dot_centre_nm(&part->geometry, 6, 9).y, ==,
                    2575000 + 5950000 + 700000);
    g_assert_true(lg_geometry_dot_at(&part->geometry, (LgPair){5175000 + 3550000 + 700000, 9300000},
                                     &column, &row));
    g_assert_cmpint(column, ==, 6);
    g_assert_cmpint(row, ==, 9);
    g_assert_false(lg_geometry_dot_at(&part->geometry, (LgPair){LG_ONE, LG_ONE}, &column, &row));
}

int main(int argc, char **argv)
{
    lg_test_init(&argc, &argv);
    g_test_add_func("/engine/reasons", explains_itself);
    g_test_add_func("/engine/fractions", compares_thirds_exactly);
    g_test_add_func("/engine/positions", asks_for_positions_only_when_they_matter);
    g_test_add_func("/engine/square", finds_the_fullest_square);
    g_test_add_func("/engine/bad-lines", lists_every_bad_line);
    g_test_add_func("/engine/dots", maps_taps_to_dots);
    return lg_test_run();
}
