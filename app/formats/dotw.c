/* Writes documents. json-c's own layout puts each row on a line, which is what diffs need. */
#include "formats/dotw.h"

#include "document/colour_text.h"
#include "document/palette.h"
#include "formats/dotw_members.h"
#include "formats/dotw_messages.h"
#include "formats/row_text.h"

static void add_playback(json_object *playback, const DwDisplayMode *display_mode)
{
    dw_member_add(playback, "mode", json_object_new_string(dw_mode_names[display_mode->mode]));
    dw_member_add(playback, "step_ms", json_object_new_int(display_mode->step_ms));
    dw_member_add(playback, "on_ms", json_object_new_int(display_mode->on_ms));
    dw_member_add(playback, "off_ms", json_object_new_int(display_mode->off_ms));
}

static void add_layer(json_object *entry, const DwLayer *layer)
{
    dw_member_add(entry, "name", json_object_new_string(layer->name));
    dw_member_add(entry, "visible", json_object_new_boolean(layer->visible));
    if (layer->locked)
        dw_member_add(entry, "locked", json_object_new_boolean(true));
    if (layer->shared)
        dw_member_add(entry, "shared", json_object_new_boolean(true));
    if (layer->transparency > 0)
        dw_member_add(entry, "opacity", json_object_new_int(100 - layer->transparency));
}

static void add_colours(json_object *root, const DwDocument *document)
{
    int count;
    const DwColour *colours = dw_document_palette(document, &count);

    if (document->colours != DW_COLOURS_RGB) {
        dw_member_add(root, "levels",
                      json_object_new_int(document->colours == DW_COLOURS_MONO ? 2 : DW_LEVELS));
        return;
    }
    dw_member_add(root, "colours", json_object_new_string(dw_colour_mode_names[document->colours]));

    json_object *palette = dw_member_add(root, "palette", json_object_new_array());
    for (int i = 0; document->palette && i < count; i++)
        dw_member_append(palette, json_object_new_string(dw_colour_hex(colours[i]).text));
}

static void add_frame(json_object *entry, const DwFrame *frame, DwColourMode colours)
{
    g_autoptr(GString) row = g_string_new(NULL);

    dw_member_add(entry, "duration_ms", json_object_new_int(frame->duration_ms));
    json_object *cels =
        dw_member_add(entry, "cels", json_object_new_array_ext((int)frame->cels->len));
    for (guint i = 0; i < frame->cels->len; i++) {
        const DwImage *cel = frame->cels->pdata[i];
        json_object *rows = dw_member_append(cels, json_object_new_array_ext(cel->height));
        for (int y = 0; y < cel->height; y++) {
            dw_row_print(cel, y, colours, g_string_truncate(row, 0));
            dw_member_append(rows, json_object_new_string_len(row->str, (int)row->len));
        }
    }
}

static void add_foreign_members(json_object *root, const char *members)
{
    g_autoptr(json_object) foreign = json_tokener_parse(members);

    json_object_object_foreach(foreign, name, value)
    {
        if (!json_object_object_get_ex(root, name, NULL))
            dw_member_add(root, name, json_object_get(value));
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

    if (document->font_draft)
        dw_note(options->notes, "%s",
                _("a document keeps only the glyph on its canvas; save the font as a .bdf file"));

    g_autoptr(json_object) root = json_object_new_object();
    dw_member_add(root, "format", json_object_new_string(DW_DOTW_NAME));
    dw_member_add(root, "version",
                  json_object_new_int(document->colours == DW_COLOURS_RGB ||
                                              dw_dotw_messages_are_new(document)
                                          ? DW_DOTW_VERSION
                                          : DW_DOTW_LEVELS_VERSION));
    dw_member_add(root, "width", json_object_new_int(document->width));
    dw_member_add(root, "height", json_object_new_int(document->height));
    add_colours(root, document);
    add_playback(dw_member_add(root, "playback", json_object_new_object()),
                 &document->display_mode);

    json_object *list = dw_member_add(root, "layers", json_object_new_array());
    for (int i = 0; i < document->layer_count; i++)
        add_layer(dw_member_append(list, json_object_new_object()), &document->layers[i]);
    dw_dotw_add_messages(root, document);
    dw_dotw_add_glyphs(root, document, &options->sign);
    if (document->foreign_members)
        add_foreign_members(root, document->foreign_members);
    list = dw_member_add(root, "frames", json_object_new_array());
    for (int i = 0; i < dw_document_frame_count(document); i++)
        add_frame(dw_member_append(list, json_object_new_object()), dw_document_frame(document, i),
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
