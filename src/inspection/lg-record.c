#include "inspection/lg-record.h"

#include "core/lg-each.h"
#include "core/lg-error.h"
#include "core/lg-text.h"
#include "criteria/lg-placement.h"
#include "inspection/lg-tally.h"

#include <string.h>

static gboolean add_result(LgLot *lot, LgTxn *txn, const LgResult *result, const char *reason,
                           GError **error)
{
    lg_store_add_entry(txn, lg_step_words[result->step], lot->record->id, reason);
    lg_store_add_result(txn, lot->record->id, result);
    return lg_lot_commit(lot, txn, error);
}

static LgTxn *begin_unit(LgLot *lot, gint64 unit, GError **error)
{
    if (unit < 1 || unit > lot->record->quantity)
        return lg_fail_null(error, INPUT, _("there is no unit %s in a lot of %s"),
                            lg_count_text(unit).text, lg_count_text(lot->record->quantity).text);
    return lg_lot_begin(lot, error);
}

static gboolean fail_simulated(const LgLot *lot, GError **error)
{
    return lg_fail(error, REFUSED, _("lot %s is a real lot, so the simulated jig cannot test it"),
                   lot->record->number);
}

static gboolean fail_changed(GError **error)
{
    return lg_fail(
        error, REFUSED,
        _("the lot was changed from another window or command, so this step was not saved"));
}

static gboolean finish_task(LgLot *lot, LgTask task, LgResult *result, GError **error)
{
    g_autoptr(LgTxn) txn = lg_lot_begin(lot, error);
    if (!txn)
        return FALSE;
    if (!task.unit || task.step != result->step || !lg_task_equal(task, lg_flow_next(lot)))
        return fail_changed(error);
    result->covers |= lg_flow_covers(lot, task);
    return add_result(lot, g_steal_pointer(&txn), result, NULL, error);
}

gboolean lg_record_looked(LgLot *lot, LgTask task, GError **error)
{
    g_autoptr(LgResult) result = lg_result_new(task.unit, task.step);
    if (task.step == LG_STEP_JIG || task.step == LG_STEP_SIZE)
        return lg_fail(error, REFUSED, _("this step needs its readings"));
    if (task.step == LG_STEP_PATTERN) {
        result->detail = g_strdup(lg_pattern_words[task.pattern]);
        result->simulated = lot->record->simulated;
    }
    return finish_task(lot, task, result, error);
}

gboolean lg_record_test(LgLot *lot, LgTask task, const LgTestResult *test, const LgJigIdentity *jig,
                        GError **error)
{
    g_autoptr(LgResult) result = lg_result_new(task.unit, LG_STEP_JIG);

    if (jig->simulated && !lot->record->simulated)
        return fail_simulated(lot, error);
    LG_EACH_PTR (LgFinding, finding, test->findings)
        g_ptr_array_add(result->findings, lg_finding_copy(finding));
    g_array_append_vals(result->readings, test->readings->data, test->readings->len);
    g_array_append_vals(result->curve, test->curve->data, test->curve->len);
    result->simulated = jig->simulated;
    result->jig = g_strdup(lg_text_or(jig->id, jig->port));
    result->firmware = g_strdup(jig->firmware);
    result->jig_us = test->jig_us;
    result->calibration = test->calibration;
    /* A module too broken to show a pattern has no more to tell about its function. */
    result->covers = test->can_show ? 0 : LG_GROUP_BIT(LG_GROUP_FUNCTIONAL);
    return finish_task(lot, task, result, error);
}

/* Takes `finding`, which may be NULL. */
static void add_sighted(LgLot *lot, LgTxn *txn, LgResult what, LgFinding *finding)
{
    g_autoptr(LgResult) result = lg_result_new(what.unit, what.step);
    result->detail = g_strdup(what.detail);
    result->note = g_strdup(what.note);
    result->simulated = lot->record->simulated;
    if (finding)
        g_ptr_array_add(result->findings, finding);
    lg_store_add_result(txn, lot->record->id, result);
}

gboolean lg_record_sighting(LgLot *lot, LgTask task, const LgSighting *sighting, GError **error)
{
    static const LgPattern answered[] = {LG_PATTERN_ALL_ON, LG_PATTERN_CHECKER,
                                         LG_PATTERN_CHECKER_INVERSE};
    char *camera = (char *)lg_step_words[LG_STEP_CAMERA];
    g_autoptr(LgTxn) txn = lg_lot_begin(lot, error);

    if (!txn)
        return FALSE;
    if (sighting->simulated && !lot->record->simulated)
        return fail_simulated(lot, error);
    if (!lg_task_equal(task, lg_flow_next(lot)) || !lg_flow_awaits_camera(lot, task))
        return fail_changed(error);
    lg_store_add_entry(txn, camera, lot->record->id, NULL);
    add_sighted(lot, txn, (LgResult){.unit = task.unit, LG_STEP_CAMERA, .note = sighting->note},
                NULL);

    g_autofree char *photo = sighting->photo ? lg_store_add_photo(txn, sighting->photo) : NULL;
    LG_EACH_PTR (LgFinding, call, sighting->findings) {
        LgFinding *finding = lg_finding_copy(call);
        finding->photo = g_strdup(photo);
        add_sighted(lot, txn, (LgResult){.unit = task.unit, LG_STEP_FINDING, camera}, finding);
    }
    for (gsize i = 0; sighting->findings->len == 0 && i < G_N_ELEMENTS(answered); i++)
        add_sighted(lot, txn,
                    (LgResult){.unit = task.unit,
                               LG_STEP_PATTERN,
                               (char *)lg_pattern_words[answered[i]],
                               .note = camera},
                    NULL);
    return lg_lot_commit(lot, g_steal_pointer(&txn), error);
}

gboolean lg_record_size(LgLot *lot, LgTask task, const LgMeasured *measured, guint count,
                        GError **error)
{
    g_autoptr(LgResult) result = lg_result_new(task.unit, LG_STEP_SIZE);

    LG_EACH_PTR (LgLimit, limit, lot->part->limits) {
        const LgMeasured *given = measured;
        if (limit->kind != LG_LIMIT_MEASURED)
            continue;
        while (given < measured + count && !g_str_equal(given->name, limit->name))
            given++;
        if (given == measured + count || given->value == LG_UNSET)
            return lg_fail(error, INPUT, _("%s: the reading is missing"), limit->label);
        if (!lg_limit_check_reading(limit, given->value, error))
            return FALSE;
        if (!lg_limit_is_stated(limit) && given->within == LG_ANSWER_NONE)
            return lg_fail(
                error, INPUT,
                _("%s: no tolerance is entered, so say whether it is within the drawing"),
                limit->label);
        lg_readings_add(result->readings, result->findings, limit, given->value, given->within);
    }
    return finish_task(lot, task, result, error);
}

static gboolean check_photo(GBytes *photo, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(photo, &size);
    if (size > LG_MAX_PHOTO_BYTES)
        return lg_fail(error, INPUT, _("the photograph is larger than the limit of %d MiB"),
                       (int)(LG_MAX_PHOTO_BYTES >> 20));
    if (size < 4 || (memcmp(data, "\xFF\xD8\xFF", 3) != 0 && memcmp(data, "\x89PNG", 4) != 0))
        return lg_fail(error, INPUT, _("the photograph is neither a JPEG nor a PNG"));
    return TRUE;
}

gboolean lg_record_finding(LgLot *lot, gint64 unit, const LgFinding *finding, GBytes *photo,
                           GError **error)
{
    if (!lg_part_find_defect(lot->part, finding->defect, error) ||
        !lg_finding_check(finding, error) || (photo && !check_photo(photo, error)))
        return FALSE;
    LgTxn *txn = begin_unit(lot, unit, error);
    if (!txn)
        return FALSE;

    g_autoptr(LgResult) result = lg_result_new(unit, LG_STEP_FINDING);
    LgFinding *copy = lg_finding_copy(finding);
    g_ptr_array_add(result->findings, copy);
    lg_store_add_entry(txn, lg_step_words[LG_STEP_FINDING], lot->record->id, NULL);
    if (photo) {
        g_free(copy->photo);
        copy->photo = lg_store_add_photo(txn, photo);
    }
    lg_store_add_result(txn, lot->record->id, result);
    return lg_lot_commit(lot, txn, error);
}

gboolean lg_record_serial(LgLot *lot, gint64 unit, const char *serial, GError **error)
{
    g_autoptr(LgResult) result = lg_result_new(unit, LG_STEP_SERIAL);
    g_autoptr(LgTxn) txn = NULL;

    if (!(result->serial = lg_require_text(serial, _("the serial"), error)) ||
        !(txn = begin_unit(lot, unit, error)))
        return FALSE;
    LG_EACH_PTR (LgUnit, other, lot->units)
        if (g_str_equal(other->serial, result->serial))
            return other->number == unit ||
                   lg_fail(error, REFUSED,
                           _("the serial %s is that of unit %s: this module has been inspected "
                             "already"),
                           result->serial, lg_count_text(other->number).text);
    return add_result(lot, g_steal_pointer(&txn), result, NULL, error);
}

gboolean lg_record_log(LgLot *lot, const char *action, const char *text, GError **error)
{
    LgTxn *txn = lg_lot_begin(lot, error);
    if (txn)
        lg_store_add_entry(txn, action, lot->record->id, text);
    return txn && lg_lot_commit(lot, txn, error);
}

gboolean lg_record_fault(LgLot *lot, gint64 unit, const char *message, GError **error)
{
    g_autofree char *reason = g_strdup_printf(_("Unit %s: %s"), lg_count_text(unit).text, message);
    return lg_record_log(lot, "fault", reason, error);
}

const LgResult *lg_record_undoable(const LgLot *lot)
{
    for (guint i = lg_lot_is_closed(lot) ? 0 : lot->results->len; i-- > 0;) {
        const LgResult *result = lot->results->pdata[i];
        if (!result->withdrawn.entry)
            return result->step == LG_STEP_IMPORT ? NULL : result;
    }
    return NULL;
}

gboolean lg_record_withdraw(LgLot *lot, gint64 id, const char *reason, GError **error)
{
    g_autofree char *why = lg_require_text(reason, _("the reason"), error);
    g_autoptr(LgTxn) txn = why ? lg_lot_begin(lot, error) : NULL;
    if (!txn)
        return FALSE;

    LG_EACH_PTR (LgResult, result, lot->results) {
        if (result->id != id || result->withdrawn.entry)
            continue;
        lg_store_add_entry(txn, "withdraw", lot->record->id, why);
        lg_store_withdraw(txn, id);
        return lg_lot_commit(lot, g_steal_pointer(&txn), error);
    }
    return lg_fail(error, REFUSED, _("that result has been withdrawn already"));
}

gboolean lg_record_retest(LgLot *lot, gint64 number, GError **error)
{
    g_autoptr(LgTxn) txn = lg_lot_begin(lot, error);
    if (!txn)
        return FALSE;

    const LgUnit *unit = lg_lot_unit(lot, number);
    if (!lg_unit_result(unit, LG_STEP_JIG, NULL))
        return lg_fail(error, REFUSED, _("unit %s has not been tested on the jig"),
                       lg_count_text(number).text);
    lg_store_add_entry(txn, "withdraw", lot->record->id, _("Retest"));
    LG_EACH_PTR (LgResult, result, unit->results)
        if (result->step == LG_STEP_JIG || result->step == LG_STEP_PATTERN ||
            result->step == LG_STEP_CAMERA || lg_result_is_camera_call(result))
            lg_store_withdraw(txn, result->id);
    return lg_lot_commit(lot, g_steal_pointer(&txn), error);
}

gboolean lg_record_undo(LgLot *lot, char **what, GError **error)
{
    const LgResult *result = lg_record_undoable(lot);
    if (!result)
        return lg_fail(error, REFUSED, _("there is nothing to undo"));

    const LgResult *sighting = lg_unit_result(lg_lot_unit(lot, result->unit), LG_STEP_CAMERA, NULL);
    gboolean by_camera = sighting && sighting->recorded.entry == result->recorded.entry;
    g_autofree char *step = by_camera ? g_strdup(_("Jig test and camera check"))
                                      : lg_result_describe(lot->part, result);

    if (what)
        *what =
            g_strdup_printf(_("Undone for unit %s: %s"), lg_count_text(result->unit).text, step);
    return by_camera ? lg_record_retest(lot, result->unit, error)
                     : lg_record_withdraw(lot, result->id, _("Undo"), error);
}

/* A class that no plan counts would make the defect vanish from the verdict. */
static gboolean check_ruling(const LgLot *lot, const LgUnit *unit, const char *verdict,
                             GError **error)
{
    const LgResult *test = lg_unit_result(unit, LG_STEP_JIG, NULL);
    guint questions = 0;

    if (test && test->covers && unit->judgement->outcome == LG_OUTCOME_REVIEW &&
        g_str_equal(verdict, "pass"))
        return lg_fail(error, REFUSED,
                       _("unit %s could show no pattern, so nobody has seen its dots: rule it into "
                         "a class, or test it again"),
                       lg_count_text(unit->number).text);
    for (guint i = 0; unit && i < unit->judgement->violations->len; i++) {
        const LgViolation *violation = unit->judgement->violations->pdata[i];
        gboolean counted = g_str_equal(verdict, "pass");
        if (violation->certain)
            continue;
        questions++;
        LG_EACH_PTR (LgLotPlan, plan, lot->plans)
            counted = counted || lg_tally_concerns(plan, violation->group, verdict);
        if (!counted)
            return lg_fail(error, INPUT,
                           _("no plan of this lot counts %s defects as “%s”: rule “pass”, or a "
                             "class that one counts"),
                           _(lg_group_words[violation->group]), verdict);
    }
    return questions > 0 || lg_fail(error, REFUSED, _("the unit has nothing in review"));
}

gboolean lg_record_ruling(LgLot *lot, gint64 unit, const char *verdict, const char *reason,
                          GError **error)
{
    g_autoptr(LgResult) result = lg_result_new(unit, LG_STEP_RULING);
    g_autofree char *word = lg_require_text(verdict, _("the verdict"), error);
    g_autofree char *why = word ? lg_require_text(reason, _("the reason"), error) : NULL;
    g_autoptr(LgTxn) txn = why ? begin_unit(lot, unit, error) : NULL;
    if (!txn)
        return FALSE;
    result->detail = g_utf8_strdown(word, -1);
    return check_ruling(lot, lg_lot_unit(lot, unit), result->detail, error) &&
           add_result(lot, g_steal_pointer(&txn), result, why, error);
}

gboolean lg_record_close(LgLot *lot, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autoptr(LgTxn) txn = lg_lot_is_closed(lot) ? NULL : lg_lot_begin(lot, &cause);

    if (lg_lot_is_closed(lot) || (txn && lot->verdict == LG_DECISION_OPEN))
        return TRUE;
    if (!txn) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return FALSE;
    }
    lg_store_close_lot(txn, lot->record->id, lot->verdict, lot->plans, lot->units);
    return lg_lot_commit(lot, g_steal_pointer(&txn), error);
}

char *lg_result_describe(const LgPart *part, const LgResult *result)
{
    static const char *const names[] = {
        [LG_STEP_JIG] = N_("Jig test"),
        [LG_STEP_PATTERN] = N_("Pattern"),
        [LG_STEP_FUNCTION] = N_("Function check"),
        [LG_STEP_APPEARANCE] = N_("Appearance check"),
        [LG_STEP_SIZE] = N_("Dimensions"),
        [LG_STEP_FINDING] = N_("Finding"),
        [LG_STEP_SERIAL] = N_("Serial"),
        [LG_STEP_IMPORT] = N_("Import from"),
        [LG_STEP_RULING] = N_("Ruling"),
        [LG_STEP_CAMERA] = N_("Camera check"),
    };
    GString *text = g_string_new(_(names[result->step]));
    const char *detail = result->step == LG_STEP_SERIAL ? result->serial : result->detail;

    if (!lg_text_empty(detail))
        g_string_append_printf(text, " %s", detail);
    for (guint i = 0; i < result->findings->len; i++) {
        g_autofree char *finding = lg_finding_describe(part, result->findings->pdata[i]);
        g_string_append_printf(text, "%s%s", i ? "; " : ": ", finding);
        if (lg_result_is_camera_call(result))
            g_string_append_printf(text, " (%s)", ((LgFinding *)result->findings->pdata[i])->note);
    }
    return g_string_free(text, FALSE);
}
