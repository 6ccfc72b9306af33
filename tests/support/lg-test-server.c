#include "support/lg-test-server.h"

#include "core/lg-file.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <grp.h>
#include <libpq-fe.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>

/* PostgreSQL refuses to run as root. */
#define NOBODY 65534

static char dir[] = "/tmp/lotgate-pg-XXXXXX";
static GPid server;
static gboolean is_durable;
static int database;

static void become_child(gpointer unused G_GNUC_UNUSED)
{
    if (geteuid() == 0 && (setgroups(0, NULL) || setgid(NOBODY) || setuid(NOBODY)))
        _exit(1);
    prctl(PR_SET_PDEATHSIG, SIGQUIT);
}

static GPid spawn(const char **argv)
{
    g_auto(GStrv) versions = lg_file_list("/usr/lib/postgresql");
    g_autofree char *program = *versions
                                   ? g_strdup_printf("/usr/lib/postgresql/%s/bin/%s",
                                                     versions[g_strv_length(versions) - 1], argv[0])
                                   : g_strdup(argv[0]);
    g_autofree char *path = g_strconcat("PATH=", g_getenv("PATH"), NULL);
    GPid pid = 0;

    argv[0] = program;
    g_assert_true(g_spawn_async(dir, (char **)argv, (char *[]){path, NULL},
                                G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                                    G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL,
                                become_child, NULL, &pid, NULL));
    return pid;
}

static const char *address_in(const char *host, const char *user)
{
    g_autofree char *name = database ? g_strdup_printf("plant%d", database) : g_strdup("postgres");
    g_autofree char *address =
        g_strdup_printf("host=%s port=5432 dbname=%s user=%s", host, name, user ? user : "owner");
    return g_intern_string(address);
}

const char *lg_test_server_address(const char *user)
{
    return address_in(dir, user);
}

static void run_server(void)
{
    server = spawn((const char *[]){"postgres", "-D", "data", "-k", dir, "-p", "5432", "-c",
                                    "listen_addresses=", "-c",
                                    is_durable ? "fsync=on" : "fsync=off", NULL});
    for (int tries = 0; PQping(lg_test_server_address(NULL)) != PQPING_OK; tries++) {
        g_assert_cmpint(tries, <, 3000);
        g_usleep(20000);
    }
}

void lg_test_server_start(gboolean durable)
{
    int status = 0;

    is_durable = durable;
    g_assert_nonnull(g_mkdtemp(dir));
    g_assert_true(geteuid() != 0 || chown(dir, NOBODY, NOBODY) == 0);
    waitpid(spawn((const char *[]){"initdb", "-D", "data", "-U", "owner", "-A", "trust", "-E",
                                   "UTF8", "--locale=C.UTF-8", "--no-sync", NULL}),
            &status, 0);
    g_assert_cmpint(status, ==, 0);
    run_server();
}

static void end_server(void)
{
    kill(server, SIGQUIT);
    waitpid(server, NULL, 0);
}

void lg_test_server_stop(void)
{
    end_server();
    lg_test_remove_tree(dir);
}

void lg_test_server_crash(void)
{
    end_server();
    run_server();
}

const char *lg_test_server_new_database(void)
{
    g_autofree char *sql = g_strdup_printf("CREATE DATABASE plant%d", database + 1);
    g_assert_cmpstr(lg_test_server_ask(NULL, sql), ==, "");
    database++;
    return lg_test_server_address(NULL);
}

const char *lg_test_server_ask(const char *user, const char *sql)
{
    PGconn *connection = PQconnectdb(lg_test_server_address(user));
    PGresult *result = PQexec(connection, sql);
    g_autoptr(GString) text = g_string_new(PQerrorMessage(connection));

    for (int row = 0; row < PQntuples(result); row++)
        for (int column = 0; column < PQnfields(result); column++)
            g_string_append_printf(text, "%s%s",
                                   column ? "|"
                                   : row  ? "\n"
                                          : "",
                                   PQgetvalue(result, row, column));
    PQclear(result);
    PQfinish(connection);
    return g_intern_string(text->str);
}

struct LgTestRelay {
    GThread *thread;
    int listener;
    gsize cut_after;
    const char *stall_at;
    int stalled, released; /* atomic */
};

static int open_socket(const char *folder, gboolean listens)
{
    struct sockaddr_un address = {AF_UNIX};
    int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);

    g_snprintf(address.sun_path, sizeof address.sun_path, "%s%s/.s.PGSQL.5432", dir, folder);
    if (listens)
        g_unlink(address.sun_path);
    g_assert_true(listens ? bind(fd, (struct sockaddr *)&address, sizeof address) == 0 &&
                                listen(fd, 1) == 0
                          : connect(fd, (struct sockaddr *)&address, sizeof address) == 0);
    return fd;
}

static gpointer relay(gpointer data)
{
    LgTestRelay *self = data;
    struct pollfd ends[2] = {{accept4(self->listener, NULL, NULL, SOCK_CLOEXEC), POLLIN},
                             {open_socket("", FALSE), POLLIN}};
    char block[65536];

    for (gsize left = self->cut_after ? self->cut_after : G_MAXSIZE;
         left > 0 && poll(ends, 2, -1) > 0;) {
        int from = ends[0].revents ? 0 : 1;
        gssize got = read(ends[from].fd, block, MIN(sizeof block, left));

        if (got <= 0)
            break;
        if (from == 0 && self->stall_at &&
            memmem(block, (gsize)got, self->stall_at, strlen(self->stall_at)))
            for (g_atomic_int_set(&self->stalled, TRUE); !g_atomic_int_get(&self->released);)
                g_usleep(1000);
        if (send(ends[!from].fd, block, (gsize)got, MSG_NOSIGNAL) != got)
            break;
        left -= (gsize)got;
    }
    close(ends[0].fd);
    close(ends[1].fd);
    return NULL;
}

const char *lg_test_relay_address(void)
{
    g_autofree char *folder = g_strconcat(dir, "/relay", NULL);
    g_mkdir(folder, 0700);
    return address_in(folder, NULL);
}

LgTestRelay *lg_test_relay_start(gsize cut_after, const char *stall_at)
{
    LgTestRelay *self = g_new0(LgTestRelay, 1);

    lg_test_relay_address();
    *self = (LgTestRelay){NULL, open_socket("/relay", TRUE), cut_after, stall_at};
    self->thread = g_thread_new("relay", relay, self);
    return self;
}

gboolean lg_test_relay_is_stalled(LgTestRelay *self)
{
    return g_atomic_int_get(&self->stalled);
}

void lg_test_relay_end(LgTestRelay *self)
{
    g_atomic_int_set(&self->released, TRUE);
    g_thread_join(self->thread);
    close(self->listener);
    g_free(self);
}
