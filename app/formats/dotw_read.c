/* Reads documents. A member that is absent keeps the default that the caller put in place. */
#include "document/colour_text.h"
#include "document/palette.h"
#include "formats/dotw.h"
#include "formats/row_text.h"

static bool get(json_object *object, const char *name, json_type type, json_object **member,
                GError **error)
{
    *member = NULL;
    if (!json_object_is_type(object, json_type_object))
        return dw_fail(error, DW_ERROR_INVALID, _("a JSON object is expected"));
    if (json_object_object_get_ex(object, name, member) && !json_object_is_type(*member, type))
        return dw_fail(error, DW_ERROR_INVALID, _("“%s” must be of the JSON type %s"), name,
                       json_type_to_name(type));
    return true;
}

static bool get_int(json_object *object, const char *name, int least, int most, int *value,
                    GError **error)
{
    json_object *member;

    if (!get(object, name, json_type_int, &member, error))
        return false;
    int64_t number = member ? json_object_get_int64(member) : *value;
    if (number >= least && number <= most) {
        *value = (int)number;
        return true;
    }
    if (!member)
        return dw_fail(error, DW_ERROR_INVALID, _("“%s” is missing"), name);
    return dw_fail(error, DW_ERROR_INVALID, _("“%s” must be from %d to %d, not %lld"), name, least,
                   most, (long long)number);
}

static bool get_text(json_object *object, const char *name, char **value, GError **error)
{
    json_object *member;

    if (!get(object, name, json_type_string, &member, error))
        return false;
    if (member) {
        g_free(*value);
        *value = g_utf8_make_valid(json_object_get_string(member), -1);
    }
    return true;
}

static bool get_choice(json_object *object, const char *name, const char *const *names, int *value,
                       GError **error)
{
    g_autofree char *text = NULL;

    if (!get_text(object, name, &text, error))
        return false;
    if (!text || dw_parse_name(names, text, value, error))
        return true;
    if (error)
        (*error)->code = DW_ERROR_INVALID;
    g_prefix_error(error, "“%s”: ", name);
    return false;
}

static bool read_playback(json_object *root, DwDisplayMode *display_mode, GError **error)
{
    json_object *playback;
    int mode = (int)display_mode->mode;

    if (!get(root, "playback", json_type_object, &playback, error) ||
        (playback && !get_choice(playback, "mode", dw_mode_names, &mode, error)))
        return false;
    display_mode->mode = (DwMode)mode;
    return !playback || (get_int(playback, "step_ms", DW_MIN_MODE_MS, DW_MAX_MODE_MS,
                                 &display_mode->step_ms, error) &&
                         get_int(playback, "on_ms", DW_MIN_MODE_MS, DW_MAX_MODE_MS,
                                 &display_mode->on_ms, error) &&
                         get_int(playback, "off_ms", DW_MIN_MODE_MS, DW_MAX_MODE_MS,
                                 &display_mode->off_ms, error));
}

static bool read_layers(json_object *layers, DwDocument *document, GError **error)
{
    for (int i = 0; i < (int)dw_json_length(layers); i++) {
        json_object *layer = json_object_array_get_idx(layers, (size_t)i);
        json_object *visible;
        g_autofree char *name = g_strdup("");
        if (!get_text(layer, "name", &name, error) ||
            !get(layer, "visible", json_type_boolean, &visible, error)) {
            g_prefix_error(error, _("layer %d: "), i + 1);
            return false;
        }
        document->layer_count = i + 1;
        dw_document_name_layer(document, i, name);
        document->layers[i].visible = !visible || json_object_get_boolean(visible);
    }
    return true;
}

static bool read_colour(json_object *text, DwColour *colour, GError **error)
{
    const char *hex = json_object_get_string(text);

    return (json_object_get_string_len(text) == 7 && *hex == '#' &&
            dw_colour_scan_hex(hex + 1, colour)) ||
           dw_fail(error, DW_ERROR_INVALID, _("a colour must be written as #rrggbb"));
}

static bool read_message_colour(json_object *entry, DwColourMode colours, DwColour *colour,
                                GError **error)
{
    json_object *text = NULL;
    int level = dw_nearest_level(*colour);

    if (!get_int(entry, "level", 0, DW_LEVEL_MAX, &level, error) ||
        (colours == DW_COLOURS_RGB && !get(entry, "colour", json_type_string, &text, error)))
        return false;
    *colour = dw_level_colour(level);
    return !text || read_colour(text, colour, error);
}

static bool read_palette(json_object *root, DwDocument *document, GError **error)
{
    DwColour colours[DW_MAX_PALETTE_COLOURS + 1];
    json_object *palette;

    if (!get(root, "palette", json_type_array, &palette, error))
        return false;

    size_t count = MIN(dw_json_length(palette), G_N_ELEMENTS(colours));
    for (size_t i = 0; i < count; i++)
        if (!read_colour(json_object_array_get_idx(palette, i), &colours[i], error)) {
            g_prefix_error(error, "“palette”: ");
            return false;
        }
    return dw_document_set_palette(document, colours, count, error);
}

static bool read_message(json_object *entry, DwColourMode colours, DwMessage *message,
                         GError **error)
{
    int align = (int)message->align;

    if (!get_choice(entry, "align", dw_align_names, &align, error))
        return false;
    message->align = (DwAlign)align;
    return get_text(entry, "text", &message->text, error) &&
           get_text(entry, "font", &message->font, error) &&
           get_text(entry, "entry", &message->entry, error) &&
           get_text(entry, "exit", &message->exit, error) &&
           get_int(entry, "step_ms", DW_MIN_MODE_MS, DW_MAX_MODE_MS, &message->step_ms, error) &&
           get_int(entry, "pause_ms", 0, DW_MAX_DURATION_MS, &message->pause_ms, error) &&
           read_message_colour(entry, colours, &message->colour, error);
}

static bool read_messages(json_object *root, DwDocument *document, GError **error)
{
    json_object *messages;
    json_object *sign;

    if (!get(root, "messages", json_type_array, &messages, error) ||
        !get(root, "sign", json_type_object, &sign, error) ||
        (sign && !(get_int(sign, "width", 1, DW_MAX_SIDE, &document->sign_width, error) &&
                   get_int(sign, "height", 1, DW_MAX_SIDE, &document->sign_height, error))))
        return false;
    if (dw_json_length(messages) > DW_MAX_MESSAGES)
        return dw_fail(error, DW_ERROR_LIMIT, _("a playlist holds at most %d messages"),
                       DW_MAX_MESSAGES);
    if (dw_json_length(messages) > 0)
        dw_document_edit_messages(document);
    for (size_t i = 0; i < dw_json_length(messages); i++) {
        DwMessage *message = dw_message_new("");
        g_ptr_array_add(document->messages, message);
        if (!read_message(json_object_array_get_idx(messages, i), document->colours, message,
                          error)) {
            g_prefix_error(error, _("message %zu: "), i + 1);
            return false;
        }
    }
    return true;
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
    if (!get_int(entry, "duration_ms", 1, DW_MAX_DURATION_MS, &frame->duration_ms, error) ||
        !get(entry, "cels", json_type_array, &cels, error))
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
    }
    if (json_object_object_length(root) > 0)
        document->foreign_members = g_ref_string_new(json_object_to_json_string(root));
}

static bool read_version(json_object *root, int *version, GError **error)
{
    g_autofree char *format = NULL;

    if (!get_text(root, "format", &format, NULL) || g_strcmp0(format, DW_DOTW_NAME) != 0)
        return dw_fail(error, DW_ERROR_INVALID, _("this JSON file is not a Dotwright document"));
    if (!get_int(root, "version", 1, INT_MAX, version, error))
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

    if (!get_int(root, "width", 1, DW_MAX_SIDE, &raster->width, error) ||
        !get_int(root, "height", 1, DW_MAX_SIDE, &raster->height, error) ||
        !get_int(root, "levels", 2, DW_LEVELS, &levels, error))
        return false;
    if (levels != 2 && levels != DW_LEVELS)
        return dw_fail(error, DW_ERROR_INVALID, _("“levels” must be 2 or 16"));

    int colours = levels == 2 ? DW_COLOURS_MONO : DW_COLOURS_RED_GREEN;
    if (version > DW_DOTW_LEVELS_VERSION &&
        !get_choice(root, "colours", dw_colour_mode_names, &colours, error))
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
        !get(root, "layers", json_type_array, &layers, error) ||
        !get(root, "frames", json_type_array, &frames, error) ||
        !dw_document_check_limits(raster, (int64_t)dw_json_length(frames),
                                  MAX((int64_t)dw_json_length(layers), 1), error))
        return NULL;

    g_autoptr(DwDocument) document = dw_document_new_empty(raster.width, raster.height);
    document->colours = raster.colours;
    if (!read_playback(root, &document->display_mode, error) ||
        !read_layers(layers, document, error) || !read_messages(root, document, error) ||
        (raster.colours == DW_COLOURS_RGB && !read_palette(root, document, error)) ||
        !read_frames(frames, document, error))
        return NULL;
    /* Any digit but 0 is a lit dot. */
    if (raster.colours == DW_COLOURS_MONO)
        dw_document_set_colours(document, DW_COLOURS_MONO, NULL, NULL);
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
