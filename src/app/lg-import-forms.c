/* Imports, each with a preview of what it would store. */
#include "app/lg-form-page.h"
#include "app/lg-pages.h"
#include "app/lg-panels.h"
#include "inspection/lg-expect.h"

#define MOST_ROWS 50

/* The form keeps the file's path, and has a box for the preview. */
static LgFormPage *form_new(LgWindow *window, const char *title, const char *path,
                            LgFormSubmit submit, gpointer data)
{
    g_autofree char *name = g_filename_display_name(path);
    LgFormPage *form = lg_form_page_new(window, title, name, _("Import"), submit, data);

    g_object_set_data_full(G_OBJECT(form), "path", g_strdup(path), g_free);
    lg_form_page_set_width(form, LG_LIST_WIDTH);
    return form;
}

static const char *path_of(LgFormPage *form)
{
    return g_object_get_data(G_OBJECT(form), "path");
}

/* Gives the list for the rows, or NULL with an error. */
static GtkWidget *start_preview(LgFormPage *form, const GError *error, const char *summary,
                                const GPtrArray *warnings)
{
    GtkWidget *box = lg_tag_of(form);

    lg_clear(box);
    if (error) {
        lg_add(box, lg_toned(LG_TONE_BAD, _("Nothing can be imported until these are mended:"),
                             "heading"));
        lg_add(box, lg_label(error->message, NULL));
        return NULL;
    }
    lg_add(box, lg_toned(LG_TONE_GOOD, summary, "heading"));
    for (guint i = 0; i < MIN(warnings->len, MOST_ROWS); i++)
        lg_add(box, lg_toned(LG_TONE_DOUBT, warnings->pdata[i], NULL));
    return lg_add(box, lg_list());
}

static void end_preview(GtkWidget *list, guint rows)
{
    gtk_widget_set_visible(list, rows > 0);
    if (rows > MOST_ROWS)
        lg_add(gtk_widget_get_parent(list),
               lg_labelf("dim-label", _("and %u more"), rows - MOST_ROWS));
}

static LgExpected *import_receipts(LgFormPage *form, gboolean preview, GError **error)
{
    static const LgKnown known[] = {LG_KNOWN_SKIP, LG_KNOWN_FURTHER};
    LgExpectOptions options = {known[lg_selected(lg_form_page_input(form, 0))],
                               lg_selected(lg_form_page_input(form, 1)), preview};
    return lg_expect_import(LG_PAGE(form)->station, path_of(form), &options, error);
}

/* A message about a long file is in the preview already, where it can be scrolled. */
static gboolean fail_briefly(GError *cause, GError **error)
{
    if (cause->code == LG_ERROR_INPUT)
        lg_set_error(error, INPUT, _("nothing was imported: mend the lines that are listed"));
    else
        g_propagate_error(error, g_error_copy(cause));
    return FALSE;
}

static void preview_receipts(LgFormPage *form)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LgExpected) expected = import_receipts(form, TRUE, &error);
    g_autofree char *summary =
        expected ? g_strdup_printf(_("Lots to import: %u; on record already: %u."),
                                   expected->lots->len, expected->skipped)
                 : NULL;
    GtkWidget *list = start_preview(form, error, summary, expected ? expected->warnings : NULL);

    if (!expected)
        return;
    for (guint i = 0; i < MIN(expected->lots->len, MOST_ROWS); i++) {
        const LgLotRecord *lot = expected->lots->pdata[i];
        lg_add(list, lg_row_with(lg_lot_row(lot), lg_word(lot->order, "dim-label")));
    }
    end_preview(list, expected->lots->len);
}

static gboolean submit_receipts(LgFormPage *form, gpointer data G_GNUC_UNUSED, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autoptr(LgExpected) expected = import_receipts(form, FALSE, &cause);

    if (!expected) {
        preview_receipts(form);
        return fail_briefly(cause, error);
    }
    lg_window_toast(LG_PAGE(form)->window, _("Lots imported: %u; on record already: %u."),
                    expected->lots->len, expected->skipped);
    return TRUE;
}

void lg_import_form_receipts(gpointer page, const char *path)
{
    const char *const known[] = {_("Skip them"), _("Import them as further deliveries"), NULL};
    const char *const dates[] = {_("As the file shows"), _("Day, month, year"),
                                 _("Month, day, year"), _("Year, month, day"), NULL};
    LgFormPage *form =
        form_new(LG_PAGE(page)->window, _("Import expected lots"), path, submit_receipts, NULL);

    lg_form_page_add(form,
                     lg_dropdown(_("Rows that are on record already"), known,
                                 G_CALLBACK(preview_receipts), form),
                     FALSE);
    lg_form_page_add(
        form, lg_dropdown(_("Order of dates"), dates, G_CALLBACK(preview_receipts), form), TRUE);
    lg_tag(GTK_WIDGET(form), lg_form_page_add_other(form, lg_vbox(8)));
    preview_receipts(form);
    lg_form_page_show(form);
}
