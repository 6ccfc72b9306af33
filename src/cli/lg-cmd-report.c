#include "cli/lg-commands.h"
#include "core/lg-file.h"
#include "core/lg-text.h"
#include "inspection/lg-demo.h"
#include "report/lg-report.h"

#include <glib/gstdio.h>

static gboolean write_reports(LgCall *call, LgLot *lot, const char *pdf, const char *csv,
                              LgCsvTable table)
{
    if ((pdf && !lg_report_pdf(lot, pdf, &call->error)) ||
        (csv && !lg_report_csv(lot, table, csv, &call->error)))
        return FALSE;
    lg_json_text(&call->out, "pdf", pdf);
    lg_json_text(&call->out, "csv", csv);
    if (pdf)
        lg_say(&call->out, "PDF: %s", pdf);
    if (csv)
        lg_say(&call->out, "CSV: %s", csv);
    return TRUE;
}

static gboolean write_both_into(LgCall *call, LgLot *lot, const char *dir)
{
    g_autofree char *name = lg_report_file_name(lot, "");
    g_autofree char *stem = g_canonicalize_filename(name, dir);
    g_autofree char *pdf = g_strconcat(stem, ".pdf", NULL);
    g_autofree char *csv = g_strconcat(stem, ".csv", NULL);
    return write_reports(
        call, lot, pdf, csv,
        (LgCsvTable)lg_arg_choice(call, "table", lg_csv_table_words, LG_CSV_UNITS));
}

/* A slip of the keyboard must not put a report in the place of the records. */
static gboolean is_database(const char *path)
{
    char head[16] = "";
    FILE *file = path && g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_fopen(path, "rbe") : NULL;
    gboolean read = file && fread(head, 1, sizeof head - 1, file) > 0;
    if (file)
        (void)fclose(file);
    return read && g_str_equal(head, "SQLite format 3");
}

static gboolean report(LgCall *call)
{
    const char *pdf = lg_arg(call, "pdf"), *csv = lg_arg(call, "csv");
    LgCsvTable table = (LgCsvTable)lg_arg_choice(call, "table", lg_csv_table_words, LG_CSV_UNITS);

    if (is_database(pdf) || is_database(csv))
        return lg_call_fail(call, _("%s is a database, and will not be overwritten"),
                            is_database(pdf) ? pdf : csv);
    if (pdf && g_strcmp0(pdf, csv) == 0)
        return lg_call_fail(call, _("--pdf and --csv name the same file"));
    g_autoptr(LgLot) lot = lg_call_lot(call, call->operands[0]);
    if (!lot)
        return FALSE;
    lg_print_lot_keys(&call->out, lot->record, lot->verdict);
    return pdf || csv ? write_reports(call, lot, pdf, csv, table)
                      : write_both_into(call, lot, NULL);
}

static gboolean demo_in(LgCall *call, const char *database, const char *dir)
{
    LgStationOptions options = {database, lg_arg(call, "operator"), lg_arg_all(call, "criteria"),
                                FALSE, TRUE};
    g_autoptr(LgStation) station = lg_station_open(&options, &call->error);
    g_autoptr(LgLot) lot = station ? lg_demo_run(station, &call->error) : NULL;

    if (!lot)
        return FALSE;
    lg_print_lot(&call->out, lot);
    return write_both_into(call, lot, dir);
}

/* Unless a database is named, the demo has a fresh one, so that every run is the same lot. */
static gboolean demo(LgCall *call)
{
    g_autofree char *dir = lg_arg(call, "out") ? g_canonicalize_filename(lg_arg(call, "out"), NULL)
                                               : lg_file_user("demo-reports");
    if (!lg_file_make_dir(dir, &call->error))
        return FALSE;
    if (lg_arg(call, "db"))
        return demo_in(call, lg_arg(call, "db"), dir);

    g_autoptr(GError) cause = NULL;
    g_autofree char *scratch = g_dir_make_tmp("lotgate-demo-XXXXXX", &cause);
    if (!scratch)
        return lg_fail(&call->error, STATION, "%s", cause->message);
    g_autofree char *database = g_build_filename(scratch, "demo.db", NULL);
    gboolean ok = demo_in(call, database, dir);
    g_unlink(database);
    g_rmdir(scratch);
    return ok;
}

static const LgOption report_options[] = {
    {"pdf", "FILE", N_("Write the PDF here")},
    {"csv", "FILE", N_("Write the CSV here")},
    {"table", "TABLE", N_("What the CSV has a row for: units (default) or plans")},
    {NULL},
};

static const LgOption demo_options[] = {
    {"out", "DIR", N_("Where the reports go (default: under the XDG data folder)")}, {NULL}};

const LgCommand lg_report_commands[] = {
    {"report", "ID", N_("Write a lot's report; with no file named, both kinds into this folder"),
     report_options, report},
    {"demo", "", N_("Inspect a simulated lot from start to finish, and write its reports"),
     demo_options, demo},
    {NULL},
};
