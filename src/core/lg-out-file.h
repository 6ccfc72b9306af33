/* A file that is written piece by piece, and appears whole or not at all. A failure is a station
 * fault. */
#pragma once

#include <glib.h>

typedef struct LgOutFile LgOutFile;

/* Refuses to replace a database. */
LgOutFile *lg_out_file_open(const char *path, GError **error);

gboolean lg_out_file_write(LgOutFile *self, const void *data, gsize length, GError **error);

/* On success the file is in its place, and on the disk. */
gboolean lg_out_file_commit(LgOutFile *self, GError **error);

/* Without a commit, what was there before stays. */
void lg_out_file_free(LgOutFile *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgOutFile, lg_out_file_free)

/* Renames a file that has been synced, and syncs its folder. Sets errno on failure. */
gboolean lg_file_rename_durably(const char *from, const char *to);
