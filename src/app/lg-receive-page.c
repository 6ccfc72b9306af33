/* Receiving a lot, with its plans in plain words as it is typed. */
#include "app/lg-pages.h"
#include "inspection/lg-receipt.h"

G_DECLARE_FINAL_TYPE(LgReceivePage, lg_receive_page, LG, RECEIVE_PAGE, LgPage)

struct _LgReceivePage {
    LgPage parent;
    LgPart *part; /* NULL if the chosen one does not load */
    char *resubmits;
    GtkWidget *parts, *supplier, *number, *quantity, *date, *order, *date_code, *trays, *places;
    GtkWidget *known, *further, *about, *plans, *notice;
};

G_DEFINE_FINAL_TYPE(LgReceivePage, lg_receive_page, LG_TYPE_PAGE)

static GtkWidget *plan_row(const LgLotPlan *item)
{
    const LgPlan *plan = &item->plan;
    g_autofree char *title = lg_plan_title(item->group, item->class_name);
    g_autofree char *words = lg_plan_describe(plan);
    g_autofree char *source = lg_plan_describe_source(plan);
    g_autofree char *risk = lg_risk_summarise(plan, lg_risk_default_model(plan));
    g_autofree char *heading = g_strdup_printf("%s: %s", title, words);
    g_autoptr(GString) detail = g_string_new(source);
    const char *notes[] = {item->why, lg_plan_note_text(plan), risk};

    for (gsize i = 0; i < G_N_ELEMENTS(notes); i++)
        if (!lg_text_empty(notes[i]))
            lg_text_append(detail, "\n", "%s", notes[i]);
    GtkWidget *row = lg_row(heading, detail->str);
    if (plan->severity == LG_SEVERITY_NORMAL)
        return row;
    return lg_row_with(
        row, lg_badge(plan->severity == LG_SEVERITY_TIGHTENED ? LG_TONE_DOUBT : LG_TONE_GOOD,
                      _(lg_severity_words[plan->severity])));
}

static void preview(LgReceivePage *self)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) plans = NULL;
    gint64 quantity = 0, most = 0;

    lg_clear(self->plans);
    if (!self->part) {
        lg_add(self->plans,
               lg_label(_("The plans appear here once the part and the quantity are given."),
                        "dim-label"));
        return;
    }
    if (lg_entry_count(self->quantity, 1, LG_MAX_LOT_SIZE, 0, &quantity, &error))
        plans = lg_receipt_plans(self->parent.station, self->part, lg_entry_text(self->supplier),
                                 MAX(quantity, 1), self->resubmits != NULL, &error);
    lg_notice_set_error(self->notice, error);
    if (!plans || quantity == 0) {
        lg_add(self->plans, lg_label(g_error_matches(error, LG_ERROR, LG_ERROR_REFUSED)
                                         ? _("Corrective action is recorded on the Suppliers page.")
                                         : _("The plans appear here once the quantity is typed."),
                                     "dim-label"));
        return;
    }
    g_autofree char *doubts = lg_receipt_doubts(self->parent.station, lg_entry_text(self->supplier),
                                                lg_entry_text(self->date));
    GtkWidget *list = lg_list();

    lg_notice_set(self->notice, LG_TONE_DOUBT, doubts);
    LG_EACH_PTR (LgLotPlan, plan, plans) {
        lg_add(list, plan_row(plan));
        most = MAX(most, plan->plan.n);
    }
    lg_add(self->plans, lg_labelf("title-3", _("Take %s of the %s units"), lg_count_text(most).text,
                                  lg_count_text(quantity).text));
    lg_add(self->plans, list);
}

static void on_known_supplier(LgReceivePage *self, GtkWidget *button)
{
    gtk_editable_set_text(GTK_EDITABLE(self->supplier), gtk_widget_get_name(button));
    gtk_widget_grab_focus(self->number);
}

static void on_part(LgReceivePage *self)
{
    GtkStringObject *item = gtk_drop_down_get_selected_item(GTK_DROP_DOWN(self->parts));
    g_autoptr(GError) error = NULL;

    g_clear_pointer(&self->part, lg_part_unref);
    lg_clear(self->known);
    self->part =
        self->resubmits || lg_selected(self->parts) > 0
            ? lg_station_part(self->parent.station, gtk_string_object_get_string(item), &error)
            : NULL;
    lg_notice_set_error(self->notice, error);
    lg_set_text(self->about, self->part ? _(self->part->description) : NULL);

    g_auto(GStrv) suppliers =
        self->part && !self->resubmits
            ? lg_station_suppliers(self->parent.station, self->part->name, NULL)
            : NULL;
    for (guint i = 0; suppliers && suppliers[i] && i < 2; i++) {
        GtkWidget *button = lg_add(self->known, lg_button(suppliers[i], NULL, "flat",
                                                          G_CALLBACK(on_known_supplier), self));
        gtk_label_set_ellipsize(
            GTK_LABEL(gtk_widget_get_first_child(gtk_button_get_child(GTK_BUTTON(button)))),
            PANGO_ELLIPSIZE_END);
        gtk_widget_set_focusable(button, FALSE);
    }
    gtk_widget_set_visible(self->known, suppliers && suppliers[0]);
    preview(self);
}

static gboolean read_numbers(LgReceivePage *self, LgReceipt *receipt, GError **error)
{
    if (!lg_entry_count(self->quantity, 1, LG_MAX_LOT_SIZE, 0, &receipt->quantity, error) ||
        !lg_entry_count(self->trays, 1, LG_MAX_LOT_SIZE, 0, &receipt->packing.trays, error) ||
        !lg_entry_count(self->places, 1, LG_MAX_LOT_SIZE, 0, &receipt->packing.places, error))
        return FALSE;
    if (receipt->quantity == 0)
        return lg_fail(error, INPUT, _("the quantity is missing"));
    if (receipt->packing.trays && !receipt->packing.places)
        return lg_fail(error, INPUT, _("a pick list needs the units in a tray too"));
    receipt->packing.trays = MAX(receipt->packing.trays, 1);
    return TRUE;
}

static void on_receive(LgReceivePage *self)
{
    LgWindow *window = self->parent.window;
    g_autoptr(GError) error = NULL;
    if (!self->part) {
        if (!gtk_widget_get_visible(self->notice))
            lg_notice_set(self->notice, LG_TONE_BAD, _("Choose the part first."));
        return;
    }

    LgReceipt receipt = {
        .part = self->part->name,
        .supplier = lg_entry_text(self->supplier),
        .number = lg_entry_text(self->number),
        .date = lg_entry_text(self->date),
        .order = lg_entry_text(self->order),
        .date_code = lg_entry_text(self->date_code),
        .resubmits = self->resubmits,
        .further_delivery = gtk_check_button_get_active(GTK_CHECK_BUTTON(self->further)),
    };
    LgLot *lot = read_numbers(self, &receipt, &error)
                     ? lg_receipt_receive(self->parent.station, &receipt, &error)
                     : NULL;
    lg_notice_set_error(self->notice, error);
    if (!lot) {
        gtk_widget_set_visible(self->further,
                               gtk_widget_get_visible(self->further) ||
                                   g_error_matches(error, LG_ERROR, LG_ERROR_REFUSED));
        return;
    }
    lg_window_replace(window, lg_inspect_page_new(window, lot));
    if (receipt.packing.places)
        lg_window_push(window, lg_pick_page_new(window, lot));
}

static void on_enter(LgReceivePage *self)
{
    gtk_widget_child_focus(GTK_WIDGET(self), GTK_DIR_TAB_FORWARD);
}

static GtkWidget *field(LgReceivePage *self, GtkWidget **entry, const char *name,
                        gboolean changes_plans)
{
    *entry = lg_entry(name, changes_plans ? G_CALLBACK(preview) : NULL, self);
    g_signal_connect_swapped(*entry, "activate", G_CALLBACK(on_enter), self);
    return lg_field(*entry);
}

static gboolean key(LgPage *page, guint keyval, GdkModifierType modifiers)
{
    if (modifiers != GDK_CONTROL_MASK || (keyval != GDK_KEY_Return && keyval != GDK_KEY_KP_Enter))
        return FALSE;
    on_receive(LG_RECEIVE_PAGE(page));
    return TRUE;
}

static void show(LgPage *page)
{
    LgReceivePage *self = LG_RECEIVE_PAGE(page);
    gtk_widget_grab_focus(self->resubmits ? self->quantity : self->parts);
}

static void finalize(GObject *object)
{
    g_clear_pointer(&LG_RECEIVE_PAGE(object)->part, lg_part_unref);
    g_free(LG_RECEIVE_PAGE(object)->resubmits);
    G_OBJECT_CLASS(lg_receive_page_parent_class)->finalize(object);
}

static void lg_receive_page_class_init(LgReceivePageClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    LG_PAGE_CLASS(klass)->show = show;
    LG_PAGE_CLASS(klass)->key = key;
}

static void lg_receive_page_init(LgReceivePage *self)
{
    self->known = lg_hbox(4);
    self->about = lg_label(NULL, "caption dim-label");
    self->plans = lg_vbox(10);
    self->notice = lg_notice();
    self->further =
        g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("This is a further delivery of that lot"),
                     "name", _("Further delivery"), "visible", FALSE, NULL);
}

static void fill_from(LgReceivePage *self, const LgLotRecord *original)
{
    gtk_editable_set_text(GTK_EDITABLE(self->supplier), original->supplier);
    gtk_editable_set_text(GTK_EDITABLE(self->number), original->number);
    gtk_editable_set_text(GTK_EDITABLE(self->order), original->order);
    gtk_editable_set_text(GTK_EDITABLE(self->date_code), original->date_code);
    gtk_editable_set_text(GTK_EDITABLE(self->quantity), lg_count_text(original->quantity).text);
    gtk_widget_set_sensitive(self->parts, FALSE);
    gtk_widget_set_sensitive(self->supplier, FALSE);
    self->resubmits = g_strdup(original->uid);
}

LgPage *lg_receive_page_new(LgWindow *window, const LgLotRecord *original)
{
    LgReceivePage *self = lg_page_new(lg_receive_page_get_type(), window);
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) names = lg_station_part_names(self->parent.station, &error);
    g_autofree char *today = lg_date_today();
    g_autoptr(GStrvBuilder) choices = g_strv_builder_new();

    /* No part is chosen at first: a lot judged by another part's criteria would be worthless. */
    g_strv_builder_add(choices, original ? original->part : _("Choose the part…"));
    if (names && !original)
        g_strv_builder_addv(choices, (const char **)names);
    g_auto(GStrv) items = g_strv_builder_end(choices);

    self->parts = lg_dropdown(_("Part"), (const char *const *)items, G_CALLBACK(on_part), self);
    GtkWidget *form = lg_vbox(8, lg_field(self->parts), self->about);
    lg_add(form, field(self, &self->supplier, _("Supplier"), TRUE));
    lg_add(form, self->known);
    lg_add(form, lg_hbox(12, field(self, &self->number, _("Lot number"), FALSE),
                         field(self, &self->quantity, _("Quantity"), TRUE)));
    lg_add(form, lg_hbox(12, field(self, &self->date, _("Delivered"), TRUE),
                         field(self, &self->order, _("Order (optional)"), FALSE),
                         field(self, &self->date_code, _("Date code (optional)"), FALSE)));
    lg_add(form, lg_hbox(12, field(self, &self->trays, _("Trays in a carton"), FALSE),
                         field(self, &self->places, _("Units in a tray"), FALSE)));
    lg_add(form, lg_label(_("With the packing, Lotgate draws a random pick list. Leave it empty to "
                            "pick the units yourself."),
                          "caption dim-label"));
    lg_add(form, self->further);
    gtk_editable_set_text(GTK_EDITABLE(self->date), today);
    if (original)
        fill_from(self, original);

    lg_page_set_title(self, original ? _("Receive a resubmitted lot") : _("Receive a lot"),
                      original ? _("It does not count towards switching") : NULL);
    lg_add(self,
           lg_tall(lg_hbox(20, lg_column(lg_sheet(form, 480), 480), lg_sheet(self->plans, 1000))));
    lg_add(self, lg_hbox(12, lg_wide(lg_hbox(0, lg_wide(self->notice))),
                         lg_button(_("Receive and start"), _("Ctrl+Enter"),
                                   "large suggested-action", G_CALLBACK(on_receive), self)));
    on_part(self);
    if (error)
        lg_notice_set_error(self->notice, error);
    return LG_PAGE(self);
}
