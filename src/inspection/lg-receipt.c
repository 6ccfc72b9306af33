#include "inspection/lg-receipt.h"

#include "core/lg-each.h"
#include "core/lg-error.h"
#include "core/lg-text.h"
#include "inspection/lg-standing.h"
#include "sampling/lg-scheme.h"

/* A list longer than this is of no use to anyone: such a lot is inspected in packing order. */
#define MAX_PICKS 20000

static void share_letters(const LgGrids *grids, GPtrArray *plans, GPtrArray *standings)
{
    for (LgGroup group = 0; group <= LG_GROUP_ALL; group++) {
        g_autoptr(GPtrArray) members = g_ptr_array_new();
        gboolean wanted = FALSE;
        for (guint i = 0; i < plans->len; i++) {
            LgLotPlan *plan = plans->pdata[i];
            if (plan->group != group)
                continue;
            wanted = wanted || ((LgStanding *)standings->pdata[i])->rule->largest_letter;
            g_ptr_array_add(members, &plan->plan);
        }
        if (wanted)
            lg_scheme_share_largest_letter(grids, (LgPlan **)members->pdata, members->len);
    }
}

static GPtrArray *make_plans(LgStation *station, LgTxn *txn, const LgPart *part,
                             const char *supplier, gint64 quantity, gboolean resubmitted,
                             GError **error)
{
    g_autoptr(GPtrArray) standings = lg_standing_read(station, txn, part, supplier);
    g_autoptr(GPtrArray) plans = lg_lot_plans_new();
    const LgGrids *grids = NULL;

    if ((txn && !lg_txn_check(txn, error)) || !(grids = lg_station_grids(station, error)))
        return NULL;
    LG_EACH_PTR (LgStanding, standing, standings) {
        const LgPlanRule *rule = standing->rule;
        g_autofree char *title = lg_plan_title(rule->group, rule->class_name);
        if (standing->discontinued)
            return lg_fail_null(error, REFUSED, _("%s from %s cannot be received. %s. %s"),
                                part->name, supplier, title, standing->why);

        gboolean stepped_up = resubmitted && standing->severity == LG_SEVERITY_REDUCED;
        LgLotPlan *plan = g_new0(LgLotPlan, 1);
        *plan = (LgLotPlan){
            .group = rule->group,
            .class_name = g_strdup(rule->class_name),
            .origin = rule->source.origin,
            .source = g_strdup(rule->source.text),
            .why =
                g_strdup(stepped_up ? _("Normal: a resubmitted lot is never inspected on reduced")
                                    : standing->why)};
        g_ptr_array_add(plans, plan);
        if (!lg_scheme_plan(grids, &rule->spec,
                            stepped_up ? LG_SEVERITY_NORMAL : standing->severity, quantity,
                            &plan->plan, error))
            return NULL;
    }
    share_letters(grids, plans, standings);
    return g_steal_pointer(&plans);
}

GPtrArray *lg_receipt_plans(LgStation *station, const LgPart *part, const char *supplier,
                            gint64 quantity, gboolean resubmitted, GError **error)
{
    g_autoptr(LgTxn) txn = lg_station_read(station);
    return make_plans(station, txn, part, supplier, quantity, resubmitted, error);
}

static char *similar_supplier(LgStation *station, const char *name)
{
    g_auto(GStrv) known = lg_station_suppliers(station, NULL, NULL);
    g_autofree char *folded = lg_text_fold(name);

    for (char **other = known; other && *other; other++) {
        g_autofree char *theirs = lg_text_fold(*other);
        if (g_str_equal(theirs, folded))
            return NULL;
    }
    const char *nearest =
        known && *folded ? lg_text_nearest(name, (const char *const *)known) : NULL;
    return nearest && lg_text_distance(name, nearest) <= MIN(2, g_utf8_strlen(folded, -1) / 4)
               ? g_strdup(nearest)
               : NULL;
}

char *lg_receipt_doubts(LgStation *station, const char *supplier, const char *date)
{
    g_autofree char *similar = similar_supplier(station, lg_text_or(supplier, ""));
    g_autofree char *day = lg_text_empty(date) ? NULL : lg_date_parse(date, NULL);
    g_autofree char *today = lg_date_today();
    GString *doubts = g_string_new(NULL);

    if (similar)
        lg_text_append(doubts, "\n",
                       _("“%s” is a new supplier, with no history: did you mean “%s”?"), supplier,
                       similar);
    if (g_strcmp0(day, today) > 0)
        lg_text_append(doubts, "\n", _("The delivery date %s is yet to come."), day);
    return g_string_free(doubts, doubts->len == 0);
}

static char *optional_text(const char *text, const char *what, GError **error)
{
    g_autofree char *tidy = lg_text_tidy(text);
    return *tidy ? lg_require_text(tidy, what, error) : g_steal_pointer(&tidy);
}

static LgLotRecord *read_particulars(const LgReceipt *receipt, GError **error)
{
    g_autoptr(LgLotRecord) lot = g_new0(LgLotRecord, 1);
    lot->quantity = receipt->quantity;
    if (!(lot->supplier = lg_require_text(receipt->supplier, _("the supplier"), error)) ||
        !(lot->number = lg_require_text(receipt->number, _("the lot number"), error)) ||
        !(lot->order = optional_text(receipt->order, _("the order"), error)) ||
        !(lot->date_code = optional_text(receipt->date_code, _("the date code"), error)) ||
        !(lot->date =
              lg_text_empty(receipt->date) ? lg_date_today() : lg_date_parse(receipt->date, error)))
        return NULL;
    return g_steal_pointer(&lot);
}

static gboolean link_original(LgTxn *txn, const char *name, LgLotRecord *lot, GError **error)
{
    g_autoptr(LgLotRecord) original = lg_lot_find_record(txn, name, error);
    if (!original)
        return FALSE;

    g_autofree char *theirs = lg_text_fold(original->supplier);
    g_autofree char *ours = lg_text_fold(lot->supplier);
    if (!g_str_equal(original->part, lot->part) || !g_str_equal(theirs, ours) ||
        original->simulated != lot->simulated)
        return lg_fail(error, REFUSED,
                       _("lot %s is %s from %s, so this lot cannot be its resubmission"),
                       original->number, original->part, original->supplier);
    if (original->verdict != LG_DECISION_REJECTED)
        return lg_fail(error, REFUSED,
                       _("lot %s was not closed as rejected, so it cannot be resubmitted"),
                       original->number);
    lot->resubmits = original->id;
    return TRUE;
}

static gboolean check_not_duplicate(LgTxn *txn, const LgLotRecord *lot, GError **error)
{
    g_autoptr(GPtrArray) earlier = lg_store_same_lots(txn, lot->supplier, lot->part, lot->number);
    LG_EACH_PTR (LgLotRecord, other, earlier)
        if (g_str_equal(other->date, lot->date) && g_str_equal(other->order, lot->order) &&
            other->resubmits == lot->resubmits && other->simulated == lot->simulated)
            return lg_fail(error, REFUSED,
                           _("lot %s from %s was received on %s already, as %s: if more of it has "
                             "come, mark this as a further delivery"),
                           lot->number, other->supplier, lot->date, other->uid);
    return TRUE;
}

static gboolean add_draw(LgTxn *txn, gint64 lot, gint64 quantity, LgPacking packing, GError **error)
{
    if (!lg_draw_check(&packing, quantity, error))
        return FALSE;
    if (packing.seed == 0)
        packing.seed = (guint32)g_random_int_range(1, G_MAXINT32);
    lg_store_add_draw(txn, lot, &packing);
    return TRUE;
}

static gint64 store_receipt(LgStation *station, const LgReceipt *receipt, LgLotRecord *lot,
                            GError **error)
{
    g_autoptr(LgTxn) txn = lg_station_write(station);
    g_autoptr(LgBundle) edited = NULL;
    g_autoptr(LgPart) part = lg_station_load_part(station, txn, receipt->part, &edited, error);
    if (!part)
        return 0;

    lot->part = g_strdup(part->name);
    lot->simulated = station->simulated;
    if ((receipt->resubmits && !link_original(txn, receipt->resubmits, lot, error)) ||
        (!receipt->further_delivery && !check_not_duplicate(txn, lot, error)))
        return 0;

    g_autoptr(GPtrArray) plans =
        make_plans(station, txn, part, lot->supplier, lot->quantity, lot->resubmits != 0, error);
    if (!plans)
        return 0;
    lot->revision = lg_store_keep_revision(txn, part, edited, _("As in the criteria folders"));
    gint64 id =
        lg_store_add_lot(txn, lot, plans, receipt->further_delivery ? _("Further delivery") : NULL);
    if (receipt->packing.places && !add_draw(txn, id, lot->quantity, receipt->packing, error))
        return 0;
    return lg_txn_commit(txn, error) ? id : 0;
}

LgLot *lg_receipt_receive(LgStation *station, const LgReceipt *receipt, GError **error)
{
    g_autoptr(LgLotRecord) lot = read_particulars(receipt, error);
    gint64 id = lot ? store_receipt(station, receipt, lot, error) : 0;
    return id ? lg_lot_open(station, id, error) : NULL;
}

gboolean lg_receipt_draw(LgLot *lot, LgPacking packing, GError **error)
{
    g_autoptr(LgTxn) txn = lg_lot_begin(lot, error);
    if (!txn)
        return FALSE;
    if (lot->results->len > 0)
        return lg_fail(error, REFUSED,
                       _("inspection of lot %s has begun, so its sample cannot be drawn anew"),
                       lot->record->number);
    lg_store_add_entry(txn, "draw", lot->record->id,
                       lot->record->packing.places ? _("Drawn again") : NULL);
    return add_draw(txn, lot->record->id, lot->record->quantity, packing, error) &&
           lg_lot_commit(lot, g_steal_pointer(&txn), error);
}

GArray *lg_receipt_picks(const LgLot *lot)
{
    gint64 most = 0;
    LG_EACH_PTR (LgLotPlan, plan, lot->plans)
        most = MAX(most, plan->plan.n + plan->plan.n2);
    return lot->record->packing.places
               ? lg_draw(&lot->record->packing, lot->record->quantity, MIN(most, MAX_PICKS))
               : NULL;
}
