#include "editor/viewport.h"

#include "document/colour_text.h"
#include "draw/transform.h"

#include <math.h>

/* Room for the rulers, and for the line of text at the bottom. */
#define MARGIN_LEFT 26
#define MARGIN_RIGHT 6
#define MARGIN_TOP 18
#define MARGIN_BOTTOM 20
#define LEAST_RULER_GAP 30
#define LEAST_NUMBERED_PITCH 10
#define DASH 4

typedef struct {
    uint32_t *pixels;
    int width;
    int pitch;
} Surface;

static graphene_rect_t room_of(GtkWidget *widget)
{
    return GRAPHENE_RECT_INIT(MARGIN_LEFT, MARGIN_TOP,
                              MAX(gtk_widget_get_width(widget) - MARGIN_LEFT - MARGIN_RIGHT, 1),
                              MAX(gtk_widget_get_height(widget) - MARGIN_TOP - MARGIN_BOTTOM, 1));
}

DwViewport dw_viewport_of(GtkWidget *widget, const DwSession *session)
{
    graphene_rect_t room = room_of(widget);
    const DwView *view = &session->view;
    int columns = session->document->width;
    int rows = session->document->height;
    int fitted = (int)MIN(room.size.width / columns, room.size.height / rows);
    int pitch = view->pitch > 0 ? view->pitch : CLAMP(fitted, 1, DW_MAX_PITCH);
    double pan_x = view->pitch > 0 ? CLAMP(view->pan_x, -columns / 2.0, columns / 2.0) : 0;
    double pan_y = view->pitch > 0 ? CLAMP(view->pan_y, -rows / 2.0, rows / 2.0) : 0;
    DwViewport viewport = {
        .pitch = pitch,
        .left = (int)floor(room.origin.x + room.size.width / 2 - (columns / 2.0 + pan_x) * pitch),
        .top = (int)floor(room.origin.y + room.size.height / 2 - (rows / 2.0 + pan_y) * pitch),
    };
    DwPoint first = dw_viewport_dot_at(&viewport, room.origin.x, room.origin.y);
    DwPoint last = dw_viewport_dot_at(&viewport, room.origin.x + room.size.width - 1,
                                      room.origin.y + room.size.height - 1);

    viewport.visible = (DwBox){CLAMP(first.x, 0, columns - 1), CLAMP(first.y, 0, rows - 1),
                               CLAMP(last.x, 0, columns - 1), CLAMP(last.y, 0, rows - 1)};
    return viewport;
}

DwPoint dw_viewport_dot_at(const DwViewport *viewport, double x, double y)
{
    return (DwPoint){(int)floor((x - viewport->left) / viewport->pitch),
                     (int)floor((y - viewport->top) / viewport->pitch)};
}

void dw_viewport_pan(DwSession *session, double right_dots, double down_dots)
{
    double most_x = session->view.pitch > 0 ? session->document->width / 2.0 : 0;
    double most_y = session->view.pitch > 0 ? session->document->height / 2.0 : 0;

    session->view.pan_x = CLAMP(session->view.pan_x + right_dots, -most_x, most_x);
    session->view.pan_y = CLAMP(session->view.pan_y + down_dots, -most_y, most_y);
}

void dw_viewport_zoom(GtkWidget *widget, DwSession *session, int steps, double x, double y)
{
    graphene_rect_t room = room_of(widget);
    int old = dw_viewport_of(widget, session).pitch;
    int pitch = CLAMP(old + steps * MAX(old / 4, 1), 1, DW_MAX_PITCH);
    double change = 1.0 / old - 1.0 / pitch;

    dw_viewport_pan(session, 0, 0);
    session->view.pitch = pitch;
    dw_viewport_pan(session, (x - room.origin.x - room.size.width / 2) * change,
                    (y - room.origin.y - room.size.height / 2) * change);
}

static void add_ghosts(DwImage *shown, const DwSession *session, const DwBox *visible, int frame)
{
    if (frame < 0 || frame >= dw_document_frame_count(session->document))
        return;

    g_autoptr(DwImage) whole = dw_document_flatten(session->document, frame);
    g_autoptr(DwImage) other = dw_image_crop(whole, *visible);
    for (size_t i = 0, area = dw_image_area(shown); i < area; i++)
        if (shown->dots[i] == DW_CLEAR && dw_colour_is_lit(other->dots[i]))
            shown->dots[i] = DW_GHOST(other->dots[i]);
}

static void paint_dashes(const Surface *surface, int x, int y, bool across)
{
    for (int i = 0; i < surface->pitch; i++, x += across, y += !across)
        surface->pixels[y * surface->width + x] = (x + y) / DASH % 2 ? 0xFFFFFFFF : 0xFF3070D0;
}

static void paint_selection(const Surface *surface, const DwBitmap *selection, const DwBox *visible)
{
    int far = surface->pitch - 1;

    for (int64_t y = visible->top; y <= visible->bottom; y++)
        for (int64_t x = visible->left; x <= visible->right; x++) {
            int left = (int)(x - visible->left) * surface->pitch;
            int top = (int)(y - visible->top) * surface->pitch;
            if (!DW_DOT(selection, x, y))
                continue;
            for (int side = 0; side < 2; side++) {
                if (!dw_bitmap_has(selection, x, y + 2 * side - 1))
                    paint_dashes(surface, left, top + side * far, true);
                if (!dw_bitmap_has(selection, x + 2 * side - 1, y))
                    paint_dashes(surface, left + side * far, top, false);
            }
        }
}

static void paint_dots(GtkSnapshot *snapshot, const DwSession *session, const DwViewport *viewport,
                       const DwLook *look)
{
    const DwBox *visible = &viewport->visible;
    g_autoptr(DwImage) whole = dw_document_flatten(session->document, session->place.frame);
    g_autoptr(DwImage) shown = dw_image_crop(whole, *visible);
    int width = shown->width * look->pitch;
    int height = shown->height * look->pitch;
    Surface surface = {g_new(uint32_t, (size_t)width * height), width, look->pitch};

    if (session->view.onion_skin && !session->view.playing) {
        add_ghosts(shown, session, visible, session->place.frame - 1);
        add_ghosts(shown, session, visible, session->place.frame + 1);
    }
    dw_look_paint(look, shown, surface.pixels, width);
    if (session->place.selection)
        paint_selection(&surface, session->place.selection, visible);

    g_autoptr(GdkTexture) texture = dw_texture_new(surface.pixels, width, height);
    gtk_snapshot_append_texture(
        snapshot, texture,
        &GRAPHENE_RECT_INIT(viewport->left + visible->left * viewport->pitch,
                            viewport->top + visible->top * viewport->pitch,
                            shown->width * viewport->pitch, shown->height * viewport->pitch));
}

static void paint_axes(GtkSnapshot *snapshot, const DwSession *session, const DwViewport *viewport)
{
    static const GdkRGBA colour = {0.45F, 0.68F, 0.93F, 0.8F};
    int width = session->document->width * viewport->pitch;
    int height = session->document->height * viewport->pitch;
    int middle_x = viewport->left + width / 2;
    int middle_y = viewport->top + height / 2;

    if (session->mirror & DW_MIRROR_HORIZONTAL)
        gtk_snapshot_append_color(snapshot, &colour,
                                  &GRAPHENE_RECT_INIT(middle_x, viewport->top, 1, height));
    if (session->mirror & DW_MIRROR_VERTICAL)
        gtk_snapshot_append_color(snapshot, &colour,
                                  &GRAPHENE_RECT_INIT(viewport->left, middle_y, width, 1));
}

static void paint_rulers(GtkSnapshot *snapshot, GtkWidget *widget, const DwViewport *viewport)
{
    const DwBox *visible = &viewport->visible;
    int step = 1;
    char number[12];

    while (step * viewport->pitch < LEAST_RULER_GAP)
        step *= 2;
    for (int i = 0; i < DW_MAX_SIDE; i += step) {
        double x = viewport->left + (i + 0.5) * viewport->pitch;
        double y = viewport->top + (i + 0.5) * viewport->pitch;
        g_snprintf(number, sizeof number, "%d", i);
        if (i >= visible->left && i <= visible->right)
            dw_snapshot_caption(snapshot, widget, number, x, MAX(viewport->top, MARGIN_TOP) - 8,
                                0.5);
        if (i >= visible->top && i <= visible->bottom)
            dw_snapshot_caption(snapshot, widget, number, MAX(viewport->left, MARGIN_LEFT) - 4, y,
                                1);
    }
}

/* For those who cannot tell red from green. */
static void paint_levels(GtkSnapshot *snapshot, GtkWidget *widget, const DwSession *session,
                         const DwViewport *viewport)
{
    g_autoptr(DwImage) image = dw_document_flatten(session->document, session->place.frame);
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string("Sans Bold");
    const DwBox *visible = &viewport->visible;

    pango_font_description_set_absolute_size(font, viewport->pitch * 0.75 * PANGO_SCALE);
    for (int level = 1; level < DW_LEVELS; level++) {
        g_autoptr(PangoLayout) digit =
            gtk_widget_create_pango_layout(widget, (char[]){"0123456789ABCDEF"[level], '\0'});
        float ink = DW_LEVEL_GREEN(level) >= 2 || level == 13 ? 0 : 1;
        int width;
        int height;

        pango_layout_set_font_description(digit, font);
        pango_layout_get_pixel_size(digit, &width, &height);
        for (int64_t y = visible->top; y <= visible->bottom; y++)
            for (int64_t x = visible->left; x <= visible->right; x++) {
                if (DW_DOT(image, x, y) != dw_level_colour(level))
                    continue;
                gtk_snapshot_save(snapshot);
                gtk_snapshot_translate(
                    snapshot, &GRAPHENE_POINT_INIT(
                                  viewport->left + (x + 0.5) * viewport->pitch - width / 2.0,
                                  viewport->top + (y + 0.5) * viewport->pitch - height / 2.0));
                gtk_snapshot_append_layout(snapshot, digit, &(GdkRGBA){ink, ink, ink, 1});
                gtk_snapshot_restore(snapshot);
            }
    }
}

void dw_viewport_paint(GtkSnapshot *snapshot, GtkWidget *widget, const DwSession *session,
                       DwLook **look)
{
    DwViewport viewport = dw_viewport_of(widget, session);
    graphene_rect_t room = room_of(widget);
    const DwDocument *document = session->document;
    const DwLayer *layer = &document->layers[session->place.layer];
    g_autofree char *size = g_strdup_printf(_("%d × %d · zoom %d %%"), document->width,
                                            document->height, 100 * viewport.pitch);
    const char *state = !layer->visible ? _("This layer is hidden")
                        : layer->locked ? _("This layer is locked")
                        : session->draws_on_frames && session->place.frames
                            ? _("On all selected frames")
                            : NULL;

    gtk_snapshot_push_clip(snapshot, &room);
    paint_dots(snapshot, session, &viewport,
               dw_look_update(look, DW_LOOK_FLAT, document->colours,
                              viewport.pitch * gtk_widget_get_scale_factor(widget)));
    if (session->view.level_numbers && document->colours != DW_COLOURS_RGB &&
        viewport.pitch >= LEAST_NUMBERED_PITCH)
        paint_levels(snapshot, widget, session, &viewport);
    paint_axes(snapshot, session, &viewport);
    gtk_snapshot_pop(snapshot);
    paint_rulers(snapshot, widget, &viewport);
    dw_snapshot_caption(snapshot, widget, state ? state : size, gtk_widget_get_width(widget) - 8,
                        gtk_widget_get_height(widget) - MARGIN_BOTTOM / 2.0, 1);
}

static char *describe_dot(DwPoint place, DwColour dot, DwColourMode colours)
{
    if (colours != DW_COLOURS_RGB)
        return g_strdup_printf(_("x %d, y %d · level %d"), place.x, place.y, dw_nearest_level(dot));
    return g_strdup_printf(_("x %d, y %d · %s"), place.x, place.y,
                           dot == DW_CLEAR ? C_("colour", "clear") : dw_colour_hex(dot).text);
}

void dw_viewport_paint_cursor(GtkSnapshot *snapshot, GtkWidget *widget, const DwSession *session,
                              DwPoint cursor, int brush)
{
    DwViewport viewport = dw_viewport_of(widget, session);
    const DwImage *cel = dw_session_cel(session);
    int before = (brush - 1) / 2;

    if (!dw_image_contains(cel, cursor.x, cursor.y))
        return;

    g_autofree char *place =
        describe_dot(cursor, DW_DOT(cel, cursor.x, cursor.y), session->document->colours);
    dw_snapshot_outline(
        snapshot,
        &GRAPHENE_RECT_INIT(viewport.left + (cursor.x - before) * viewport.pitch - 1,
                            viewport.top + (cursor.y - before) * viewport.pitch - 1,
                            brush * viewport.pitch + 2, brush * viewport.pitch + 2),
        3, 1, &(GdkRGBA){1, 1, 1, 0.9F});
    dw_snapshot_caption(snapshot, widget, place, 8,
                        gtk_widget_get_height(widget) - MARGIN_BOTTOM / 2.0, 0);
}
