/* The journal as a whole: its tables, and the chains that its entries form. */
#pragma once

#include "store/lg-store.h"

typedef struct {
    const char *name, *type;
    gboolean is_entry; /* it holds an entry's id */
} LgJournalColumn;

typedef struct {
    const char *name;
    GArray *columns; /* of LgJournalColumn */
    char *key;       /* the primary key's columns, with commas between */
    char *select, *insert;
} LgJournalTable;

/* The record tables, as LgJournalTable: "entry", then the others by name. Borrowed. */
const GPtrArray *lg_journal_tables(LgTxn *txn);

/* The entries from now on form a new chain, under this station name. */
void lg_journal_start_chain(LgTxn *txn, const char *name);

char *lg_journal_station_name(LgTxn *txn);
