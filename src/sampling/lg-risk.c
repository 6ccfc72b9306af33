#include "sampling/lg-risk.h"

#include "core/lg-error.h"
#include "core/lg-quantity.h"

#include <math.h>

#define MAX_DESIGN_AC 1000
#define MAX_DESIGN_N 10000000

const char *const lg_model_words[] = {"hypergeometric", "binomial", "poisson", NULL};

/* The distribution of the count in one sample. */
typedef struct {
    LgModel model;
    gint64 n;
    double p;
    gint64 lot_size, bad; /* for the hypergeometric model */
} Sample;

static Sample sample_of(LgModel model, gint64 lot_size, gint64 n, double p)
{
    return (Sample){model, n, p, lot_size, llround(p * (double)lot_size)};
}

/* Long double, since for a lot of 10^9 these logarithms reach 2·10^10 and only their difference
 * matters. */
static long double log_choose(gint64 n, gint64 k)
{
    return lgammal((long double)n + 1) - lgammal((long double)k + 1) -
           lgammal((long double)(n - k) + 1);
}

static double chance_of(const Sample *s, gint64 k)
{
    if (s->model == LG_MODEL_HYPERGEOMETRIC) {
        if (k > s->bad || k > s->n || s->n - k > s->lot_size - s->bad)
            return 0;
        return (double)expl(log_choose(s->bad, k) + log_choose(s->lot_size - s->bad, s->n - k) -
                            log_choose(s->lot_size, s->n));
    }
    if (s->p <= 0)
        return k == 0;
    if (s->model == LG_MODEL_POISSON) {
        long double mean = (long double)s->n * s->p;
        return (double)expl((long double)k * logl(mean) - mean - lgammal((long double)k + 1));
    }
    if (s->p >= 1 || k > s->n)
        return k == s->n;
    return (double)expl(log_choose(s->n, k) + (long double)k * logl(s->p) +
                        (long double)(s->n - k) * log1pl(-s->p));
}

/* A trend's samples run to millions, so each term comes from its neighbour, outwards from the
 * largest. */
static double binomial_up_to(const Sample *s, gint64 most)
{
    gint64 start = MIN(most, (gint64)((double)s->n * s->p));
    double odds = s->p / (1 - s->p), first = chance_of(s, start), sum = first, term = first;

    for (gint64 k = start; k > 0 && term > sum * 1e-18; k--)
        sum += term *= (double)k / ((double)(s->n - k + 1) * odds);
    term = first;
    for (gint64 k = start + 1; k <= MIN(most, s->n) && term > sum * 1e-18; k++)
        sum += term *= (double)(s->n - k + 1) * odds / (double)k;
    return MIN(sum, 1);
}

static double chance_up_to(const Sample *s, gint64 most)
{
    if (s->model == LG_MODEL_BINOMIAL && s->p > 0 && s->p < 1 && most >= 0)
        return binomial_up_to(s, most);

    /* Terms more than 40 standard deviations from the mean add nothing. */
    double mean = (double)s->n * s->p, reach = 40 * sqrt(mean) + 40;
    gint64 last = MIN(most, (gint64)(mean + reach));
    double sum = 0;
    for (gint64 k = MAX(0, (gint64)(mean - reach)); k <= last; k++)
        sum += chance_of(s, k);
    return MIN(sum, 1);
}

LgModel lg_risk_default_model(const LgPlan *plan)
{
    if (plan->spec.nonconformities || plan->spec.aql > LG_AQL_10)
        return LG_MODEL_POISSON;
    return plan->lot_size > 0 ? LG_MODEL_HYPERGEOMETRIC : LG_MODEL_BINOMIAL;
}

/* The share of the lot that is bad and unseen, after `found` were found among `seen`. */
static double escaping(const Sample *whole, gint64 seen, gint64 found)
{
    if (whole->model == LG_MODEL_HYPERGEOMETRIC)
        return (double)(whole->bad - found) / (double)whole->lot_size;
    return whole->p * (whole->lot_size ? 1 - (double)seen / (double)whole->lot_size : 1);
}

static void add_acceptance(LgRisk *risk, const Sample *whole, double chance, gint64 seen,
                           gint64 found)
{
    risk->pa += chance;
    risk->ati += chance * (double)seen;
    risk->aoq += chance * escaping(whole, seen, found);
}

LgRisk lg_risk_at(const LgPlan *plan, LgModel model, double p)
{
    Sample first = sample_of(model, plan->lot_size, plan->n, p);
    LgRisk risk = {.p = p, .asn = (double)plan->n};

    if (model == LG_MODEL_HYPERGEOMETRIC)
        risk.p = (double)first.bad / (double)plan->lot_size;
    /* Any count below Re accepts, the gap of a MIL reduced plan included. */
    for (gint64 k = 0; k < plan->re; k++) {
        double chance = chance_of(&first, k);
        if (k <= plan->ac || plan->n2 == 0) {
            add_acceptance(&risk, &first, chance, plan->n, k);
        } else if (chance > 0) {
            Sample second = {model, plan->n2, p, plan->lot_size - plan->n, first.bad - k};
            risk.asn += chance * (double)plan->n2;
            for (gint64 j = 0; k + j < plan->re2; j++)
                add_acceptance(&risk, &first, chance * chance_of(&second, j), plan->n + plan->n2,
                               k + j);
        }
    }
    risk.pa = MIN(risk.pa, 1);
    risk.ati = plan->lot_size ? risk.ati + (1 - risk.pa) * (double)plan->lot_size : 0;
    return risk;
}

/* The least p up to `top` at which a falling function is at most `target`. In a finite lot, p
 * moves in whole units. */
static double solve(double (*falling)(const void *, double), const void *data, double target,
                    double top, gint64 units)
{
    double low = 0, high = top;
    for (int i = 0; i < 64; i++) {
        double middle = (low + high) / 2;
        if (falling(data, middle) > target)
            low = middle;
        else
            high = middle;
    }
    return units ? round(high * (double)units + 0.25) / (double)units : high;
}

typedef struct {
    const LgPlan *plan;
    LgModel model;
} Curve;

static double curve_pa(const void *data, double p)
{
    const Curve *curve = data;
    return lg_risk_at(curve->plan, curve->model, p).pa;
}

static double poisson_top(gint64 count, gint64 n)
{
    return (2.0 * (double)count + 50) / (double)n;
}

double lg_risk_quality_at(const LgPlan *plan, LgModel model, double pa)
{
    Curve curve = {plan, model};
    double top = model == LG_MODEL_POISSON ? poisson_top(MAX(plan->re, plan->re2), plan->n) : 1;
    if (curve_pa(&curve, top) > pa)
        return NAN;
    return solve(curve_pa, &curve, pa, top, model == LG_MODEL_HYPERGEOMETRIC ? plan->lot_size : 0);
}

LgRisk lg_risk_aoql(const LgPlan *plan, LgModel model)
{
    double low = 0, high = lg_risk_quality_at(plan, model, 1e-4);
    LgRisk best = lg_risk_at(plan, model, 0);

    /* Scanning ever finer grids copes with the steps of a finite lot, which stall a bisection. */
    high = isnan(high) ? 1 : high;
    for (int pass = 0; pass < 8; pass++) {
        double step = (high - low) / 50;
        for (int i = 0; i <= 50; i++) {
            LgRisk risk = lg_risk_at(plan, model, low + step * i);
            if (risk.aoq > best.aoq)
                best = risk;
        }
        low = MAX(low, best.p - 2 * step);
        high = MIN(high, best.p + 2 * step);
    }
    return best;
}

char *lg_risk_percent(double fraction)
{
    double percent = fraction * 100;
    int decimals = percent > 0 ? CLAMP(2 - (int)floor(log10(percent)), 0, 6) : 0;
    return g_strdup(lg_quantity_text(lg_quantity_from_double(percent, decimals), 0).text);
}

static char *describe_chance(double chance)
{
    if (chance <= 0)
        return g_strdup(_("never"));
    if (chance >= 1)
        return g_strdup(_("every time"));
    for (int in = 10; in <= 1000; in *= 10) {
        double rarer = MIN(chance, 1 - chance) * in;
        int times = (int)lround(chance * in);
        if (rarer >= (in < 1000 ? 0.85 : 0.5))
            return g_strdup_printf(PLURAL_("%d time in %s", "%d times in %s", times), times,
                                   lg_count_text(in).text);
    }
    return g_strdup(chance < 0.5 ? _("less than 1 time in 1,000")
                                 : _("more than 999 times in 1,000"));
}

/* "a lot with 4 % defective 6 times in 10" */
static char *describe_point(const LgPlan *plan, LgModel model, double p)
{
    LgRisk risk = lg_risk_at(plan, model, p);
    g_autofree char *percent = lg_risk_percent(risk.p);
    g_autofree char *chance = describe_chance(risk.pa);
    return g_strdup_printf(plan->spec.nonconformities || risk.p > 1
                               ? _("a lot with %s nonconformities per 100 units %s")
                               : _("a lot with %s %% defective %s"),
                           percent, chance);
}

char *lg_risk_describe(const LgPlan *plan, LgModel model, double p)
{
    g_autofree char *point = describe_point(plan, model, p);
    return g_strdup_printf(_("This plan accepts %s."), point);
}

char *lg_risk_summarise(const LgPlan *plan, LgModel model)
{
    double good = lg_risk_quality_at(plan, model, 0.95),
           bad = lg_risk_quality_at(plan, model, 0.10);
    if (plan->n == plan->lot_size)
        return g_strdup(
            _("This plan samples the whole lot, so its verdict does not depend on chance."));
    if (isnan(bad))
        return g_strdup(_("This plan cannot reject a lot: Re is larger than the sample."));
    if (good >= bad)
        return lg_risk_describe(plan, model, bad);

    g_autofree char *good_text = describe_point(plan, model, good);
    g_autofree char *bad_text = describe_point(plan, model, bad);
    return g_strdup_printf(_("This plan accepts %s, and %s."), good_text, bad_text);
}

typedef struct {
    Sample sample;
    gint64 most;
} Tail;

static double tail_chance(const void *data, double p)
{
    const Tail *tail = data;
    Sample sample = sample_of(tail->sample.model, tail->sample.lot_size, tail->sample.n, p);
    return chance_up_to(&sample, tail->most);
}

LgInterval lg_risk_interval(LgModel model, gint64 lot_size, gint64 n, gint64 found,
                            double confidence)
{
    gint64 units = model == LG_MODEL_HYPERGEOMETRIC ? lot_size : 0;
    double top = model == LG_MODEL_POISSON ? poisson_top(found, n) : 1;
    double outside = (1 - confidence) / 2;
    Tail fewer = {sample_of(model, lot_size, n, 0), found - 1};
    Tail at_most = {fewer.sample, found};
    LgInterval interval = {0, top};

    if (found > 0)
        interval.low = solve(tail_chance, &fewer, 1 - outside, top, units);
    /* In a finite lot the search ends on the first count that the sample rules out. */
    if (found < n || model == LG_MODEL_POISSON)
        interval.high =
            solve(tail_chance, &at_most, outside, top, units) - (units ? 1 / (double)units : 0);
    return interval;
}

/* The smallest n from `low` that accepts bad lots rarely enough with this Ac, or `most` + 1. */
static gint64 smallest_n(LgModel model, gint64 lot_size, LgRiskPoints points, gint64 ac, gint64 low,
                         gint64 most)
{
    for (gint64 high = most + 1; low < high;) {
        Sample sample = sample_of(model, lot_size, low + (high - low) / 2, points.bad);
        if (chance_up_to(&sample, ac) <= points.beta)
            high = sample.n;
        else
            low = sample.n + 1;
    }
    return low;
}

gboolean lg_risk_design(LgModel model, gint64 lot_size, LgRiskPoints points, LgPlan *plan,
                        GError **error)
{
    gint64 most = lot_size > 0 ? MIN(lot_size, MAX_DESIGN_N) : MAX_DESIGN_N, n = 1;

    if (!(points.good >= 0 && points.good < points.bad &&
          (points.bad <= 1 || model == LG_MODEL_POISSON)))
        return lg_fail(error, INPUT,
                       _("the good quality must be below the bad one, and both from 0 to 100 %%"));
    if (!(points.alpha > 0 && points.beta > 0 && points.alpha + points.beta < 1))
        return lg_fail(error, INPUT, _("the two risks must be above 0, and below 100 %% together"));

    for (gint64 ac = 0; ac <= MAX_DESIGN_AC; ac++) {
        n = smallest_n(model, lot_size, points, ac, n, most);
        if (n > most)
            break;
        Sample good = sample_of(model, lot_size, n, points.good);
        if (chance_up_to(&good, ac) >= 1 - points.alpha) {
            LgPlanSpec spec = {.standard = LG_STANDARD_FIXED,
                               .aql = LG_AQL_NONE,
                               .n = n,
                               .ac = ac,
                               .nonconformities = model == LG_MODEL_POISSON};
            *plan = (LgPlan){.spec = spec,
                             .lot_size = lot_size,
                             .n = n,
                             .ac = ac,
                             .re = ac + 1,
                             .tighter_ac = -1};
            return TRUE;
        }
    }
    return lg_fail(
        error, INPUT,
        _("no plan with n up to %s and Ac up to %s tells these two qualities apart: move "
          "them further apart, or allow more risk"),
        lg_count_text(most).text, lg_count_text(MAX_DESIGN_AC).text);
}
