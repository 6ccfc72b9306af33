/* From settings, a severity and a lot size to a plan. */
#pragma once

#include "sampling/lg-grids.h"

/* Refuses settings for which there is no table, such as an ISO double plan. */
gboolean lg_scheme_check(const LgPlanSpec *spec, GError **error);

gboolean lg_scheme_plan(const LgGrids *grids, const LgPlanSpec *spec, LgSeverity severity,
                        gint64 lot_size, LgPlan *plan, GError **error);

/* Gives the ISO and MIL single plans among `plans` one sample, the largest. Each takes the Ac and
 * Re that its own AQL has at the largest code letter. */
void lg_scheme_share_largest_letter(const LgGrids *grids, LgPlan **plans, guint n_plans);
