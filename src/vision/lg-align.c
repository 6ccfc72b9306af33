/* The module is cut into patches. Each gets a map of how well it matches the picture at every small
 * shift, and the grid is bent to make the sum of the maps largest. A patch by itself is ambiguous,
 * as a checkerboard matches at every second dot; the sum is not. */
#include "vision/lg-align.h"

#include "core/lg-each.h"

#include <math.h>

#define GRAPHIC_PATCH 8
#define MOST_CELLS_ACROSS 20
#define MOST_PATCHES 9 /* each way, on a graphic module */
#define MAX_REACH 9
#define MAX_SIDE (2 * MAX_REACH + 1)
#define MAX_PROBES 160
#define MAX_PASSES 6
#define NEAR_DOTS 0.7
#define SWEEPS 150
#define RIDGE 0.03

/* In grey levels: keeps the noise of a blank patch from counting as a match. */
#define NOISE_FLOOR 3.0

/* What a shift of one dot costs, so that a corner with nothing lit stays where it was put. */
#define STIFFNESS 0.004

typedef struct {
    double weight, shapes[LG_N_BENDS];
    float match[MAX_SIDE * MAX_SIDE];
    LgPoint shift; /* in steps */
} Patch;

typedef struct {
    const LgPlane *plane;
    double scale;
    const guint8 *expected;
    double step; /* in dots */
    int reach;   /* in steps */
    GArray *patches;
    double weight;
    int rows;        /* of patches */
    double spread;   /* what matches are divided by; 0 for each one's own */
    double contrast; /* of a survey with no reach: the covariance, in grey levels */
} Survey;

typedef struct {
    float x, y, lit;
} Probe;

/* A patch's dots, and the bare glass round it: between cells, and two dots deep at the edges. */
static int place_probes(const Survey *survey, const LgGrid *grid, LgPair first, LgPair last,
                        Probe *probes)
{
    int count = 0;
    for (int y = (int)first.y - 2; y <= last.y + 2; y++) {
        for (int x = (int)first.x - 2; x <= last.x + 2 && count < MAX_PROBES; x++) {
            int own_x = CLAMP(x, (int)first.x, (int)last.x),
                own_y = CLAMP(y, (int)first.y, (int)last.y);
            int away = MAX(ABS(x - own_x), ABS(y - own_y));
            gboolean margin = x < 0 || y < 0 || x >= grid->columns || y >= grid->rows;
            if (away > 0 && !margin && (away > 1 || lg_grid_is_graphic(grid)))
                continue;

            double near = margin ? 1 : 0.9;
            LgPoint at =
                lg_grid_map(grid, lg_grid_place(grid, own_x, own_y,
                                                (LgPoint){near * (x - own_x), near * (y - own_y)}));
            probes[count++] = (Probe){(float)(at.x / survey->scale), (float)(at.y / survey->scale),
                                      away == 0 && survey->expected[y * grid->columns + x]};
        }
    }
    return count;
}

/* In a patch that is all lit, the dots can be counted only by the gaps where four of them meet. */
static int add_gap_probes(const Survey *survey, const LgGrid *grid, LgPair first, LgPair last,
                          Probe *probes, int count)
{
    for (int y = (int)first.y; y < last.y; y++) {
        for (int x = (int)first.x; x < last.x && count < MAX_PROBES; x++) {
            LgPoint at = lg_grid_map(grid, lg_grid_place(grid, x, y, (LgPoint){0.5, 0.5}));
            probes[count++] =
                (Probe){(float)(at.x / survey->scale), (float)(at.y / survey->scale), 0};
        }
    }
    return count;
}

/* The correlation of the pattern with the picture, shifted by (dx, dy) pixels. It sets `spread` if
 * that is 0, and otherwise divides by it. */
static float correlate(const LgPlane *plane, const Probe *probes, int count, double lit, float dx,
                       float dy, double *spread)
{
    float sum = 0, squares = 0, lit_sum = 0;
    for (const Probe *probe = probes; probe < probes + count; probe++) {
        float value = lg_plane_sample(plane, probe->x + dx, probe->y + dy);
        sum += value;
        squares += value * value;
        lit_sum += value * probe->lit;
    }
    double mean = sum / (double)count, share = lit / count;
    if (*spread == 0)
        *spread = sqrt(MAX(squares / (double)count - mean * mean, 0) + NOISE_FLOOR * NOISE_FLOOR);
    return (float)((lit_sum / (double)count - mean * share) /
                   (sqrt(share * (1 - share)) * *spread));
}

static void add_patch(Survey *survey, const LgGrid *grid, LgPair first, LgPair last)
{
    Probe probes[MAX_PROBES];
    int count = place_probes(survey, grid, first, last, probes), side = 2 * survey->reach + 1;
    LgPoint middle = lg_grid_place(
                grid, (int)first.x, (int)first.y,
                (LgPoint){(double)(last.x - first.x) / 2, (double)(last.y - first.y) / 2}),
            across, down;
    double lit = 0, spread = 0, unit = survey->step / survey->scale;

    for (int i = 0; i < count; i++)
        lit += probes[i].lit;
    gboolean at_edge = count > GRAPHIC_PATCH * GRAPHIC_PATCH;
    if (lit == count)
        count = add_gap_probes(survey, grid, first, last, probes, count);
    if (lit < 2 || lit > count - 2)
        return;

    /* Of a graphic module's patches, only those at an edge can tell one dot from the next but one.
     */
    Patch patch = {MIN(lit / 8, 1) * (lg_grid_is_graphic(grid) && at_edge ? 3 : 1)};
    lg_bend_shapes(middle.x / grid->size.x, middle.y / grid->size.y, patch.shapes);
    lg_grid_axes(grid, middle, &across, &down);
    for (int i = 0; i < side * side; i++) {
        int dx = i % side - survey->reach, dy = i / side - survey->reach;
        spread = survey->spread;
        patch.match[i] = correlate(survey->plane, probes, count, lit,
                                   (float)(unit * (dx * across.x + dy * down.x)),
                                   (float)(unit * (dx * across.y + dy * down.y)), &spread);
    }
    survey->weight += patch.weight;
    survey->contrast += patch.weight * spread * patch.match[0];
    g_array_append_val(survey->patches, patch);
}

/* The first dot of patch `index` of `count`, spread evenly from one edge to the other. */
static int patch_start(int index, int count, int dots, int size, gboolean in_cells)
{
    int room = in_cells ? dots / size - 1 : dots - size;
    return (count > 1 ? (index * room + (count - 1) / 2) / (count - 1) : 0) * (in_cells ? size : 1);
}

static void take_survey(Survey *survey, const LgGrid *grid, double step, int reach)
{
    gboolean in_cells = !lg_grid_is_graphic(grid);
    int width = in_cells ? grid->cell_columns : MIN(GRAPHIC_PATCH, grid->columns),
        height = in_cells ? grid->cell_rows : MIN(GRAPHIC_PATCH, grid->rows);
    int across = MIN(grid->columns / width, in_cells ? MOST_CELLS_ACROSS : MOST_PATCHES),
        down = MIN(grid->rows / height, MOST_PATCHES);

    survey->rows = down;
    survey->step = step;
    survey->reach = reach;
    survey->weight = survey->contrast = 0;
    g_array_set_size(survey->patches, 0);
    for (int i = 0; i < across * down; i++) {
        LgPair first = {patch_start(i % across, across, grid->columns, width, in_cells),
                        patch_start(i / across, down, grid->rows, height, in_cells)};
        add_patch(survey, grid, first, (LgPair){first.x + width - 1, first.y + height - 1});
    }
}

/* The mean match, were the grid bent further by `amount` steps. */
static double fit_with(const Survey *survey, int polarity, int bend, LgPoint amount)
{
    int side = 2 * survey->reach + 1;
    double sum = 0;

    LG_EACH (Patch, patch, survey->patches) {
        double x = patch->shift.x + amount.x * patch->shapes[bend] + survey->reach + 0.5,
               y = patch->shift.y + amount.y * patch->shapes[bend] + survey->reach + 0.5;
        if (x >= 0 && y >= 0 && x < side && y < side)
            sum += patch->weight * patch->match[(int)y * side + (int)x];
    }
    return survey->weight > 0 ? polarity * sum / survey->weight : 0;
}

static void apply_bend(const Survey *survey, LgGrid *grid, int bend, LgPoint amount)
{
    LG_EACH (Patch, patch, survey->patches)
        patch->shift = (LgPoint){patch->shift.x + amount.x * patch->shapes[bend],
                                 patch->shift.y + amount.y * patch->shapes[bend]};
    grid->bends[bend].x += amount.x * survey->step;
    grid->bends[bend].y += amount.y * survey->step;
}

static gboolean improve_bend(const Survey *survey, LgGrid *grid, int bend, int reach)
{
    LgPoint best = {0, 0};
    double most = fit_with(survey, grid->polarity, bend, best);

    for (int i = 0; i < (2 * reach + 1) * (2 * reach + 1); i++) {
        int dx = i % (2 * reach + 1) - reach, dy = i / (2 * reach + 1) - reach;
        double fit = fit_with(survey, grid->polarity, bend, (LgPoint){dx, dy}) -
                     STIFFNESS * survey->step * (ABS(dx) + ABS(dy));
        if (fit > most) {
            most = fit;
            best = (LgPoint){dx, dy};
        }
    }
    apply_bend(survey, grid, bend, best);
    return best.x != 0 || best.y != 0;
}

/* Two rows of cells cannot tell a curve from a slope, and would let it warp the cells. */
static gboolean can_bend(const Survey *survey, int bend)
{
    static const int rows_needed[LG_N_BENDS] = {1, 1, 1, 2, 2, 2, 2, 2, 2, 1, 4, 2, 2, 4, 4, 1, 6};
    return survey->rows >= rows_needed[bend];
}

/* The way from a patch's shift to its best match within NEAR_DOTS. Gives that match. */
static double nearest_peak(const Survey *survey, const Patch *patch, int polarity, LgPoint *way)
{
    int side = 2 * survey->reach + 1;
    double most = 0;

    *way = (LgPoint){0, 0};
    for (int i = 0; i < side * side; i++) {
        int dx = i % side - survey->reach, dy = i / side - survey->reach;
        LgPoint to = {dx - patch->shift.x, dy - patch->shift.y};
        double far = survey->step * MAX(fabs(to.x), fabs(to.y)),
               match = polarity * (double)patch->match[i] - 0.02 * far;
        if (far <= NEAR_DOTS && match > most) {
            most = match;
            *way = to;
        }
    }
    return most;
}

/* The bends overlap, so one at a time stalls. This takes them all at once: the least squares of
 * each patch's way to its own peak, solved by Gauss and Seidel. It is kept only if it helps. */
static gboolean improve_all(const Survey *survey, LgGrid *grid)
{
    double normal[LG_N_BENDS][LG_N_BENDS] = {{0}},
           before = fit_with(survey, grid->polarity, 0, (LgPoint){0, 0});
    LgPoint wanted[LG_N_BENDS] = {{0}}, amounts[LG_N_BENDS] = {{0}}, way;

    LG_EACH (Patch, patch, survey->patches) {
        double weight =
            patch->weight * pow(MIN(nearest_peak(survey, patch, grid->polarity, &way), 1), 4);
        for (int i = 0; i < LG_N_BENDS; i++) {
            wanted[i] = (LgPoint){wanted[i].x + weight * patch->shapes[i] * way.x,
                                  wanted[i].y + weight * patch->shapes[i] * way.y};
            for (int j = 0; j < LG_N_BENDS; j++)
                normal[i][j] += weight * patch->shapes[i] * patch->shapes[j];
        }
    }
    for (int sweep = 0; sweep < SWEEPS * LG_N_BENDS; sweep++) {
        int i = sweep % LG_N_BENDS;
        LgPoint rest = wanted[i];
        for (int j = 0; j < LG_N_BENDS; j++)
            rest = j == i ? rest
                          : (LgPoint){rest.x - normal[i][j] * amounts[j].x,
                                      rest.y - normal[i][j] * amounts[j].y};
        if (can_bend(survey, i))
            amounts[i] =
                (LgPoint){rest.x / (normal[i][i] + RIDGE), rest.y / (normal[i][i] + RIDGE)};
    }
    for (int i = 0; i < LG_N_BENDS; i++)
        apply_bend(survey, grid, i, amounts[i]);
    if (fit_with(survey, grid->polarity, 0, (LgPoint){0, 0}) > before + 1e-4)
        return TRUE;
    for (int i = 0; i < LG_N_BENDS; i++)
        apply_bend(survey, grid, i, (LgPoint){-amounts[i].x, -amounts[i].y});
    return FALSE;
}

/* Tries each bend in turn, from `first_bend` round, until none helps. */
static LgGrid descend(const Survey *survey, LgGrid grid, int first_bend)
{
    gboolean moved = TRUE;
    LG_EACH (Patch, patch, survey->patches)
        patch->shift = (LgPoint){0, 0};
    for (int pass = 0; pass < MAX_PASSES && moved; pass++) {
        moved = FALSE;
        for (int i = first_bend; i < first_bend + LG_N_BENDS; i++)
            if (can_bend(survey, i % LG_N_BENDS))
                moved |= improve_bend(survey, &grid, i % LG_N_BENDS, pass == 0 ? survey->reach : 3);
        moved |= improve_all(survey, &grid);
    }
    grid.fit = fit_with(survey, grid.polarity, 0, (LgPoint){0, 0});
    return grid;
}

void lg_align_coarse(LgGrid *grid, const LgPlane *plane, double scale, const guint8 *expected)
{
    static const int first_bends[] = {0, 1, 3, 5, 9};
    g_autoptr(GArray) patches = g_array_new(FALSE, FALSE, sizeof(Patch));
    Survey survey = {plane, scale, expected, .patches = patches};
    const LgGrid rough = *grid;

    take_survey(&survey, grid, 1 / 3.0, MAX_REACH);
    grid->fit = -1;
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(first_bends); i++) {
        LgGrid start = rough;
        start.polarity = i % 2 ? 1 : -1;
        if (rough.polarity == -start.polarity)
            continue;
        LgGrid end = descend(&survey, start, first_bends[i / 2]);
        if (end.fit > grid->fit)
            *grid = end;
    }
}

/* Modules of one format differ in how much of a cell the dots fill. */
static void fit_spread(Survey *survey, LgGrid *grid, double *spread)
{
    double middle = *spread, best = middle, most = -1;
    for (int i = -5; i <= 5; i++) {
        *spread = middle * (1 + 0.015 * i);
        take_survey(survey, grid, 1, 0);

        best = grid->polarity * survey->contrast > most ? *spread : best;
        most = MAX(most, grid->polarity * survey->contrast);
    }
    *spread = best;
}

/* Dots that are out of place would pass for faulty ones. Truly faulty ones match at no shift. */
static gboolean fits_everywhere(Survey *survey, const LgGrid *grid)
{
    take_survey(survey, grid, 0.3, 2);
    LG_EACH (Patch, patch, survey->patches)
        for (int i = 0; i < 25; i++)
            if (patch->weight >= 1 &&
                (double)grid->polarity * patch->match[i] >
                    MAX(0.85, (double)grid->polarity * patch->match[12] + 0.15))
                return FALSE;
    return TRUE;
}

gboolean lg_align_fine(LgGrid *grid, const LgPlane *plane, double scale, const guint8 *expected)
{
    static const double steps[] = {0.15, 0.08, 0.04};
    g_autoptr(GArray) patches = g_array_new(FALSE, FALSE, sizeof(Patch));
    Survey survey = {plane, scale, expected, .patches = patches};

    /* A correlation stays near 1 as the dots' edges come into the probes. Divided by one spread for
     * all shifts, it peaks in their middles. */
    take_survey(&survey, grid, 1, 0);
    survey.spread = MAX(fabs(survey.contrast) / MAX(survey.weight, 1), NOISE_FLOOR);
    for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
        take_survey(&survey, grid, steps[i], 4);
        *grid = descend(&survey, *grid, 0);
        if (i < 2 && !lg_grid_is_graphic(grid)) {
            fit_spread(&survey, grid, &grid->spread.x);
            fit_spread(&survey, grid, &grid->spread.y);
        }
    }
    survey.spread = 0;
    take_survey(&survey, grid, 1, 0);
    grid->fit = fit_with(&survey, grid->polarity, 0, (LgPoint){0, 0});
    return fits_everywhere(&survey, grid);
}
