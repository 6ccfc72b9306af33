/* A short form with one action. If the action fails, the form stays, with all that was typed. */
#pragma once

#include "app/lg-window.h"

#define LG_TYPE_FORM_PAGE (lg_form_page_get_type())
G_DECLARE_FINAL_TYPE(LgFormPage, lg_form_page, LG, FORM_PAGE, LgPage)

/* On TRUE the form closes. */
typedef gboolean (*LgFormSubmit)(LgFormPage *form, gpointer data, GError **error);

/* `data` usually belongs to the page beneath, which outlives the form. */
LgFormPage *lg_form_page_new(LgWindow *window, const char *title, const char *explanation,
                             const char *action, LgFormSubmit submit, gpointer data);

/* Adds an input of lg_entry() or lg_dropdown(), and gives it. `beside` keeps it in the last row. */
GtkWidget *lg_form_page_add(LgFormPage *self, GtkWidget *input, gboolean beside);
GtkWidget *lg_form_page_add_entry(LgFormPage *self, const char *name, const char *text,
                                  gboolean beside);

/* The inputs, numbered from 0 in the order in which they were added. */
GtkWidget *lg_form_page_input(LgFormPage *self, guint index);
const char *lg_form_page_text(LgFormPage *self, guint index);
