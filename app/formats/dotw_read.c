/* Reads documents. A member that is absent keeps the default that the caller put in place. */
#include "document/layers.h"
#include "document/palette.h"
#include "formats/dotw_members.h"
#include "formats/dotw_messages.h"
#include "formats/row_text.h"

static bool read_playback(json_object *root, DwDisplayMode *display_mode, GError **error)
{
    json_object *playback;
    int mode = (int)display_mode->mode;

    if (!dw_member_get(root, "playback", json_type_object, &playback, error) ||
        (playback && !dw_member_get_choice(playback, "mode", dw_mode_names, &mode, error)))
        return false;
    display_mode->mode = (DwMode)mode;
    return !playback || (dw_member_get_int(playback, "step_ms", DW_MIN_MODE_MS, DW_MAX_MODE_MS,
                                           &display_mode->step_ms, error) &&
                         dw_member_get_int(playback, "on_ms", DW_MIN_MODE_MS, DW_MAX_MODE_MS,
                                           &display_mode->on_ms, error) &&
                         dw_member_get_int(playback, "off_ms", DW_MIN_MODE_MS, DW_MAX_MODE_MS,
                                           &display_mode->off_ms, error));
}

/* In version 1, a member of that name and of another type may be another program's. */
static bool is_true(json_object *object, const char *name)
{
    json_object *member;

    return dw_member_get(object, name, json_type_boolean, &member, NULL) &&
           json_object_get_boolean(member);
}

static bool read_layers(json_object *layers, DwDocument *document, GError **error)
{
    for (int i = 0; i < (int)dw_json_length(layers); i++) {
        json_object *layer = json_object_array_get_idx(layers, (size_t)i);
        json_object *visible;
        int opacity = 100;
        g_autofree char *name = g_strdup("");
        if (!dw_member_get_text(layer, "name", &name, error) ||
            !dw_member_get(layer, "visible", json_type_boolean, &visible, error) ||
            (document->colours == DW_COLOURS_RGB &&
             !dw_member_get_int(layer, "opacity", 0, 100, &opacity, error))) {
            g_prefix_error(error, _("layer %d: "), i + 1);
            return false;
        }
        document->layer_count = i + 1;
        dw_document_name_layer(document, i, name);
        document->layers[i].visible = !visible || json_object_get_boolean(visible);
        document->layers[i].locked = is_true(layer, "locked");
        document->layers[i].shared = is_true(layer, "shared");
        document->layers[i].transparency = 100 - opacity;
    }
    return true;
}

static bool read_palette(json_object *root, DwDocument *document, GError **error)
{
    DwColour colours[DW_MAX_PALETTE_COLOURS + 1];
    json_object *palette;

    if (!dw_member_get(root, "palette", json_type_array, &palette, error))
        return false;

    size_t count = MIN(dw_json_length(palette), G_N_ELEMENTS(colours));
    for (size_t i = 0; i < count; i++)
        if (!dw_member_read_colour(json_object_array_get_idx(palette, i), &colours[i], error)) {
            g_prefix_error(error, "“palette”: ");
            return false;
        }
    return dw_document_set_palette(document, colours, count, error);
}

static bool read_cel(json_object *rows, DwColourMode colours, DwImage *cel, GError **error)
{
    if (dw_json_length(rows) != (size_t)cel->height)
        return dw_fail(error, DW_ERROR_INVALID, _("a cel must be a list of %d rows"), cel->height);
    for (int y = 0; y < cel->height; y++) {
        json_object *row = json_object_array_get_idx(rows, (size_t)y);
        const char *text =
            json_object_is_type(row, json_type_string) ? json_object_get_string(row) : "";
        const char *end = text + json_object_get_string_len(row);
        if (dw_row_scan(cel, y, colours, &text) != cel->width || text != end)
            return dw_fail(error, DW_ERROR_INVALID,
                           colours == DW_COLOURS_RGB
                               ? _("row %d must be a string of %d colours")
                               : _("row %d must be a string of %d hex digits"),
                           y + 1, cel->width);
    }
    return true;
}

static bool read_frame(json_object *entry, DwDocument *document, GError **error)
{
    DwFrame *frame = dw_frame_new(DW_DEFAULT_DURATION_MS);
    json_object *cels;

    g_ptr_array_add(document->frames, frame);
    if (!dw_member_get_int(entry, "duration_ms", 1, DW_MAX_DURATION_MS, &frame->duration_ms,
                           error) ||
        !dw_member_get(entry, "cels", json_type_array, &cels, error))
        return false;
    if (dw_json_length(cels) != (size_t)document->layer_count)
        return dw_fail(error, DW_ERROR_INVALID, _("“cels” must have one entry for each layer (%d)"),
                       document->layer_count);
    for (size_t i = 0; i < dw_json_length(cels); i++) {
        g_ptr_array_add(frame->cels, dw_image_new(document->width, document->height));
        if (!read_cel(json_object_array_get_idx(cels, i), document->colours, frame->cels->pdata[i],
                      error))
            return false;
    }
    return true;
}

static bool read_frames(json_object *frames, DwDocument *document, GError **error)
{
    if (dw_json_length(frames) == 0)
        return dw_fail(error, DW_ERROR_INVALID, _("“frames” must list at least one frame"));
    for (size_t i = 0; i < dw_json_length(frames); i++) {
        if (!read_frame(json_object_array_get_idx(frames, i), document, error)) {
            g_prefix_error(error, _("frame %zu: "), i + 1);
            return false;
        }
        /* The next frames' dots can then have the memory that this one's text had. */
        json_object_array_put_idx(frames, i, NULL);
    }
    return true;
}

static void keep_foreign_members(json_object *root, int version, DwDocument *document)
{
    static const char *const ours[] = {
        "format",   "version", "width", "height",   "levels",
        "playback", "layers",  "sign",  "messages", "frames",
    };

    for (size_t i = 0; i < G_N_ELEMENTS(ours); i++)
        json_object_object_del(root, ours[i]);
    if (version > DW_DOTW_LEVELS_VERSION) {
        json_object_object_del(root, "colours");
        json_object_object_del(root, "palette");
        json_object_object_del(root, "zones");
        json_object_object_del(root, "border");
        json_object_object_del(root, "brightness");
    }
    if (document->carried_fonts)
        json_object_object_del(root, DW_DOTW_GLYPHS);
    if (json_object_object_length(root) > 0)
        document->foreign_members = g_ref_string_new(json_object_to_json_string(root));
}

static bool read_version(json_object *root, int *version, GError **error)
{
    g_autofree char *format = NULL;

    if (!dw_member_get_text(root, "format", &format, NULL) || g_strcmp0(format, DW_DOTW_NAME) != 0)
        return dw_fail(error, DW_ERROR_INVALID, _("this JSON file is not a Dotwright document"));
    if (!dw_member_get_int(root, "version", 1, INT_MAX, version, error))
        return false;
    if (*version > DW_DOTW_VERSION)
        return dw_fail(error, DW_ERROR_INVALID,
                       _("the document has format version %d, from a newer Dotwright; this one "
                         "reads up to version %d, so update it"),
                       *version, DW_DOTW_VERSION);
    return true;
}

static bool read_raster(json_object *root, int version, DwRaster *raster, GError **error)
{
    int levels = DW_LEVELS;

    if (!dw_member_get_int(root, "width", 1, DW_MAX_SIDE, &raster->width, error) ||
        !dw_member_get_int(root, "height", 1, DW_MAX_SIDE, &raster->height, error) ||
        !dw_member_get_int(root, "levels", 2, DW_LEVELS, &levels, error))
        return false;
    if (levels != 2 && levels != DW_LEVELS)
        return dw_fail(error, DW_ERROR_INVALID, _("“levels” must be 2 or 16"));

    int colours = levels == 2 ? DW_COLOURS_MONO : DW_COLOURS_RED_GREEN;
    if (version > DW_DOTW_LEVELS_VERSION &&
        !dw_member_get_choice(root, "colours", dw_colour_mode_names, &colours, error))
        return false;
    raster->colours = (DwColourMode)colours;
    return true;
}

static DwDocument *read_root(json_object *root, GError **error)
{
    DwRaster raster = {0};
    int version = 0;
    json_object *layers;
    json_object *frames;

    if (!read_version(root, &version, error) || !read_raster(root, version, &raster, error) ||
        !dw_member_get(root, "layers", json_type_array, &layers, error) ||
        !dw_member_get(root, "frames", json_type_array, &frames, error) ||
        !dw_document_check_limits(raster, (int64_t)dw_json_length(frames),
                                  MAX((int64_t)dw_json_length(layers), 1), error))
        return NULL;

    g_autoptr(DwDocument) document = dw_document_new_empty(raster.width, raster.height);
    document->colours = raster.colours;
    if (!read_playback(root, &document->display_mode, error) ||
        !read_layers(layers, document, error) ||
        !dw_dotw_read_messages(root, version, document, error) ||
        (raster.colours == DW_COLOURS_RGB && !read_palette(root, document, error)) ||
        !read_frames(frames, document, error))
        return NULL;
    /* Any digit but 0 is a lit dot. */
    if (raster.colours == DW_COLOURS_MONO)
        dw_document_set_colours(document, DW_COLOURS_MONO, NULL, NULL);
    for (int layer = 0; layer < document->layer_count; layer++)
        if (document->layers[layer].shared)
            dw_document_keep_shared(document, layer);
    keep_foreign_members(root, version, document);
    return g_steal_pointer(&document);
}

/* Such a document opens whole all the same, so that it can be mended. */
static void note_excesses(const DwSource *source, const DwDocument *document)
{
    for (int i = 0; i < dw_document_message_count(document); i++) {
        g_autoptr(GError) excess = NULL;
        if (!dw_message_check_text(((DwMessage *)document->messages->pdata[i])->text, &excess))
            dw_note(source->options.notes, _("%s: message %d: %s"), source->label, i + 1,
                    excess->message);
    }
    for (int i = 0; i < document->layer_count; i++) {
        g_autoptr(GError) excess = NULL;
        if (!dw_layer_check_name(document->layers[i].name, &excess))
            dw_note(source->options.notes, _("%s: layer %d: %s"), source->label, i + 1,
                    excess->message);
    }
}

DwDocument *dw_dotw_read(const DwSource *source, GError **error)
{
    g_autoptr(json_object) root = dw_dotw_parse(source->text, source->options.cancellable, error);
    DwDocument *document = root ? read_root(root, error) : NULL;

    if (document)
        note_excesses(source, document);
    else
        g_prefix_error(error, "%s: ", source->label);
    return document;
}
