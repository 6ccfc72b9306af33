/* Revisions of the parts' criteria. */
#include "core/lg-each.h"
#include "core/lg-text.h"
#include "criteria/lg-library.h"
#include "store/lg-sql.h"

#define LATEST "(SELECT max(id) FROM revision WHERE part = ?1 AND for_new_lots)"

void lg_store_add_part_names(LgTxn *txn, GPtrArray *names)
{
    g_auto(LgQuery) query = lg_sql_query(
        txn, "SELECT DISTINCT part FROM revision r JOIN revision_file f ON f.revision = r.id "
             "WHERE edited ORDER BY part");
    while (lg_query_next(&query)) {
        const char *name = lg_query_text(&query);
        if (!g_ptr_array_find_with_equal_func(names, name, (GEqualFunc)lg_part_name_equal, NULL))
            g_ptr_array_add(names, g_strdup(name));
    }
}

static LgBundle *read_files(LgQuery *query)
{
    LgBundle *bundle = lg_bundle_new();
    while (lg_query_next(query)) {
        const char *name = lg_query_text(query);
        lg_bundle_set(bundle, name, lg_query_text(query), NULL);
    }
    return bundle;
}

LgBundle *lg_store_edited_files(LgTxn *txn, const char *part)
{
    g_auto(LgQuery) query = lg_sql_query(
        txn,
        "SELECT name, t.text FROM revision_file f JOIN criteria_text t ON t.hash = f.text "
        "WHERE edited AND revision = " LATEST,
        TEXT(part));
    return read_files(&query);
}

LgBundle *lg_store_revision_files(LgTxn *txn, gint64 revision)
{
    g_auto(LgQuery) query = lg_sql_query(
        txn,
        "SELECT name, t.text FROM revision_file f JOIN criteria_text t ON t.hash = f.text "
        "WHERE revision = ?",
        INT(revision));
    return read_files(&query);
}

static gint64 find_latest(LgTxn *txn, const LgPart *part)
{
    return lg_sql_number(txn, "SELECT id FROM revision WHERE id = " LATEST " AND hash = ?2",
                         TEXT(part->name), TEXT(part->hash));
}

/* With no `edited`, the revision is for one lot only. */
static gint64 add_revision(LgTxn *txn, const LgPart *part, const LgBundle *edited,
                           const char *reason)
{
    gint64 id = lg_store_add_entry(txn, "revise", 0, reason);
    lg_sql_run(txn,
               "INSERT INTO revision SELECT ?1, ?2, coalesce(max(number), 0) + 1, ?3, ?4 FROM "
               "revision WHERE part = ?2",
               INT(id), TEXT(part->name), TEXT(part->hash), INT(edited != NULL));

    LG_EACH_PTR (LgBundleFile, file, part->bundle->files) {
        g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, file->text, -1);
        lg_sql_run(txn, "INSERT INTO criteria_text VALUES (?, ?) ON CONFLICT DO NOTHING",
                   TEXT(hash), TEXT(file->text));
        lg_sql_run(txn, "INSERT INTO revision_file VALUES (?, ?, ?, ?)", INT(id), TEXT(file->name),
                   TEXT(hash), INT(edited && lg_bundle_get(edited, file->name)));
    }
    return id;
}

gint64 lg_store_keep_revision(LgTxn *txn, const LgPart *part, const LgBundle *edited,
                              const char *reason)
{
    gint64 id = find_latest(txn, part);
    return id ? id : add_revision(txn, part, edited, reason);
}

void lg_store_change_lot_criteria(LgTxn *txn, gint64 lot, const LgPart *part, const char *reason)
{
    gint64 revision = find_latest(txn, part);
    if (!revision)
        revision = add_revision(txn, part, NULL, reason);
    gint64 entry = lg_store_add_entry(txn, "criteria", lot, reason);
    lg_sql_run(txn, "INSERT INTO lot_criteria VALUES (?, ?, ?)", INT(lot), INT(entry),
               INT(revision));
}

GPtrArray *lg_store_revisions(LgTxn *txn, const char *part)
{
    GPtrArray *revisions = g_ptr_array_new_with_free_func((GDestroyNotify)lg_revision_free);
    g_auto(LgQuery) query = lg_sql_query(
        txn,
        "SELECT r.id, number, hash, " STAMP("e") " FROM revision r JOIN entry e USING (id) "
                                                 "WHERE part = ? ORDER BY r.id",
        TEXT(part));
    while (lg_query_next(&query)) {
        LgRevision *revision = g_new0(LgRevision, 1);
        revision->id = lg_query_int(&query);
        revision->number = lg_query_int(&query);
        revision->hash = lg_query_copy(&query);
        revision->made = lg_query_stamp(&query);
        g_ptr_array_add(revisions, revision);
    }
    return revisions;
}
