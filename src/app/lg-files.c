#include "app/lg-files.h"

#include "core/lg-file.h"
#include "report/lg-report.h"

typedef struct {
    GtkWidget *page; /* weak */
    void (*chosen)(gpointer page, const char *path);
} Choice;

static void on_response(GtkFileChooserNative *chooser, int response, Choice *choice)
{
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                                ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser))
                                : NULL;
    if (file && g_file_peek_path(file) && choice->page && gtk_widget_get_root(choice->page) &&
        !lg_window_is_locked(LG_PAGE(choice->page)->window))
        choice->chosen(choice->page, g_file_peek_path(file));
    g_clear_weak_pointer(&choice->page);
    g_free(choice);
    g_object_unref(chooser);
}

void lg_files_choose(gpointer page, GtkFileChooserAction action, const char *title,
                     const char *name, void (*chosen)(gpointer page, const char *path))
{
    GtkFileChooserNative *chooser =
        gtk_file_chooser_native_new(title, GTK_WINDOW(LG_PAGE(page)->window), action, NULL, NULL);
    Choice *choice = g_new0(Choice, 1);

    choice->chosen = chosen;
    g_set_weak_pointer(&choice->page, page);
    if (name)
        gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), name);
    g_signal_connect(chooser, "response", G_CALLBACK(on_response), choice);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

typedef struct {
    char *database, *path;
    gint64 lot;
    LgPaper paper;
    gboolean open;
} Job;

static void job_free(gpointer job)
{
    g_free(((Job *)job)->database);
    g_free(((Job *)job)->path);
    g_free(job);
}

/* The thread reads the lot through a connection of its own. */
static gboolean write_paper(const Job *job, GError **error)
{
    g_autofree char *dir = g_path_get_dirname(job->path);
    g_autoptr(LgStation) station = lg_station_open(&(LgStationOptions){job->database}, error);
    g_autoptr(LgLot) lot = station ? lg_lot_open(station, job->lot, error) : NULL;

    if (!lot || (job->open && !lg_file_make_dir(dir, error)))
        return FALSE;
    if (job->paper == LG_PAPER_CSV)
        return lg_report_csv(lot, LG_CSV_UNITS, job->path, error);
    return job->paper == LG_PAPER_REPORT ? lg_report_pdf(lot, job->path, error)
                                         : lg_report_picks_pdf(lot, job->path, error);
}

static void work(GTask *task, gpointer notice G_GNUC_UNUSED, gpointer job,
                 GCancellable *cancellable G_GNUC_UNUSED)
{
    GError *error = NULL;
    if (write_paper(job, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void on_written(GObject *notice, GAsyncResult *result, gpointer unused G_GNUC_UNUSED)
{
    const Job *job = g_task_get_task_data(G_TASK(result));
    g_autoptr(GError) error = NULL;

    if (!g_task_propagate_boolean(G_TASK(result), &error)) {
        lg_notice_set_error(GTK_WIDGET(notice), error);
        return;
    }
    g_autoptr(GFile) file = g_file_new_for_path(job->path);
    g_autoptr(GList) files = g_list_prepend(NULL, file);
    g_autoptr(GAppInfo) viewer =
        job->open ? g_app_info_get_default_for_type("application/pdf", FALSE) : NULL;
    gboolean unopened = job->open && !(viewer && g_app_info_launch(viewer, files, NULL, NULL));
    g_autofree char *text = g_strdup_printf(
        unopened ? _("Saved as %s. Install a PDF viewer to open it from here.") : _("Saved as %s"),
        job->path);
    lg_notice_set(GTK_WIDGET(notice), LG_TONE_PLAIN, text);
}

void lg_files_write_paper(gpointer page, GtkWidget *notice, const LgLot *lot, LgPaper paper,
                          const char *path)
{
    g_autoptr(GTask) task = g_task_new(notice, NULL, on_written, NULL);
    g_autofree char *name =
        lg_report_file_name(lot, paper == LG_PAPER_PICKS ? "_picks.pdf" : ".pdf");
    g_autofree char *dir = lg_file_user(lot->record->simulated ? "demo-reports" : "reports");
    Job *job = g_new0(Job, 1);

    *job = (Job){g_strdup(lg_window_options(LG_PAGE(page)->window)->database),
                 path ? g_strdup(path) : g_build_filename(dir, name, NULL), lot->record->id, paper,
                 path == NULL};
    lg_notice_set(notice, LG_TONE_PLAIN, _("Writing…"));
    g_task_set_task_data(task, job, job_free);
    g_task_run_in_thread(task, work);
}
