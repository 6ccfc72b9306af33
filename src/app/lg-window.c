#include "app/lg-window.h"

#include "app-resources.h"
#include "app/lg-pages.h"
#include "inspection/lg-demo.h"

struct _LgWindow {
    AdwApplicationWindow parent;
    const LgStationOptions *options;
    LgStation *station;
    LgBench *bench;
    GPtrArray *pages; /* the stack, bottom first; children of `holder` */
    GtkWidget *holder, *toasts, *back, *heading, *title, *switcher, *jig;
    GtkWidget *sections[LG_N_SECTIONS];
    AdwToast *toast;
    gboolean space_held;
    int attention;
};

G_DEFINE_FINAL_TYPE(LgWindow, lg_window, ADW_TYPE_APPLICATION_WINDOW)

static const struct {
    const char *name;
    LgPage *(*create)(LgWindow *);
} sections[] = {
    {N_("Lots"), lg_home_page_new},   {N_("Suppliers"), lg_suppliers_page_new},
    {N_("Parts"), lg_parts_page_new}, {N_("Risk"), lg_risk_page_new},
    {N_("Jig"), lg_jig_page_new},     {N_("Camera"), lg_camera_page_new},
};

static LgPage *top_page(LgWindow *self)
{
    return self->pages->len ? self->pages->pdata[self->pages->len - 1] : NULL;
}

static void show_top(LgWindow *self)
{
    LgPage *page = top_page(self);
    gboolean deep = self->pages->len > 1;

    gtk_widget_set_visible(GTK_WIDGET(page), TRUE);
    gtk_widget_set_visible(self->back, deep);
    gtk_stack_set_visible_child(GTK_STACK(self->heading), deep ? self->title : self->switcher);
    adw_window_title_set_title(ADW_WINDOW_TITLE(self->title), lg_text_or(page->title, ""));
    adw_window_title_set_subtitle(ADW_WINDOW_TITLE(self->title), lg_text_or(page->subtitle, ""));
    if (LG_PAGE_GET_CLASS(page)->show)
        LG_PAGE_GET_CLASS(page)->show(page);
}

static void release_later(gpointer page)
{
    g_object_unref(page);
}

/* The page may be in the middle of its own callback, so it lives until the main loop is idle. */
static void drop_top(LgWindow *self)
{
    LgPage *page = g_ptr_array_steal_index(self->pages, self->pages->len - 1);
    gtk_window_set_focus(GTK_WINDOW(self), NULL);
    if (LG_PAGE_GET_CLASS(page)->leave)
        LG_PAGE_GET_CLASS(page)->leave(page);
    g_idle_add_once(release_later, g_object_ref(page));
    gtk_box_remove(GTK_BOX(self->holder), GTK_WIDGET(page));
}

void lg_window_push(LgWindow *self, LgPage *page)
{
    gtk_window_set_focus(GTK_WINDOW(self), NULL);
    if (top_page(self))
        gtk_widget_set_visible(GTK_WIDGET(top_page(self)), FALSE);
    g_ptr_array_add(self->pages, page);
    lg_add(self->holder, GTK_WIDGET(page));
    show_top(self);
}

void lg_window_pop(LgWindow *self)
{
    if (self->pages->len < 2)
        return;
    drop_top(self);
    show_top(self);
}

void lg_window_replace(LgWindow *self, LgPage *page)
{
    drop_top(self);
    lg_window_push(self, page);
}

void lg_window_go(LgWindow *self, LgSection section)
{
    while (self->pages->len > 0)
        drop_top(self);
    for (guint i = 0; i < LG_N_SECTIONS; i++)
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(self->sections[i]), i == section);
    lg_window_push(self, sections[section].create(self));
}

void lg_window_toast(LgWindow *self, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *markup = g_markup_vprintf_escaped(format, args);
    va_end(args);

    if (self->toast)
        adw_toast_dismiss(self->toast);
    AdwToast *toast = adw_toast_new(markup);
    adw_toast_set_timeout(toast, 4);
    g_set_weak_pointer(&self->toast, toast);
    adw_toast_overlay_add_toast(ADW_TOAST_OVERLAY(self->toasts), toast);
}

LgStation *lg_window_station(LgWindow *self)
{
    return self->station;
}

const LgStationOptions *lg_window_options(LgWindow *self)
{
    return self->options;
}

LgBench *lg_window_bench(LgWindow *self)
{
    return self->bench;
}

int lg_window_attention(LgWindow *self)
{
    return lg_bench_has_camera(self->bench) ? 0 : self->attention;
}

static void show_jig(LgWindow *self, LgTone tone, const char *text, const char *detail)
{
    lg_clear(self->jig);
    gtk_widget_set_tooltip_text(lg_add(self->jig, lg_badge(tone, text)), detail);
}

static void on_bench(const LgBenchEvent *event, gpointer data)
{
    LgWindow *self = data;
    LgPage *page = top_page(self);

    if (event->kind == LG_BENCH_STATE && !event->state.connected)
        show_jig(self, LG_TONE_BAD, _("No jig"), event->state.trouble);
    else if (event->kind == LG_BENCH_STATE)
        show_jig(self, event->state.jig.simulated ? LG_TONE_PLAIN : LG_TONE_GOOD,
                 event->state.jig.simulated ? _("Simulated jig") : _("Jig"), event->state.jig.port);
    /* A page keeps track of the jig under another page too, such as while a defect is entered. */
    for (guint i = self->pages->len; i-- > 0 && page == top_page(self);)
        if (LG_PAGE_GET_CLASS(self->pages->pdata[i])->bench)
            LG_PAGE_GET_CLASS(self->pages->pdata[i])->bench(self->pages->pdata[i], event);
}

static gboolean on_key(LgWindow *self, guint keyval, guint keycode G_GNUC_UNUSED,
                       GdkModifierType modifiers)
{
    LgPage *page = top_page(self);
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    gboolean repeated = keyval == GDK_KEY_space && self->space_held;

    /* A held Space acts once, even if that brings up another page. */
    self->space_held = self->space_held || keyval == GDK_KEY_space;
    if (repeated || (focus && gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER)))
        return repeated;

    modifiers &= GDK_CONTROL_MASK | GDK_ALT_MASK;
    if (LG_PAGE_GET_CLASS(page)->key && LG_PAGE_GET_CLASS(page)->key(page, keyval, modifiers))
        return TRUE;
    if (keyval == GDK_KEY_Escape)
        lg_window_pop(self);
    else if (modifiers == GDK_ALT_MASK && self->pages->len == 1 && keyval >= GDK_KEY_1 &&
             keyval < GDK_KEY_1 + LG_N_SECTIONS)
        lg_window_go(self, keyval - GDK_KEY_1);
    else
        return FALSE;
    return TRUE;
}

static void on_key_released(LgWindow *self, guint keyval)
{
    self->space_held = self->space_held && keyval != GDK_KEY_space;
}

/* The release of a key goes to whichever window has the keyboard by then. */
static void on_active_changed(LgWindow *self)
{
    self->space_held = self->space_held && gtk_window_is_active(GTK_WINDOW(self));
}

static void on_section(LgWindow *self, GtkWidget *button)
{
    lg_window_go(self, GPOINTER_TO_UINT(lg_tag_of(button)));
}

static GtkWidget *build_header(LgWindow *self)
{
    GtkWidget *bar = adw_header_bar_new();

    self->switcher = lg_hbox(4);
    gtk_widget_set_halign(self->switcher, GTK_ALIGN_CENTER);
    for (guint i = 0; i < LG_N_SECTIONS; i++) {
        g_autofree char *key = g_strdup_printf("Alt+%u", i + 1);
        self->sections[i] =
            lg_add(self->switcher,
                   lg_tag(lg_styled(gtk_toggle_button_new_with_label(_(sections[i].name)), "flat"),
                          GUINT_TO_POINTER(i)));
        g_object_set(self->sections[i], "name", _(sections[i].name), "tooltip-text", key,
                     "width-request", 110, NULL);
        g_signal_connect_swapped(self->sections[i], "clicked", G_CALLBACK(on_section), self);
    }
    self->title = adw_window_title_new("", "");
    self->heading = g_object_new(GTK_TYPE_STACK, "hhomogeneous", FALSE, NULL);
    gtk_stack_add_child(GTK_STACK(self->heading), self->switcher);
    gtk_stack_add_child(GTK_STACK(self->heading), self->title);
    self->back = lg_button(_("Back"), _("Esc"), "flat", G_CALLBACK(lg_window_pop), self);
    gtk_widget_set_focusable(self->back, FALSE);
    self->jig = lg_hbox(0);
    show_jig(self, LG_TONE_PLAIN, _("Looking for the jig…"), NULL);

    adw_header_bar_set_title_widget(ADW_HEADER_BAR(bar), self->heading);
    adw_header_bar_pack_start(ADW_HEADER_BAR(bar), self->back);
    adw_header_bar_pack_end(ADW_HEADER_BAR(bar), self->jig);
    return bar;
}

static void lg_window_init(LgWindow *self)
{
    GtkEventController *keys = gtk_event_controller_key_new();

    self->pages = g_ptr_array_new();
    self->holder = lg_vbox(0);
    self->toasts = g_object_new(ADW_TYPE_TOAST_OVERLAY, "child", self->holder, NULL);
    adw_application_window_set_content(ADW_APPLICATION_WINDOW(self),
                                       lg_vbox(0, build_header(self), self->toasts));
    g_object_set(self, "title", "Lotgate", "default-width", 1366, "default-height", 768, NULL);

    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    g_signal_connect_swapped(keys, "key-released", G_CALLBACK(on_key_released), self);
    g_signal_connect(self, "notify::is-active", G_CALLBACK(on_active_changed), NULL);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}

static void dispose(GObject *object)
{
    LgWindow *self = LG_WINDOW(object);
    while (self->pages->len > 0)
        drop_top(self);
    g_clear_weak_pointer(&self->toast);
    g_clear_pointer(&self->bench, lg_bench_free);
    G_OBJECT_CLASS(lg_window_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    g_ptr_array_unref(LG_WINDOW(object)->pages);
    g_clear_pointer(&LG_WINDOW(object)->station, lg_station_free);
    G_OBJECT_CLASS(lg_window_parent_class)->finalize(object);
}

static void lg_window_class_init(LgWindowClass *klass)
{
    g_autoptr(GtkCssProvider) style = gtk_css_provider_new();

    G_OBJECT_CLASS(klass)->dispose = dispose;
    G_OBJECT_CLASS(klass)->finalize = finalize;
    g_resources_register(lg_app_get_resource());
    gtk_css_provider_load_from_resource(style, "/lotgate/style.css");
    gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(style),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

LgWindow *lg_window_new(GtkApplication *application, const LgStationOptions *options,
                        const LgWindowSetup *setup, GError **error)
{
    LgWindow *self = g_object_new(LG_TYPE_WINDOW, "application", application, NULL);

    self->options = options;
    self->attention = setup->attention;
    if (!(self->bench = lg_bench_new(setup->jig, setup->camera, on_bench, self, error)) ||
        !(self->station = lg_station_open(options, error)) ||
        (setup->demo && !lg_demo_prepare(self->station, error))) {
        gtk_window_destroy(GTK_WINDOW(self));
        return NULL;
    }
    lg_window_go(self, LG_SECTION_LOTS);
    return self;
}
