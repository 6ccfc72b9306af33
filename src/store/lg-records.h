/* What the store keeps, as plain structs that own their members. Absent text is "" or NULL. */
#pragma once

#include "core/lg-time.h"
#include "criteria/lg-judgement.h"
#include "criteria/lg-reading.h"
#include "sampling/lg-draw.h"

/* Who did something, when and why. `entry` is 0 where it has not been done. */
typedef struct {
    gint64 entry;
    LgTime time;
    char *operator_name, *reason;
} LgStamp;

void lg_stamp_clear(LgStamp *self);

typedef struct {
    gint64 id;
    char *uid;
    char *part, *supplier, *number, *date, *order, *date_code;
    gint64 quantity;
    gboolean simulated;
    gint64 resubmits; /* the id of the original lot, or 0 */
    char *resubmits_uid;
    char *station;
    LgStamp received, closed;
    LgDecision verdict; /* once it is closed */
    gint64 revision, revision_number;
    LgPacking packing; /* all 0 until a sample is drawn */
} LgLotRecord;

void lg_lot_record_free(LgLotRecord *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgLotRecord, lg_lot_record_free)

/* One of a lot's plans, and how it stands. */
typedef struct {
    LgGroup group;
    char *class_name;
    LgPlan plan;
    char *why; /* for its severity, as it was said at receipt */
    LgOrigin origin;
    char *source;

    gint64 inspected, found, in_review;
    LgPlanResult result;
} LgLotPlan;

/* An array that owns its LgLotPlan items. */
GPtrArray *lg_lot_plans_new(void);

/* The units that the plan judges now: both samples, once the second is called for. */
static inline gint64 lg_lot_plan_size(const LgLotPlan *self)
{
    return self->plan.n + (self->result.second_sample ? self->plan.n2 : 0);
}

/* "Cosmetic, minor". */
char *lg_plan_title(LgGroup group, const char *class_name);

typedef enum {
    LG_STEP_NONE,
    LG_STEP_JIG,
    LG_STEP_PATTERN,
    LG_STEP_FUNCTION, /* by eye, for a part with no jig test */
    LG_STEP_APPEARANCE,
    LG_STEP_SIZE,
    LG_STEP_FINDING,
    LG_STEP_SERIAL,
    LG_STEP_IMPORT,
    LG_STEP_RULING, /* an engineer settles the unit's open questions */
    LG_STEP_CAMERA, /* it has looked; its calls are findings with the detail "camera" */
} LgStep;

extern const char *const lg_step_words[];

typedef struct {
    gint64 id, unit;
    LgStep step;
    char *detail; /* the pattern, the imported file, or the verdict of a ruling */
    LgGroups covers;
    char *serial, *note;
    gboolean simulated;
    char *jig, *firmware;
    gint64 jig_us;
    gint64 calibration; /* the jig check that was in force, or 0 */
    char *calibration_due;
    GPtrArray *findings;
    GArray *readings, *curve;
    LgStamp recorded, withdrawn;
} LgResult;

LgResult *lg_result_new(gint64 unit, LgStep step);
void lg_result_free(LgResult *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LgResult, lg_result_free)

gboolean lg_result_is_camera_call(const LgResult *self);

/* A unit, as its results add up. */
typedef struct {
    gint64 number;
    GPtrArray *results;  /* borrowed, oldest first; without the withdrawn */
    GPtrArray *findings; /* borrowed from those */
    LgGroups covered;
    const char *serial; /* borrowed, or "" */
    LgJudgement *judgement;
    gboolean set_aside;
} LgUnit;

LgUnit *lg_unit_new(gint64 number);
void lg_unit_free(LgUnit *self);

/* The unit's latest result of this step, or NULL. `detail` may be NULL for any. */
const LgResult *lg_unit_result(const LgUnit *self, LgStep step, const char *detail);

/* Its latest reading of this name, or NULL. */
const LgReading *lg_unit_reading(const LgUnit *self, const char *name);

typedef struct {
    gint64 id, number;
    char *hash;
    LgStamp made;
} LgRevision;

void lg_revision_free(LgRevision *self);

/* A line of a lot's log. */
typedef struct {
    LgStamp stamp;
    char *action;
} LgEntry;

void lg_entry_free(LgEntry *self);
