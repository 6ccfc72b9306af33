#include "app/lg-form-page.h"

struct _LgFormPage {
    LgPage parent;
    LgFormSubmit submit;
    gpointer data;
    GPtrArray *inputs;
    GtkWidget *rows, *notice;
};

G_DEFINE_FINAL_TYPE(LgFormPage, lg_form_page, LG_TYPE_PAGE)

static void on_submit(LgFormPage *self)
{
    g_autoptr(GError) error = NULL;
    if (self->submit(self, self->data, &error))
        lg_window_pop(self->parent.window);
    else
        lg_notice_set_error(self->notice, error);
}

/* Enter goes on to the next field, and from the last one submits. */
static void on_enter(LgFormPage *self, GtkWidget *entry)
{
    guint index = 0;
    g_ptr_array_find(self->inputs, entry, &index);
    while (++index < self->inputs->len)
        if (gtk_widget_get_visible(self->inputs->pdata[index]) &&
            gtk_widget_grab_focus(self->inputs->pdata[index]))
            return;
    on_submit(self);
}

GtkWidget *lg_form_page_add(LgFormPage *self, GtkWidget *input, gboolean beside)
{
    if (!beside)
        gtk_box_set_homogeneous(GTK_BOX(lg_add(self->rows, lg_hbox(12))), TRUE);
    lg_add(gtk_widget_get_last_child(self->rows), lg_field(input));
    g_ptr_array_add(self->inputs, input);
    if (GTK_IS_ENTRY(input))
        g_signal_connect_swapped(input, "activate", G_CALLBACK(on_enter), self);
    return input;
}

GtkWidget *lg_form_page_add_entry(LgFormPage *self, const char *name, const char *text,
                                  gboolean beside)
{
    GtkWidget *entry = lg_form_page_add(self, lg_entry(name, NULL, NULL), beside);
    gtk_editable_set_text(GTK_EDITABLE(entry), lg_text_or(text, ""));
    return entry;
}

GtkWidget *lg_form_page_input(LgFormPage *self, guint index)
{
    return self->inputs->pdata[index];
}

const char *lg_form_page_text(LgFormPage *self, guint index)
{
    return lg_entry_text(lg_form_page_input(self, index));
}

static void show(LgPage *page)
{
    /* A drop-down with one item has nothing to ask. */
    LG_EACH_PTR (GtkWidget, input, LG_FORM_PAGE(page)->inputs)
        if ((!GTK_IS_DROP_DOWN(input) ||
             g_list_model_get_n_items(gtk_drop_down_get_model(GTK_DROP_DOWN(input))) > 1) &&
            gtk_widget_grab_focus(input))
            return;
}

/* Ctrl+Enter, which neither a scanner nor a slip of the thumb sends. */
static gboolean key(LgPage *page, guint keyval, GdkModifierType modifiers)
{
    if (modifiers != GDK_CONTROL_MASK || (keyval != GDK_KEY_Return && keyval != GDK_KEY_KP_Enter))
        return FALSE;
    on_submit(LG_FORM_PAGE(page));
    return TRUE;
}

static void finalize(GObject *object)
{
    g_ptr_array_unref(LG_FORM_PAGE(object)->inputs);
    G_OBJECT_CLASS(lg_form_page_parent_class)->finalize(object);
}

static void lg_form_page_class_init(LgFormPageClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    LG_PAGE_CLASS(klass)->show = show;
    LG_PAGE_CLASS(klass)->key = key;
}

static void lg_form_page_init(LgFormPage *self)
{
    self->inputs = g_ptr_array_new();
    self->rows = lg_vbox(10);
    self->notice = lg_notice();
}

LgFormPage *lg_form_page_new(LgWindow *window, const char *title, const char *explanation,
                             const char *action, LgFormSubmit submit, gpointer data)
{
    LgFormPage *self = lg_page_new(LG_TYPE_FORM_PAGE, window);
    GtkWidget *buttons = lg_hbox(
        12, lg_wide(lg_hbox(0)),
        lg_button(_("Cancel"), _("Esc"), "large", G_CALLBACK(lg_window_pop), window),
        lg_button(action, _("Ctrl+Enter"), "large suggested-action", G_CALLBACK(on_submit), self));

    self->submit = submit;
    self->data = data;
    lg_page_set_title(self, title, NULL);
    lg_add(self, lg_sheet(lg_vbox(16, lg_label(title, "title-2"), lg_label(explanation, NULL),
                                  self->rows, self->notice, buttons),
                          720));
    return self;
}
