/* The verdicts that closing a lot freezes. */
#include "core/lg-each.h"
#include "core/lg-text.h"
#include "store/lg-sql.h"

static void add_unit(LgTxn *txn, gint64 lot, const LgUnit *unit)
{
    lg_sql_run(txn, "INSERT INTO unit_verdict VALUES (?, ?, ?, ?)", INT(lot), INT(unit->number),
               TEXT(lg_judgement_word(unit->judgement)), INT(unit->set_aside));
    for (guint i = 0; i < unit->judgement->violations->len; i++) {
        const LgViolation *v = unit->judgement->violations->pdata[i];
        lg_sql_run(txn, "INSERT INTO violation VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", INT(lot),
                   INT(unit->number), INT(i), INT(v->certain), TEXT(v->clause), TEXT(v->class_name),
                   TEXT(lg_group_words[v->group]), TEXT(v->defect), INT(v->count),
                   TEXT(lg_origin_words[v->origin]), TEXT(v->reason));
    }
}

void lg_store_close_lot(LgTxn *txn, gint64 lot, LgDecision verdict, const GPtrArray *plans,
                        const GPtrArray *units)
{
    gint64 entry = lg_store_add_entry(txn, "close", lot, NULL);

    lg_sql_run(txn, "INSERT INTO closing VALUES (?, ?, ?)", INT(lot), INT(entry),
               TEXT(lg_decision_words[verdict]));
    for (guint i = 0; i < plans->len; i++) {
        const LgLotPlan *plan = plans->pdata[i];
        lg_sql_run(txn, "INSERT INTO plan_verdict VALUES (?, ?, ?, ?, ?, ?, ?, ?)", INT(lot),
                   INT(i), TEXT(lg_decision_words[plan->result.decision]), INT(plan->inspected),
                   INT(plan->found), INT(plan->in_review), INT(plan->result.second_sample),
                   INT(plan->result.in_gap));
    }
    LG_EACH_PTR (LgUnit, unit, units)
        add_unit(txn, lot, unit);
}

static void read_violations(LgTxn *txn, gint64 lot, LgUnit *unit)
{
    g_auto(LgQuery) query = lg_sql_query(
        txn,
        "SELECT certain, clause, class, grp, defect, count, origin, reason FROM violation "
        "WHERE lot = ? AND unit = ? ORDER BY position",
        INT(lot), INT(unit->number));
    while (lg_query_next(&query)) {
        LgViolation violation = {lg_query_int(&query) != 0};
        violation.clause = (char *)lg_query_text(&query);
        violation.class_name = (char *)lg_query_text(&query);
        violation.group = (LgGroup)lg_query_word(&query, lg_group_words);
        violation.defect = (char *)lg_query_text(&query);
        violation.count = lg_query_int(&query);
        violation.origin = (LgOrigin)lg_query_word(&query, lg_origin_words);
        violation.reason = (char *)lg_query_text(&query);
        lg_judgement_add(unit->judgement, &violation);
    }
}

void lg_store_restore_verdict(LgTxn *txn, gint64 lot, LgUnit *unit)
{
    g_auto(LgQuery) query = lg_sql_query(
        txn, "SELECT verdict = 'pass', set_aside FROM unit_verdict WHERE lot = ? AND unit = ?",
        INT(lot), INT(unit->number));
    GPtrArray *violations = unit->judgement->violations;

    g_ptr_array_set_size(violations, 0);
    unit->judgement->outcome = LG_OUTCOME_NOT_JUDGED;
    if (!lg_query_next(&query))
        return;
    if (lg_query_int(&query))
        unit->judgement->outcome = LG_OUTCOME_PASS;
    else
        read_violations(txn, lot, unit);
    unit->set_aside = lg_query_int(&query) != 0;
    if (violations->len > 0)
        unit->judgement->outcome = ((LgViolation *)violations->pdata[0])->certain
                                       ? LG_OUTCOME_NONCONFORMING
                                       : LG_OUTCOME_REVIEW;
}
