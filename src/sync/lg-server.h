/* A connection to PostgreSQL that never waits for ever, and can be cancelled. For src/sync only. */
#pragma once

#include <gio/gio.h>
#include <libpq-fe.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PGresult, PQclear)

typedef struct {
    PGconn *connection;
    GCancellable *cancellable;
    char state[6]; /* the SQLSTATE of the last failure, or "" */
} LgServer;

gboolean lg_server_connect(LgServer *self, const char *address, GError **error);
void lg_server_clear(LgServer *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LgServer, lg_server_clear)

/* Gives the last statement's result. With `values`, which end with NULL, there may be only one
 * statement. */
PGresult *lg_server_query(LgServer *self, const char *sql, const char *const *values,
                          GError **error);
gboolean lg_server_run(LgServer *self, const char *sql, GError **error);

/* For "COPY … FROM STDIN" and "COPY … TO STDOUT". */
gboolean lg_server_copy_in(LgServer *self, const char *sql, const GString *text, GError **error);
gboolean lg_server_copy_out(LgServer *self, const char *sql, GString *text, GError **error);

static inline gint64 lg_server_number(const PGresult *result, int row, int column)
{
    return g_ascii_strtoll(PQgetvalue(result, row, column), NULL, 10);
}
