/* Piskel's files: JSON in which each layer is more JSON, with its frames side by side in PNG
 * sheets. */
#include "formats/dotw.h"
#include "formats/pixbuf.h"
#include "formats/sprite.h"

#include <math.h>

#define MODEL_VERSION 2
#define USUAL_FPS 12
#define MARK_WITHIN 1000

typedef struct {
    /* The sheet is the reader's. NULL for a frame that none has. */
    GdkPixbuf *sheet;
    int column;
    int row;
    int opacity;
} Cel;

typedef struct {
    const DwSource *source;
    int width;
    int height;
    int frames;
    GArray *layers;
    /* Of Cel, layer by layer. */
    GArray *cels;
    GPtrArray *sheets;
    int64_t sheet_pixels;
} Reader;

static bool fail_parts(GError **error)
{
    return dw_picture_fail_damaged(_("its parts do not agree"), error);
}

static GdkPixbuf *decode_sheet(Reader *reader, json_object *holder, GError **error)
{
    const char *address = dw_json_text(holder, "base64PNG");
    size_t size;
    uint8_t *data =
        g_base64_decode(strchr(address, ',') ? strchr(address, ',') + 1 : address, &size);
    g_autoptr(GBytes) bytes = g_bytes_new_take(data, size);
    GdkPixbuf *sheet =
        dw_pixbuf_decode(bytes, &dw_format_png, reader->source->options.cancellable, error);

    if (!sheet)
        return NULL;
    g_ptr_array_add(reader->sheets, sheet);
    reader->sheet_pixels += (int64_t)gdk_pixbuf_get_width(sheet) * gdk_pixbuf_get_height(sheet);
    if (reader->sheet_pixels <= DW_MAX_PICTURE_PIXELS)
        return sheet;
    fail_parts(error);
    return NULL;
}

static bool place_cel(Reader *reader, int frame, Cel cel, GError **error)
{
    if (frame < 0 || frame >= reader->frames ||
        cel.column >= gdk_pixbuf_get_width(cel.sheet) / reader->width ||
        cel.row >= gdk_pixbuf_get_height(cel.sheet) / reader->height)
        return fail_parts(error);
    g_array_index(reader->cels, Cel, reader->cels->len - reader->frames + frame) = cel;
    return true;
}

/* A layout lists each column's frames from the top. With none, the frames are in one row. */
static bool take_sheet(Reader *reader, json_object *holder, int opacity, GError **error)
{
    GdkPixbuf *sheet = decode_sheet(reader, holder, error);
    json_object *layout = dw_json_find(holder, "layout");
    bool is_sound = sheet != NULL;

    for (int frame = 0; is_sound && !layout && frame < reader->frames; frame++)
        is_sound = place_cel(reader, frame, (Cel){sheet, frame, 0, opacity}, error);
    for (size_t x = 0; is_sound && x < dw_json_length(layout); x++) {
        json_object *column = json_object_array_get_idx(layout, x);
        for (size_t y = 0; is_sound && y < dw_json_length(column); y++)
            is_sound = place_cel(reader, json_object_get_int(json_object_array_get_idx(column, y)),
                                 (Cel){sheet, (int)x, (int)y, opacity}, error);
    }
    return is_sound;
}

static bool take_layer(Reader *reader, json_object *entry, size_t count, GError **error)
{
    g_autoptr(json_object) layer = json_object_is_type(entry, json_type_string)
                                       ? dw_dotw_parse(json_object_get_string(entry), NULL, NULL)
                                       : json_object_get(entry);
    json_object *chunks = dw_json_find(layer, "chunks");
    int frames = dw_json_int(layer, "frameCount", 1, INT_MAX, 0);
    int opacity = (int)lround(255 * dw_json_number(layer, "opacity", 0, 1, 1));

    if (frames == 0 || (reader->frames > 0 && frames != reader->frames))
        return fail_parts(error);
    if (!dw_document_check_limits((DwRaster){1, 1, DW_COLOURS_RGB}, frames, 1, error))
        return false;
    if ((int64_t)reader->width * reader->height * frames * (int64_t)count > DW_MAX_PICTURE_PIXELS)
        return dw_fail(error, DW_ERROR_LIMIT,
                       _("its layers and frames are over the limit of %d megapixels"),
                       (int)(DW_MAX_PICTURE_PIXELS / 1000000));
    reader->frames = frames;
    g_array_set_size(reader->cels, reader->cels->len + frames);
    g_array_append_vals(reader->layers,
                        &(DwSpriteLayer){g_utf8_make_valid(dw_json_text(layer, "name"), -1), true,
                                         CAIRO_OPERATOR_OVER},
                        1);
    for (size_t i = 0; i < dw_json_length(chunks); i++)
        if (!take_sheet(reader, json_object_array_get_idx(chunks, i), opacity, error))
            return false;
    return chunks || take_sheet(reader, layer, opacity, error);
}

static bool take_layers(Reader *reader, json_object *root, GError **error)
{
    json_object *layers = dw_json_find(root, "piskel.layers");

    if (dw_json_int(root, "modelVersion", 0, INT_MAX, 0) != MODEL_VERSION)
        return dw_fail(error, DW_ERROR_INVALID,
                       _("it is from another version of Piskel; save it again, or export a GIF"));
    reader->width = dw_json_int(root, "piskel.width", 0, INT_MAX, 0);
    reader->height = dw_json_int(root, "piskel.height", 0, INT_MAX, 0);
    if (!dw_picture_check_size(reader->width, reader->height, error))
        return false;
    if (dw_json_length(layers) > DW_MAX_SPRITE_LAYERS)
        return dw_fail(error, DW_ERROR_LIMIT, _("it has over %d layers"), DW_MAX_SPRITE_LAYERS);
    for (size_t i = 0; i < dw_json_length(layers); i++)
        if (!take_layer(reader, json_object_array_get_idx(layers, i), dw_json_length(layers),
                        error))
            return false;
    return true;
}

static bool draw_frame(const Reader *reader, DwSprite *sprite, int frame, int duration_ms,
                       GError **error)
{
    for (guint layer = 0; layer < reader->layers->len; layer++) {
        const Cel *cel = &g_array_index(reader->cels, Cel, layer * reader->frames + frame);
        if (!cel->sheet)
            return dw_picture_fail_damaged(_("frames are missing"), error);

        DwPixels sheet = dw_pixbuf_pixels(cel->sheet);
        dw_sprite_draw(sprite, &sheet, -(int64_t)cel->column * reader->width,
                       -(int64_t)cel->row * reader->height, cel->opacity);
        dw_sprite_end_layer(sprite);
    }
    return dw_sprite_end_frame(sprite, duration_ms, error);
}

static DwDocument *read_piskel(const DwSource *source, GError **error)
{
    g_autoptr(json_object) root = dw_dotw_parse(source->text, source->options.cancellable, error);
    g_autoptr(GArray) layers = dw_sprite_layers_new();
    g_autoptr(GArray) cels = g_array_new(FALSE, TRUE, sizeof(Cel));
    g_autoptr(GPtrArray) sheets = g_ptr_array_new_with_free_func(g_object_unref);
    Reader reader = {source, .layers = layers, .cels = cels, .sheets = sheets};
    DwSprite *sprite =
        root && take_layers(&reader, root, error)
            ? dw_sprite_new(source, reader.width, reader.height, reader.frames, layers, error)
            : NULL;
    int duration_ms =
        (int)lround(1000 / dw_json_number(root, "piskel.fps", 0.001, 1000, USUAL_FPS));
    bool is_whole = sprite != NULL;

    for (int frame = 0; is_whole && frame < reader.frames; frame++)
        is_whole = draw_frame(&reader, sprite, frame, duration_ms, error);
    if (is_whole && dw_json_length(dw_json_find(root, "piskel.hiddenFrames")) > 0)
        dw_note(source->options.notes, _("%s: its hidden frames now play with the rest"),
                source->label);
    return dw_sprite_finish(sprite, is_whole, source, error);
}

static bool recognise(const DwSource *source)
{
    const char *start = source->text + strspn(source->text, " \t\n");

    return *start == '{' && g_strstr_len(start, MARK_WITHIN, "\"modelVersion\"") &&
           !g_strstr_len(start, MARK_WITHIN, "\"format\"");
}

const DwFormat dw_format_piskel = {
    .extension = "piskel",
    .title = N_("Piskel sprite"),
    .is_text = true,
    .holds_frames = true,
    .is_foreign = true,
    .recognise = recognise,
    .read = read_piskel,
};
