/* A first sync each way, and one with nothing new. The server is stock, waits for the disk, and
 * shares the machine with the station. */
#include "support/lg-test-plant.h"
#include "support/lg-test-server.h"

#include <glib/gstdio.h>

#define FIRST_S 60
#define NOTHING_NEW_MS 100

static LgCost sync_with(const char *server, const char *database)
{
    LgCost cost = lg_test_cost("sync", "--server", server, "--db", database);
    g_assert_cmpint(cost.status, ==, 0);
    return cost;
}

static void time_syncs(gconstpointer data)
{
    int lots = GPOINTER_TO_INT(data);
    const char *plant = lg_test_plant(lots), *server = lg_test_server_new_database();
    double times[LG_TEST_RUNS];
    GStatBuf status;

    LgCost up = sync_with(server, plant);
    lg_test_figure("first sync, upload", up.ms / 1000, lots == 2000 ? FIRST_S : 0, "s");
    lg_test_figure("its peak memory", up.peak_mb, 0, "MB");
    for (int run = 0; run < LG_TEST_RUNS; run++)
        times[run] = sync_with(server, plant).ms;
    lg_test_figure("sync with nothing new, the whole command", lg_test_median(times),
                   NOTHING_NEW_MS, "ms");
    g_stat(plant, &status);
    lg_test_figure("a lot at a station", (double)status.st_size / lots / 1000, 0, "kB");
    lg_test_figure(
        "a lot on the server",
        g_ascii_strtod(lg_test_server_ask(NULL, "SELECT pg_database_size(current_database())"),
                       NULL) /
            lots / 1000,
        0, "kB");
    if (lots == 2000)
        lg_test_figure("first sync, download", sync_with(server, lg_test_path("new.db")).ms / 1000,
                       FIRST_S, "s");
}

int main(int argc, char **argv)
{
    lg_test_init(&argc, &argv);
    g_test_set_nonfatal_assertions();
    lg_test_server_start(TRUE);
    g_test_add_data_func("/2000", GINT_TO_POINTER(2000), time_syncs);
    g_test_add_data_func("/20000", GINT_TO_POINTER(20000), time_syncs);
    int status = lg_test_run();
    lg_test_server_stop();
    return status;
}
