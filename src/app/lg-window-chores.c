/* What the window does by itself, on a thread. */
#include "app/lg-job.h"
#include "app/lg-window-private.h"
#include "inspection/lg-settings.h"
#include "report/lg-report.h"

static gboolean deliver(LgStation *station, gpointer data G_GNUC_UNUSED,
                        const LgProgress *progress G_GNUC_UNUSED, GError **error)
{
    return lg_report_deliver(station, error);
}

static void on_done(gpointer window, gpointer data G_GNUC_UNUSED, const GError *error)
{
    lg_notice_set_error(LG_WINDOW(window)->trouble, error);
}

void lg_window_do_chores(LgWindow *self)
{
    static const LgJobKind delivering = {deliver, on_done};

    if (*lg_settings_text(self->station, "export-folder") && !lg_job_is_running(&delivering))
        lg_job_start(self, self, NULL, &delivering, NULL);
}
