/* A PostgreSQL of the test's own, on a Unix socket; and a relay to it that can cut or stall. */
#pragma once

#include "support/lg-test.h"

/* Unless `durable`, it does not wait for the disk. It ends with the test program. */
void lg_test_server_start(gboolean durable);
void lg_test_server_stop(void);

/* Ends it at once, as a crash does, and starts it again. */
void lg_test_server_crash(void);

/* Makes an empty database, which the others then mean. Addresses are interned. */
const char *lg_test_server_new_database(void);
const char *lg_test_server_address(const char *user);

/* Rows on lines, with "|" between the cells; or the error. As the owner, for a NULL user. Interned.
 */
const char *lg_test_server_ask(const char *user, const char *sql);

typedef struct LgTestRelay LgTestRelay;

/* For one connection. It is cut after this many bytes either way, unless that is 0; and the
 * client's first message with `stall_at` in it is held back until lg_test_relay_end(). */
LgTestRelay *lg_test_relay_start(gsize cut_after, const char *stall_at);
const char *lg_test_relay_address(void);
gboolean lg_test_relay_is_stalled(LgTestRelay *self);
void lg_test_relay_end(LgTestRelay *self);
