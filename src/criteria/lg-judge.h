/* Judges all the findings of one unit together. Pure. */
#pragma once

#include "criteria/lg-judgement.h"
#include "criteria/lg-placement.h"

/* No findings is a pass: the caller must know that the unit was in fact inspected. */
LgJudgement *lg_judge(const LgPart *part, const GPtrArray *findings);

/* How much of a row's allowance `findings` use, in the count that `clause` draws on. */
guint lg_judge_allowance_used(const LgPart *part, const GPtrArray *findings, const LgClause *clause,
                              const LgSizeRow *row);
