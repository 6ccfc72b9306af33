/* A lot's papers. Each is written whole or not at all. */
#pragma once

#include "inspection/lg-lot.h"

gboolean lg_report_pdf(LgLot *lot, const char *path, GError **error);

typedef enum { LG_CSV_UNITS, LG_CSV_PLANS } LgCsvTable;

extern const char *const lg_csv_table_words[];

gboolean lg_report_csv(const LgLot *lot, LgCsvTable table, const char *path, GError **error);

/* Refused if the lot's sample was not drawn. */
gboolean lg_report_picks_pdf(const LgLot *lot, const char *path, GError **error);

/* A file name that no other lot has: "HY-1602A-201-R_2451_3f2a9c1e" and `ending`. */
char *lg_report_file_name(const LgLot *lot, const char *ending);

/* "With 95 % confidence, 0.4 to 6.9 % of the lot have such a defect." NULL before any unit. */
char *lg_report_describe_interval(const LgLotPlan *plan);

/* The bounds behind that sentence; FALSE before any unit. */
gboolean lg_report_interval(const LgLotPlan *plan, double *low, double *high);

/* "station", "imported" or "both". */
const char *lg_report_unit_source(const LgUnit *unit);
