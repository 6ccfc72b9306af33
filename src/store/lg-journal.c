#include "store/lg-journal.h"

#include "core/lg-each.h"
#include "core/lg-text.h"
#include "store/lg-sql.h"

#include <sodium.h>

static void table_free(gpointer data)
{
    LgJournalTable *table = data;
    g_array_unref(table->columns);
    g_free(table->key);
    g_free(table->select);
    g_free(table->insert);
    g_free(table);
}

static LgJournalTable *read_table(LgTxn *txn, const char *name)
{
    LgJournalTable *table = g_new0(LgJournalTable, 1);
    GString *key = g_string_new(NULL);
    g_autoptr(GString) marks = g_string_new(NULL);
    /* A table's key is made of its first columns, in order. */
    g_auto(LgQuery) query =
        lg_sql_query(txn,
                     "SELECT name, type, pk > 0, cid = 0 OR name IN (SELECT \"from\" FROM "
                     "pragma_foreign_key_list(?1) WHERE seq = 0 AND \"table\" <> 'station') "
                     "FROM pragma_table_info(?1) ORDER BY cid",
                     TEXT(name));

    table->name = g_intern_string(name);
    table->columns = g_array_new(FALSE, FALSE, sizeof(LgJournalColumn));
    while (lg_query_next(&query)) {
        LgJournalColumn column = {g_intern_string(lg_query_text(&query))};
        column.type = g_intern_string(lg_query_text(&query));
        if (lg_query_int(&query))
            lg_text_append(key, ", ", "%s", column.name);
        column.is_entry = lg_query_int(&query) != 0;
        g_array_append_val(table->columns, column);
        lg_text_append(marks, ", ", "?");
    }
    table->select = g_strdup_printf("SELECT * FROM %s WHERE %s BETWEEN ? AND ? ORDER BY %s", name,
                                    g_str_equal(name, "entry") ? "id" : "entry", key->str);
    table->insert = g_strdup_printf("INSERT INTO %s VALUES (%s)", name, marks->str);
    table->key = g_string_free(key, FALSE);
    return table;
}

const GPtrArray *lg_journal_tables(LgTxn *txn)
{
    LgStore *store = txn->store;
    if (!store->tables)
        store->tables = g_ptr_array_new_with_free_func(table_free);
    if (store->tables->len > 0)
        return store->tables;

    g_auto(LgQuery) query = lg_sql_query(
        txn, "SELECT name FROM sqlite_schema s WHERE type = 'table' AND (name = 'entry' OR "
             "(SELECT name FROM pragma_table_info(s.name) WHERE cid = 0) = 'entry') "
             "ORDER BY name <> 'entry', name");
    while (lg_query_next(&query))
        g_ptr_array_add(store->tables, read_table(txn, lg_query_text(&query)));
    if (txn->error)
        g_ptr_array_set_size(store->tables, 0);
    return store->tables;
}

void lg_journal_start_chain(LgTxn *txn, const char *name)
{
    g_autofree char *uid = g_uuid_string_random();
    g_autofree char *seed = g_strconcat(uid, "\t", name, NULL);
    LgHash root;

    g_assert(!txn->first_entry);
    crypto_hash_sha256(root.bytes, (const guchar *)seed, strlen(seed));
    gint64 id = lg_sql_run(txn, "INSERT INTO station VALUES (NULL, ?, ?, ?)", TEXT(uid), TEXT(name),
                           HASH(&root));
    lg_sql_run(txn, "INSERT INTO local_head VALUES (?, 1, 0, 0, ?, 0)", INT(id), HASH(&root));
}

char *lg_journal_station_name(LgTxn *txn)
{
    g_auto(LgQuery) query =
        lg_sql_query(txn, "SELECT name FROM station WHERE id = " LG_SQL_OWN_STATION);
    return lg_query_next(&query) ? lg_query_copy(&query) : g_strdup("");
}
