#include "support/lg-test-disk.h"

#include "core/lg-file.h"

#include <glib/gstdio.h>
#include <sqlite3.h>

#define SECTOR 512

LgTestDisk lg_test_disk;

/* The database, then its journal: what the disk surely has, or NULL for no file. */
static char *paths[2];
static GBytes *synced[2];
static GRand *dice;

static sqlite3_vfs *real, shim;
static sqlite3_io_methods real_methods[2], methods[2], other_methods[2];

static int index_of(const char *name)
{
    return g_strcmp0(name, paths[0]) == 0 ? 0 : g_strcmp0(name, paths[1]) == 0 ? 1 : -1;
}

static int operate(void)
{
    if (lg_test_disk.before)
        lg_test_disk.before();
    lg_test_disk.operations++;
    return lg_test_disk.operations >= lg_test_disk.fail_from &&
                   lg_test_disk.operations <= lg_test_disk.fail_to
               ? lg_test_disk.code
               : SQLITE_OK;
}

static int which(const sqlite3_file *file)
{
    return file->pMethods == &methods[1];
}

static void note_synced(int index)
{
    g_clear_pointer(&synced[index], g_bytes_unref);
    synced[index] = lg_file_read(paths[index], NULL);
}

static int on_write(sqlite3_file *file, const void *data, int length, sqlite3_int64 offset)
{
    int status = operate();
    /* A write that fails may have been made in part. */
    int made =
        real_methods[which(file)].xWrite(file, data, status ? MAX(length / 2, 1) : length, offset);
    return status ? status : made;
}

static int on_truncate(sqlite3_file *file, sqlite3_int64 size)
{
    int status = operate();
    return status ? status : real_methods[which(file)].xTruncate(file, size);
}

/* The real disk is not waited for. SQLite syncs a new journal's folder with the journal. */
static int on_sync(sqlite3_file *file, int flags G_GNUC_UNUSED)
{
    int status = operate();
    if (!status && lg_test_disk.before)
        note_synced(which(file));
    return status;
}

static int skip_sync(sqlite3_file *file G_GNUC_UNUSED, int flags G_GNUC_UNUSED)
{
    return SQLITE_OK;
}

static int on_open(sqlite3_vfs *vfs G_GNUC_UNUSED, const char *name, sqlite3_file *file, int flags,
                   int *out_flags)
{
    int index = name ? index_of(name) : -1,
        status = index == 1 && (flags & SQLITE_OPEN_CREATE) ? operate() : SQLITE_OK;

    file->pMethods = NULL;
    if (status || (status = real->xOpen(real, name, file, flags, out_flags)))
        return status;
    if (index < 0) {
        sqlite3_io_methods *own = &other_methods[(flags & SQLITE_OPEN_MAIN_DB) != 0];
        *own = *file->pMethods;
        own->xSync = skip_sync;
        file->pMethods = own;
        return status;
    }
    methods[index] = real_methods[index] = *file->pMethods;
    methods[index].xWrite = on_write;
    methods[index].xTruncate = on_truncate;
    methods[index].xSync = on_sync;
    file->pMethods = &methods[index];
    return status;
}

/* Two operations: the deletion, and the sync of the folder that makes it last. */
static int on_delete(sqlite3_vfs *vfs G_GNUC_UNUSED, const char *name, int sync_folder)
{
    if (index_of(name) != 1)
        return real->xDelete(real, name, FALSE);
    if (operate())
        return SQLITE_IOERR_DELETE;

    int status = real->xDelete(real, name, FALSE);
    if (sync_folder && operate())
        return SQLITE_IOERR_DIR_FSYNC;
    if (sync_folder)
        g_clear_pointer(&synced[1], g_bytes_unref);
    return status;
}

void lg_test_disk_watch(const char *database)
{
    if (!real) {
        shim = *(real = sqlite3_vfs_find(NULL));
        shim.zName = "failing";
        shim.xOpen = on_open;
        shim.xDelete = on_delete;
        sqlite3_vfs_register(&shim, TRUE);
        dice = g_rand_new_with_seed(9);
    }
    lg_test_disk = (LgTestDisk){0};
    for (int i = 0; i < 2; i++) {
        g_free(paths[i]);
        paths[i] = g_strconcat(database, i ? "-journal" : "", NULL);
        note_synced(i);
    }
}

/* Each sector is as it was or as it is, by chance. One that never was holds zeros. */
static GBytes *mix(GBytes *old, GBytes *new)
{
    gsize old_size = old ? g_bytes_get_size(old) : 0,
          size = g_rand_boolean(dice) ? g_bytes_get_size(new) : old_size;
    guchar *data = g_malloc0(size + 1);

    for (gsize at = 0; at < size; at += SECTOR) {
        GBytes *from = g_rand_boolean(dice) && at < g_bytes_get_size(new) ? new : old;
        if (from && at < g_bytes_get_size(from))
            memcpy(data + at, (const guchar *)g_bytes_get_data(from, NULL) + at,
                   MIN(SECTOR, MIN(size, g_bytes_get_size(from)) - at));
    }
    return g_bytes_new_take(data, size);
}

void lg_test_disk_cut(LgCut cut, const char *path)
{
    for (int i = 0; i < 2; i++) {
        g_autofree char *target = g_strconcat(path, i ? "-journal" : "", NULL);
        g_autoptr(GBytes) now = lg_file_read(paths[i], NULL);
        g_autoptr(GBytes) mixed = cut == LG_CUT_KEEPS_SOME && now ? mix(synced[i], now) : NULL;
        GBytes *left = mixed ? mixed : cut == LG_CUT_KEEPS_ALL ? now : synced[i];

        g_unlink(target);
        if (left)
            lg_test_overwrite(target, left);
    }
}
