/* The pages. Each constructor gives a floating page, for lg_window_push() and its kin. */
#pragma once

#include "app/lg-window.h"
#include "inspection/lg-flow.h"

/* The sections, which are the bottom of the stack. */
LgPage *lg_home_page_new(LgWindow *window);
LgPage *lg_suppliers_page_new(LgWindow *window);
LgPage *lg_parts_page_new(LgWindow *window);
LgPage *lg_risk_page_new(LgWindow *window);
LgPage *lg_jig_page_new(LgWindow *window);
LgPage *lg_camera_page_new(LgWindow *window);

/* `original` is the rejected lot that is being resubmitted, or NULL. */
LgPage *lg_receive_page_new(LgWindow *window, const LgLotRecord *original);

/* These two take the lot. */
LgPage *lg_inspect_page_new(LgWindow *window, LgLot *lot);
LgPage *lg_lot_page_new(LgWindow *window, LgLot *lot);

/* The inspection screen if there is a unit to inspect, otherwise the summary. Takes the lot. */
LgPage *lg_page_for_lot(LgWindow *window, LgLot *lot);

/* These borrow the lot from the page beneath them. */
LgPage *lg_pick_page_new(LgWindow *window, LgLot *lot);

/* Asks before a lot is closed with units uninspected or in review. */
LgPage *lg_close_page_new(LgWindow *window, LgLot *lot);

/* For a unit with a call of the camera. */
LgPage *lg_overrule_page_new(LgWindow *window, LgLot *lot, const LgUnit *unit);

/* `search` starts the picker's search, and may be NULL. */
LgPage *lg_defect_page_new(LgWindow *window, LgLot *lot, LgTask task, const char *search);

/* The same page for trying defects on a part; it stores nothing. */
LgPage *lg_defect_page_new_trial(LgWindow *window, LgPart *part);
