#include "store/lg-rated.h"

#include "store/lg-sql.h"

void lg_rated_rebuild(LgTxn *txn)
{
    lg_sql_script(txn, "DELETE FROM local_rated; INSERT INTO local_rated SELECT * FROM rated_lots");
}

void lg_rated_update(LgTxn *txn, gint64 first_entry)
{
    /* Another station's spelling of a supplier may replace ours. */
    if (lg_sql_number(txn,
                      "SELECT count(*) FROM supplier s JOIN supplier other USING (key) WHERE "
                      "s.entry >= ? AND other.name <> s.name",
                      INT(first_entry))) {
        lg_rated_rebuild(txn);
        return;
    }

    g_auto(LgQuery) query =
        lg_sql_query(txn,
                     "SELECT lot FROM closing WHERE entry >= ?1 UNION ALL SELECT subject FROM "
                     "field WHERE entry >= ?1 AND +topic = 'amendment'",
                     INT(first_entry));
    while (lg_query_next(&query)) {
        gint64 lot = lg_query_int(&query);
        lg_sql_run(txn, "DELETE FROM local_rated WHERE lot_key = ?", INT(lot));
        lg_sql_run(txn, "INSERT INTO local_rated SELECT * FROM rated_lots WHERE lot_key = ?",
                   INT(lot));
    }
}

gboolean lg_rated_is_true(LgTxn *txn)
{
    return !lg_sql_number(
        txn, "SELECT EXISTS (SELECT * FROM rated_lots EXCEPT SELECT * FROM local_rated) OR EXISTS "
             "(SELECT * FROM local_rated EXCEPT SELECT * FROM rated_lots)");
}
