/* The commands that scripts rely on: their keys and exit codes are a contract. */
#include "support/lg-test-cli.h"

static const char *receive(const char *number, const char *quantity)
{
    lotgate(0, "lot", "receive", "--part", HY, "--supplier", "北光 & Co", "--lot", number,
            "--quantity", quantity, "--date", "2026-03-04", "--json");
    return lg_test_json("id");
}

static const char *findings(int first, int last, const char *rows)
{
    g_autofree char *text = lg_test_findings(first, last, rows);
    return lg_test_write("findings.csv", text);
}

static void plans(void)
{
    lotgate(0, "--json", "plan", "--lot-size", "1000", "--aql", "0.4");
    g_assert_true(g_str_has_prefix(
        lg_test_stdout(),
        "{\"letter\":\"J\",\"n\":125,\"ac\":1,\"re\":2,\"full_inspection\":false,"));
    lotgate(0, "plan", "--lot-size=20", "--aql=0.40", "--json");
    assert_json("full_inspection", "true");
    lotgate(0, "plan", "--lot-size", "1000", "--aql", "1", "--standard", "mil-std-105e", "--type",
            "double", "--json");
    assert_contains(lg_test_stdout(), "\"n\":50,\"ac\":0,\"re\":3,\"n2\":50,\"ac2\":3,\"re2\":4");
    lotgate(0, "plan", "--part", "hy-1602a-201-r", "--lot-size", "1000", "--json");
    assert_json("plans.#", "5");
    assert_json("plans.3.group", "cosmetic");
    assert_json("plans.3.class", "minor");
    assert_json("plans.3.severity", "normal");
    assert_json("plans.3.n", "80");
    g_assert_false(g_file_test(lg_test_path("test.db"), G_FILE_TEST_EXISTS));
}

static void judges(void)
{
    lotgate(0, "judge", "--part", HY, findings(1, 2, ""));
    lotgate(4, "judge", "--part", HY, findings(1, 2, "2,spot"), "--json");
    assert_json("units.1.verdict", "review");
    assert_json("units.1.violations.#", "0");
    lotgate(1, "judge", findings(1, 2, "1,spot,0.4\n2,spot"), "--part", HY, "--json");
    assert_contains(lg_test_stdout(), "{\"unit\":\"1\",\"verdict\":\"minor\",\"violations\":[{"
                                      "\"clause\":\"6.3.1\",\"class\":\"minor\",\"reason\":");
}

static void tests(void)
{
    static const char *const keys[] = {"idd_ma",  "vop_v",   "contrast",
                                       "rise_ms", "fall_ms", "backlight_ma"};

    lotgate(4, "test", "--part", HY, "--jig", "sim", "--json");
    assert_json("verdict", "review");
    assert_json("findings.#", "0");
    assert_json("simulated", "true");
    g_assert_cmpfloat(g_ascii_strtod(lg_test_json("seconds"), NULL), >, 1);
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autofree char *path = g_strconcat("measurements.", keys[i], NULL);
        g_assert_nonnull(lg_test_json(path));
    }
    lotgate(1, "test", "--part", HY, "--jig", "sim:idd=0.9,seed=4", "--json");
    assert_json("verdict", "minor");
    assert_json("findings.0.defect", "high-current");
    assert_json("findings.0.clause", "6.2.13");
    lotgate(1, "test", "--part", AGT_16X2, "--jig", "sim:vop=3.8");
    assert_contains(lg_test_stdout(), "section 1.6 gives 3.8 V");
    lotgate(3, "test", "--part", HY, "--jig", "sim:absent");
}

static void takes_a_lot_to_its_report(void)
{
    const char *id = receive("007", "1,000");

    lotgate(0, "lot", "record", id, findings(1, 100, "3,spot,0.4"));
    lotgate(4, "lot", "close", id, "--json");
    assert_json("verdict", "incomplete");
    lotgate(0, "lot", "record", id, findings(1, 125, "3,spot,0.4"), "--json");
    assert_json("added", "25");
    assert_json("unchanged", "100");
    lotgate(2, "lot", "record", id, findings(3, 3, ""));
    assert_contains(lg_test_stderr(), "findings.csv:3: unit 3 has another result already");
    lotgate(0, "lot", "record", id, findings(4, 4, "4,spot,0.5"), "--correct", "misread the sheet");
    for (int again = 0; again < 2; again++) {
        lotgate(0, "lot", "close", id, "--json");
        assert_json("verdict", "accepted");
        assert_json("plans.3.found", "2");
    }
    lotgate(2, "lot", "record", id, findings(126, 126, ""));
    lotgate(0, "lot", "show", "007", "--json");
    assert_json("units_inspected", "125");

    lotgate(0, "report", id, "--pdf", "r.pdf", "--csv", "r.csv");
    g_autofree char *text = lg_test_pdf_text(lg_test_path("r.pdf"));
    assert_contains(text, "ACCEPTED");
    assert_contains(text, "misread the sheet");
    lotgate(3, "report", id, "--pdf", "/dev/full");
    lotgate(2, "report", id, "--csv", "test.db");

    id = receive("008", "50");
    lotgate(0, "lot", "record", id, findings(1, 1, "1,no-display"));
    lotgate(1, "lot", "close", id);
    lotgate(0, "lot", "show", id);
    lotgate(0, "lot", "list", "--json");
    assert_contains(
        lg_test_stdout(),
        "\"part\":\"" HY
        "\",\"supplier\":\"北光 & Co\",\"lot\":\"007\",\"quantity\":1000,\"date\":\"2026-03-04\"");
    assert_json("lots.1.verdict", "rejected");
}

static void names_bad_input_and_stores_nothing(void)
{
    const char *id = receive("1", "10");
    const struct {
        int status;
        const char *named, *arguments[14];
    } cases[] = {
        {2,
         "unknown part “HY-9”",
         {"lot", "receive", "--part", "HY-9", "--supplier", "S", "--lot", "2", "--quantity", "9"}},
        {2,
         "--quantity: “0”",
         {"lot", "receive", "--part", HY, "--supplier", "S", "--lot", "2", "--quantity", "0"}},
        {2,
         "the supplier is missing",
         {"lot", "receive", "--part", HY, "--supplier", " ", "--lot", "2", "--quantity", "9"}},
        {2,
         "“2026-13-01” is not a date",
         {"lot", "receive", "--part", HY, "--supplier", "S", "--lot", "2", "--quantity", "9",
          "--date", "2026-13-01"}},
        {2, "needs --lot", {"lot", "receive", "--part", HY, "--supplier", "S", "--quantity", "9"}},
        {2, "--lot-size: “-5”", {"plan", "--lot-size", "-5", "--aql", "1"}},
        {2, "the nearest are 0.40 and 0.65", {"plan", "--lot-size", "9", "--aql", "0.5"}},
        {2, "--level: “IV”", {"plan", "--lot-size", "9", "--aql", "1", "--level", "IV"}},
        {2,
         "--aql does not go with --part",
         {"plan", "--lot-size", "9", "--aql", "1", "--part", HY}},
        {2, "--aql is given twice", {"plan", "--lot-size", "9", "--aql", "1", "--aql", "4"}},
        {2,
         "bad.csv:3: diameter: “nan”",
         {"lot", "record", id,
          lg_test_write("bad.csv", "unit,defect,diameter\n1,none\n2,spot,nan\n")}},
        {2,
         "far.csv:3: there is no unit 11 in a lot of 10",
         {"lot", "record", id, lg_test_write("far.csv", "unit,defect\n1,none\n11,none\n")}},
        {2,
         "the serial A is that of unit 1 too",
         {"lot", "record", id,
          lg_test_write("twice.csv", "unit,defect,serial\n1,none,A\n2,none,A\n")}},
        {2, "cannot read none.csv", {"lot", "record", id, "none.csv"}},
        {2, "there is no lot “99”", {"lot", "show", "99"}},
        {2, "did you mean “lot close”?", {"lot", "clos", id}},
        {2, "--frobnicate", {"lot", "list", "--frobnicate"}},
        {2, "there is no criteria folder nowhere", {"criteria", "list", "--criteria", "nowhere"}},
        {2, "did you mean “missing-dot”?", {"test", "--part", HY, "--jig", "sim:missing-dots"}},
        {3, "/no/such/port", {"test", "--part", HY, "--jig", "/no/such/port"}},
        {3, "bad.csv", {"lot", "list", "--db", "bad.csv"}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        lg_test_cli("", cases[i].status, cases[i].arguments, cases[i].named);
        assert_contains(lg_test_stderr(), cases[i].named);
        g_assert_cmpstr(lg_test_stdout(), ==, "");
    }
    lotgate(0, "lot", "list", "--json");
    assert_json("lots.#", "1");
    lotgate(0, "lot", "show", id, "--json");
    assert_json("units_inspected", "0");
}

static void demonstrates(void)
{
    lotgate(0, "demo", "--out", "out", "--json");
    assert_json("verdict", "accepted");
    assert_json("units_inspected", "125");
    assert_json("exceptions.0.violations.0.clause", "6.2.1");
    g_assert_true(g_file_test(lg_test_json("csv"), G_FILE_TEST_IS_REGULAR));

    g_autofree char *text = lg_test_pdf_text(lg_test_json("pdf"));
    assert_contains(text, "SIMULATED");
    assert_contains(text, "Voltage of best contrast");
}

static void helps_with_every_command(void)
{
    lotgate(0, "--help");
    g_auto(GStrv) lines = g_strsplit(lg_test_stdout(), "\n", -1);
    guint commands = 0;

    for (char **line = lines; *line; line++) {
        if (!g_str_has_prefix(*line, "  "))
            continue;
        g_auto(GStrv) words = g_strsplit(*line + 2, " ", 3);
        if (*words[1])
            lotgate(0, words[0], words[1], "--help");
        else
            lotgate(0, words[0], "--help");
        assert_contains(lg_test_stdout(), "--json");
        commands++;
    }
    g_assert_cmpuint(commands, >, 20);
}

int main(int argc, char **argv)
{
    lg_test_init(&argc, &argv);
    g_test_add_func("/commands/plan", plans);
    g_test_add_func("/commands/judge", judges);
    g_test_add_func("/commands/test", tests);
    g_test_add_func("/commands/lot", takes_a_lot_to_its_report);
    g_test_add_func("/commands/bad-input", names_bad_input_and_stores_nothing);
    g_test_add_func("/commands/demo", demonstrates);
    g_test_add_func("/commands/help", helps_with_every_command);
    return lg_test_run();
}
