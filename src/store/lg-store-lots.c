/* Lots as they were received, with their plans. */
#include "core/lg-each.h"
#include "core/lg-text.h"
#include "store/lg-sql.h"

static const char *const note_words[] = {"",           "no-double",      "double-too-big",
                                         "lot-of-one", "largest-letter", NULL};

/* clang-format off */
#define SELECT_LOTS \
    "SELECT l.id, e.uid, l.part, s.name, l.number, l.date, l.purchase_order, l.date_code, " \
    "  l.quantity, l.simulated, coalesce(l.resubmits, 0), original.uid, station.name, " \
    STAMP("e") ", " STAMP("ce") ", c.verdict, r.id, r.number, " \
    "  coalesce(d.cartons, 0), coalesce(d.trays, 0), coalesce(d.places, 0), coalesce(d.seed, 0) " \
    "FROM lot l JOIN entry e ON e.id = l.id " \
    "JOIN station ON station.id = e.station " \
    "JOIN supplier s ON s.id = l.supplier " \
    "JOIN revision r ON r.id = " \
    "  (SELECT revision FROM lot_criteria WHERE lot = l.id ORDER BY entry DESC LIMIT 1) " \
    "LEFT JOIN entry original ON original.id = l.resubmits " \
    "LEFT JOIN closing c ON c.lot = l.id LEFT JOIN entry ce ON ce.id = c.entry " \
    "LEFT JOIN draw d ON d.lot = l.id AND d.entry = (SELECT max(entry) FROM draw WHERE lot = l.id) "
/* clang-format on */

static void add_plan(LgTxn *txn, gint64 lot, gint64 position, const LgLotPlan *item)
{
    const LgPlan *plan = &item->plan;
    const LgPlanSpec *spec = &plan->spec;
    const char letter[] = {plan->letter, '\0'};

    lg_sql_run(txn,
               "INSERT INTO plan VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, "
               "?, ?, ?, ?)",
               INT(lot), INT(position), TEXT(lg_group_words[item->group]), TEXT(item->class_name),
               TEXT(lg_standard_words[spec->standard]), TEXT(lg_standard_edition(spec->standard)),
               TEXT(lg_level_words[spec->level]),
               TEXT_OR_NULL(spec->aql == LG_AQL_NONE ? NULL : lg_aql_words[spec->aql]),
               TEXT(lg_type_words[spec->double_sampling]),
               TEXT(lg_counts_words[spec->nonconformities]),
               TEXT(lg_severity_words[plan->severity]), TEXT(letter), INT(plan->n), INT(plan->ac),
               INT(plan->re), INT(plan->n2), INT(plan->ac2), INT(plan->re2), INT(plan->tighter_ac),
               TEXT(note_words[plan->note]), TEXT(item->why), TEXT(lg_origin_words[item->origin]),
               TEXT(item->source));
}

gint64 lg_store_add_lot(LgTxn *txn, const LgLotRecord *lot, const GPtrArray *plans,
                        const char *reason)
{
    g_autofree char *key = lg_text_fold(lot->supplier);
    gint64 id = lg_store_add_entry(txn, "receive", 0, reason);

    lg_sql_run(txn, "INSERT INTO supplier VALUES (NULL, ?, ?, ?) ON CONFLICT DO NOTHING", INT(id),
               TEXT(key), TEXT(lot->supplier));
    lg_sql_run(txn,
               "INSERT INTO lot VALUES (?, (SELECT id FROM supplier WHERE key = ?), ?, ?, ?, ?, ?, "
               "?, ?, ?)",
               INT(id), TEXT(key), TEXT(lot->part), TEXT(lot->number), INT(lot->quantity),
               TEXT(lot->date), TEXT(lot->order), TEXT(lot->date_code), INT(lot->simulated),
               ID(lot->resubmits));
    lg_sql_run(txn, "INSERT INTO lot_criteria VALUES (?1, ?1, ?2)", INT(id), INT(lot->revision));
    for (guint i = 0; i < plans->len; i++)
        add_plan(txn, id, i, plans->pdata[i]);
    return id;
}

void lg_store_add_draw(LgTxn *txn, gint64 lot, const LgPacking *packing)
{
    lg_sql_run(txn, "INSERT INTO draw VALUES (?, ?, ?, ?, ?, ?)", INT(lot), INT(txn->entry),
               INT(packing->cartons), INT(packing->trays), INT(packing->places),
               INT(packing->seed));
}

static LgLotRecord *read_lot(LgQuery *query)
{
    LgLotRecord *lot = g_new0(LgLotRecord, 1);
    char **texts[] = {&lot->uid,  &lot->part,  &lot->supplier, &lot->number,
                      &lot->date, &lot->order, &lot->date_code};

    lot->id = lg_query_int(query);
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        *texts[i] = lg_query_copy(query);
    lot->quantity = lg_query_int(query);
    lot->simulated = lg_query_int(query) != 0;
    lot->resubmits = lg_query_int(query);
    lot->resubmits_uid = lg_query_copy(query);
    lot->station = lg_query_copy(query);
    lot->received = lg_query_stamp(query);
    lot->closed = lg_query_stamp(query);
    lot->verdict = (LgDecision)lg_query_word(query, lg_decision_words);
    lot->revision = lg_query_int(query);
    lot->revision_number = lg_query_int(query);
    lot->packing.cartons = lg_query_int(query);
    lot->packing.trays = lg_query_int(query);
    lot->packing.places = lg_query_int(query);
    lot->packing.seed = (guint32)lg_query_int(query);
    return lot;
}

static GPtrArray *read_lots(LgQuery query)
{
    GPtrArray *lots = g_ptr_array_new_with_free_func((GDestroyNotify)lg_lot_record_free);
    while (lg_query_next(&query))
        g_ptr_array_add(lots, read_lot(&query));
    lg_query_clear(&query);
    return lots;
}

LgLotRecord *lg_store_lot(LgTxn *txn, gint64 id)
{
    g_auto(LgQuery) query = lg_sql_query(txn, SELECT_LOTS "WHERE l.id = ?", INT(id));
    return lg_query_next(&query) ? read_lot(&query) : NULL;
}

GPtrArray *lg_store_lots(LgTxn *txn, gint64 closed_most)
{
    return read_lots(
        lg_sql_query(txn,
                     SELECT_LOTS "WHERE l.id IN (SELECT id FROM lot EXCEPT SELECT lot FROM closing "
                                 "UNION ALL SELECT * FROM (SELECT lot FROM closing ORDER BY entry "
                                 "DESC LIMIT ?)) ORDER BY l.id",
                     INT(closed_most)));
}

GPtrArray *lg_store_find_lots(LgTxn *txn, const char *text)
{
    GPtrArray *lots =
        read_lots(lg_sql_query(txn, SELECT_LOTS "WHERE e.uid = lower(?)", TEXT(text)));
    if (lots->len > 0)
        return lots;
    g_ptr_array_unref(lots);
    return read_lots(lg_sql_query(
        txn,
        SELECT_LOTS
        "WHERE l.number = ?1 OR (length(?1) >= 8 AND substr(e.uid, 1, length(?1)) = lower(?1)) "
        "ORDER BY l.id",
        TEXT(text)));
}

GPtrArray *lg_store_same_lots(LgTxn *txn, const char *supplier, const char *part,
                              const char *number)
{
    g_autofree char *key = lg_text_fold(supplier);
    return read_lots(lg_sql_query(
        txn, SELECT_LOTS "WHERE s.key = ? AND l.part = ? AND l.number = ? ORDER BY l.id", TEXT(key),
        TEXT(part), TEXT(number)));
}

static void read_plan(LgQuery *query, LgPlan *plan)
{
    gint64 *numbers[] = {&plan->n,   &plan->ac,  &plan->re,        &plan->n2,
                         &plan->ac2, &plan->re2, &plan->tighter_ac};

    plan->spec.standard = (LgStandard)lg_query_word(query, lg_standard_words);
    plan->spec.level = (LgLevel)lg_query_word(query, lg_level_words);
    plan->spec.aql = lg_query_word(query, lg_aql_words);
    if (lg_query_int(query))
        plan->spec.aql = LG_AQL_NONE;
    plan->spec.double_sampling = lg_query_word(query, lg_type_words);
    plan->spec.nonconformities = lg_query_word(query, lg_counts_words);
    plan->severity = (LgSeverity)lg_query_word(query, lg_severity_words);
    plan->letter = *lg_query_text(query);
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++)
        *numbers[i] = lg_query_int(query);
    plan->note = (LgPlanNote)lg_query_word(query, note_words);
}

GPtrArray *lg_store_plans(LgTxn *txn, const LgLotRecord *lot)
{
    GPtrArray *plans = lg_lot_plans_new();
    g_auto(LgQuery) query = lg_sql_query(
        txn,
        "SELECT grp, class, standard, level, aql, aql IS NULL, type, counts, severity, letter, n, "
        "ac, re, n2, ac2, re2, "
        "tighter_ac, note, why, origin, source, verdict, inspected, found, in_review, "
        "second_sample, in_gap "
        "FROM plan LEFT JOIN plan_verdict USING (lot, position) WHERE lot = ? ORDER BY position",
        INT(lot->id));

    while (lg_query_next(&query)) {
        LgLotPlan *item = g_new0(LgLotPlan, 1);
        g_ptr_array_add(plans, item);
        item->group = (LgGroup)lg_query_word(&query, lg_group_words);
        item->class_name = lg_query_copy(&query);
        item->plan.lot_size = lot->quantity;
        read_plan(&query, &item->plan);
        item->why = lg_query_copy(&query);
        item->origin = (LgOrigin)lg_query_word(&query, lg_origin_words);
        item->source = lg_query_copy(&query);
        if (!lot->closed.entry)
            continue;
        item->result.decision = (LgDecision)lg_query_word(&query, lg_decision_words);
        item->inspected = lg_query_int(&query);
        item->found = lg_query_int(&query);
        item->in_review = lg_query_int(&query);
        item->result.second_sample = lg_query_int(&query) != 0;
        item->result.in_gap = lg_query_int(&query) != 0;
    }
    return plans;
}
