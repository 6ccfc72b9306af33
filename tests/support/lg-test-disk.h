/* A disk under SQLite that fails on request, and can show what a power cut would leave. It is for
 * one database, and applies to connections that are opened after it was installed. */
#pragma once

#include "support/lg-test.h"

/* What a power cut does to the writes that have not been synced. */
typedef enum { LG_CUT_DROPS_ALL, LG_CUT_KEEPS_ALL, LG_CUT_KEEPS_SOME, LG_N_CUTS } LgCut;

typedef struct {
    int operations;         /* writes, syncs, truncations, creations and deletions so far */
    int fail_from, fail_to; /* these operations fail; 0, 0 for none */
    int code;               /* as SQLite has them */
    void (*before)(void);   /* each operation */
} LgTestDisk;

extern LgTestDisk lg_test_disk;

/* Takes the database as it is now for synced, and clears lg_test_disk. */
void lg_test_disk_watch(const char *database);

/* Writes the database, and its journal if there would be one, to this path. */
void lg_test_disk_cut(LgCut cut, const char *path);
