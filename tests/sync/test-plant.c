/* One history for the plant: switching, late news, conflicts and clones. */
#include "support/lg-test-cli.h"
#include "support/lg-test-server.h"

static const char *server;

#define at(bench, status, ...) lotgate(status, __VA_ARGS__, "--json", "--db", bench)

/* One letter a station. */
static void sync_in_turn(const char *benches)
{
    for (; *benches; benches++)
        at(((char[]){*benches, '\0'}), 0, "sync", "--server", server);
}

static void set_up(void)
{
    server = lg_test_server_new_database();
    at("a", 0, "settings", "set", "station", "Bench A");
    at("b", 0, "settings", "set", "station", "Bench B");
    lg_test_write("leaks.csv", "unit,defect\n1,lc-leak\n2,lc-leak\n");
    lg_test_write("good.csv", "unit,defect\n3,none\n");
}

static const char *receive(const char *bench, const char *lot)
{
    at(bench, 0, "lot", "receive", "--part", HY, "--supplier",
       *bench == 'a' ? "Northlight" : "NORTH LIGHT", "--lot", lot, "--quantity", "1000");
    return lg_test_json("id");
}

static void reject(const char *bench, const char *id)
{
    at(bench, 0, "lot", "record", id, "leaks.csv");
    at(bench, 1, "lot", "close", id);
}

static void tightens_across_stations(void)
{
    set_up();
    reject("a", receive("a", "1"));
    reject("b", receive("b", "2"));
    receive("c", "unaware");
    assert_json("plans.2.severity", "normal");
    at("c", 0, "lot", "show", "unaware");
    assert_json("late_history", "null");

    sync_in_turn("abc");
    receive("c", "aware");
    assert_json("plans.2.severity", "tightened");
    at("c", 0, "lot", "show", "aware");
    assert_json("late_history", "null");
    at("c", 0, "lot", "show", "unaware");
    assert_json("plans.2.severity", "normal");
    assert_contains(lg_test_json("late_history"), "Cosmetic, major: tightened, not normal");
    at("c", 0, "report", "unaware", "--pdf", "r.pdf");
    g_autofree char *text = lg_test_pdf_text(lg_test_path("r.pdf"));
    assert_contains(text, "History that became known later");

    /* What happened only after a lot was started is no late history. */
    at("c", 0, "lot", "show", "2");
    assert_json("late_history", "null");
}

static void shows_a_lot_received_twice(void)
{
    set_up();
    const char *first = receive("a", "7"), *second = receive("b", "7");
    receive("a", "8");
    receive("b", "8");
    sync_in_turn("ab");
    assert_json("conflicts.#", "2");
    assert_json("conflicts.0.kind", "receipt");
    const char *seven = lg_test_json("conflicts.0.id"), *eight = lg_test_json("conflicts.1.id");

    sync_in_turn("a");
    at("a", 2, "conflict", "settle", seven, "--keep", "neither", "--reason", "r");
    at("a", 0, "conflict", "settle", seven, "--keep", "second", "--reason", "entered twice");
    at("b", 0, "conflict", "settle", eight, "--keep", "both", "--reason", "two pallets");
    sync_in_turn("abac");
    assert_json("conflicts.#", "0");
    at("c", 0, "lot", "show", first);
    assert_json("void", "true");
    at("c", 0, "lot", "show", second);
    assert_json("void", "false");
    at("c", 2, "lot", "receive", "--part", HY, "--supplier", "Northlight", "--lot", "7",
       "--quantity", "1000");
}

static void shows_settlements_that_disagree(void)
{
    set_up();
    const char *first = receive("a", "7");
    at("b", 0, "lot", "amend", receive("b", "typo"), "--lot", "7", "--reason", "misread");
    sync_in_turn("aba");
    const char *id = lg_test_json("conflicts.0.id");

    at("a", 0, "conflict", "settle", id, "--keep", "first", "--reason", "mine");
    at("b", 0, "conflict", "settle", id, "--keep", "second", "--reason", "mine");
    sync_in_turn("ab");
    assert_json("conflicts.0.id", id);
    at("b", 0, "conflict", "settle", id, "--keep", "first", "--reason", "theirs, then");
    assert_json("conflicts.#", "0");
    at("b", 0, "lot", "show", first);
    assert_json("void", "false");
}

static void takes_long_texts(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GString) text = g_string_new(NULL);

    set_up();
    for (int i = 0; i < 2000; i++)
        g_string_append_unichar(text, (gunichar)g_rand_int_range(random, 0x4E00, 0x9FA0));
    at("a", 0, "lot", "receive", "--part", HY, "--supplier", text->str, "--lot", text->str,
       "--quantity", "5");
    sync_in_turn("ab");
    at("b", 0, "lot", "list");
    assert_json("lots.0.supplier", text->str);
}

static void shows_a_part_edited_twice(void)
{
    lg_test_write("f.csv", "unit,defect,characteristic,value\n1,high-current,idd,1.1\n");
    for (int keep = 0; keep < 2; keep++) {
        const char *a = keep ? "A" : "a", *b = keep ? "B" : "b";

        server = lg_test_server_new_database();
        at(a, 0, "criteria", "agree", HY, "idd", "--max", "1.2", "--reason", "mail");
        at(b, 0, "criteria", "agree", HY, "idd", "--max", "1.0", "--reason", "call");
        sync_in_turn(keep ? "ABA" : "aba");
        assert_json("conflicts.0.kind", "criteria");
        const char *id = lg_test_json("conflicts.0.id");
        receive(a, "1");
        assert_contains(lg_test_stderr(), "was edited at two stations");
        at(a, 0, "conflict", "settle", id, "--keep", keep ? "second" : "first", "--reason",
           "agreed");
        sync_in_turn(keep ? "AB" : "ab");
        assert_json("conflicts.#", "0");
        at(a, keep, "judge", "--part", HY, "f.csv");
        at(b, keep, "judge", "--part", HY, "f.csv");

        /* One after the other is no conflict. */
        at(b, 0, "criteria", "agree", HY, "idd", "--max", "1.3", "--reason", "later");
        sync_in_turn(keep ? "BA" : "ba");
        assert_json("conflicts.#", "0");
    }
}

static void hands_a_lot_over(void)
{
    set_up();
    receive("a", "1");
    receive("a", "2");
    sync_in_turn("ab");
    at("b", 2, "lot", "record", "1", "good.csv");
    assert_contains(lg_test_stderr(), "in the hands of station Bench A");
    at("b", 0, "lot", "take", "1", "--reason", "its PC is down");
    at("b", 0, "lot", "take", "2", "--reason", "its PC is down");
    reject("b", "1");
    at("b", 0, "lot", "record", "2", "leaks.csv");

    /* But it was only cut off. */
    at("a", 0, "lot", "record", "2", "good.csv");
    sync_in_turn("bab");
    assert_json("conflicts.#", "1");
    assert_json("conflicts.0.kind", "work");
    const char *id = lg_test_json("conflicts.0.id");
    at("b", 2, "lot", "close", "2");
    at("b", 0, "conflict", "settle", id, "--keep", "both", "--reason", "different units");
    at("b", 1, "lot", "close", "2");
    assert_json("units_inspected", "3");
    sync_in_turn("ba");
    assert_json("conflicts.#", "0");
    at("a", 0, "db", "check");
}

static void keeps_no_acceptance_that_missed_results(void)
{
    set_up();
    at("a", 0, "lot", "receive", "--part", HY, "--supplier", "S", "--lot", "1", "--quantity", "2");
    sync_in_turn("ab");
    lg_test_write("two.csv", "unit,defect\n1,none\n2,none\n");
    lg_test_write("dead.csv", "unit,defect\n1,no-display\n");
    at("b", 0, "lot", "take", "1", "--reason", "its PC is down");
    at("b", 0, "lot", "record", "1", "two.csv");
    at("b", 0, "lot", "close", "1");
    at("a", 0, "lot", "record", "1", "dead.csv");
    sync_in_turn("bab");

    const char *id = lg_test_json("conflicts.0.id");
    at("b", 0, "lot", "show", "1");
    assert_contains(lg_test_json("dispute"), "two stations at once");
    at("b", 2, "lot", "dispose", "1", "--release", "2");
    assert_contains(lg_test_stderr(), "two stations at once");
    at("b", 2, "conflict", "settle", id, "--keep", "both", "--reason", "r");
    assert_contains(lg_test_stderr(), "accepted without the other station's results");
    at("b", 0, "conflict", "settle", id, "--keep", "neither", "--reason", "r");
    at("b", 0, "lot", "show", "1");
    assert_json("void", "true");
}

static void notices_a_copied_file(void)
{
    set_up();
    receive("a", "open");
    sync_in_turn("a");
    lg_test_copy_file("a", "c");
    sync_in_turn("c");
    assert_json("copied", "true");
    assert_contains(lg_test_stderr(), "is a copy");

    reject("c", "open");
    reject("a", "open");
    receive("c", "only at c");
    sync_in_turn("ac");
    assert_json("cloned", "true");
    assert_json("conflicts.0.kind", "work");
    at("c", 0, "settings", "set", "station", "Bench C");
    sync_in_turn("c");
    assert_json("cloned", "false");
    sync_in_turn("a");
    at("a", 0, "trend", "suppliers");
    assert_json("rows.0.lots", "1");
    at("a", 0, "lot", "show", "only at c");
    at("a", 0, "db", "check");
}

/* The file keeps its inode, as in a copy of a whole disk. */
static void parts_a_forked_chain(void)
{
    set_up();
    receive("a", "common");
    lg_test_copy_file("a", "image");
    reject("a", receive("a", "original"));
    at("a", 0, "lot", "record", "common", "good.csv");
    sync_in_turn("a");

    lg_test_copy_file("image", "a");
    receive("a", "clone 1");
    at("a", 0, "lot", "record", "common", "leaks.csv");
    at("a", 0, "settings", "set", "station", "Bench 2");
    receive("a", "clone 2");
    sync_in_turn("a");
    assert_contains(lg_test_stderr(), "is a clone");
    assert_json("conflicts.0.kind", "work");
    at("a", 0, "lot", "record", "clone 2", "good.csv");
    receive("a", "clone 3");
    assert_json("station", "Bench 2");
    sync_in_turn("ab");
    for (const char *const *bench = (const char *[]){"a", "b", NULL}; *bench; bench++) {
        at(*bench, 0, "lot", "list");
        assert_json("lots.#", "5");
        at(*bench, 0, "db", "check");
    }
}

int main(int argc, char **argv)
{
    lg_test_init(&argc, &argv);
    lg_test_server_start(FALSE);
    g_test_add_func("/plant/switching", tightens_across_stations);
    g_test_add_func("/plant/receipt", shows_a_lot_received_twice);
    g_test_add_func("/plant/disagreement", shows_settlements_that_disagree);
    g_test_add_func("/plant/long", takes_long_texts);
    g_test_add_func("/plant/criteria", shows_a_part_edited_twice);
    g_test_add_func("/plant/take-over", hands_a_lot_over);
    g_test_add_func("/plant/accepted-unawares", keeps_no_acceptance_that_missed_results);
    g_test_add_func("/plant/copy", notices_a_copied_file);
    g_test_add_func("/plant/fork", parts_a_forked_chain);
    int status = lg_test_run();
    lg_test_server_stop();
    return status;
}
