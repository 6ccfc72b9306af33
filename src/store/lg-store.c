/* Opening, migrating, transactions and entries. */
#include "core/lg-error.h"
#include "core/lg-file.h"
#include "core/lg-text.h"
#include "store-resources.h"
#include "store/lg-rated.h"
#include "store/lg-walk.h"

#define APPLICATION_ID 0x4C6F7447 /* "LotG" */

static LgTxn *begin(LgStore *store, const char *operator_name, const char *sql)
{
    LgTxn *self = g_new0(LgTxn, 1);
    g_assert(sqlite3_get_autocommit(store->db));
    self->store = store;
    self->operator_name = g_strdup(operator_name);
    lg_sql_script(self, sql);
    return self;
}

LgTxn *lg_store_read(LgStore *self)
{
    return begin(self, NULL, "BEGIN");
}

LgTxn *lg_store_write(LgStore *self, const char *operator_name, LgRole role)
{
    LgTxn *txn = begin(self, operator_name, "BEGIN IMMEDIATE");
    txn->role = role;
    return txn;
}

LgTime lg_store_now(const LgStore *self)
{
    LgTime now = lg_time_now();
    now.utc_s += self->shift_s;
    return now;
}

void lg_store_shift_clock(LgStore *self, gint64 seconds)
{
    self->shift_s = seconds;
}

void lg_store_set_durable(LgStore *self, gboolean durable)
{
    sqlite3_exec(self->db, durable ? "PRAGMA synchronous = EXTRA" : "PRAGMA synchronous = OFF",
                 NULL, NULL, NULL);
}

gboolean lg_txn_check(const LgTxn *self, GError **error)
{
    if (self->error)
        g_propagate_error(error, g_error_copy(self->error));
    return !self->error;
}

gboolean lg_txn_commit(LgTxn *self, GError **error)
{
    if (self->first_entry) {
        lg_walk_seal(self);
        lg_rated_update(self, self->first_entry);
    }
    lg_sql_script(self, "COMMIT");
    return lg_txn_check(self, error);
}

void lg_txn_free(LgTxn *self)
{
    if (!sqlite3_get_autocommit(self->store->db))
        sqlite3_exec(self->store->db, "ROLLBACK", NULL, NULL, NULL);
    g_clear_error(&self->error);
    g_free(self->operator_name);
    g_free(self);
}

static void read_head(LgTxn *txn)
{
    g_auto(LgQuery) query =
        lg_sql_query(txn, "SELECT station, seq, (SELECT max(clock) FROM local_head), hash "
                          "FROM local_head WHERE station = " LG_SQL_OWN_STATION);
    if (!lg_query_next(&query))
        return;
    txn->station = lg_query_int(&query);
    txn->seq = lg_query_int(&query);
    txn->clock = lg_query_int(&query);
    txn->head = lg_query_hash(&query);
}

/* Stations whose time is behind the journal's count on from the same entry; the random step keeps
 * their clocks apart. */
gint64 lg_store_add_entry(LgTxn *txn, const char *action, gint64 subject, const char *reason)
{
    LgTime now = lg_store_now(txn->store);
    gint64 now_us = g_get_real_time() + txn->store->shift_s * G_USEC_PER_SEC;

    if (!txn->first_entry)
        read_head(txn);
    txn->clock = now_us > txn->clock ? now_us : txn->clock + g_random_int_range(1, 1 << 16);
    txn->seq++;
    txn->position = 0;
    txn->entry =
        lg_sql_run(txn, "INSERT INTO entry VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, NULL)",
                   INT(txn->clock), INT(now.utc_s), INT(now.offset_min), TEXT(txn->operator_name),
                   TEXT(lg_role_words[txn->role]), TEXT(action), ID(subject), TEXT(reason),
                   INT(txn->station), INT(txn->seq));
    txn->first_entry = txn->first_entry ? txn->first_entry : txn->entry;
    return txn->entry;
}

GPtrArray *lg_store_log(LgTxn *txn, gint64 subject)
{
    GPtrArray *entries = g_ptr_array_new_with_free_func((GDestroyNotify)lg_entry_free);
    g_auto(LgQuery) query = lg_sql_query(
        txn,
        "SELECT " STAMP("e") ", action, name, hash FROM entry e JOIN station s ON s.id = e.station "
                             "WHERE subject = ?1 OR e.id = ?1 ORDER BY clock, hash",
        INT(subject));

    while (lg_query_next(&query)) {
        LgEntry *entry = g_new0(LgEntry, 1);
        entry->stamp = lg_query_stamp(&query);
        entry->action = lg_query_copy(&query);
        entry->station = lg_query_copy(&query);
        entry->hash = lg_query_hash(&query);
        g_ptr_array_add(entries, entry);
    }
    return entries;
}

/* Whatever tables the migrations made, none may have a row changed or removed. */
static void forbid_changes(LgTxn *txn)
{
    g_autoptr(GString) script = g_string_new(NULL);
    g_auto(LgQuery) query =
        lg_sql_query(txn, "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE "
                          "'sqlite%' AND name NOT LIKE 'local%'");

    while (lg_query_next(&query)) {
        const char *table = lg_query_text(&query);
        for (int i = 0; i < 2; i++)
            g_string_append_printf(script,
                                   "CREATE TRIGGER IF NOT EXISTS %s_no_%s BEFORE %s ON %s %s "
                                   "BEGIN SELECT RAISE(ABORT, 'Lotgate records only grow'); END;",
                                   table, i ? "update" : "delete", i ? "UPDATE" : "DELETE", table,
                                   g_str_equal(table, "entry") ? "WHEN OLD.hash IS NOT NULL" : "");
    }
    lg_sql_script(txn, script->str);
}

/* Gives the version, or -1 for a file that is not ours to touch. */
static gint64 check_version(LgTxn *txn, GError **error)
{
    gint64 application = lg_sql_number(txn, "PRAGMA application_id"),
           version = lg_sql_number(txn, "PRAGMA user_version");
    gboolean empty = lg_sql_number(txn, "SELECT count(*) FROM sqlite_schema") == 0 && version == 0;

    if (!lg_txn_check(txn, error))
        return -1;
    if (application != APPLICATION_ID && !empty) {
        lg_set_error(error, STATION, _("%s is another program's database; it was left as it is"),
                     txn->store->path);
        return -1;
    }
    if (version > LG_DATABASE_VERSION) {
        lg_set_error(error, STATION,
                     _("%s was written by a newer Lotgate (format %d; this one reads %d): upgrade "
                       "Lotgate. The file was left as it is"),
                     txn->store->path, (int)version, LG_DATABASE_VERSION);
        return -1;
    }
    return version;
}

const char *lg_store_script(const char *name)
{
    g_autofree char *path = g_strconcat("/lotgate/", name, NULL);
    g_autoptr(GBytes) sql =
        g_resource_lookup_data(lg_store_get_resource(), path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    return g_bytes_get_data(sql, NULL); /* it points into the program itself */
}

/* Only Lotgate's own: a site may have added views. */
static void drop_views(LgTxn *txn)
{
    g_autoptr(GString) script = g_string_new(NULL);
    g_auto(LgQuery) query = lg_sql_query(txn,
                                         "SELECT name FROM sqlite_schema WHERE type = 'view' AND "
                                         "instr(?, 'CREATE VIEW ' || name || ' AS')",
                                         TEXT(lg_store_script("views.sql")));

    while (lg_query_next(&query))
        g_string_append_printf(script, "DROP VIEW %s;", lg_query_text(&query));
    lg_sql_script(txn, script->str);
}

static gboolean migrate(LgStore *self, GError **error)
{
    /* Read again under the write lock, since another program may have got here first. */
    g_autoptr(LgTxn) txn = lg_store_write(self, NULL, LG_ROLE_NONE);
    gint64 from = check_version(txn, error);
    if (from < 0)
        return FALSE;

    if (from == LG_DATABASE_VERSION)
        return TRUE;
    drop_views(txn);
    for (gint64 version = from + 1; version <= LG_DATABASE_VERSION; version++) {
        g_autofree char *name = g_strdup_printf("migrations/%d.sql", (int)version);
        lg_sql_script(txn, lg_store_script(name));
    }
    lg_sql_script(txn, lg_store_script("views.sql"));
    lg_rated_rebuild(txn);
    if (from == 0)
        lg_journal_start_chain(txn, g_get_host_name());
    forbid_changes(txn);

    g_autofree char *marks = g_strdup_printf("PRAGMA application_id = %d; PRAGMA user_version = %d",
                                             APPLICATION_ID, LG_DATABASE_VERSION);
    lg_sql_script(txn, marks);
    return lg_txn_commit(txn, error);
}

/* The rollback journal is kept, not WAL: Debian 12's SQLite has a WAL race that two programs can
 * meet. EXTRA also syncs the folder once the journal is gone, which is the moment of commit. */
static gint64 configure(LgStore *self, GError **error)
{
    g_autoptr(LgTxn) txn = begin(self, NULL,
                                 "PRAGMA foreign_keys = ON; PRAGMA recursive_triggers = ON; PRAGMA "
                                 "synchronous = EXTRA; BEGIN");
    return check_version(txn, error);
}

LgStore *lg_store_open(const char *path, GError **error)
{
    g_autoptr(LgStore) self = g_new0(LgStore, 1);
    /* An absolute name cannot be one of SQLite's special ones, such as "" or ":memory:". */
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    g_autofree char *dir = g_path_get_dirname(absolute);

    self->path = g_strdup(path);
    self->statements =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)(void (*)(void))sqlite3_finalize);
    if (!lg_file_make_dir(dir, error))
        return NULL;
    if (lg_sql_connect(absolute, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, &self->db) !=
        SQLITE_OK)
        return lg_fail_null(error, STATION, _("cannot open the database %s: %s"), path,
                            g_strerror(sqlite3_system_errno(self->db)));

    gint64 version = configure(self, error);
    if (version < 0 || (version < LG_DATABASE_VERSION && !migrate(self, error)))
        return NULL;
    return g_steal_pointer(&self);
}

void lg_store_free(LgStore *self)
{
    g_hash_table_unref(self->statements);
    g_clear_pointer(&self->tables, g_ptr_array_unref);
    sqlite3_close(self->db);
    g_free(self->path);
    g_free(self);
}
