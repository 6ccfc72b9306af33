/* The open lots, and the latest closed ones. */
#include "app/lg-pages.h"

#define RECENT_LOTS 40

G_DECLARE_FINAL_TYPE(LgHomePage, lg_home_page, LG, HOME_PAGE, LgPage)

struct _LgHomePage {
    LgPage parent;
    GtkWidget *lists, *notice, *receive;
};

G_DEFINE_FINAL_TYPE(LgHomePage, lg_home_page, LG_TYPE_PAGE)

LgPage *lg_page_for_lot(LgWindow *window, LgLot *lot)
{
    return lg_flow_next(lot).unit ? lg_inspect_page_new(window, lot) : lg_lot_page_new(window, lot);
}

static void on_receive(LgHomePage *self)
{
    lg_window_push(self->parent.window, lg_receive_page_new(self->parent.window, NULL));
}

static void on_row(LgHomePage *self, GtkListBoxRow *row)
{
    g_autoptr(GError) error = NULL;
    LgLot *lot =
        lg_lot_open(self->parent.station, (gint64)GPOINTER_TO_SIZE(lg_tag_of(row)), &error);

    lg_notice_set_error(self->notice, error);
    if (lot)
        lg_window_push(self->parent.window, lg_page_for_lot(self->parent.window, lot));
}

static GtkWidget *describe_progress(LgHomePage *self, const LgLotRecord *record)
{
    g_autoptr(LgLot) lot = lg_lot_open(self->parent.station, record->id, NULL);
    if (!lot)
        return lg_badge(LG_TONE_BAD, _("Cannot be read"));

    gint64 unit = lg_flow_next(lot).unit;
    g_autofree char *at =
        g_strdup_printf(lot->results->len ? _("At unit %s of %s") : _("Ready: unit %s of %s"),
                        lg_count_text(unit).text, lg_count_text(lg_lot_sample_size(lot)).text);
    if (lot->verdict == LG_DECISION_REJECTED)
        return lg_badge(LG_TONE_BAD, _("Rejection is certain"));
    if (unit)
        return lg_badge(LG_TONE_PLAIN, at);
    return lot->verdict == LG_DECISION_ACCEPTED ? lg_badge(LG_TONE_GOOD, _("Ready to close"))
                                                : lg_badge(LG_TONE_DOUBT, _("Units in review"));
}

static GtkWidget *lot_row(LgHomePage *self, const LgLotRecord *lot)
{
    g_autofree char *title = g_strdup_printf(_("%s · lot %s"), lot->part, lot->number);
    g_autofree char *subtitle = g_strdup_printf(
        _("%s · %s pcs · %s%s%s"), lot->supplier, lg_count_text(lot->quantity).text, lot->date,
        lot->resubmits ? _(" · Resubmitted") : "", lot->simulated ? _(" · SIMULATED") : "");
    GtkWidget *row = lg_tag(lg_row(title, subtitle), GSIZE_TO_POINTER(lot->id));

    lg_row_with(row, lot->closed.entry ? lg_badge(lg_tone_of_lot(lot->verdict),
                                                  _(lg_decision_words[lot->verdict]))
                                       : describe_progress(self, lot));
    gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(row), TRUE);
    return lg_row_with(row, gtk_image_new_from_icon_name("go-next-symbolic"));
}

/* Gives the first row, or NULL. Open lots are listed oldest first, as they should be worked. */
static GtkWidget *add_section(LgHomePage *self, const GPtrArray *lots, gboolean closed)
{
    GtkWidget *list = NULL;
    for (guint i = 0; i < lots->len; i++) {
        const LgLotRecord *lot = lots->pdata[closed ? lots->len - 1 - i : i];
        if ((lot->closed.entry != 0) != closed)
            continue;
        if (!list) {
            lg_add(self->lists, lg_label(closed ? _("Recent lots") : _("Open lots"), "title-4"));
            list = lg_add(self->lists, lg_list());
            g_signal_connect_swapped(list, "row-activated", G_CALLBACK(on_row), self);
        }
        lg_add(list, lot_row(self, lot));
    }
    return list ? gtk_widget_get_first_child(list) : NULL;
}

static void show(LgPage *page)
{
    LgHomePage *self = LG_HOME_PAGE(page);
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) lots = lg_lot_list(page->station, RECENT_LOTS, &error);

    lg_notice_set_error(self->notice, error);
    lg_clear(self->lists);
    if (!lots)
        return;
    if (lots->len == 0)
        lg_add(self->lists,
               lg_tall(g_object_new(
                   ADW_TYPE_STATUS_PAGE, "icon-name", "package-x-generic-symbolic", "title",
                   _("No lots yet"), "description",
                   _("Receive a lot, and Lotgate works out its sample and guides you through it."),
                   NULL)));
    GtkWidget *first = add_section(self, lots, FALSE);
    add_section(self, lots, TRUE);
    gtk_window_set_focus(GTK_WINDOW(page->window), first ? first : self->receive);
}

static gboolean key(LgPage *page, guint keyval, GdkModifierType modifiers)
{
    if (modifiers != GDK_CONTROL_MASK || gdk_keyval_to_lower(keyval) != GDK_KEY_n)
        return FALSE;
    on_receive(LG_HOME_PAGE(page));
    return TRUE;
}

static void lg_home_page_class_init(LgHomePageClass *klass)
{
    LG_PAGE_CLASS(klass)->show = show;
    LG_PAGE_CLASS(klass)->key = key;
}

static void lg_home_page_init(LgHomePage *self)
{
    self->lists = lg_vbox(12);
    self->notice = lg_notice();
    self->receive = lg_button(_("Receive a lot"), _("Ctrl+N"), "large suggested-action",
                              G_CALLBACK(on_receive), self);
}

LgPage *lg_home_page_new(LgWindow *window)
{
    LgHomePage *self = lg_page_new(lg_home_page_get_type(), window);
    const LgStation *station = self->parent.station;
    GtkWidget *who =
        lg_labelf("dim-label",
                  station->simulated ? _("%s is working. This is a demo: the jig is simulated, and "
                                         "no result counts for a real supplier.")
                                     : _("%s is working."),
                  station->operator_name);
    GtkWidget *top = lg_hbox(
        12, lg_wide(lg_vbox(2, lg_label(_("Incoming inspection"), "title-1"), who)), self->receive);

    lg_add(self, lg_sheet(lg_vbox(18, top, self->notice, self->lists), 960));
    return LG_PAGE(self);
}
