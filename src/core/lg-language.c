#include "core/lg-language.h"

#include "core/lg-file.h"

#include <string.h>

#define MO_MAGIC 0x950412DEU

const char *const lg_language_words[] = {"en", "zh_CN", NULL};

static int everywhere;
static _Thread_local int here = -1;

LgLanguage lg_language_of_user(void)
{
    for (const char *const *name = g_get_language_names(); *name; name++) {
        if (g_str_has_prefix(*name, "zh"))
            return LG_LANGUAGE_CHINESE;
        if (g_str_has_prefix(*name, "en"))
            break;
    }
    return LG_LANGUAGE_ENGLISH;
}

void lg_language_set(LgLanguage language)
{
    g_atomic_int_set(&everywhere, (int)language);
}

LgLanguage lg_language(void)
{
    return (LgLanguage)(here >= 0 ? here : g_atomic_int_get(&everywhere));
}

LgLanguageScope lg_language_enter(LgLanguage language)
{
    LgLanguageScope scope = {here};
    here = (int)language;
    return scope;
}

void lg_language_leave(LgLanguageScope *scope)
{
    here = scope->outer;
}

static guint32 word_at(GBytes *file, gsize offset)
{
    const void *at = g_bytes_get_region(file, sizeof(guint32), offset, 1);
    guint32 word = 0;
    if (at)
        memcpy(&word, at, sizeof word);
    return word;
}

/* A table of a .mo file has a length and an offset for each string. NULL if they are not sound. */
static char *string_at(GBytes *file, gsize table, gsize index)
{
    gsize length = word_at(file, table + 8 * index);
    const char *text =
        g_bytes_get_region(file, 1, word_at(file, table + 8 * index + 4), length + 1);
    return length > 0 && text && !text[length] ? (char *)text : NULL;
}

static gpointer read_catalogue(gpointer unused G_GNUC_UNUSED)
{
    static GBytes *file; /* the strings stay in it */
    g_autofree char *built = lg_file_built("po/zh_CN/LC_MESSAGES/lotgate.mo");
    g_autofree char *installed = lg_file_built("../locale/zh_CN/LC_MESSAGES/lotgate.mo");
    GHashTable *catalogue = g_hash_table_new(g_str_hash, g_str_equal);

    file = lg_file_read(g_file_test(built, G_FILE_TEST_EXISTS) ? built : installed, NULL);
    if (!file || word_at(file, 0) != MO_MAGIC)
        return catalogue;
    for (gsize i = 0; i < MIN(word_at(file, 8), g_bytes_get_size(file) / 16); i++) {
        char *original = string_at(file, word_at(file, 12), i),
             *translation = string_at(file, word_at(file, 16), i);
        if (original && translation)
            g_hash_table_insert(catalogue, original, translation);
    }
    return catalogue;
}

const char *lg_translate(const char *text)
{
    static GOnce once = G_ONCE_INIT;
    static _Thread_local gboolean reading; /* a failure to read it is worded through here */

    if (!text || reading || lg_language() == LG_LANGUAGE_ENGLISH)
        return text;
    reading = TRUE;
    const char *translation = g_hash_table_lookup(g_once(&once, read_catalogue, NULL), text);
    reading = FALSE;
    return translation ? translation : text;
}
