/* Choosing files, and writing a lot's papers without holding up the window. */
#pragma once

#include "app/lg-window.h"

/* `chosen` is not called if the user cancels, or the page has gone. `name` suggests one to save as.
 */
void lg_files_choose(gpointer page, GtkFileChooserAction action, const char *title,
                     const char *name, void (*chosen)(gpointer page, const char *path));

typedef enum { LG_PAPER_REPORT, LG_PAPER_CSV, LG_PAPER_PICKS } LgPaper;

/* Writes the paper on another thread, and tells in `notice` how that went. With no `path`, it goes
 * to the user's reports folder and is opened. */
void lg_files_write_paper(gpointer page, GtkWidget *notice, const LgLot *lot, LgPaper paper,
                          const char *path);
