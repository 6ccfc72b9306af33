/* The SQL functions that trend queries have beside SQLite's own. For src/store only. */
#pragma once

#include <sqlite3.h>

void lg_statistics_register(sqlite3 *db);
