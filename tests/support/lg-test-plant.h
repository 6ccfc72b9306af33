/* Large invented databases, for benchmarks. */
#pragma once

#include "support/lg-test.h"

/* A database with this many closed lots of about 100 units, from 20 suppliers over ten years; each
 * unit has the entries that a bench with a camera makes. It is made once, and kept in the folder
 * that LG_BENCH_DIR names, or else in the working one. The path is interned. */
const char *lg_test_plant(int lots);

LgStation *lg_test_open(const char *database, gboolean simulated);

/* Since an earlier g_get_monotonic_time(). */
static inline double lg_test_ms_since(gint64 start_us)
{
    return (double)(g_get_monotonic_time() - start_us) / 1000;
}

/* Runs lotgate to its end, with no output; gives its exit code, its time and its peak memory. */
typedef struct {
    int status;
    double ms, peak_mb;
} LgCost;
#define lg_test_cost(...)                                                                          \
    lg_test_cost_of((const char *[]){lg_test_program("lotgate"), __VA_ARGS__, NULL})
LgCost lg_test_cost_of(const char *const *argv);

/* Prints a figure beside its target, and fails the benchmark if it is above. */
void lg_test_figure(const char *what, double value, double most, const char *unit);

#define LG_TEST_RUNS 5
double lg_test_median(double *times);
