#include "sim/lg-sim-camera.h"

#include "core/lg-error.h"
#include "core/lg-text.h"
#include "vision/lg-grid.h"

#include <math.h>

#define WIDTH 1920
#define HEIGHT 1080
#define STEPS_PER_MM 100
#define FRAME_DELAY_MS 100 /* three frames at 30 a second */
#define NOISE_LEVELS 9.0
#define BLUR_PIXELS 1.3 /* the radius of a triangular spread */

typedef enum { NONE, BLUR, GLARE, HAND, DARK, COARSE, FROZEN, UNPLUGGED } Trouble;

typedef struct {
    LgCamera base;
    LgSim *sim;
    Trouble trouble;
    GdkPixbuf *last;
    guint32 noise;
} Camera;

/* Along one axis of the viewing area: the two dots nearest to each step, and their shares of its
 * light. Blur is worked in here, which spares a pass over the picture. */
typedef struct {
    int dot[2];
    float share[2];
} Mix;

typedef struct {
    LgProjection to_glass; /* from the picture's unit square to mm from the viewing area's corner */
    double lens, size[2], tilt[2];
    Mix *mixes[2];
    float colours[2][3]; /* of unswitched and switched glass */
} Scene;

/* The share of a triangular spread that lies below `x` radii. */
static double below(double x)
{
    return x <= -1 ? 0 : x >= 1 ? 1 : x < 0 ? (1 + x) * (1 + x) / 2 : 1 - (1 - x) * (1 - x) / 2;
}

static Mix *mix_axis(const LgGeometry *geometry, int axis, double size_mm, double blur_mm)
{
    int dots = axis ? lg_geometry_rows(geometry) : lg_geometry_columns(geometry),
        steps = (int)(size_mm * STEPS_PER_MM) + 1;
    double half = lg_quantity_to_double(axis ? geometry->dot_nm.y : geometry->dot_nm.x) / 2;
    g_autofree double *middles = g_new0(double, (gsize)dots);
    Mix *mixes = g_new0(Mix, (gsize)steps);

    for (int i = 0; i < dots; i++)
        middles[i] = lg_quantity_to_double(axis ? lg_geometry_dot_centre_nm(geometry, 0, i).y
                                                : lg_geometry_dot_centre_nm(geometry, i, 0).x);
    for (int step = 0, first = 0; step < steps; step++) {
        double mm = (double)step / STEPS_PER_MM;
        while (first + 2 < dots && middles[first + 1] < mm)
            first++;
        for (int i = 0; i < 2; i++) {
            mixes[step].dot[i] = first + i;
            mixes[step].share[i] = (float)(below((middles[first + i] + half - mm) / blur_mm) -
                                           below((middles[first + i] - half - mm) / blur_mm));
        }
    }
    return mixes;
}

static Scene scene_for(const LgSimView *view, Trouble trouble)
{
    static const float palettes[3][2][3] = {{{165, 205, 60}, {30, 48, 22}},
                                            {{18, 28, 215}, {195, 205, 225}},
                                            {{200, 208, 212}, {36, 40, 46}}};
    const LgGeometry *geometry = &view->part->geometry;
    g_autoptr(GRand) random = g_rand_new_with_seed(view->seed);
    Scene scene = {.lens = g_rand_double_range(random, -0.01, 0.03),
                   .size = {lg_quantity_to_double(geometry->viewing_nm.x),
                            lg_quantity_to_double(geometry->viewing_nm.y)}};
    double mm_per_pixel = MAX(scene.size[0] / WIDTH, scene.size[1] / HEIGHT) *
                          (trouble == COARSE ? 9 : g_rand_double_range(random, 1.12, 1.25));
    double angle = g_rand_double_range(random, -3, 3) * G_PI / 180, shift[2];
    LgQuad seen;

    for (int axis = 0; axis < 2; axis++) {
        shift[axis] = g_rand_double_range(random, -20, 20);
        scene.tilt[axis] = g_rand_double_range(random, -0.15, 0.15);
        scene.mixes[axis] =
            mix_axis(geometry, axis, scene.size[axis],
                     trouble == BLUR ? 2.5 * lg_quantity_to_double(geometry->dot_pitch_nm.x)
                                     : BLUR_PIXELS * mm_per_pixel);
    }
    for (int i = 0; i < 4; i++) {
        double x = (i == 1 || i == 2 ? 0.5 : -0.5) * WIDTH + shift[0] +
                   g_rand_double_range(random, -25, 25);
        double y = (i >= 2 ? 0.5 : -0.5) * HEIGHT + shift[1] + g_rand_double_range(random, -25, 25);
        seen.corner[i] =
            (LgPoint){scene.size[0] / 2 + mm_per_pixel * (x * cos(angle) - y * sin(angle)),
                      scene.size[1] / 2 + mm_per_pixel * (x * sin(angle) + y * cos(angle))};
    }
    scene.to_glass = lg_projection_onto(&seen);
    memcpy(scene.colours,
           palettes[view->part->electrical.negative          ? 1
                    : view->part->electrical.white_backlight ? 2
                                                             : 0],
           sizeof scene.colours);
    return scene;
}

static void shade_glass(const Scene *scene, const guint8 *dots, int columns, LgPoint mm,
                        float rgb[3])
{
    const Mix *across = &scene->mixes[0][(int)(mm.x * STEPS_PER_MM)],
              *down = &scene->mixes[1][(int)(mm.y * STEPS_PER_MM)];
    double x = 2 * mm.x / scene->size[0] - 1, y = 2 * mm.y / scene->size[1] - 1;
    float light = (float)(1 + scene->tilt[0] * x + scene->tilt[1] * y - 0.12 * (x * x + y * y)),
          switched = 0;

    for (int i = 0; i < 4; i++) {
        guint8 dot = dots[down->dot[i / 2] * columns + across->dot[i % 2]];
        switched += across->share[i % 2] * down->share[i / 2] * (float)dot / 255;
    }
    for (int c = 0; c < 3; c++)
        rgb[c] = light *
                 (scene->colours[0][c] + switched * (scene->colours[1][c] - scene->colours[0][c]));
}

static void add_trouble(Trouble trouble, int x, int y, float rgb[3])
{
    static const float skin[] = {70, 48, 40};
    for (int c = 0; c < 3; c++) {
        if (trouble == DARK)
            rgb[c] *= 0.04F;
        else if (trouble == GLARE)
            rgb[c] += (float)(900 * exp(-pow(hypot(x - 0.55 * WIDTH, y - 0.5 * HEIGHT) / 70, 2)));
        else if (trouble == HAND && ABS(x - 0.4 * WIDTH) < 90 && y > 0.48 * HEIGHT)
            rgb[c] = skin[c];
    }
}

static void render(Camera *self, const LgSimView *view, GdkPixbuf *picture)
{
    gboolean lit = view->dots && view->backlit;
    Scene scene = lit ? scene_for(view, self->trouble) : (Scene){0};
    const guint8 *dots = lit ? g_bytes_get_data(view->dots, NULL) : NULL;
    int columns = lit ? lg_geometry_columns(&view->part->geometry) : 0;
    guint8 *pixel = gdk_pixbuf_get_pixels(picture);

    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            double dx = (x + 0.5) / WIDTH - 0.5, dy = (y + 0.5) / HEIGHT - 0.5,
                   bulge = 1 + scene.lens * (3 * dx * dx + dy * dy);
            LgPoint mm = lg_projection_apply(&scene.to_glass, 0.5 + dx * bulge, 0.5 + dy * bulge);
            float rgb[3] = {14, 15, 17};

            if (lit && mm.x >= 0 && mm.y >= 0 && mm.x < scene.size[0] && mm.y < scene.size[1])
                shade_glass(&scene, dots, columns, mm, rgb);
            if (self->trouble != NONE)
                add_trouble(self->trouble, x, y, rgb);
            self->noise = self->noise * 1664525 + 1013904223;
            for (int c = 0; c < 3; c++) {
                float noise =
                    (float)NOISE_LEVELS *
                    ((float)(self->noise >> 26) + (float)(self->noise >> (8 + 6 * c) & 63) - 63) /
                    63;
                *pixel++ = (guint8)CLAMP(rgb[c] + noise, 0, 255);
            }
        }
    }
    g_free(scene.mixes[0]);
    g_free(scene.mixes[1]);
}

static GdkPixbuf *grab(LgCamera *base, GError **error)
{
    Camera *self = (Camera *)base;
    if (self->trouble == UNPLUGGED)
        return lg_fail_null(error, STATION, _("the camera %s gives no picture: %s"), "sim",
                            _("check its cable"));

    lg_sim_idle(self->sim, FRAME_DELAY_MS);
    if (self->trouble != FROZEN || !self->last) {
        g_auto(LgSimView) view = lg_sim_look(self->sim);
        g_clear_object(&self->last);
        self->last = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, WIDTH, HEIGHT);
        render(self, &view, self->last);
    }
    return g_object_ref(self->last);
}

static void camera_free(LgCamera *base)
{
    g_clear_object(&((Camera *)base)->last);
    g_free(base);
}

LgCamera *lg_sim_camera_new(LgSim *sim, const char *trouble, GError **error)
{
    static const char *const words[] = {"none",   "blur",   "glare",     "hand", "dark",
                                        "coarse", "frozen", "unplugged", NULL};
    int index = 0;
    if (!lg_text_choose(lg_text_or(trouble, "none"), words, &index, error)) {
        g_prefix_error(error, _("simulated camera: "));
        return NULL;
    }
    return g_memdup2(&(Camera){{grab, NULL, camera_free}, sim, (Trouble)index}, sizeof(Camera));
}
