/* Making and migrating the tables. For src/store only. */
#pragma once

#include "store/lg-sql.h"

/* The format's version, 0 for an empty file; or -1 for a file that is not ours to touch. */
gint64 lg_schema_version(LgTxn *txn, gint64 newest, GError **error);

/* In one transaction. `migrations` has a script for each version from 1 on, and ends with NULL. */
gboolean lg_schema_migrate(LgStore *store, const char *const *migrations, GError **error);

/* Makes the views, the guards and local_rated anew. */
void lg_schema_rebuild(LgTxn *txn);
