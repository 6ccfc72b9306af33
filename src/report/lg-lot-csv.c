/* The lot as tables. Programs read these columns: add new ones at the end, and change none. */
#include "core/lg-csv-writer.h"
#include "core/lg-each.h"
#include "core/lg-file.h"
#include "core/lg-text.h"
#include "criteria/lg-placement.h"
#include "report/lg-report.h"

const char *const lg_csv_table_words[] = {"units", "plans", NULL};

static const char *const lot_headings[] = {"lot_id",    "part",      "supplier", "lot",
                                           "quantity",  "date",      "order",    "lot_verdict",
                                           "lot_state", "simulated", NULL};

static const char *const unit_headings[] = {
    "unit",       "serial", "verdict",  "set_aside", "clauses", "reasons",     "findings",
    "idd_ma",     "vop_v",  "contrast", "rise_ms",   "fall_ms", "backlight_v", "backlight_ma",
    "dimensions", "source", "operator", "time_utc",  "notes",   NULL,
};

static const char *const plan_headings[] = {
    "group",  "class",     "standard", "edition", "level", "aql", "severity",
    "letter", "counts",    "n",        "ac",      "re",    "n2",  "ac2",
    "re2",    "inspected", "found",    "verdict", NULL,
};

static const char *yes_no(gboolean yes)
{
    return yes ? "yes" : "no";
}

static void write_texts(GString *csv, const char *const *texts)
{
    for (; *texts; texts++)
        lg_csv_writer_text(csv, *texts);
}

static void write_lot(GString *csv, const LgLot *lot)
{
    const LgLotRecord *record = lot->record;
    write_texts(
        csv, (const char *[]){record->uid, record->part, record->supplier, record->number, NULL});
    lg_csv_writer_int(csv, record->quantity);
    write_texts(csv, (const char *[]){record->date, record->order, lg_decision_words[lot->verdict],
                                      lg_lot_is_closed(lot) ? "closed" : "open",
                                      yes_no(record->simulated), NULL});
}

static void write_verdict(GString *csv, const LgLot *lot, const LgUnit *unit)
{
    g_autoptr(GString) clauses = g_string_new(NULL);
    g_autoptr(GString) reasons = g_string_new(NULL);
    g_autoptr(GString) findings = g_string_new(NULL);

    LG_EACH_PTR (LgViolation, violation, unit->judgement->violations) {
        g_autofree char *reason = lg_violation_describe(violation);
        lg_text_append(reasons, " | ", "%s", reason);
        if (*violation->clause)
            lg_text_append(clauses, " | ", "%s", violation->clause);
    }
    LG_EACH_PTR (LgFinding, finding, unit->findings) {
        g_autofree char *text = lg_finding_describe(lot->part, finding);
        lg_text_append(findings, " | ", "%s: %s", finding->defect, text);
    }
    write_texts(csv, (const char *[]){lg_judgement_word(unit->judgement), yes_no(unit->set_aside),
                                      clauses->str, reasons->str, findings->str, NULL});
}

static void write_readings(GString *csv, const LgLot *lot, const LgUnit *unit)
{
    static const char *const names[] = {"idd",  "vop",         "contrast",    "rise",
                                        "fall", "backlight_v", "backlight_ma"};
    g_autoptr(GString) dimensions = g_string_new(NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        const LgReading *reading = lg_unit_reading(unit, names[i]);
        lg_csv_writer_number(csv, lg_quantity_text(reading ? reading->value : LG_UNSET, 0).text);
    }
    LG_EACH_PTR (LgLimit, limit, lot->part->limits) {
        const LgReading *reading =
            limit->kind == LG_LIMIT_MEASURED ? lg_unit_reading(unit, limit->name) : NULL;
        if (reading)
            lg_text_append(dimensions, " | ", "%s %s %s", limit->name,
                           lg_quantity_text(reading->value, 0).text, reading->unit);
    }
    lg_csv_writer_text(csv, dimensions->str);
}

static void write_unit(GString *csv, const LgLot *lot, const LgUnit *unit)
{
    const LgResult *last = unit->results->pdata[unit->results->len - 1];
    g_autofree char *time = lg_time_utc(last->recorded.time);
    g_autoptr(GString) notes = g_string_new(NULL);

    LG_EACH_PTR (LgResult, result, unit->results)
        if (*result->note)
            lg_text_append(notes, " | ", "%s", result->note);
    LG_EACH_PTR (LgFinding, finding, unit->findings)
        if (finding->note)
            lg_text_append(notes, " | ", "%s", finding->note);

    write_lot(csv, lot);
    lg_csv_writer_int(csv, unit->number);
    lg_csv_writer_text(csv, unit->serial);
    write_verdict(csv, lot, unit);
    write_readings(csv, lot, unit);
    lg_csv_writer_row(csv, (const char *[]){lg_report_unit_source(unit),
                                            last->recorded.operator_name, time, notes->str, NULL});
}

static void write_plan(GString *csv, const LgLot *lot, const LgLotPlan *item)
{
    const LgPlan *plan = &item->plan;
    const LgPlanSpec *spec = &plan->spec;
    const gint64 numbers[] = {plan->n,   plan->ac,  plan->re,        plan->n2,
                              plan->ac2, plan->re2, item->inspected, item->found};
    const char letter[] = {plan->letter, '\0'};

    write_lot(csv, lot);
    write_texts(csv, (const char *[]){
                         lg_group_words[item->group], item->class_name,
                         lg_standard_words[spec->standard], lg_standard_edition(spec->standard),
                         lg_standard_switches(spec->standard) ? lg_level_words[spec->level] : "",
                         spec->aql == LG_AQL_NONE ? "" : lg_aql_words[spec->aql],
                         lg_severity_words[plan->severity], letter,
                         lg_counts_words[spec->nonconformities], NULL});
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++) {
        if (i >= 3 && i < 6 && plan->n2 == 0)
            lg_csv_writer_number(csv, "");
        else
            lg_csv_writer_int(csv, numbers[i]);
    }
    lg_csv_writer_row(csv, (const char *[]){lg_decision_words[item->result.decision], NULL});
}

gboolean lg_report_csv(const LgLot *lot, LgCsvTable table, const char *path, GError **error)
{
    g_autoptr(GString) csv = lg_csv_writer_new();

    write_texts(csv, lot_headings);
    lg_csv_writer_row(csv, table == LG_CSV_UNITS ? unit_headings : plan_headings);
    if (table == LG_CSV_UNITS) {
        LG_EACH_PTR (LgUnit, unit, lot->units)
            write_unit(csv, lot, unit);
    } else {
        LG_EACH_PTR (LgLotPlan, plan, lot->plans)
            write_plan(csv, lot, plan);
    }
    return lg_file_write(path, csv->str, csv->len, error);
}
