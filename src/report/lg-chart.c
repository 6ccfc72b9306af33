#include "report/lg-chart.h"

#include "core/lg-each.h"
#include "core/lg-error.h"

#include <math.h>
#include <pango/pangocairo.h>

#define RISK_POINTS 100

typedef struct {
    const LgCanvas *canvas;
    double left, top, right, bottom;
    double x_min, x_max, y_min, y_max;
} Plot;

void lg_canvas_use(const LgCanvas *self, LgColour colour, double alpha)
{
    cairo_set_source_rgba(self->cr, colour.red, colour.green, colour.blue, alpha);
}

void lg_canvas_text(const LgCanvas *self, double x, double y, double align_x, double align_y,
                    const char *text)
{
    g_autoptr(PangoLayout) layout = pango_cairo_create_layout(self->cr);
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string("Sans");
    int width = 0, height = 0;

    pango_font_description_set_absolute_size(font, self->font_size * PANGO_SCALE);
    pango_context_set_round_glyph_positions(pango_layout_get_context(layout), FALSE);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_text(layout, text, -1);
    pango_layout_get_size(layout, &width, &height);
    cairo_move_to(self->cr, x - align_x * width / PANGO_SCALE, y - align_y * height / PANGO_SCALE);
    pango_cairo_show_layout(self->cr, layout);
    cairo_new_path(self->cr);
}

static double plot_x(const Plot *plot, double x)
{
    return plot->left +
           (x - plot->x_min) / (plot->x_max - plot->x_min) * (plot->right - plot->left);
}

static double plot_y(const Plot *plot, double y)
{
    return plot->bottom -
           (y - plot->y_min) / (plot->y_max - plot->y_min) * (plot->bottom - plot->top);
}

/* 1, 2 or 5 times a power of ten, so that about `count` steps cover the span. */
static double tick_step(double span, double count)
{
    double rough = span / MAX(count, 2), power = pow(10, floor(log10(rough)));
    return power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
}

static void draw_ticks(const Plot *plot, gboolean across)
{
    const LgCanvas *canvas = plot->canvas;
    double min = across ? plot->x_min : plot->y_min, max = across ? plot->x_max : plot->y_max;
    double room = across ? (plot->right - plot->left) / 4.5 : (plot->bottom - plot->top) / 1.8;
    double step = tick_step(max - min, MIN(room / canvas->font_size, 10));

    for (gint64 i = (gint64)ceil(min / step - 1e-9); (double)i * step <= max + step * 1e-9; i++) {
        double value = (double)i * step, x = across ? plot_x(plot, value) : plot->left,
               y = across ? plot->bottom : plot_y(plot, value);
        lg_canvas_use(canvas, canvas->ink, 0.15);
        cairo_move_to(canvas->cr, x, y);
        cairo_line_to(canvas->cr, across ? x : plot->right, across ? plot->top : y);
        cairo_stroke(canvas->cr);
        lg_canvas_use(canvas, canvas->ink, 0.8);
        lg_canvas_text(canvas, across ? x : x - 3, across ? y + 1 : y, across ? 0.5 : 1,
                       across ? 0 : 0.5,
                       lg_quantity_text(lg_quantity_from_double(value, 6), 0).text);
    }
}

static void draw_frame(Plot *plot, const char *x_title, const char *y_title)
{
    const LgCanvas *canvas = plot->canvas;
    double em = canvas->font_size;

    plot->left = em * (1.4 + 0.65 * MAX(ceil(log10(plot->y_max + 1)),
                                        plot->y_max < 2 ? 3.5 - floor(log10(plot->y_max)) : 1));
    plot->top = 2 * em;
    plot->right = canvas->width - 1.5 * em;
    plot->bottom = canvas->height - 2.8 * em;
    cairo_set_line_width(canvas->cr, em / 13);
    draw_ticks(plot, TRUE);
    draw_ticks(plot, FALSE);
    lg_canvas_text(canvas, 0, 0, 0, 0, y_title);
    lg_canvas_text(canvas, plot->right, canvas->height, 1, 1, x_title);
}

static void draw_dot(const LgCanvas *canvas, double x, double y)
{
    cairo_new_sub_path(canvas->cr);
    cairo_arc(canvas->cr, x, y, canvas->font_size / 4, 0, 2 * G_PI);
    cairo_fill(canvas->cr);
}

void lg_chart_contrast(const LgCanvas *canvas, const GPtrArray *curves, const LgLimit *vop)
{
    double low = lg_quantity_to_double(vop->min), high = lg_quantity_to_double(vop->max),
           margin = MAX((high - low) / 3, 0.05);
    Plot plot = {canvas, .x_min = low - margin, .x_max = high + margin, .y_min = 1, .y_max = 4};
    cairo_t *cr = canvas->cr;

    LG_EACH_PTR (GArray, curve, curves) {
        LG_EACH (LgCurvePoint, point, curve) {
            plot.x_min = MIN(plot.x_min, lg_quantity_to_double(point->vop_uv) - margin / 4);
            plot.x_max = MAX(plot.x_max, lg_quantity_to_double(point->vop_uv) + margin / 4);
            plot.y_max = MAX(plot.y_max, ceil(lg_quantity_to_double(point->contrast) * 1.05));
        }
    }
    draw_frame(&plot, _("Vop, V (shaded: the window)"), _("Contrast"));
    lg_canvas_use(canvas, canvas->ink, 0.1);
    cairo_rectangle(cr, plot_x(&plot, low), plot.top, plot_x(&plot, high) - plot_x(&plot, low),
                    plot.bottom - plot.top);
    cairo_fill(cr);

    lg_canvas_use(canvas, canvas->accent, MAX(1 / sqrt(MAX(curves->len, 1)), 0.25));
    cairo_set_line_width(cr, canvas->font_size / (curves->len > 1 ? 12 : 6));
    LG_EACH_PTR (GArray, curve, curves) {
        LG_EACH (LgCurvePoint, point, curve)
            cairo_line_to(cr, plot_x(&plot, lg_quantity_to_double(point->vop_uv)),
                          plot_y(&plot, MAX(lg_quantity_to_double(point->contrast), 1)));
        cairo_stroke(cr);
        if (curves->len == 1)
            LG_EACH (LgCurvePoint, point, curve)
                draw_dot(canvas, plot_x(&plot, lg_quantity_to_double(point->vop_uv)),
                         plot_y(&plot, MAX(lg_quantity_to_double(point->contrast), 1)));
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

static void use_series(const LgCanvas *canvas, guint index)
{
    static const double dashes[][4] = {{0}, {4, 2, 4, 2}, {1, 1.5, 1, 1.5}, {6, 1.5, 1, 1.5}};
    double width = canvas->font_size / 6, scaled[4];

    for (int i = 0; i < 4; i++)
        scaled[i] = dashes[index % 4][i] * width;
    lg_canvas_use(canvas, index % 2 ? canvas->ink : canvas->accent, index < 4 ? 1 : 0.5);
    cairo_set_line_width(canvas->cr, width);
    cairo_set_dash(canvas->cr, scaled, index % 4 ? 4 : 0, 0);
}

static void draw_legend_line(const Plot *plot, LgRiskCurve curve, guint index, guint count,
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
    Plot plot = {canvas, .x_max = 100 * reach, .y_max = curve == LG_CURVE_OC ? 100 : 0};

    for (guint i = 0; i < n_plans * (RISK_POINTS + 1); i++) {
        const LgChartPlan *plan = &plans[i / (RISK_POINTS + 1)];
        double p = reach * (i % (RISK_POINTS + 1)) / RISK_POINTS;
        risks[i] =
            lg_risk_at(&plan->plan, plan->model, plan->model == LG_MODEL_POISSON ? p : MIN(p, 1));
        plot.y_max =
            MAX(plot.y_max, risk_value(curve, risks[i]) * (curve == LG_CURVE_AOQ ? 1.25 : 1));
    }
    plot.y_max = plot.y_max > 0 ? plot.y_max : 1;
    draw_frame(&plot,
               n_plans && plans[0].plan.spec.nonconformities ? _("Nonconformities per 100 units")
                                                             : _("Defective in the lot, %"),
               _(titles[curve]));

    for (guint i = 0; i < n_plans; i++) {
        use_series(canvas, i);
        for (const LgRisk *risk = &risks[(gsize)i * (RISK_POINTS + 1)], *end = risk + RISK_POINTS;
             risk <= end; risk++)
            cairo_line_to(canvas->cr, MIN(plot_x(&plot, 100 * risk->p), plot.right),
                          plot_y(&plot, risk_value(curve, *risk)));
        cairo_stroke(canvas->cr);
        if (marked > 0 && (marked <= 1 || plans[i].model == LG_MODEL_POISSON)) {
            LgRisk risk = lg_risk_at(&plans[i].plan, plans[i].model, marked);
            draw_dot(canvas, plot_x(&plot, 100 * risk.p), plot_y(&plot, risk_value(curve, risk)));
        }
        if (plans[i].label)
            draw_legend_line(&plot, curve, i, n_plans, plans[i].label);
    }
    cairo_set_dash(canvas->cr, NULL, 0, 0);
}
