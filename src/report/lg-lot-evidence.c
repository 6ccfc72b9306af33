/* The lot report's second part: what the verdict rests on. */
#include "core/lg-each.h"
#include "core/lg-error.h"
#include "core/lg-text.h"
#include "criteria/lg-placement.h"
#include "inspection/lg-record.h"
#include "report/lg-drawing.h"
#include "report/lg-lot-pdf.h"
#include "report/lg-report.h"

static void add_risk(LgDocument *document, const LgLot *lot)
{
    static const LgTableColumn columns[] = {{"", 0.15, FALSE, TRUE}, {"", 0.85}, {NULL}};
    g_autoptr(GArray) curves = g_array_new(FALSE, FALSE, sizeof(LgChartPlan));
    g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func(g_free);

    lg_document_heading(document, _("What the sample says of the lot"));
    lg_document_table(document, columns);
    LG_EACH_PTR (LgLotPlan, item, lot->plans) {
        const LgPlan *plan = &item->plan;
        g_autofree char *title = lg_plan_title(item->group, item->class_name);
        g_autofree char *interval = lg_report_describe_interval(item);
        g_autofree char *risk = lg_risk_summarise(plan, lg_risk_default_model(plan));
        g_autofree char *source = lg_source_describe(&(LgSource){item->origin, item->source});
        g_autofree char *text =
            g_strdup_printf("%s%s%s%s%s\n%s%s%s.", lg_text_or(interval, ""), interval ? " " : "",
                            risk, plan->note ? " " : "", lg_text_or(lg_plan_note_text(plan), ""),
                            item->why, *item->why ? ". " : "", source);
        lg_document_row(document, title, text);

        char *label = g_strdup_printf(plan->n2 ? _("double, n %d, Ac %d") : _("n %d, Ac %d"),
                                      (int)plan->n, (int)plan->ac);
        if (plan->letter && !g_ptr_array_find_with_equal_func(labels, label, g_str_equal, NULL))
            g_array_append_vals(curves, &(LgChartPlan){*plan, lg_risk_default_model(plan), label},
                                1);
        g_ptr_array_add(labels, label);
    }
    if (curves->len > 0) {
        LgCanvas canvas = lg_document_figure(document, 135);
        lg_chart_risk(&canvas, LG_CURVE_OC, (LgChartPlan *)(void *)curves->data, curves->len, 0);
        lg_document_end_figure(document, &canvas);
    }

    const LgPacking *packing = &lot->record->packing;
    g_autofree char *drawn = g_strdup_printf(
        _("The sample was drawn at random from %d cartons of %d trays of %d, with the seed %u."),
        (int)packing->cartons, (int)packing->trays, (int)packing->places, packing->seed);
    lg_document_note(document, packing->places ? drawn
                                               : _("No pick list was drawn. These figures hold "
                                                   "only if the sample was taken at random."));
}

static void add_reading_row(LgDocument *document, const LgLot *lot, const LgLimit *limit)
{
    gint64 count = 0, failed = 0, sum = 0, least = G_MAXINT64, most = G_MININT64;
    gboolean by_drawing = FALSE;

    LG_EACH_PTR (LgUnit, unit, lot->units) {
        const LgReading *reading = lg_unit_reading(unit, limit->name);
        if (!reading)
            continue;
        count++;
        failed += lg_reading_fails(reading);
        by_drawing = by_drawing || reading->within != LG_ANSWER_NONE;
        sum += reading->value;
        least = MIN(least, reading->value);
        most = MAX(most, reading->value);
    }
    if (count == 0)
        return;

    g_autofree char *name =
        g_strdup_printf(*limit->unit ? "%s, %s" : "%s%s", _(limit->label), limit->unit);
    g_autofree char *range = by_drawing && !lg_limit_is_stated(limit)
                                 ? g_strdup(_("by the drawing"))
                                 : lg_limit_describe(limit);
    g_autofree char *source = lg_source_describe(&limit->source);
    gint64 mean = sum / count;
    lg_document_row(document, name, range, lg_limit_is_stated(limit) ? source : "",
                    lg_count_text(count).text, lg_quantity_text(least, 0).text,
                    lg_quantity_text(lg_quantity_from_double(lg_quantity_to_double(mean),
                                                             ABS(mean) < 100 * LG_ONE ? 3 : 1),
                                     0)
                        .text,
                    lg_quantity_text(most, 0).text, lg_count_text(failed).text);
}

static char *describe_jig(const LgResult *test)
{
    return g_strdup_printf(
        !test->calibration ? _("Tested on jig %s, firmware %s, with no calibration on record.")
        : lg_time_is_after(test->recorded.time, test->calibration_due)
            ? _("Tested on jig %s, firmware %s, with its calibration OVERDUE since %s.")
            : _("Tested on jig %s, firmware %s, calibrated until %s."),
        test->jig, test->firmware, test->calibration_due);
}

static void add_readings(LgDocument *document, const LgLot *lot)
{
    static const LgTableColumn columns[] = {
        {N_("Quantity"), 0.25},    {N_("Limit"), 0.16},           {N_("From"), 0.19},
        {N_("Units"), 0.07, TRUE}, {N_("Least"), 0.09, TRUE},     {N_("Mean"), 0.09, TRUE},
        {N_("Most"), 0.09, TRUE},  {N_("Out"), 0.06, TRUE, TRUE}, {NULL}};
    g_autoptr(GPtrArray) curves = g_ptr_array_new();
    g_autoptr(GPtrArray) jigs = g_ptr_array_new_with_free_func(g_free);
    guint sighted = 0;

    lg_document_section(document, _("Measurements"), columns);
    LG_EACH_PTR (LgLimit, limit, lot->part->limits)
        add_reading_row(document, lot, limit);

    LG_EACH_PTR (LgUnit, unit, lot->units) {
        const LgResult *test = lg_unit_result(unit, LG_STEP_JIG, NULL);
        g_autofree char *jig = test ? describe_jig(test) : NULL;
        sighted += lg_unit_result(unit, LG_STEP_CAMERA, NULL) != NULL;
        if (test && test->curve->len > 0)
            g_ptr_array_add(curves, test->curve);
        if (jig && !g_ptr_array_find_with_equal_func(jigs, jig, g_str_equal, NULL))
            g_ptr_array_add(jigs, g_steal_pointer(&jig));
    }
    if (curves->len > 0) {
        LgCanvas canvas = lg_document_figure(document, 145);
        lg_chart_contrast(&canvas, curves, lg_part_limit(lot->part, "vop"));
        lg_document_end_figure(document, &canvas);
    }
    LG_EACH_PTR (char, jig, jigs)
        lg_document_note(document, jig);

    g_autofree char *camera =
        g_strdup_printf(_("Units whose dots were checked by camera: %u."), sighted);
    if (sighted > 0)
        lg_document_note(document, camera);
}

static void add_map(LgDocument *document, const LgLot *lot)
{
    const LgGeometry *geometry = &lot->part->geometry;
    LgCanvas canvas = lg_document_figure(
        document, geometry->outline_nm.x > 2 * geometry->outline_nm.y ? 160 : 230);
    LgView view = lg_drawing_fit(geometry, TRUE, canvas.width, canvas.height);

    lg_drawing_module(&canvas, lot->part, view, LG_LOOK_PAPER, NULL, 1);
    LG_EACH_PTR (LgUnit, unit, lot->units)
        LG_EACH_PTR (LgFinding, finding, unit->findings)
            if (lg_finding_is_placed(finding))
                lg_drawing_mark(&canvas, view, finding, lg_count_text(unit->number).text);
    lg_document_end_figure(document, &canvas);
    lg_document_note(document, _("The findings that were placed, with their unit numbers. The "
                                 "viewing area is drawn centred in the outline."));
}

static void add_finding_row(LgDocument *document, const LgPart *part, const LgUnit *unit,
                            const LgFinding *finding)
{
    static const char *const zones[] = {"", N_("outside the viewing area"), N_("on the back")};
    const LgClause *clause = lg_part_clause(part, finding->defect, finding->viewing);
    g_autofree char *what = lg_finding_describe(part, finding);
    g_autoptr(GString) place = g_string_new(NULL);
    g_autoptr(GString) note = g_string_new(finding->note);

    if (lg_finding_is_placed(finding))
        g_string_printf(place, "%s, %s",
                        lg_double_text(lg_quantity_to_double(finding->x_nm), 1).text,
                        lg_double_text(lg_quantity_to_double(finding->y_nm), 1).text);
    if (finding->zone != LG_ZONE_VIEWING)
        lg_text_append(place, "; ", "%s", _(zones[finding->zone]));
    if (finding->sample)
        lg_text_append(note, "; ",
                       finding->within == LG_ANSWER_YES ? _("within limit sample %s")
                                                        : _("worse than limit sample %s"),
                       finding->sample);
    lg_document_row(document, lg_count_text(unit->number).text, what, place->str,
                    clause ? clause->number : "", note->str, _(lg_judgement_word(unit->judgement)));
}

static void add_findings(LgDocument *document, const LgLotReport *report)
{
    static const LgTableColumn columns[] = {{N_("Unit"), 0.06, TRUE, TRUE},
                                            {N_("Finding"), 0.36},
                                            {N_("At x, y (mm)"), 0.14},
                                            {N_("Clause"), 0.09},
                                            {N_("Note"), 0.24},
                                            {N_("Unit is"), 0.11},
                                            {NULL}};
    const LgLot *lot = report->lot;
    guint placed = 0;

    lg_document_section(document, _("All findings, the allowed ones too"), columns);
    LG_EACH_PTR (LgUnit, unit, lot->units) {
        LG_EACH_PTR (LgFinding, finding, unit->findings) {
            placed += lg_finding_is_placed(finding) ? 1 : 0;
            add_finding_row(document, lot->part, unit, finding);
        }
    }
    if (placed > 0 && lot->part->geometry.outline_nm.x > 0)
        add_map(document, lot);

    LG_EACH_PTR (LgUnit, unit, lot->units) {
        const char *shown = NULL;
        LG_EACH_PTR (LgFinding, finding, unit->findings) {
            if (!finding->photo || g_strcmp0(finding->photo, shown) == 0)
                continue;
            shown = finding->photo; /* the camera's calls on a unit share one */
            GdkPixbuf *photo = g_hash_table_lookup(report->photos, finding->photo);
            g_autofree char *what = lg_finding_describe(lot->part, finding);
            g_autofree char *caption = g_strdup_printf(
                photo ? _("Unit %s: %s") : _("Unit %s: %s. Its photograph cannot be decoded."),
                lg_count_text(unit->number).text, what);
            if (photo)
                lg_document_photo(document, photo, caption);
            else
                lg_document_note(document, caption);
        }
    }
}

static void add_basis_row(LgDocument *document, const char *what, const char *limit,
                          const LgSource *source)
{
    g_autofree char *text = lg_source_describe(source);
    lg_document_row(document, what, limit, text);
}

static gboolean was_cited(const LgLot *lot, const LgClause *clause)
{
    LG_EACH_PTR (LgUnit, unit, lot->units)
        LG_EACH_PTR (LgFinding, finding, unit->findings)
            if (lg_part_clause(lot->part, finding->defect, finding->viewing) == clause)
                return TRUE;
    return FALSE;
}

/* Agreements are always listed; our readings of the sheet, where they touched this lot. */
static void add_basis(LgDocument *document, const LgLot *lot)
{
    static const LgTableColumn columns[] = {
        {N_("What"), 0.28}, {N_("Limit"), 0.32}, {N_("From"), 0.40}, {NULL}};
    const LgPart *part = lot->part;
    g_autoptr(GHashTable) used = g_hash_table_new(NULL, NULL);

    lg_document_section(document, _("Limits that are not the datasheet's own"), columns);
    LG_EACH_PTR (LgLimit, limit, part->limits) {
        g_autofree char *range = lg_limit_describe(limit);
        g_autofree char *text = g_strdup_printf(*limit->replaces ? _("%s (before: %s)") : "%s%s",
                                                range, limit->replaces);
        if (limit->source.origin >= LG_ORIGIN_AGREED)
            add_basis_row(document, _(limit->label), text, &limit->source);
    }
    LG_EACH_PTR (LgClause, clause, part->clauses) {
        gboolean cited = was_cited(lot, clause);
        if (cited)
            g_hash_table_add(used, (gpointer)clause->table);
        if (clause->source.origin > (cited ? LG_ORIGIN_DATASHEET : LG_ORIGIN_RULING))
            add_basis_row(document, clause->number, _(clause->class_name), &clause->source);
    }
    LG_EACH_PTR (LgSizeTable, table, part->tables) {
        LG_EACH_PTR (LgSizeRow, row, table->rows) {
            g_autofree char *range = lg_size_row_describe(row);
            g_autofree char *allowance = lg_size_row_describe_allowance(row);
            g_autofree char *text = g_strdup_printf("%s: %s", range, allowance);
            if (row->source.origin >
                (g_hash_table_contains(used, table) ? LG_ORIGIN_DATASHEET : LG_ORIGIN_RULING))
                add_basis_row(document, table->name, text, &row->source);
        }
    }
    LG_EACH_PTR (LgRule, rule, part->rules) {
        g_autofree char *text = lg_rule_describe(rule);
        gboolean touched = rule->rows->len > 0 &&
                           g_hash_table_contains(used, ((LgSizeRow *)rule->rows->pdata[0])->table);
        if (rule->source.origin > (touched ? LG_ORIGIN_DATASHEET : LG_ORIGIN_RULING))
            add_basis_row(document, rule->name, text, &rule->source);
    }
}

static void add_history_row(LgDocument *document, const LgStamp *stamp, const char *what)
{
    g_autofree char *time = lg_time_local(stamp->time);
    lg_document_row(document, time, stamp->operator_name, what, stamp->reason);
}

static void add_history(LgDocument *document, const LgLotReport *report)
{
    static const LgTableColumn columns[] = {
        {N_("When"), 0.18}, {N_("Who"), 0.14}, {N_("What"), 0.36}, {N_("Why"), 0.32}, {NULL}};
    static const char *const events[][2] = {{"fault", N_("Station fault")},
                                            {"criteria", N_("Dimension entered")},
                                            {"draw", N_("Sample drawn")},
                                            {"hand-over", N_("Hand-over")},
                                            {"attention", N_("Attention check")}};

    lg_document_section(document, _("Corrections, rulings and station faults"), columns);
    LG_EACH_PTR (LgResult, result, report->lot->results) {
        if (!result->withdrawn.entry && result->step != LG_STEP_RULING)
            continue;
        g_autofree char *text = lg_result_describe(report->lot->part, result);
        g_autofree char *what = g_strdup_printf(
            result->withdrawn.entry ? _("Unit %s, withdrawn: %s") : _("Unit %s: %s"),
            lg_count_text(result->unit).text, text);
        add_history_row(document, result->withdrawn.entry ? &result->withdrawn : &result->recorded,
                        what);
    }
    LG_EACH_PTR (LgEntry, entry, report->log)
        for (gsize i = 0; i < G_N_ELEMENTS(events); i++)
            if (g_str_equal(entry->action, events[i][0]) && *entry->stamp.reason)
                add_history_row(document, &entry->stamp, _(events[i][1]));
}

void lg_lot_pdf_add_evidence(LgDocument *document, const LgLotReport *report)
{
    lg_lot_pdf_add_conditions(document, report->lot);
    add_readings(document, report->lot);
    add_findings(document, report);
    add_risk(document, report->lot);
    add_basis(document, report->lot);
    add_history(document, report);
    lg_lot_pdf_add_signatures(document, report->lot);
}
