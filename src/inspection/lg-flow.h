/* What the inspector does next. It follows from the records alone, so a lot resumes where it was.
 */
#pragma once

#include "inspection/lg-lot.h"
#include "jig/lg-pattern.h"

typedef struct {
    gint64 unit; /* 0 once the sample is finished */
    LgStep step;
    LgPattern pattern; /* for LG_STEP_PATTERN */
} LgTask;

LgTask lg_flow_next(const LgLot *lot);

static inline gboolean lg_task_equal(LgTask a, LgTask b)
{
    return a.unit == b.unit && a.step == b.step && a.pattern == b.pattern;
}

/* Whether the unit takes this step at all, done or not. */
gboolean lg_flow_takes_step(const LgLot *lot, gint64 unit, LgStep step);

/* The groups that finishing a task completes. */
LgGroups lg_flow_covers(const LgLot *lot, LgTask task);

/* Whether a camera, if the station has one, goes before the inspector at this task. */
gboolean lg_flow_awaits_camera(const LgLot *lot, LgTask task);

/* Where the lot's earlier units had their best contrast, or 0. */
gint64 lg_flow_expected_vop(const LgLot *lot);
