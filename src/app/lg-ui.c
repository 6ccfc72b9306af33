#include "app/lg-ui.h"

static const struct {
    const char *sign, *text_class, *notice_class;
} tones[] = {
    {"", "", ""}, {"✓ ", "success", "good"}, {"? ", "warning", "doubt"}, {"✕ ", "error", "bad"}};

GtkWidget *lg_styled(GtkWidget *widget, const char *classes)
{
    g_auto(GStrv) names = lg_text_split(lg_text_or(classes, ""));
    for (char **name = names; *name; name++)
        gtk_widget_add_css_class(widget, *name);
    return widget;
}

GtkWidget *lg_word(const char *text, const char *classes)
{
    return lg_styled(
        g_object_new(GTK_TYPE_LABEL, "label", lg_text_or(text, ""), "xalign", 0.0, NULL), classes);
}

GtkWidget *lg_label(const char *text, const char *classes)
{
    GtkWidget *label = lg_word(text, classes);
    g_object_set(label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
    return label;
}

GtkWidget *lg_labelf(const char *classes, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);
    return lg_label(text, classes);
}

void lg_set_text(GtkWidget *label, const char *text)
{
    gtk_label_set_text(GTK_LABEL(label), lg_text_or(text, ""));
    gtk_widget_set_visible(label, !lg_text_empty(text));
}

GtkWidget *lg_box(GtkOrientation orientation, int spacing, ...)
{
    GtkWidget *box = gtk_box_new(orientation, spacing);
    va_list children;
    va_start(children, spacing);
    for (GtkWidget *child; (child = va_arg(children, GtkWidget *));)
        lg_add(box, child);
    va_end(children);
    return box;
}

GtkWidget *lg_add(gpointer container, GtkWidget *child)
{
    if (GTK_IS_LIST_BOX(container))
        gtk_list_box_append(container, child);
    else
        gtk_box_append(container, child);
    return child;
}

void lg_clear(GtkWidget *container)
{
    for (GtkWidget *child; (child = gtk_widget_get_last_child(container));) {
        if (GTK_IS_LIST_BOX(container))
            gtk_list_box_remove(GTK_LIST_BOX(container), child);
        else
            gtk_box_remove(GTK_BOX(container), child);
    }
}

GtkWidget *lg_wide(GtkWidget *widget)
{
    gtk_widget_set_hexpand(widget, TRUE);
    return widget;
}

GtkWidget *lg_tall(GtkWidget *widget)
{
    gtk_widget_set_vexpand(widget, TRUE);
    return widget;
}

GtkWidget *lg_centred(GtkWidget *widget)
{
    gtk_widget_set_valign(widget, GTK_ALIGN_CENTER);
    return widget;
}

GtkWidget *lg_scrolled(GtkWidget *child)
{
    GtkWidget *viewport =
        g_object_new(GTK_TYPE_VIEWPORT, "child", child, "scroll-to-focus", TRUE, NULL);
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "hscrollbar-policy",
                        GTK_POLICY_NEVER, "vexpand", TRUE, NULL);
}

GtkWidget *lg_column(GtkWidget *child, int width)
{
    GtkWidget *clamp = g_object_new(ADW_TYPE_CLAMP, "child", child, "maximum-size", width,
                                    "tightening-threshold", width, "width-request", width, NULL);
    gtk_widget_set_hexpand(clamp, FALSE);
    return clamp;
}

GtkWidget *lg_sheet(GtkWidget *child, int width)
{
    /* The margins leave room for the shadows of cards. */
    g_object_set(child, "margin-start", 4, "margin-end", 4, "margin-top", 4, "margin-bottom", 8,
                 NULL);
    return lg_wide(lg_scrolled(g_object_new(ADW_TYPE_CLAMP, "child", child, "maximum-size", width,
                                            "tightening-threshold", width, NULL)));
}

static void set_name(GtkWidget *widget, const char *name)
{
    gtk_widget_set_name(widget, name);
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

GtkWidget *lg_button(const char *label, const char *key, const char *classes, GCallback callback,
                     gpointer data)
{
    GtkWidget *content = lg_hbox(8, lg_word(label, NULL));
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", content, "focus-on-click", FALSE,
                                     "valign", GTK_ALIGN_CENTER, NULL);

    gtk_widget_set_halign(content, GTK_ALIGN_CENTER);
    if (key)
        lg_add(content, lg_centred(lg_word(key, "key")));
    set_name(button, label);
    g_signal_connect_swapped(button, "clicked", callback, data);
    return lg_styled(lg_styled(button, "text-button"), classes);
}

void lg_button_set_label(GtkWidget *button, const char *label)
{
    lg_set_text(gtk_widget_get_first_child(gtk_button_get_child(GTK_BUTTON(button))), label);
    set_name(button, label);
}

GtkWidget *lg_entry(const char *name, GCallback changed, gpointer data)
{
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "width-chars", 5, "max-width-chars", 9, "hexpand", TRUE, NULL);
    set_name(entry, name);
    if (changed)
        g_signal_connect_swapped(entry, "changed", changed, data);
    return entry;
}

GtkWidget *lg_dropdown(const char *name, const char *const *items, GCallback changed, gpointer data)
{
    GtkWidget *dropdown = lg_wide(gtk_drop_down_new_from_strings(items));
    set_name(dropdown, name);
    if (changed)
        g_signal_connect_swapped(dropdown, "notify::selected", changed, data);
    return dropdown;
}

const char *lg_entry_text(GtkWidget *entry)
{
    return gtk_editable_get_text(GTK_EDITABLE(entry));
}

guint lg_selected(GtkWidget *dropdown)
{
    return gtk_drop_down_get_selected(GTK_DROP_DOWN(dropdown));
}

static gboolean mark_entry(GtkWidget *entry, gboolean ok, GError **error)
{
    (ok ? gtk_widget_remove_css_class : gtk_widget_add_css_class)(entry, "error");
    if (!ok)
        g_prefix_error(error, "%s: ", gtk_widget_get_name(entry));
    return ok;
}

gboolean lg_entry_quantity(GtkWidget *entry, const char *unit, gint64 *value, GError **error)
{
    g_autofree char *text = lg_text_tidy(lg_entry_text(entry));
    *value = LG_UNSET;
    return mark_entry(entry, !*text || lg_quantity_parse(text, unit, value, error), error);
}

gboolean lg_entry_count(GtkWidget *entry, gint64 min, gint64 max, gint64 fallback, gint64 *value,
                        GError **error)
{
    g_autofree char *text = lg_text_tidy(lg_entry_text(entry));
    *value = fallback;
    return mark_entry(entry, !*text || lg_count_parse(text, min, max, value, error), error);
}

GtkWidget *lg_field(GtkWidget *input)
{
    GtkWidget *field = lg_vbox(2, lg_word(gtk_widget_get_name(input), "caption-heading"), input);
    gtk_widget_set_valign(field, GTK_ALIGN_START);
    g_object_bind_property(input, "visible", field, "visible", G_BINDING_SYNC_CREATE);
    return field;
}

void lg_field_rename(GtkWidget *input, const char *name)
{
    set_name(input, name);
    lg_set_text(gtk_widget_get_prev_sibling(input), name);
}

GtkWidget *lg_list(void)
{
    return lg_styled(g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "valign",
                                  GTK_ALIGN_START, NULL),
                     "boxed-list");
}

GtkWidget *lg_row(const char *title, const char *subtitle)
{
    GtkWidget *texts = lg_wide(lg_centred(lg_vbox(2, lg_label(title, NULL))));
    GtkWidget *content = lg_hbox(12, texts);

    if (!lg_text_empty(subtitle))
        lg_add(texts, lg_label(subtitle, "caption dim-label"));
    g_object_set(content, "margin-start", 12, "margin-end", 12, "margin-top", 6, "margin-bottom", 6,
                 NULL);
    GtkWidget *row =
        g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", content, "activatable", FALSE, NULL);
    set_name(row, title);
    return row;
}

GtkWidget *lg_row_with(GtkWidget *row, GtkWidget *suffix)
{
    lg_add(gtk_list_box_row_get_child(GTK_LIST_BOX_ROW(row)), lg_centred(suffix));
    return row;
}

GtkWidget *lg_tag(GtkWidget *widget, gconstpointer tag)
{
    g_object_set_data(G_OBJECT(widget), "lg-tag", (gpointer)tag);
    return widget;
}

gpointer lg_tag_of(gpointer widget)
{
    return g_object_get_data(widget, "lg-tag");
}

LgTone lg_tone_of_unit(LgOutcome outcome)
{
    static const LgTone of[] = {LG_TONE_PLAIN, LG_TONE_GOOD, LG_TONE_DOUBT, LG_TONE_BAD};
    return of[outcome];
}

LgTone lg_tone_of_lot(LgDecision decision)
{
    static const LgTone of[] = {LG_TONE_PLAIN, LG_TONE_GOOD, LG_TONE_BAD};
    return of[decision];
}

GtkWidget *lg_toned(LgTone tone, const char *text, const char *classes)
{
    return lg_styled(lg_labelf(classes, "%s%s", tones[tone].sign, text), tones[tone].text_class);
}

GtkWidget *lg_badge(LgTone tone, const char *text)
{
    g_autofree char *capital = lg_text_capitalise(text);
    GtkWidget *badge = lg_centred(lg_toned(tone, capital, "badge"));
    gtk_label_set_wrap(GTK_LABEL(badge), FALSE);
    return badge;
}

GtkWidget *lg_notice(void)
{
    GtkWidget *notice = g_object_new(GTK_TYPE_BOX, "spacing", 12, "visible", FALSE,
                                     "accessible-role", GTK_ACCESSIBLE_ROLE_ALERT, NULL);
    lg_add(notice, lg_wide(lg_label(NULL, "heading")));
    return lg_styled(notice, "notice");
}

void lg_notice_set(GtkWidget *notice, LgTone tone, const char *text)
{
    g_autofree char *capital = lg_text_capitalise(lg_text_or(text, ""));
    g_autofree char *signed_text = g_strconcat(tones[tone].sign, capital, NULL);

    for (guint i = LG_TONE_GOOD; i < G_N_ELEMENTS(tones); i++)
        (i == tone ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(notice,
                                                                             tones[i].notice_class);
    lg_set_text(gtk_widget_get_first_child(notice), signed_text);
    gtk_widget_set_visible(notice, *capital != '\0');
}

void lg_notice_set_error(GtkWidget *notice, const GError *error)
{
    lg_notice_set(notice, LG_TONE_BAD, error ? error->message : NULL);
}

LgCanvas lg_canvas_for(cairo_t *cr, int width, int height)
{
    if (adw_style_manager_get_dark(adw_style_manager_get_default()))
        return (LgCanvas){cr, width, height, 12, {1, 1, 1}, {0.47, 0.68, 0.93}};
    return (LgCanvas){cr, width, height, 12, {0.1, 0.1, 0.1}, {0.11, 0.44, 0.85}};
}

GtkWidget *lg_drawing(const char *name, int height, GtkDrawingAreaDrawFunc draw, gpointer data)
{
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-height", height,
                                   "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, data, NULL);
    set_name(area, name);
    return area;
}
