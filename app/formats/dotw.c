/* Writes documents. json-c's own layout puts each row on a line, which is what diffs need. */
#include "formats/dotw.h"

#include "document/colour_text.h"
#include "document/palette.h"
#include "formats/row_text.h"

static json_object *add(json_object *object, const char *name, json_object *value)
{
    json_object_object_add(object, name, value);
    return value;
}

static json_object *append(json_object *array, json_object *value)
{
    json_object_array_add(array, value);
    return value;
}

static void add_playback(json_object *playback, const DwDisplayMode *display_mode)
{
    add(playback, "mode", json_object_new_string(dw_mode_names[display_mode->mode]));
    add(playback, "step_ms", json_object_new_int(display_mode->step_ms));
    add(playback, "on_ms", json_object_new_int(display_mode->on_ms));
    add(playback, "off_ms", json_object_new_int(display_mode->off_ms));
}

static void add_layer(json_object *entry, const DwLayer *layer)
{
    add(entry, "name", json_object_new_string(layer->name));
    add(entry, "visible", json_object_new_boolean(layer->visible));
}

static void add_message(json_object *entry, const DwMessage *message, DwColourMode colours)
{
    add(entry, "text", json_object_new_string(message->text));
    add(entry, "font", json_object_new_string(message->font));
    add(entry, "entry", json_object_new_string(message->entry));
    add(entry, "exit", json_object_new_string(message->exit));
    add(entry, "align", json_object_new_string(dw_align_names[message->align]));
    add(entry, "step_ms", json_object_new_int(message->step_ms));
    add(entry, "pause_ms", json_object_new_int(message->pause_ms));
    if (colours == DW_COLOURS_RGB && message->colour != DW_CLEAR)
        add(entry, "colour", json_object_new_string(dw_colour_hex(message->colour).text));
    else
        add(entry, "level", json_object_new_int(dw_nearest_level(message->colour)));
}

static void add_colours(json_object *root, const DwDocument *document)
{
    int count;
    const DwColour *colours = dw_document_palette(document, &count);

    if (document->colours != DW_COLOURS_RGB) {
        add(root, "levels",
            json_object_new_int(document->colours == DW_COLOURS_MONO ? 2 : DW_LEVELS));
        return;
    }
    add(root, "colours", json_object_new_string(dw_colour_mode_names[document->colours]));

    json_object *palette = add(root, "palette", json_object_new_array());
    for (int i = 0; document->palette && i < count; i++)
        append(palette, json_object_new_string(dw_colour_hex(colours[i]).text));
}

static void add_frame(json_object *entry, const DwFrame *frame, DwColourMode colours)
{
    g_autoptr(GString) row = g_string_new(NULL);

    add(entry, "duration_ms", json_object_new_int(frame->duration_ms));
    json_object *cels = add(entry, "cels", json_object_new_array_ext((int)frame->cels->len));
    for (guint i = 0; i < frame->cels->len; i++) {
        const DwImage *cel = frame->cels->pdata[i];
        json_object *rows = append(cels, json_object_new_array_ext(cel->height));
        for (int y = 0; y < cel->height; y++) {
            dw_row_print(cel, y, colours, g_string_truncate(row, 0));
            append(rows, json_object_new_string_len(row->str, (int)row->len));
        }
    }
}

static void add_foreign_members(json_object *root, const char *members)
{
    g_autoptr(json_object) foreign = json_tokener_parse(members);

    json_object_object_foreach(foreign, name, value)
    {
        if (!json_object_object_get_ex(root, name, NULL))
            add(root, name, json_object_get(value));
    }
}

static GBytes *write_dotw(const DwDocument *document, const DwWriteOptions *options, GError **error)
{
    /* A marquee's strip may be wider than any document that could be opened again. */
    if (!dw_document_check_limits(dw_document_raster(document), 1, 1, error))
        return NULL;

    for (int i = 0; i < dw_document_message_count(document); i++)
        if (!dw_message_check_text(((DwMessage *)document->messages->pdata[i])->text, error)) {
            g_prefix_error(error, _("message %d: "), i + 1);
            return NULL;
        }

    g_autoptr(json_object) root = json_object_new_object();
    add(root, "format", json_object_new_string(DW_DOTW_NAME));
    add(root, "version",
        json_object_new_int(document->colours == DW_COLOURS_RGB ? DW_DOTW_VERSION
                                                                : DW_DOTW_LEVELS_VERSION));
    add(root, "width", json_object_new_int(document->width));
    add(root, "height", json_object_new_int(document->height));
    add_colours(root, document);
    add_playback(add(root, "playback", json_object_new_object()), &document->display_mode);

    json_object *list = add(root, "layers", json_object_new_array());
    for (int i = 0; i < document->layer_count; i++)
        add_layer(append(list, json_object_new_object()), &document->layers[i]);
    list = add(root, "sign", json_object_new_object());
    add(list, "width", json_object_new_int(document->sign_width));
    add(list, "height", json_object_new_int(document->sign_height));
    list = document->messages ? add(root, "messages", json_object_new_array()) : NULL;
    for (guint i = 0; list && i < document->messages->len; i++)
        add_message(append(list, json_object_new_object()), document->messages->pdata[i],
                    document->colours);
    if (document->foreign_members)
        add_foreign_members(root, document->foreign_members);
    list = add(root, "frames", json_object_new_array());
    for (int i = 0; i < dw_document_frame_count(document); i++)
        add_frame(append(list, json_object_new_object()), dw_document_frame(document, i),
                  document->colours);

    GString *text = g_string_new(json_object_to_json_string_ext(root, DW_JSON_STYLE));
    return g_string_free_to_bytes(g_string_append_c(text, '\n'));
}

static bool recognise(const DwSource *source)
{
    return source->text[strspn(source->text, " \t\n")] == '{';
}

const DwFormat dw_format_dotw = {
    .extension = "dotw",
    .title = N_("Dotwright document"),
    .is_text = true,
    .holds_frames = true,
    .recognise = recognise,
    .read = dw_dotw_read,
    .write = write_dotw,
};
