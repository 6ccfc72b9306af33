/* The patterns that show missing, stuck and shorted dots. */
#pragma once

#include "criteria/lg-part.h"

/* A dot lit in the first and dark in the second is neither open nor stuck. Each checkerboard sets
 * every dot against its four neighbours, so a short between rows or columns shows in both. */
typedef enum {
    LG_PATTERN_ALL_ON,
    LG_PATTERN_BLANK,
    LG_PATTERN_CHECKER,
    LG_PATTERN_CHECKER_INVERSE,
    LG_PATTERN_BLOCK, /* a block and a border, for crosstalk; graphic modules only */
    LG_N_PATTERNS,
} LgPattern;

/* As records name them. */
extern const char *const lg_pattern_words[];

/* How many of the patterns, from the first, a part is shown. */
guint lg_pattern_count(const LgPart *part);

/* The last of them, in which crosstalk shows best. */
static inline LgPattern lg_pattern_for_crosstalk(const LgPart *part)
{
    return (LgPattern)(lg_pattern_count(part) - 1);
}

/* A byte for each dot, 1 for lit, row after row. Free it with g_free(). */
guint8 *lg_pattern_dots(const LgGeometry *geometry, LgPattern pattern);

const char *lg_pattern_question(LgPattern pattern);
