/* The table local_rated: a copy of the view rated_lots, which trends can read many times faster. */
#pragma once

#include "store/lg-store.h"

/* Takes in the entries from this one on. */
void lg_rated_update(LgTxn *txn, gint64 first_entry);

void lg_rated_rebuild(LgTxn *txn);

gboolean lg_rated_is_true(LgTxn *txn);
