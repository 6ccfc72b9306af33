/* Works the real window as a person does, with key and button events from the X server. */
#pragma once

#include "app/lg-window.h"
#include "support/lg-test.h"

void lg_window_test_init(int *argc, char ***argv);

/* Opens the window on the running test's database. */
void open_window(const char *jig);
void open_window_with(const LgWindowSetup *setup);
void close_window(void);

/* Key names as X has them, with spaces between: "F2 Return ctrl+z". */
void press(const char *keys);
void type(const char *text);

/* As the keyboard's auto-repeat does it: many presses, and one release. */
void hold(const char *key, guint ms);

/* Lets the window work for a while. */
void idle(guint ms);

/* Waits until a label with this text in it is on the screen. */
void see(const char *text);
gboolean is_shown(const char *text);

/* Waits until a widget of this name is on the screen and enabled. */
GtkWidget *find(const char *name);

/* Clicks its middle, or a point given as shares of its size. */
void click(const char *name);
void click_at(GtkWidget *widget, double across, double down);

/* Clicks the button of this name in the row whose title has this text in it. */
void click_in_row(const char *row, const char *name);

void fill(const char *entry, const char *text);
void choose(const char *dropdown, const char *item);

/* Answers the file chooser that a click has opened. */
void choose_file(const char *path);

/* Gives the keyboard to the window of another process, once it is there. */
void focus_foreign_window(void);
