/* What the window does by itself, on a thread. */
#include "app/lg-job.h"
#include "app/lg-window-private.h"
#include "inspection/lg-safekeeping.h"
#include "report/lg-report.h"

static gboolean keep_house(LgStation *station, gpointer data G_GNUC_UNUSED,
                           const LgProgress *progress, GError **error)
{
    gboolean delivered = lg_report_deliver(station, error);
    return lg_safekeeping_back_up_if_due(station, progress, delivered ? error : NULL) && delivered;
}

static void on_kept(gpointer window, gpointer data G_GNUC_UNUSED, const GError *error)
{
    lg_notice_set_error(LG_WINDOW(window)->trouble, error);
}

void lg_window_do_chores(LgWindow *self)
{
    static const LgJobKind housekeeping = {keep_house, on_kept};

    if (!self->station->simulated && !lg_job_is_running(&housekeeping))
        lg_job_start(self, self, NULL, &housekeeping, NULL);
}
