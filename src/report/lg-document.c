#include "report/lg-document.h"

#include "config.h"
#include "core/lg-error.h"
#include "core/lg-text.h"

#include <cairo-pdf.h>
#include <pango/pangocairo.h>

/* In points. */
#define PAGE_WIDTH 595.28
#define PAGE_HEIGHT 841.89
#define MARGIN 46.0
#define WIDTH (PAGE_WIDTH - 2 * MARGIN)
#define TOP 62.0
#define BOTTOM (PAGE_HEIGHT - 54)
#define BODY_SIZE 8.5
#define CELL_PADDING 2.8
#define PHOTO_HEIGHT 190.0

struct LgDocument {
    const LgDocumentInfo *info;
    cairo_t *cr;
    PangoContext *context;
    double y;
    int page, n_pages;
    const LgTableColumn *columns;
    const char *heading_due;
    gboolean header_due;
};

static PangoLayout *lay_out(const LgDocument *self, const char *text, double size, gboolean bold,
                            double width)
{
    PangoLayout *layout = pango_layout_new(self->context);
    g_autoptr(PangoFontDescription) font =
        pango_font_description_from_string(bold ? "Sans Bold" : "Sans");
    g_autofree char *valid = g_utf8_make_valid(lg_text_or(text, ""), -1);
    g_autoptr(GString) joined = g_string_new(valid);

    g_string_replace(joined, " %", "\u00A0%", 0); /* a number keeps its sign on the same line */
    pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_width(layout, (int)(width * PANGO_SCALE));
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    /* No block may be taller than a page; the CSV has the whole of any text that is. */
    pango_layout_set_height(layout, (int)((BOTTOM - TOP - 60) * PANGO_SCALE));
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_text(layout, joined->str, -1);
    return layout;
}

static double height_of(PangoLayout *layout)
{
    int height = 0;
    pango_layout_get_size(layout, NULL, &height);
    return (double)height / PANGO_SCALE;
}

static void put(LgDocument *self, PangoLayout *layout, double x, double y, double grey)
{
    cairo_set_source_rgb(self->cr, grey, grey, grey);
    cairo_move_to(self->cr, x, y);
    pango_cairo_show_layout(self->cr, layout);
    cairo_new_path(self->cr);
}

static void rule(LgDocument *self, double y, double width, double grey)
{
    cairo_set_source_rgb(self->cr, grey, grey, grey);
    cairo_set_line_width(self->cr, width);
    cairo_move_to(self->cr, MARGIN, y);
    cairo_line_to(self->cr, MARGIN + WIDTH, y);
    cairo_stroke(self->cr);
}

/* One line at each side, outside the body. */
static void put_running(LgDocument *self, double y, const char *left, const char *right,
                        gboolean bold)
{
    g_autoptr(PangoLayout) first = lay_out(self, left, 7.5, FALSE, WIDTH * 0.66);
    g_autoptr(PangoLayout) second = lay_out(self, right, bold ? 9.5 : 7.5, bold, WIDTH);

    pango_layout_set_height(first, -1);
    pango_layout_set_alignment(second, PANGO_ALIGN_RIGHT);
    put(self, first, MARGIN, y, 0.3);
    put(self, second, MARGIN, bold ? y - 2 : y, 0);
}

static void start_page(LgDocument *self)
{
    g_autofree char *number = g_strdup_printf(_("Page %d of %d"), ++self->page, self->n_pages);
    put_running(self, TOP - 28, self->info->title, self->info->mark, TRUE);
    put_running(self, BOTTOM + 16, self->info->footer, number, FALSE);
    self->y = TOP;
}

/* Turns the page unless this much fits. */
static gboolean make_room(LgDocument *self, double height)
{
    if (self->y + height <= BOTTOM || self->y == TOP)
        return FALSE;
    cairo_show_page(self->cr);
    start_page(self);
    return TRUE;
}

void lg_document_new_page(LgDocument *self)
{
    make_room(self, PAGE_HEIGHT);
}

static void paragraph(LgDocument *self, const char *text, double size, gboolean bold, double grey,
                      double before, double keep)
{
    g_autoptr(PangoLayout) layout = lay_out(self, text, size, bold, WIDTH);
    self->y += self->y > TOP ? before : 0;
    make_room(self, height_of(layout) + keep);
    put(self, layout, MARGIN, self->y, grey);
    self->y += height_of(layout) + 3;
}

void lg_document_heading(LgDocument *self, const char *text)
{
    gboolean first = self->page == 1 && self->y == TOP;
    paragraph(self, text, first ? 17 : 11, TRUE, 0, 12, 70);
}

void lg_document_text(LgDocument *self, const char *text)
{
    paragraph(self, text, BODY_SIZE, FALSE, 0, 2, 0);
}

void lg_document_note(LgDocument *self, const char *text)
{
    paragraph(self, text, 7.5, FALSE, 0.3, 3, 0);
}

void lg_document_verdict(LgDocument *self, const char *word, const char *explanation)
{
    const double word_width = 165, padding = 10;
    g_autoptr(PangoLayout) large = lay_out(self, word, 19, TRUE, word_width - padding);
    g_autoptr(PangoLayout) small =
        lay_out(self, explanation, 9.5, FALSE, WIDTH - word_width - 2 * padding);
    double height = MAX(height_of(large), height_of(small)) + 2 * padding;

    self->y += 6;
    make_room(self, height);
    cairo_set_source_rgb(self->cr, 0, 0, 0);
    cairo_set_line_width(self->cr, 1.6);
    cairo_rectangle(self->cr, MARGIN, self->y, WIDTH, height);
    cairo_stroke(self->cr);
    put(self, large, MARGIN + padding, self->y + (height - height_of(large)) / 2, 0);
    put(self, small, MARGIN + padding + word_width, self->y + (height - height_of(small)) / 2, 0);
    self->y += height + 8;
}

void lg_document_table(LgDocument *self, const LgTableColumn *columns)
{
    lg_document_section(self, NULL, columns);
}

void lg_document_section(LgDocument *self, const char *heading, const LgTableColumn *columns)
{
    self->heading_due = heading;
    self->columns = columns;
    self->header_due = TRUE;
}

/* With no `cells`, the header. */
static GPtrArray *lay_out_row(const LgDocument *self, const char *const *cells, double *height)
{
    GPtrArray *layouts = g_ptr_array_new_with_free_func(g_object_unref);
    *height = 0;
    for (const LgTableColumn *column = self->columns; column->title; column++) {
        const char *text = cells ? cells[layouts->len] : *column->title ? _(column->title) : "";
        PangoLayout *layout = lay_out(self, text, cells ? BODY_SIZE : 7.5, !cells || column->bold,
                                      column->share * WIDTH - 2 * CELL_PADDING);
        pango_layout_set_alignment(layout, column->right ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
        g_ptr_array_add(layouts, layout);
        if (cells || *text)
            *height = MAX(*height, height_of(layout) + 2 * CELL_PADDING);
    }
    return layouts;
}

static void put_row(LgDocument *self, const GPtrArray *layouts, double height, gboolean header)
{
    double x = MARGIN;
    for (guint i = 0; i < layouts->len; i++) {
        put(self, layouts->pdata[i], x + CELL_PADDING, self->y + CELL_PADDING, 0);
        x += self->columns[i].share * WIDTH;
    }
    self->y += height;
    rule(self, self->y, header ? 0.8 : 0.3, header ? 0 : 0.7);
}

void lg_document_row_cells(LgDocument *self, const char *const *cells)
{
    double height = 0, header_height = 0;
    g_autoptr(GPtrArray) layouts = lay_out_row(self, cells, &height);

    if (self->heading_due)
        lg_document_heading(self, g_steal_pointer(&self->heading_due));
    if (make_room(self, height + (self->header_due ? 26 : 0)) || self->header_due) {
        g_autoptr(GPtrArray) header = lay_out_row(self, NULL, &header_height);
        if (header_height > 0)
            put_row(self, header, header_height, TRUE);
    }
    self->header_due = FALSE;
    put_row(self, layouts, height, FALSE);
}

LgCanvas lg_document_figure(LgDocument *self, double height)
{
    self->y += 8;
    make_room(self, height);
    cairo_save(self->cr);
    cairo_translate(self->cr, MARGIN, self->y);
    cairo_rectangle(self->cr, 0, 0, WIDTH, height);
    cairo_clip(self->cr);
    return (LgCanvas){self->cr, WIDTH, height, 7.5, {0, 0, 0}, {0.05, 0.25, 0.6}};
}

void lg_document_end_figure(LgDocument *self, const LgCanvas *canvas)
{
    cairo_restore(self->cr);
    self->y += canvas->height + 2;
}

static cairo_surface_t *surface_from(GdkPixbuf *photo)
{
    int width = gdk_pixbuf_get_width(photo), height = gdk_pixbuf_get_height(photo);
    gsize channels = (gsize)gdk_pixbuf_get_n_channels(photo);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);

    for (gssize y = 0; y < height; y++) {
        const guint8 *from = gdk_pixbuf_read_pixels(photo) + y * gdk_pixbuf_get_rowstride(photo);
        guint32 *to = (guint32 *)(void *)(cairo_image_surface_get_data(surface) +
                                          y * cairo_image_surface_get_stride(surface));
        for (int x = 0; x < width; x++, from += channels)
            to[x] = (guint32)(from[0] << 16 | from[1] << 8 | from[2]);
    }
    cairo_surface_mark_dirty(surface);
    return surface;
}

void lg_document_photo(LgDocument *self, GdkPixbuf *photo, const char *caption)
{
    double scale =
        MIN(WIDTH / gdk_pixbuf_get_width(photo), PHOTO_HEIGHT / gdk_pixbuf_get_height(photo));
    cairo_surface_t *surface = surface_from(photo);

    make_room(self, PHOTO_HEIGHT + 34);
    LgCanvas canvas = lg_document_figure(self, scale * gdk_pixbuf_get_height(photo));
    cairo_scale(self->cr, scale, scale);
    cairo_set_source_surface(self->cr, surface, 0, 0);
    cairo_paint(self->cr);
    lg_document_end_figure(self, &canvas);
    cairo_surface_destroy(surface);
    lg_document_note(self, caption);
}

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

/* Into memory, since cairo does not report every failure to write a file. */
static cairo_status_t render_pass(LgDocument *self, GByteArray *bytes,
                                  void (*build)(LgDocument *, gconstpointer), gconstpointer data)
{
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(bytes ? append_bytes : NULL,
                                                                   bytes, PAGE_WIDTH, PAGE_HEIGHT);
    g_autofree char *date = lg_time_utc(self->info->time);

    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, self->info->title);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Lotgate " LG_VERSION);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, date);
    self->cr = cairo_create(surface);
    self->context = pango_cairo_create_context(self->cr);
    pango_context_set_round_glyph_positions(self->context, FALSE);
    self->page = 0;
    start_page(self);
    build(self, data);
    self->n_pages = self->page;

    cairo_status_t status = cairo_status(self->cr);
    g_object_unref(self->context);
    cairo_destroy(self->cr);
    cairo_surface_finish(surface);
    status = status ? status : cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    return status;
}

GBytes *lg_document_render(const LgDocumentInfo *info, void (*build)(LgDocument *, gconstpointer),
                           gconstpointer data, GError **error)
{
    LgDocument self = {.info = info};
    g_autoptr(GByteArray) bytes = g_byte_array_new();

    render_pass(&self, NULL, build, data);
    cairo_status_t status = render_pass(&self, bytes, build, data);
    if (status != CAIRO_STATUS_SUCCESS)
        return lg_fail_null(error, STATION, _("the PDF could not be made: %s"),
                            cairo_status_to_string(status));
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}
