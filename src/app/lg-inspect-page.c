/* The guided screen: one question at a time. Its callbacks record something and then call
 * advance(); what is shown and what can be pressed follow from the lot and `phase` alone. */
#include "app/lg-pages.h"
#include "app/lg-panels.h"
#include "app/lg-size-form.h"
#include "app/lg-stage.h"
#include "inspection/lg-attention.h"
#include "inspection/lg-checklist.h"
#include "inspection/lg-receipt.h"

/* Nobody looks a module over in less, so a second press this soon was a bounce or a slip. */
#define LEAST_LOOK_MS 300

/* Messages under the drawing get this much room whether there are any or not, so that a dot stays
 * under the finger that has just tapped it. */
#define MESSAGES_HEIGHT 104

typedef enum {
    PHASE_READY,   /* Space acts */
    PHASE_WAITING, /* for the jig, or for the inspector to have looked */
    PHASE_DARK,    /* the pattern is not on the glass; Space shows it again */
} Phase;

G_DECLARE_FINAL_TYPE(LgInspectPage, lg_inspect_page, LG, INSPECT_PAGE, LgPage)

struct _LgInspectPage {
    LgPage parent;
    LgLot *lot;
    GArray *picks;
    LgTask task;
    Phase phase;
    LgTestResult *live;
    gboolean finish_anyway, seated;
    gboolean sighting; /* the camera is at work */
    int planted;       /* the dot that the attention check has left out, or 0 */
    guint timer;
    GtkWidget *notice, *rejection, *heading, *place, *serial, *steps, *tally;
    GtkWidget *stage, *work, *work_area, *sizes, *question, *hint, *verdicts, *good, *retest, *undo;
    GtkWidget *messages, *choice, *overrule;
};

G_DEFINE_FINAL_TYPE(LgInspectPage, lg_inspect_page, LG_TYPE_PAGE)

static void advance(LgInspectPage *self);
static void on_fault(LgInspectPage *self, const char *message);

static const LgUnit *current_unit(const LgInspectPage *self)
{
    return lg_lot_unit(self->lot, self->task.unit);
}

/* The camera's first call on this unit that still stands, or NULL. */
static const LgFinding *camera_call(const LgInspectPage *self)
{
    const LgUnit *unit = current_unit(self);
    for (guint i = 0; unit && i < unit->results->len; i++)
        if (lg_result_is_camera_call(unit->results->pdata[i]))
            return ((LgResult *)unit->results->pdata[i])->findings->pdata[0];
    return NULL;
}

static gboolean must_choose(const LgInspectPage *self)
{
    return self->lot->verdict == LG_DECISION_REJECTED && !self->finish_anyway;
}

static void update_heading(LgInspectPage *self)
{
    const LgUnit *unit = current_unit(self);
    gint64 number = self->task.unit;
    g_autofree char *heading = g_strdup_printf(_("Unit %s of %s"), lg_count_text(number).text,
                                               lg_count_text(lg_lot_sample_size(self->lot)).text);
    g_autoptr(GString) place = g_string_new(NULL);

    LG_EACH_PTR (LgLotPlan, plan, self->lot->plans)
        if (plan->result.second_sample && number > plan->plan.n && number <= lg_lot_plan_size(plan))
            g_string_assign(place, _("Second sample: the first did not decide"));
    if (self->picks && number <= self->picks->len) {
        const LgPick *pick = &g_array_index(self->picks, LgPick, number - 1);
        lg_text_append(place, "\n", _("Carton %d, tray %d, place %d"), (int)pick->carton,
                       (int)pick->tray, (int)pick->place);
    }
    if (unit && *unit->serial)
        lg_text_append(place, "\n", _("Serial %s"), unit->serial);
    lg_set_text(self->heading, heading);
    lg_set_text(self->place, place->str);
}

static void add_reminders(LgInspectPage *self)
{
    const LgBenchState *state = lg_bench_state(lg_window_bench(self->parent.window));
    g_autoptr(GPtrArray) checks = state->connected && !state->jig.simulated
                                      ? lg_upkeep_latest(self->parent.station, NULL, NULL)
                                      : NULL;
    g_autofree char *reminder =
        checks ? lg_upkeep_reminder(checks, state->jig.id, lg_time_now()) : NULL;
    g_autofree char *conditions = lg_checklist_conditions(self->lot->part);

    if (reminder)
        lg_add(self->verdicts, lg_toned(LG_TONE_DOUBT, reminder, NULL));
    if (conditions)
        lg_add(self->verdicts, lg_label(conditions, "caption dim-label"));
}

static void update_prompt(LgInspectPage *self)
{
    const LgUnit *unit = current_unit(self);
    g_autofree char *seat =
        g_strdup_printf(_("Seat unit %s in the jig"), lg_count_text(self->task.unit).text);
    const char *question = _("Is the unit free of these defects?"),
               *hint = _("Choose an area to report a defect in it.");
    const char *action = unit && unit->findings->len > 0 ? _("Nothing more") : _("Good");

    if (self->task.step == LG_STEP_JIG) {
        question = self->phase == PHASE_WAITING ? _("Testing…") : seat;
        hint = self->phase == PHASE_WAITING
                   ? _("Keep the lid closed.")
                   : _("The test starts when the lid closes, or with Space.");
        action = _("Start the test");
    } else if (self->sighting) {
        question = _("The camera is checking the dots…");
        hint = _("Keep the lid closed.");
    } else if (self->task.step == LG_STEP_PATTERN) {
        question = self->phase == PHASE_DARK ? _("The module is not powered")
                                             : lg_pattern_question(self->task.pattern);
        hint = self->phase == PHASE_DARK
                   ? _("Seat it, close the lid, and show the pattern again.")
                   : _("Tap any dot that is wrong. Tap it again to take that back.");
        action = self->phase == PHASE_DARK ? _("Show it again") : action;
    } else if (self->task.step == LG_STEP_SIZE) {
        question = _("What do the calipers read?");
        hint = _("Type each reading. Where no tolerance is entered, follow it with Y if it is "
                 "within the drawing, or N.");
        action = _("Save");
    }
    lg_set_text(self->question, question);
    lg_set_text(self->hint, hint);
    lg_button_set_label(self->good, action);
}

static void update(LgInspectPage *self)
{
    const LgUnit *unit = current_unit(self);
    gboolean testing =
        self->sighting || (self->task.step == LG_STEP_JIG && self->phase == PHASE_WAITING);
    g_autofree char *why = must_choose(self) ? lg_lot_explain(self->lot) : NULL;
    g_autofree char *rejection =
        why ? g_strdup_printf(_("The lot will be rejected. %s"), why) : NULL;

    update_heading(self);
    update_prompt(self);
    lg_verdict_panel_update(self->verdicts, self->lot, self->task.unit);
    if (self->task.step == LG_STEP_JIG && self->phase == PHASE_READY)
        add_reminders(self);
    lg_unit_panel_update(self->steps, self->lot, self->task, self->live);
    lg_tally_panel_update(self->tally, self->lot, self->task.unit);
    if (self->stage) {
        lg_stage_update(LG_STAGE(self->stage), self->task, unit ? unit->findings : NULL);
        lg_stage_show_photo(LG_STAGE(self->stage), self->parent.station,
                            camera_call(self) ? camera_call(self)->photo : NULL);
    }
    gtk_widget_set_visible(self->overrule, camera_call(self) != NULL);
    lg_notice_set(self->rejection, LG_TONE_BAD, rejection);
    gtk_widget_set_visible(self->choice, must_choose(self));
    gtk_widget_set_visible(self->good, !must_choose(self));
    gtk_widget_set_sensitive(self->good, self->phase != PHASE_WAITING && !must_choose(self));
    gtk_widget_set_sensitive(self->retest, !testing && lg_unit_result(unit, LG_STEP_JIG, NULL));
    gtk_widget_set_sensitive(self->undo, !testing && lg_record_undoable(self->lot));
}

/* Shows the outcome of an attempt to record something. */
static void conclude(LgInspectPage *self, const GError *error)
{
    lg_notice_set_error(self->notice, error);
    advance(self);
}

static void run_jig(LgInspectPage *self)
{
    LgBench *bench = lg_window_bench(self->parent.window);
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) checks =
        lg_upkeep_latest(self->parent.station, self->lot->part->name, &error);
    LgSubject subject = {self->lot->part, self->lot->record->number, self->task.unit, checks,
                         .omitted_dot = self->planted};
    const LgReading *vop = lg_unit_reading(current_unit(self), "vop");

    if (!checks) {
        on_fault(self, error->message);
        return;
    }
    self->phase = PHASE_WAITING;
    if (self->task.step == LG_STEP_JIG)
        lg_bench_test(bench, &subject, lg_flow_expected_vop(self->lot));
    else if (self->sighting)
        lg_bench_sight(bench, &subject, vop ? vop->value : lg_unit_test_usual_vop(self->lot->part));
    else
        lg_bench_show(bench, &subject, self->task.pattern,
                      vop ? vop->value : lg_unit_test_usual_vop(self->lot->part));
}

/* Nothing is recorded of a pattern with a planted fault; the true one is shown next. */
static void end_attention_check(LgInspectPage *self, const LgPair *tap)
{
    g_autoptr(GError) error = NULL;
    gboolean found = FALSE;
    g_autofree char *outcome =
        lg_attention_conclude(self->lot, self->task, self->planted, tap, &found, &error);
    g_autofree char *text =
        outcome ? g_strdup_printf(_("%s. Now look at the true pattern."), outcome) : NULL;

    lg_notice_set(self->notice, found ? LG_TONE_GOOD : LG_TONE_DOUBT,
                  error ? error->message : text);
    self->planted = 0;
    run_jig(self);
    advance(self);
}

static void on_overrule(LgInspectPage *self)
{
    if (camera_call(self))
        lg_window_push(self->parent.window,
                       lg_overrule_page_new(self->parent.window, self->lot, current_unit(self)));
}

static void on_defect(LgInspectPage *self, GtkWidget *button)
{
    if (self->planted)
        lg_notice_set(self->notice, LG_TONE_PLAIN, _("Tap the wrong dot on the drawing first."));
    else if (!self->sighting && (self->task.step != LG_STEP_JIG || self->phase != PHASE_WAITING))
        lg_window_push(self->parent.window,
                       lg_defect_page_new(self->parent.window, self->lot, self->task,
                                          button ? lg_tag_of(button) : NULL));
}

static void on_looked_long_enough(gpointer data)
{
    LgInspectPage *self = data;
    self->timer = 0;
    self->phase = PHASE_READY;
    update(self);
}

static void begin_task(LgInspectPage *self)
{
    LgStep step = self->task.step;
    gboolean on_jig = step == LG_STEP_JIG || step == LG_STEP_PATTERN;

    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->live, lg_test_result_free);
    gtk_window_set_focus(GTK_WINDOW(self->parent.window), NULL);
    lg_clear(self->work);
    self->sizes = NULL;
    self->phase = PHASE_READY;
    self->sighting = lg_bench_has_camera(lg_window_bench(self->parent.window)) &&
                     lg_flow_awaits_camera(self->lot, self->task);
    self->planted =
        lg_attention_plant(self->lot, self->task, lg_window_attention(self->parent.window));
    gtk_widget_set_visible(self->work_area, !on_jig);
    gtk_widget_set_size_request(self->messages, -1, on_jig ? MESSAGES_HEIGHT : -1);
    if (self->stage)
        gtk_widget_set_visible(self->stage, on_jig);

    if (step == LG_STEP_PATTERN)
        run_jig(self);
    else
        lg_bench_power_off(lg_window_bench(self->parent.window));
    if (step == LG_STEP_SIZE) {
        self->sizes = lg_add(self->work, lg_size_form_new(self->lot->part));
        lg_size_form_focus(LG_SIZE_FORM(self->sizes));
    } else if (!on_jig) {
        lg_add(self->work,
               lg_checklist_panel_new(self->lot, self->task, G_CALLBACK(on_defect), self));
        self->phase = PHASE_WAITING;
        self->timer = g_timeout_add_once(LEAST_LOOK_MS, on_looked_long_enough, self);
    }
}

static void show_summary(LgInspectPage *self)
{
    lg_window_replace(self->parent.window,
                      lg_lot_page_new(self->parent.window, g_steal_pointer(&self->lot)));
}

static void advance(LgInspectPage *self)
{
    LgTask next = lg_flow_next(self->lot);
    gboolean changed = !lg_task_equal(next, self->task);

    if (!next.unit) {
        show_summary(self);
        return;
    }
    self->finish_anyway = self->finish_anyway && self->lot->verdict == LG_DECISION_REJECTED;
    self->task = next;
    if (changed)
        begin_task(self);
    update(self);
}

static void on_good(LgInspectPage *self)
{
    g_autoptr(GError) error = NULL;

    if (!gtk_widget_get_sensitive(self->good))
        return;
    if (self->task.step == LG_STEP_JIG &&
        self->lot->record->simulated != self->parent.station->simulated) {
        lg_set_error(&error, REFUSED, "%s",
                     self->lot->record->simulated
                         ? _("this is a simulated lot: open it with the simulated jig")
                         : _("this is a real lot, so the simulated jig cannot test it"));
    } else if (self->task.step == LG_STEP_JIG || self->phase == PHASE_DARK) {
        lg_notice_set_error(self->notice, NULL);
        run_jig(self);
        advance(self);
        return;
    } else if (self->planted) {
        end_attention_check(self, NULL);
        return;
    } else if (self->sizes) {
        g_autoptr(GArray) sizes = lg_size_form_read(LG_SIZE_FORM(self->sizes), &error);
        if (sizes)
            lg_record_size(self->lot, self->task, (LgMeasured *)(void *)sizes->data, sizes->len,
                           &error);
    } else {
        lg_record_looked(self->lot, self->task, &error);
    }
    conclude(self, error);
}

/* The unit's result that marks this very dot; -1 if that is the camera's, and 0 for none. */
static gint64 find_mark(const LgUnit *unit, const LgFinding *finding)
{
    for (guint i = 0; unit && i < unit->results->len; i++) {
        const LgResult *result = unit->results->pdata[i];
        const LgFinding *mark = result->step == LG_STEP_FINDING ? result->findings->pdata[0] : NULL;
        if (mark && lg_result_is_camera_call(result) && mark->x_nm == finding->x_nm &&
            mark->y_nm == finding->y_nm)
            return -1;
        if (mark && lg_finding_equal(mark, finding))
            return result->id;
    }
    return 0;
}

static void on_tapped(LgInspectPage *self, const LgPair *point)
{
    gboolean showing = self->task.step == LG_STEP_PATTERN && self->phase == PHASE_READY;
    g_autoptr(LgFinding) finding =
        showing ? lg_checklist_dot_finding(self->lot->part, self->task.pattern, *point) : NULL;
    g_autoptr(GError) error = NULL;
    if (!finding)
        return;
    if (self->planted) {
        end_attention_check(self, point);
        return;
    }

    gint64 marked = find_mark(current_unit(self), finding);
    if (marked < 0)
        on_overrule(self);
    else if (marked)
        lg_record_withdraw(self->lot, marked, _("Tapped again"), &error);
    else
        lg_record_finding(self->lot, self->task.unit, finding, NULL, &error);
    conclude(self, error);
}

static void on_undo(LgInspectPage *self)
{
    const LgResult *result =
        gtk_widget_get_sensitive(self->undo) ? lg_record_undoable(self->lot) : NULL;
    g_autoptr(GError) error = NULL;
    if (!result)
        return;

    g_autofree char *what = lg_result_describe(self->lot->part, result);
    g_autofree char *text =
        g_strdup_printf(_("Undone for unit %s: %s"), lg_count_text(result->unit).text, what);
    if (lg_record_withdraw(self->lot, result->id, _("Undo"), &error))
        lg_notice_set(self->notice, LG_TONE_PLAIN, text);
    else
        lg_notice_set_error(self->notice, error);
    advance(self);
}

static void on_retest(LgInspectPage *self)
{
    g_autoptr(GError) error = NULL;
    if (!gtk_widget_get_sensitive(self->retest))
        return;
    lg_record_retest(self->lot, self->task.unit, &error);
    conclude(self, error);
    if (!error && self->lot)
        on_good(self);
}

static void on_stop(LgInspectPage *self)
{
    if (must_choose(self))
        lg_window_push(self->parent.window, lg_close_page_new(self->parent.window, self->lot));
}

static void on_finish_anyway(LgInspectPage *self)
{
    self->finish_anyway = TRUE;
    advance(self);
}

static void on_serial(LgInspectPage *self)
{
    g_autofree char *serial = lg_text_tidy(lg_entry_text(self->serial));
    g_autoptr(GError) error = NULL;

    gtk_editable_set_text(GTK_EDITABLE(self->serial), "");
    if (*serial) {
        lg_record_serial(self->lot, self->task.unit, serial, &error);
        conclude(self, error);
    }
}

static void on_fault(LgInspectPage *self, const char *message)
{
    g_autofree char *text =
        g_strdup_printf(_("Station fault, not a defect of the unit: %s."), message);

    /* The fault is on the screen whether or not the log could take it. */
    lg_record_fault(self->lot, self->task.unit, message, NULL);
    self->phase = self->task.step == LG_STEP_JIG ? PHASE_READY : PHASE_DARK;
    lg_notice_set(self->notice, LG_TONE_DOUBT, text);
}

static void on_jig_state(LgInspectPage *self, const LgBenchState *state)
{
    gboolean just_seated = state->seated && !self->seated && !state->jig.simulated;

    self->seated = state->seated || !state->connected;
    if (self->task.step == LG_STEP_PATTERN && self->phase == PHASE_READY && !state->powered)
        self->phase = PHASE_DARK;
    if (just_seated && self->task.step == LG_STEP_JIG && gtk_widget_get_visible(GTK_WIDGET(self)))
        on_good(self);
}

/* Unless the camera has passed the dots, the inspector looks at them next. */
static void on_sighted(LgInspectPage *self, const LgBenchEvent *event)
{
    g_autoptr(GError) error = NULL;

    self->sighting = FALSE;
    if (event->kind == LG_BENCH_FAULT) {
        g_autofree char *message =
            g_strdup_printf(_("%s. Check the dots by eye, or retest"), event->message);
        on_fault(self, message);
    } else if (!lg_record_sighting(self->lot, self->task, event->sighting, &error)) {
        lg_notice_set_error(self->notice, error);
    }
    if (lg_task_equal(lg_flow_next(self->lot), self->task))
        run_jig(self);
}

static void bench(LgPage *page, const LgBenchEvent *event)
{
    LgInspectPage *self = LG_INSPECT_PAGE(page);
    g_autoptr(GError) error = NULL;

    if (event->kind != LG_BENCH_STATE)
        g_clear_pointer(&self->live, lg_test_result_free);
    if (event->kind == LG_BENCH_STATE) {
        on_jig_state(self, &event->state);
    } else if (event->kind == LG_BENCH_PROGRESS) {
        self->live = lg_test_result_copy(event->result);
    } else if (self->sighting) {
        on_sighted(self, event);
    } else if (event->kind == LG_BENCH_FAULT) {
        on_fault(self, event->message);
    } else {
        self->phase =
            event->kind == LG_BENCH_SHOWN && !event->state.powered ? PHASE_DARK : PHASE_READY;
        if (event->kind == LG_BENCH_TESTED &&
            !lg_record_test(self->lot, self->task, event->result, &event->state.jig, &error)) {
            lg_notice_set_error(self->notice, error);
            lg_bench_power_off(lg_window_bench(page->window));
        }
    }
    if (self->lot && gtk_widget_get_visible(GTK_WIDGET(self)))
        advance(self);
}

/* A scanner types like a keyboard. Its characters go to the serial, so that neither a space in a
 * code nor the Enter after it can answer a question. */
static gboolean take_typing(LgInspectPage *self, guint keyval)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self->parent.window));
    gboolean in_serial = focus && gtk_widget_is_ancestor(focus, self->serial);

    if (keyval == GDK_KEY_space && !(in_serial && *lg_entry_text(self->serial))) {
        on_good(self);
        return TRUE;
    }
    if (self->sizes && !in_serial)
        return lg_size_form_key(LG_SIZE_FORM(self->sizes), keyval);
    if (in_serial || !g_unichar_isgraph(gdk_keyval_to_unicode(keyval)))
        return FALSE;

    char typed[8] = "";
    g_unichar_to_utf8(gdk_keyval_to_unicode(keyval), typed);
    gtk_editable_set_text(GTK_EDITABLE(self->serial), typed);
    gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->serial));
    gtk_editable_set_position(GTK_EDITABLE(self->serial), -1);
    return TRUE;
}

static gboolean key(LgPage *page, guint keyval, GdkModifierType modifiers)
{
    LgInspectPage *self = LG_INSPECT_PAGE(page);

    if (modifiers == GDK_CONTROL_MASK && gdk_keyval_to_lower(keyval) == GDK_KEY_z)
        on_undo(self);
    else if (keyval == GDK_KEY_F2)
        on_defect(self, NULL);
    else if (keyval == GDK_KEY_F4)
        show_summary(self);
    else if (keyval == GDK_KEY_F5)
        on_retest(self);
    else if (keyval == GDK_KEY_F6)
        on_overrule(self);
    else if (keyval == GDK_KEY_F8)
        on_finish_anyway(self);
    else if (keyval == GDK_KEY_F9)
        on_stop(self);
    else if (keyval == GDK_KEY_Escape && *lg_entry_text(self->serial))
        gtk_editable_set_text(GTK_EDITABLE(self->serial), "");
    else
        return !modifiers && take_typing(self, keyval);
    return TRUE;
}

static void show(LgPage *page)
{
    LgInspectPage *self = LG_INSPECT_PAGE(page);
    g_autoptr(GError) error = NULL;

    g_clear_pointer(&self->picks, g_array_unref);
    lg_lot_refresh(self->lot, &error);
    self->picks = lg_receipt_picks(self->lot);
    if (self->sizes)
        lg_size_form_focus(LG_SIZE_FORM(self->sizes));
    conclude(self, error);
}

static void leave(LgPage *page)
{
    g_clear_handle_id(&LG_INSPECT_PAGE(page)->timer, g_source_remove);
    lg_bench_power_off(lg_window_bench(page->window));
}

static void finalize(GObject *object)
{
    LgInspectPage *self = LG_INSPECT_PAGE(object);
    g_clear_pointer(&self->lot, lg_lot_free);
    g_clear_pointer(&self->picks, g_array_unref);
    g_clear_pointer(&self->live, lg_test_result_free);
    G_OBJECT_CLASS(lg_inspect_page_parent_class)->finalize(object);
}

static void lg_inspect_page_class_init(LgInspectPageClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    LG_PAGE_CLASS(klass)->show = show;
    LG_PAGE_CLASS(klass)->leave = leave;
    LG_PAGE_CLASS(klass)->key = key;
    LG_PAGE_CLASS(klass)->bench = bench;
}

static void lg_inspect_page_init(LgInspectPage *self)
{
    self->seated = TRUE; /* a module that is in the jig already may be the last one */
    self->notice = lg_notice();
    self->rejection = lg_notice();
    self->choice =
        lg_wide(lg_hbox(10,
                        lg_wide(lg_button(_("Finish the sample"), "F8", "large",
                                          G_CALLBACK(on_finish_anyway), self)),
                        lg_wide(lg_button(_("Stop and reject"), "F9", "large destructive-action",
                                          G_CALLBACK(on_stop), self))));
    self->heading = lg_label(NULL, "title-2 numeric");
    self->place = lg_label(NULL, NULL);
    self->serial = lg_entry(_("Serial"), NULL, NULL);
    gtk_entry_set_placeholder_text(GTK_ENTRY(self->serial), _("Scan a serial (optional)"));
    g_signal_connect_swapped(self->serial, "activate", G_CALLBACK(on_serial), self);
    self->steps = lg_vbox(5);
    self->tally = lg_vbox(8);
    self->work = lg_vbox(0);
    self->work_area = lg_sheet(self->work, 1100);
    self->question = lg_label(NULL, "question");
    self->hint = lg_label(NULL, "dim-label");
    self->verdicts = lg_vbox(2);
    self->messages = lg_scrolled(lg_vbox(4, self->notice, self->rejection, self->verdicts));
    g_object_set(self->messages, "vexpand", FALSE, "max-content-height", MESSAGES_HEIGHT,
                 "propagate-natural-height", TRUE, NULL);
    self->good = lg_wide(
        lg_button(_("Good"), _("Space"), "large suggested-action", G_CALLBACK(on_good), self));
    gtk_widget_set_focusable(self->good, FALSE); /* or Enter could press it */
    self->overrule = lg_button(_("Overrule…"), "F6", NULL, G_CALLBACK(on_overrule), self);
    self->retest = lg_button(_("Retest"), "F5", "large", G_CALLBACK(on_retest), self);
    self->undo = lg_button(_("Undo"), _("Ctrl+Z"), "large", G_CALLBACK(on_undo), self);
}

LgPage *lg_inspect_page_new(LgWindow *window, LgLot *lot)
{
    LgInspectPage *self = lg_page_new(lg_inspect_page_get_type(), window);
    GtkWidget *left = lg_styled(lg_vbox(8, self->heading, self->place, lg_scrolled(self->steps),
                                        self->overrule, self->serial),
                                "card panel");
    GtkWidget *middle = lg_wide(lg_vbox(6, self->question, self->hint, self->work_area));
    GtkWidget *right = lg_styled(lg_vbox(0, lg_scrolled(self->tally)), "card panel");

    self->lot = lot;
    if (lg_pattern_count(lot->part) > 0)
        self->stage = lg_add(middle, lg_stage_new(lot->part, lg_bench_sim(lg_window_bench(window)),
                                                  G_CALLBACK(on_tapped), self));
    lg_add(middle, self->messages);
    lg_page_set_lot_title(self, lot);
    lg_add(self, lg_tall(lg_hbox(16, lg_column(left, 250), middle, lg_column(right, 270))));
    lg_add(self, lg_hbox(10, self->good, self->choice,
                         lg_button(_("Defect…"), "F2", "large", G_CALLBACK(on_defect), self),
                         self->retest, self->undo,
                         lg_button(_("Summary"), "F4", "large", G_CALLBACK(show_summary), self)));
    return LG_PAGE(self);
}
