/* The station's one window. */
#pragma once

#include "app/lg-page.h"

#define LG_TYPE_WINDOW (lg_window_get_type())
G_DECLARE_FINAL_TYPE(LgWindow, lg_window, LG, WINDOW, AdwApplicationWindow)

typedef struct {
    const char *jig, *camera; /* `camera` may be NULL */
    int attention; /* with no camera, one unit in this many has a dot left out; 0 for none */
    gboolean demo; /* gives an idle station lots to inspect */
} LgWindowSetup;

/* `options` and its strings must outlive the window. */
LgWindow *lg_window_new(GtkApplication *application, const LgStationOptions *options,
                        const LgWindowSetup *setup, GError **error);

LgStation *lg_window_station(LgWindow *self);
const LgStationOptions *lg_window_options(LgWindow *self);
LgBench *lg_window_bench(LgWindow *self);
int lg_window_attention(LgWindow *self);

void lg_window_push(LgWindow *self, LgPage *page);
void lg_window_pop(LgWindow *self);

/* Puts `page` in the place of the top one. */
void lg_window_replace(LgWindow *self, LgPage *page);

typedef enum {
    LG_SECTION_LOTS,
    LG_SECTION_SUPPLIERS,
    LG_SECTION_PARTS,
    LG_SECTION_RISK,
    LG_SECTION_JIG,
    LG_SECTION_CAMERA,
    LG_N_SECTIONS
} LgSection;

/* Empties the stack, and starts it again with this section. */
void lg_window_go(LgWindow *self, LgSection section);

/* A passing message. */
void lg_window_toast(LgWindow *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
