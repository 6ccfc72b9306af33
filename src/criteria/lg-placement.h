/* Where one finding falls, taken alone: its clause, and its row of a size table. Pure. */
#pragma once

#include "criteria/lg-part.h"

typedef enum {
    LG_PLACED_UNKNOWN, /* something needed to judge it is missing; `reason` says what */
    LG_PLACED_HARMLESS,
    LG_PLACED_IN_ROW,
    LG_PLACED_FAILS,
} LgPlaced;

typedef struct {
    const LgFinding *finding;
    LgPlaced state;
    const LgClause *clause;  /* the finding's own; NULL if the supplier has none */
    const LgClause *counter; /* the clause whose allowances it uses */
    const LgSizeRow *via;    /* the row that sent it to another table, if one did */
    const LgSizeRow *row;
    const LgLimit *missing; /* the parameter that must be entered first, if that is the cause */
    LgOrigin origin;        /* of the limit that decided */
    char *reason;           /* NULL in a row that allows it */
} LgPlacement;

LgPlacement lg_place(const LgPart *part, const LgFinding *finding);
void lg_placement_clear(LgPlacement *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LgPlacement, lg_placement_clear)

/* Whether two findings are counted together: both in the tables' common count, or both under one
 * clause that counts apart. */
gboolean lg_placement_same_count(const LgPlacement *a, const LgPlacement *b);

/* "Black spot, 0.28 mm" or "High current: Supply current 1.2 mA". */
char *lg_finding_describe(const LgPart *part, const LgFinding *finding);
