#include "sampling/lg-switching.h"

#include "core/lg-error.h"
#include "core/lg-quantity.h"
#include "core/lg-text.h"

#include <string.h>

#define WINDOW 5 /* lots within which a second rejection tightens */
#define RUN_FOR_NORMAL 5
#define REJECTIONS_TO_STOP 5
#define SCORE_FOR_REDUCED 30

const char *const lg_event_words[] = {"", "reduce", "normal", "resume", NULL};

void lg_switching_init(LgSwitching *self, LgStandard standard)
{
    *self = (LgSwitching){.standard = standard};
}

/* A switch clears the counters. Its causes are the lots not accepted, or else `event` itself. */
static void switch_to(LgSwitching *self, LgSeverity severity, const LgEvent *event)
{
    LgSwitching next = {.standard = self->standard,
                        .severity = severity,
                        .previous = self->severity,
                        .switched_by = event->kind,
                        .switched_by_gap = event->in_gap,
                        .n_causes = 1,
                        .causes = {event->name}};
    if (event->kind == LG_EVENT_LOT && !event->accepted) {
        next.n_causes = self->n_rejected;
        memcpy(next.causes, self->rejected, sizeof next.causes);
    }
    *self = next;
}

static void note_accepted(LgSwitching *self, const LgEvent *lot)
{
    self->recent_inspected[self->run % LG_RUN_FOR_REDUCED] = lot->inspected;
    self->recent_found[self->run % LG_RUN_FOR_REDUCED] = lot->found;
    self->run++;

    if (self->severity == LG_SEVERITY_TIGHTENED) {
        if (self->run == RUN_FOR_NORMAL)
            switch_to(self, LG_SEVERITY_NORMAL, lot);
    } else if (self->severity == LG_SEVERITY_REDUCED) {
        if (lot->in_gap)
            switch_to(self, LG_SEVERITY_NORMAL, lot);
    } else {
        if (self->run >= WINDOW - 1)
            self->n_rejected = 0;
        if (lot->ac < 2)
            self->score += 2;
        else
            self->score = lot->found <= lot->tighter_ac ? self->score + 3 : 0;
    }
}

static void note_rejected(LgSwitching *self, const LgEvent *lot)
{
    self->run = self->score = 0;
    self->rejected[self->n_rejected++] = lot->name;

    if (self->severity == LG_SEVERITY_REDUCED) {
        switch_to(self, LG_SEVERITY_NORMAL, lot);
    } else if (self->severity == LG_SEVERITY_NORMAL && self->n_rejected == 2) {
        switch_to(self, LG_SEVERITY_TIGHTENED, lot);
    } else if (self->n_rejected == REJECTIONS_TO_STOP) {
        switch_to(self, LG_SEVERITY_TIGHTENED, lot);
        self->discontinued = TRUE;
    }
}

static int strictness(LgSeverity severity)
{
    return severity == LG_SEVERITY_REDUCED ? -1 : severity == LG_SEVERITY_TIGHTENED;
}

void lg_switching_apply(LgSwitching *self, const LgEvent *event)
{
    static const LgSeverity approved[] = {[LG_EVENT_REDUCE] = LG_SEVERITY_REDUCED,
                                          [LG_EVENT_NORMAL] = LG_SEVERITY_NORMAL,
                                          [LG_EVENT_RESUME] = LG_SEVERITY_TIGHTENED};
    if (event->kind != LG_EVENT_LOT) {
        /* An approval was checked against the standard of its day, which may since have changed;
         * only the state that it leaves from is checked again. */
        gboolean fits = event->kind == LG_EVENT_REDUCE ? self->severity == LG_SEVERITY_NORMAL
                                                       : lg_switching_allows(self, event->kind);
        if (fits)
            switch_to(self, approved[event->kind], event);
        return;
    }
    /* With several lots open, one can close after a switch. Passing a looser plan than the one now
     * in force earns nothing; failing any plan counts. */
    if (self->discontinued ||
        (event->accepted && strictness(event->severity) < strictness(self->severity)))
        return;
    self->lots++;
    if (event->accepted)
        note_accepted(self, event);
    else
        note_rejected(self, event);
}

gboolean lg_switching_allows(const LgSwitching *self, LgEventKind kind)
{
    if (kind == LG_EVENT_RESUME)
        return self->discontinued;
    if (kind == LG_EVENT_NORMAL)
        return self->severity == LG_SEVERITY_REDUCED;
    return kind == LG_EVENT_REDUCE && self->severity == LG_SEVERITY_NORMAL &&
           (self->standard == LG_STANDARD_ISO ? self->score >= SCORE_FOR_REDUCED
                                              : self->run >= LG_RUN_FOR_REDUCED);
}

/* "2451, 2460 and 2477" */
static char *list_causes(const LgSwitching *self)
{
    GString *list = g_string_new(NULL);
    for (int i = 0; i < self->n_causes; i++)
        lg_text_append(list, i == self->n_causes - 1 ? _(" and ") : ", ", "%s", self->causes[i]);
    return g_string_free(list, FALSE);
}

static void explain_reduction(const LgSwitching *self, GString *text)
{
    gboolean allowed = lg_switching_allows(self, LG_EVENT_REDUCE);
    gint64 inspected = 0, found = 0;

    for (int i = 0; i < LG_RUN_FOR_REDUCED; i++) {
        inspected += self->recent_inspected[i];
        found += self->recent_found[i];
    }
    if (self->standard == LG_STANDARD_ISO)
        lg_text_append(
            text, "; ",
            allowed ? _("the switching score is %d, so a supervisor may approve reduced inspection")
                    : _("the switching score is %d of the 30 needed for reduced inspection"),
            self->score);
    else if (allowed)
        lg_text_append(text, "; ",
                       _("the last 10 lots were accepted, with %s nonconforming in %s inspected; a "
                         "supervisor may approve reduced inspection after checking these against "
                         "table VIII"),
                       lg_count_text(found).text, lg_count_text(inspected).text);
    else
        lg_text_append(text, "; ", _("%d of the 10 lots in a row needed for reduced inspection"),
                       self->run);
}

static void explain_normal(const LgSwitching *self, const char *causes, GString *text)
{
    guint left = (guint)(WINDOW - 1 - self->run);

    if (self->lots == 0 && self->n_causes == 0) {
        g_string_append(text, _("no earlier lot counts"));
        return;
    }
    if (self->n_rejected > 0) {
        g_string_append_printf(
            text,
            PLURAL_("lot %s was not accepted; another in the next %u lot tightens inspection",
                    "lot %s was not accepted; another in the next %u lots tightens inspection",
                    left),
            self->rejected[0], left);
        return;
    }
    if (self->lots == 0 && self->switched_by == LG_EVENT_NORMAL)
        g_string_append_printf(text, _("%s ended reduced inspection"), causes);
    else if (self->lots == 0 && self->previous == LG_SEVERITY_TIGHTENED)
        g_string_append_printf(text, _("lot %s was the fifth accepted in a row on tightened"),
                               causes);
    else if (self->lots == 0 && self->switched_by_gap)
        g_string_append_printf(text, _("lot %s was accepted on reduced with a count above Ac"),
                               causes);
    else if (self->lots == 0)
        g_string_append_printf(text, _("lot %s was not accepted on reduced"), causes);
    else
        explain_reduction(self, text);
}

static void explain_tightened(const LgSwitching *self, const char *causes, GString *text)
{
    guint to_normal = (guint)(RUN_FOR_NORMAL - self->run);
    guint to_stop = (guint)(REJECTIONS_TO_STOP - self->n_rejected);

    g_string_append_printf(text,
                           self->switched_by == LG_EVENT_RESUME
                               ? _("%s resumed receiving after corrective action")
                               : _("lots %s were not accepted"),
                           causes);
    g_string_append_printf(text,
                           PLURAL_("; %u more accepted lot returns it to normal",
                                   "; %u more accepted lots return it to normal", to_normal),
                           to_normal);
    if (self->n_rejected > 0)
        g_string_append_printf(text,
                               PLURAL_("; %u more not accepted stops receiving",
                                       "; %u more not accepted stop receiving", to_stop),
                               to_stop);
}

char *lg_switching_explain(const LgSwitching *self)
{
    g_autofree char *causes = list_causes(self);
    g_autofree char *state = lg_text_capitalise(_(lg_severity_words[self->severity]));
    g_autoptr(GString) why = g_string_new(NULL);

    if (self->discontinued)
        return g_strdup_printf(_("Discontinued: lots %s were not accepted on tightened; a "
                                 "supervisor must record the supplier's corrective action"),
                               causes);
    if (self->severity == LG_SEVERITY_REDUCED)
        g_string_printf(why, _("approved by %s; a lot with a count above Ac returns it to normal"),
                        causes);
    else if (self->severity == LG_SEVERITY_TIGHTENED)
        explain_tightened(self, causes, why);
    else
        explain_normal(self, causes, why);
    return g_strdup_printf("%s: %s", state, why->str);
}
