#include "core/lg-out-file.h"

#include "core/lg-error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

struct LgOutFile {
    char *path, *target;
    char *temporary; /* NULL for a device or a pipe, which renaming would replace */
    int fd;
};

static gboolean fail(const LgOutFile *self, GError **error)
{
    return lg_fail(error, STATION, _("cannot write %s: %s"), self->path, g_strerror(errno));
}

/* A slip of the keyboard must not put a report in the place of the records. */
static gboolean is_database(const char *path)
{
    char head[16] = "";
    int fd = g_open(path, O_RDONLY | O_CLOEXEC, 0);
    gboolean found =
        fd >= 0 && read(fd, head, sizeof head - 1) > 0 && g_str_equal(head, "SQLite format 3");

    if (fd >= 0)
        close(fd);
    return found;
}

LgOutFile *lg_out_file_open(const char *path, GError **error)
{
    g_autoptr(LgOutFile) self = g_new0(LgOutFile, 1);
    g_autofree char *resolved = realpath(path, NULL);
    GStatBuf status;
    gboolean exists = g_stat(path, &status) == 0;

    *self = (LgOutFile){g_strdup(path), g_strdup(resolved ? resolved : path), NULL, -1};
    g_autofree char *dir = g_path_get_dirname(self->target);
    if (exists && !S_ISREG(status.st_mode)) {
        self->fd = g_open(path, O_WRONLY | O_CLOEXEC, 0);
    } else if (exists && is_database(path)) {
        return lg_fail_null(error, INPUT, _("%s is a database, and will not be overwritten"), path);
    } else if (!g_file_test(dir, G_FILE_TEST_IS_DIR)) {
        return lg_fail_null(error, STATION, _("cannot write %s: there is no folder %s"), path, dir);
    } else {
        /* Hidden, and with no ending, so that whoever collects from the folder passes it over. */
        self->temporary = g_build_filename(dir, ".lotgate-XXXXXX", NULL);
        self->fd = g_mkstemp_full(self->temporary, O_WRONLY | O_CLOEXEC,
                                  exists ? (int)(status.st_mode & 0777) : 0666);
    }
    return self->fd >= 0 || fail(self, error) ? g_steal_pointer(&self) : NULL;
}

gboolean lg_out_file_write(LgOutFile *self, const void *data, gsize length, GError **error)
{
    for (gsize done = 0; done < length;) {
        gssize written = write(self->fd, (const char *)data + done, length - done);
        if (written < 0 && errno != EINTR)
            return fail(self, error);
        done += (gsize)MAX(written, 0);
    }
    return TRUE;
}

/* Some network shares cannot sync a folder; the file is in its place all the same. */
gboolean lg_file_rename_durably(const char *from, const char *to)
{
    if (g_rename(from, to) != 0)
        return FALSE;

    g_autofree char *dir = g_path_get_dirname(to);
    int fd = g_open(dir, O_RDONLY | O_CLOEXEC, 0);
    if (fd >= 0) {
        fsync(fd);
        close(fd);
    }
    return TRUE;
}

gboolean lg_out_file_commit(LgOutFile *self, GError **error)
{
    if (self->temporary &&
        (fsync(self->fd) != 0 || !lg_file_rename_durably(self->temporary, self->target)))
        return fail(self, error);
    g_clear_pointer(&self->temporary, g_free);
    return TRUE;
}

void lg_out_file_free(LgOutFile *self)
{
    if (self->fd >= 0)
        close(self->fd);
    if (self->fd >= 0 && self->temporary)
        g_unlink(self->temporary);
    g_free(self->temporary);
    g_free(self->target);
    g_free(self->path);
    g_free(self);
}
