/* English and Simplified Chinese, from a gettext catalogue.
 *
 * The catalogue is read here and not by libintl, which needs the language's locale installed and
 * speaks one language in a process: a Chinese window must be able to write an English report. */
#pragma once

#include <glib.h>

typedef enum { LG_LANGUAGE_ENGLISH, LG_LANGUAGE_CHINESE } LgLanguage;

/* "en", "zh_CN". */
extern const char *const lg_language_words[];

/* As LANGUAGE, LC_ALL, LC_MESSAGES and LANG have it. */
LgLanguage lg_language_of_user(void);

/* For every thread that is in no scope of its own. */
void lg_language_set(LgLanguage language);
LgLanguage lg_language(void);

/* `g_auto(LgLanguageScope) scope = lg_language_enter(…)` sets this thread's until the block ends.
 */
typedef struct {
    int outer;
} LgLanguageScope;

LgLanguageScope lg_language_enter(LgLanguage language);
void lg_language_leave(LgLanguageScope *scope);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LgLanguageScope, lg_language_leave)

/* The text itself where the catalogue lacks it. It also holds the shipped criteria's texts. */
const char *lg_translate(const char *text) G_GNUC_FORMAT(1);

#define _(text) lg_translate(text)
#define N_(text) text

/* Chinese has no plural, so the two forms are two messages. */
#define PLURAL_(one, several, count) ((count) == 1 ? _(one) : _(several))
