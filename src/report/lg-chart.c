#include "report/lg-chart.h"

#include "core/lg-each.h"
#include "core/lg-error.h"
#include "report/lg-plot.h"

#include <math.h>

#define RISK_POINTS 100

void lg_chart_histogram(const LgCanvas *canvas, const char *title, GArray *values, gint64 min,
                        gint64 max)
{
    enum { BINS = 24 };
    const gint64 limits[] = {min, max};
    LgPlot plot = {canvas, .x_min = INFINITY, .x_max = -INFINITY, .y_max = 1};
    guint counts[BINS] = {0};

    for (guint i = 0; i < values->len + 2; i++) {
        gint64 value = i < 2 ? limits[i] : g_array_index(values, gint64, i - 2);
        plot.x_min = value == LG_UNSET ? plot.x_min : MIN(plot.x_min, lg_quantity_to_double(value));
        plot.x_max = value == LG_UNSET ? plot.x_max : MAX(plot.x_max, lg_quantity_to_double(value));
    }
    double margin = MAX((plot.x_max - plot.x_min) / 12, 0.005);
    plot.x_min -= margin;
    plot.x_max += margin;

    double width = (plot.x_max - plot.x_min) / BINS;
    LG_EACH (gint64, value, values)
        plot.y_max =
            fmax(plot.y_max, ++counts[(int)((lg_quantity_to_double(*value) - plot.x_min) / width)]);
    plot.y_max = MAX(plot.y_max, 4);
    lg_plot_frame(&plot, "", "");
    lg_canvas_text_within(canvas, 0, canvas->font_size / 3, 0, 0, canvas->width, title);
    lg_canvas_use(canvas, canvas->accent, 0.75);
    for (int i = 0; i < BINS; i++)
        cairo_rectangle(canvas->cr, lg_plot_x(&plot, plot.x_min + i * width), plot.bottom,
                        0.9 * (plot.right - plot.left) / BINS,
                        lg_plot_y(&plot, counts[i]) - plot.bottom);
    cairo_fill(canvas->cr);

    lg_plot_use_series(canvas, 1);
    for (int i = 0; i < 2; i++) {
        if (limits[i] == LG_UNSET)
            continue;
        cairo_move_to(canvas->cr, lg_plot_x(&plot, lg_quantity_to_double(limits[i])), plot.top);
        cairo_rel_line_to(canvas->cr, 0, plot.bottom - plot.top);
    }
    cairo_stroke(canvas->cr);
    cairo_set_dash(canvas->cr, NULL, 0, 0);
}

void lg_chart_contrast(const LgCanvas *canvas, const GPtrArray *curves, const LgLimit *vop)
{
    double low = lg_quantity_to_double(vop->min), high = lg_quantity_to_double(vop->max),
           margin = MAX((high - low) / 3, 0.05);
    LgPlot plot = {canvas, .x_min = low - margin, .x_max = high + margin, .y_min = 1, .y_max = 4};
    cairo_t *cr = canvas->cr;

    LG_EACH_PTR (GArray, curve, curves) {
        LG_EACH (LgCurvePoint, point, curve) {
            plot.x_min = MIN(plot.x_min, lg_quantity_to_double(point->vop_uv) - margin / 4);
            plot.x_max = MAX(plot.x_max, lg_quantity_to_double(point->vop_uv) + margin / 4);
            plot.y_max = MAX(plot.y_max, ceil(lg_quantity_to_double(point->contrast) * 1.05));
        }
    }
    lg_plot_frame(&plot, _("Vop, V (shaded: the window)"), _("Contrast"));
    lg_canvas_use(canvas, canvas->ink, 0.1);
    cairo_rectangle(cr, lg_plot_x(&plot, low), plot.top,
                    lg_plot_x(&plot, high) - lg_plot_x(&plot, low), plot.bottom - plot.top);
    cairo_fill(cr);

    lg_canvas_use(canvas, canvas->accent, MAX(1 / sqrt(MAX(curves->len, 1)), 0.25));
    cairo_set_line_width(cr, canvas->font_size / (curves->len > 1 ? 12 : 6));
    LG_EACH_PTR (GArray, curve, curves) {
        LG_EACH (LgCurvePoint, point, curve)
            cairo_line_to(cr, lg_plot_x(&plot, lg_quantity_to_double(point->vop_uv)),
                          lg_plot_y(&plot, MAX(lg_quantity_to_double(point->contrast), 1)));
        cairo_stroke(cr);
        if (curves->len == 1)
            LG_EACH (LgCurvePoint, point, curve)
                lg_plot_dot(canvas, lg_plot_x(&plot, lg_quantity_to_double(point->vop_uv)),
                            lg_plot_y(&plot, MAX(lg_quantity_to_double(point->contrast), 1)));
    }
}

double lg_chart_risk_reach(const LgChartPlan *plans, guint n_plans)
{
    double reach = 0;
    for (guint i = 0; i < n_plans; i++) {
        double rare = lg_risk_quality_at(&plans[i].plan, plans[i].model, 0.01);
        reach = MAX(reach, isnan(rare)                          ? 1
                           : plans[i].model == LG_MODEL_POISSON ? rare * 1.1
                                                                : MIN(rare * 1.1, 1));
    }
    return reach > 0 ? reach : 0.1;
}

static double risk_value(LgRiskCurve curve, LgRisk risk)
{
    return curve == LG_CURVE_ATI ? risk.ati : 100 * (curve == LG_CURVE_OC ? risk.pa : risk.aoq);
}

static void draw_legend_line(const LgPlot *plot, LgRiskCurve curve, guint index, guint count,
                             const char *label)
{
    const LgCanvas *canvas = plot->canvas;
    double em = canvas->font_size;
    double y = curve == LG_CURVE_ATI ? plot->bottom - (count - index) * 1.4 * em
                                     : plot->top + (index + 0.8) * 1.4 * em;

    cairo_move_to(canvas->cr, plot->right - 3 * em, y);
    cairo_line_to(canvas->cr, plot->right - 0.5 * em, y);
    cairo_stroke(canvas->cr);
    lg_canvas_use(canvas, canvas->ink, 1);
    lg_canvas_text(canvas, plot->right - 3.5 * em, y, 1, 0.5, label);
}

void lg_chart_risk(const LgCanvas *canvas, LgRiskCurve curve, const LgChartPlan *plans,
                   guint n_plans, double marked)
{
    static const char *const titles[] = {N_("Lots accepted, %"),
                                         N_("Defective after inspection (AOQ), %"),
                                         N_("Units inspected per lot (ATI)")};
    double reach = MAX(lg_chart_risk_reach(plans, n_plans), marked);
    g_autofree LgRisk *risks = g_new0(LgRisk, (gsize)(n_plans + 1) * (RISK_POINTS + 1));
    LgPlot plot = {canvas, .x_max = 100 * reach, .y_max = curve == LG_CURVE_OC ? 100 : 0};

    for (guint i = 0; i < n_plans * (RISK_POINTS + 1); i++) {
        const LgChartPlan *plan = &plans[i / (RISK_POINTS + 1)];
        double p = reach * (i % (RISK_POINTS + 1)) / RISK_POINTS;
        risks[i] =
            lg_risk_at(&plan->plan, plan->model, plan->model == LG_MODEL_POISSON ? p : MIN(p, 1));
        plot.y_max =
            MAX(plot.y_max, risk_value(curve, risks[i]) * (curve == LG_CURVE_AOQ ? 1.25 : 1));
    }
    plot.y_max = plot.y_max > 0 ? plot.y_max : 1;
    lg_plot_frame(&plot,
                  n_plans && plans[0].plan.spec.nonconformities ? _("Nonconformities per 100 units")
                                                                : _("Defective in the lot, %"),
                  _(titles[curve]));

    for (guint i = 0; i < n_plans; i++) {
        lg_plot_use_series(canvas, i);
        for (const LgRisk *risk = &risks[(gsize)i * (RISK_POINTS + 1)], *end = risk + RISK_POINTS;
             risk <= end; risk++)
            cairo_line_to(canvas->cr, MIN(lg_plot_x(&plot, 100 * risk->p), plot.right),
                          lg_plot_y(&plot, risk_value(curve, *risk)));
        cairo_stroke(canvas->cr);
        if (marked > 0 && (marked <= 1 || plans[i].model == LG_MODEL_POISSON)) {
            LgRisk risk = lg_risk_at(&plans[i].plan, plans[i].model, marked);
            lg_plot_dot(canvas, lg_plot_x(&plot, 100 * risk.p),
                        lg_plot_y(&plot, risk_value(curve, risk)));
        }
        if (plans[i].label)
            draw_legend_line(&plot, curve, i, n_plans, plans[i].label);
    }
    cairo_set_dash(canvas->cr, NULL, 0, 0);
}
