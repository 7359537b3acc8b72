#include "setup/wiring_diagram.h"

#include "widgets/helpers.h"

#include <math.h>

#define MARGIN 12
/* A tile is drawn with this many lines, or one more to keep their count odd. */
#define FEW_LINES 4
#define UNSIZED_SIDE 16
#define MOST_PITCH 26.0

struct _DwWiringDiagram {
    GtkDrawingArea parent;
    DwWiring wiring;
    /* The LEDs that are drawn in each tile. */
    int across;
    int down;
};

G_DEFINE_FINAL_TYPE(DwWiringDiagram, dw_wiring_diagram, GTK_TYPE_DRAWING_AREA)

static void set_colour(cairo_t *cairo, uint32_t rgb)
{
    GdkRGBA colour = dw_rgba_of(rgb);

    gdk_cairo_set_source_rgba(cairo, &colour);
}

static void draw_tiles(const DwWiringDiagram *self, cairo_t *cairo)
{
    set_colour(cairo, 0x2C2C36);
    for (int row = 0; row < self->wiring.tile_rows; row++)
        for (int column = 0; column < self->wiring.tile_columns; column++)
            cairo_rectangle(cairo, column * self->across - 0.42, row * self->down - 0.42,
                            self->across - 0.16, self->down - 0.16);
    cairo_fill(cairo);
}

static void draw_arrow(cairo_t *cairo, double x, double y, double angle)
{
    cairo_save(cairo);
    cairo_translate(cairo, x, y);
    cairo_rotate(cairo, angle);
    cairo_move_to(cairo, 0.26, 0);
    cairo_line_to(cairo, -0.2, 0.24);
    cairo_line_to(cairo, -0.2, -0.24);
    cairo_fill(cairo);
    cairo_restore(cairo);
}

/* Steps between neighbours are solid, wires back are faint, and those between tiles are amber. */
static void draw_step(cairo_t *cairo, div_t from, div_t to, bool joins_tiles, bool has_arrow)
{
    bool is_jump = ABS(from.rem - to.rem) + ABS(from.quot - to.quot) > 1;

    set_colour(cairo, joins_tiles ? 0xFFB000 : is_jump ? 0x4A6080 : 0x78AEED);
    cairo_set_line_width(cairo, is_jump && !joins_tiles ? 0.06 : 0.12);
    cairo_move_to(cairo, from.rem, from.quot);
    cairo_line_to(cairo, to.rem, to.quot);
    cairo_stroke(cairo);
    if (has_arrow || joins_tiles)
        draw_arrow(cairo, (from.rem + to.rem) / 2.0, (from.quot + to.quot) / 2.0,
                   atan2(to.quot - from.quot, to.rem - from.rem));
}

static void draw(GtkDrawingArea *area, cairo_t *cairo, int width, int height, gpointer data)
{
    const DwWiringDiagram *self = DW_WIRING_DIAGRAM(area);
    int columns = self->across * self->wiring.tile_columns;
    int rows = self->down * self->wiring.tile_rows;

    if (columns == 0 || MIN(width, height) <= 2 * MARGIN)
        return;

    g_autofree int *chain = dw_wiring_chain(&self->wiring, columns, rows);
    double pitch =
        MIN(MIN((width - 2.0 * MARGIN) / columns, (height - 2.0 * MARGIN) / rows), MOST_PITCH);
    int line = self->wiring.leds.order == DW_BY_COLUMNS ? self->down : self->across;
    cairo_translate(cairo, (width - (columns - 1) * pitch) / 2, (height - (rows - 1) * pitch) / 2);
    cairo_scale(cairo, pitch, pitch);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    draw_tiles(self, cairo);
    for (int led = 1; led < columns * rows; led++)
        draw_step(cairo, div(chain[led - 1], columns), div(chain[led], columns),
                  led % (self->across * self->down) == 0, led % line == line / 2);
    set_colour(cairo, 0x57E389);
    cairo_arc(cairo, div(chain[0], columns).rem, div(chain[0], columns).quot, 0.32, 0, 2 * G_PI);
    cairo_fill(cairo);
}

static int few(int lines)
{
    return MIN(lines, FEW_LINES + lines % 2);
}

void dw_wiring_diagram_show(DwWiringDiagram *self, const DwSign *sign)
{
    g_return_if_fail(DW_IS_WIRING_DIAGRAM(self));

    self->wiring = sign->wiring;
    self->across =
        few(sign->width > 0 ? MAX(sign->width / sign->wiring.tile_columns, 1) : UNSIZED_SIDE);
    self->down =
        few(sign->width > 0 ? MAX(sign->height / sign->wiring.tile_rows, 1) : UNSIZED_SIDE);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void dw_wiring_diagram_class_init(DwWiringDiagramClass *class)
{
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void dw_wiring_diagram_init(DwWiringDiagram *self)
{
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
    gtk_widget_set_css_classes(GTK_WIDGET(self), (const char *[]){"led-ground", "sketch", NULL});
    dw_describe_control(GTK_WIDGET(self),
                        _("The way of the chain, seen from the front. It starts at the green dot"),
                        NULL);
}
