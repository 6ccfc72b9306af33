/* Shared by the parts of the lot report. Not for use outside src/report. */
#pragma once

#include "inspection/lg-lot.h"
#include "report/lg-document.h"

/* The lot, and what was read from the database for its report. */
typedef struct {
    const LgLot *lot;
    GPtrArray *log;     /* of LgEntry */
    GHashTable *photos; /* from hash to GdkPixbuf; without those that cannot be decoded */
} LgLotReport;

/* What follows the verdict: readings, findings, the basis of the limits, and the record's history.
 */
void lg_lot_pdf_add_evidence(LgDocument *document, const LgLotReport *report);

/* The disposition and what else page one says of the lot's fate. */
void lg_lot_pdf_add_outcome(LgDocument *document, const LgLot *lot);
void lg_lot_pdf_add_conditions(LgDocument *document, const LgLot *lot);
void lg_lot_pdf_add_signatures(LgDocument *document, const LgLot *lot);
