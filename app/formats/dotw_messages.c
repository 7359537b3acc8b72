#include "formats/dotw_messages.h"

#include "document/colour_text.h"
#include "formats/dotw_members.h"
#include "marquee/effects.h"
#include "marquee/fields.h"

static const char *const edge_names[] = {"left", "top", "right", "bottom"};

bool dw_dotw_messages_are_new(const DwDocument *document)
{
    for (int i = 0; i < dw_document_message_count(document); i++) {
        const DwMessage *message = document->messages->pdata[i];
        if (!dw_message_is_plain(message) || !dw_schedule_is_always(&message->when) ||
            dw_fields_are_new(message->text) || dw_effect_is_new(message->entry) ||
            dw_effect_is_new(message->exit))
            return true;
    }
    return !dw_zones_equal(&document->zones, &(DwZones){0}) || document->dimming.count > 0;
}

static json_object *print_setting(const DwMessageSetting *setting, int32_t value)
{
    switch (setting->kind) {
    case DW_SETTING_SWITCH:
        return json_object_new_boolean(value);
    case DW_SETTING_WORD:
        return json_object_new_string(setting->words[value]);
    case DW_SETTING_COLOUR:
        return json_object_new_string(dw_colour_hex((DwColour)value).text);
    default:
        return json_object_new_int(value);
    }
}

/* It takes over the text, and leaves an empty one out. */
static void add_text(json_object *object, const char *name, char *text)
{
    if (*text)
        dw_member_add(object, name, json_object_new_string(text));
    g_free(text);
}

static void add_message(json_object *entry, const DwMessage *message, DwColourMode colours)
{
    dw_member_add(entry, "text", json_object_new_string(message->text));
    dw_member_add(entry, "font", json_object_new_string(message->font));
    dw_member_add(entry, "entry", json_object_new_string(message->entry));
    dw_member_add(entry, "exit", json_object_new_string(message->exit));
    dw_member_add(entry, "align", json_object_new_string(dw_align_names[message->align]));
    dw_member_add(entry, "step_ms", json_object_new_int(message->step_ms));
    dw_member_add(entry, "pause_ms", json_object_new_int(message->pause_ms));
    if (colours == DW_COLOURS_RGB && message->colour != DW_CLEAR)
        dw_member_add(entry, "colour", json_object_new_string(dw_colour_hex(message->colour).text));
    else
        dw_member_add(entry, "level", json_object_new_int(dw_nearest_level(message->colour)));
    for (const DwMessageSetting *setting = dw_message_settings; setting->name; setting++)
        if (dw_message_get(message, setting) != setting->usual)
            dw_member_add(entry, setting->name,
                          print_setting(setting, dw_message_get(message, setting)));
    add_text(entry, "when", dw_schedule_print(&message->when));
}

static void add_zones(json_object *entry, const DwZones *zones)
{
    dw_member_add(entry, "width", json_object_new_int(zones->width));
    dw_member_add(entry, "height", json_object_new_int(zones->height));

    json_object *boxes = dw_member_add(entry, "boxes", json_object_new_array());
    for (int i = 0; i < zones->count; i++) {
        json_object *box = dw_member_append(boxes, json_object_new_object());
        const DwBox *own = &zones->boxes[i];
        const int64_t edges[] = {own->left, own->top, own->right, own->bottom};
        for (size_t edge = 0; edge < G_N_ELEMENTS(edges); edge++)
            dw_member_add(box, edge_names[edge], json_object_new_int64(edges[edge]));
    }
}

void dw_dotw_add_messages(json_object *root, const DwDocument *document)
{
    json_object *member = dw_member_add(root, "sign", json_object_new_object());
    DwBorder border = document->zones.border;

    dw_member_add(member, "width", json_object_new_int(document->sign_width));
    dw_member_add(member, "height", json_object_new_int(document->sign_height));
    if (document->zones.count > 0)
        add_zones(dw_member_add(root, "zones", json_object_new_object()), &document->zones);
    if (border.style > 0) {
        member = dw_member_add(root, "border", json_object_new_object());
        dw_member_add(member, "style", json_object_new_string(dw_border_names[border.style]));
        dw_member_add(member, "colour", json_object_new_string(dw_colour_hex(border.colour).text));
    }
    add_text(root, "brightness", dw_dimming_print(&document->dimming));
    member = document->messages ? dw_member_add(root, "messages", json_object_new_array()) : NULL;
    for (guint i = 0; member && i < document->messages->len; i++)
        add_message(dw_member_append(member, json_object_new_object()),
                    document->messages->pdata[i], document->colours);
}

static bool get_colour(json_object *entry, const char *name, DwColour *colour, GError **error)
{
    json_object *text;

    if (!dw_member_get(entry, name, json_type_string, &text, error))
        return false;
    if (!text || dw_member_read_colour(text, colour, error))
        return true;
    g_prefix_error(error, "“%s”: ", name);
    return false;
}

static bool read_setting(json_object *entry, const DwMessageSetting *setting, int32_t *value,
                         GError **error)
{
    json_object *member;

    switch (setting->kind) {
    case DW_SETTING_SWITCH:
        if (!dw_member_get(entry, setting->name, json_type_boolean, &member, error))
            return false;
        *value = member ? json_object_get_boolean(member) : *value;
        return true;
    case DW_SETTING_WORD:
        return dw_member_get_choice(entry, setting->name, setting->words, value, error);
    case DW_SETTING_COLOUR:
        return get_colour(entry, setting->name, (DwColour *)value, error);
    default:
        return dw_member_get_int(entry, setting->name, setting->least, setting->most, value, error);
    }
}

static bool read_when(json_object *entry, DwSchedule *when, GError **error)
{
    g_autofree char *text = NULL;

    if (!dw_member_get_text(entry, "when", &text, error))
        return false;
    if (!text || dw_schedule_parse(text, when, error))
        return true;
    g_prefix_error(error, "“when”: ");
    return false;
}

static bool read_dimming(json_object *root, DwDimming *dimming, GError **error)
{
    g_autofree char *text = NULL;

    if (!dw_member_get_text(root, "brightness", &text, error))
        return false;
    if (!text || dw_dimming_parse(text, dimming, error))
        return true;
    g_prefix_error(error, "“brightness”: ");
    return false;
}

static bool read_settings(json_object *entry, int version, DwMessage *message, GError **error)
{
    if (version == DW_DOTW_LEVELS_VERSION) {
        g_autofree char *written = message->text;
        message->text = dw_fields_from_version_1(written);
        return true;
    }
    for (const DwMessageSetting *setting = dw_message_settings; setting->name; setting++) {
        int32_t value = setting->usual;
        if (!read_setting(entry, setting, &value, error))
            return false;
        dw_message_set(message, setting, value);
    }
    return read_when(entry, &message->when, error);
}

static bool read_box(json_object *entry, const DwZones *zones, DwBox *box, GError **error)
{
    int edges[] = {-1, -1, -1, -1};

    for (int i = 0; i < (int)G_N_ELEMENTS(edges); i++)
        if (!dw_member_get_int(entry, edge_names[i], i < 2 ? 0 : edges[i - 2],
                               (i % 2 ? zones->height : zones->width) - 1, &edges[i], error))
            return false;
    *box = (DwBox){edges[0], edges[1], edges[2], edges[3]};
    return true;
}

static bool read_zones(json_object *root, DwZones *zones, GError **error)
{
    json_object *entry;
    json_object *boxes = NULL;

    if (!dw_member_get(root, "zones", json_type_object, &entry, error) ||
        (entry && !(dw_member_get_int(entry, "width", 1, DW_MAX_SIDE, &zones->width, error) &&
                    dw_member_get_int(entry, "height", 1, DW_MAX_SIDE, &zones->height, error) &&
                    dw_member_get(entry, "boxes", json_type_array, &boxes, error))))
        return false;
    if (dw_json_length(boxes) > DW_MAX_ZONES)
        return dw_fail(error, DW_ERROR_LIMIT, _("a sign has at most %d zones"), DW_MAX_ZONES);
    for (; zones->count < (int)dw_json_length(boxes); zones->count++)
        if (!read_box(json_object_array_get_idx(boxes, zones->count), zones,
                      &zones->boxes[zones->count], error)) {
            g_prefix_error(error, _("zone %d: "), zones->count + 1);
            return false;
        }
    return true;
}

static bool read_border(json_object *root, DwBorder *border, GError **error)
{
    json_object *entry;

    if (!dw_member_get(root, "border", json_type_object, &entry, error))
        return false;
    border->colour = entry ? DW_AMBER : DW_CLEAR;
    return !entry ||
           (dw_member_get_choice(entry, "style", dw_border_names, &border->style, error) &&
            get_colour(entry, "colour", &border->colour, error));
}

static bool read_message_colour(json_object *entry, DwColourMode colours, DwColour *colour,
                                GError **error)
{
    json_object *text = NULL;
    int level = dw_nearest_level(*colour);

    if (!dw_member_get_int(entry, "level", 0, DW_LEVEL_MAX, &level, error) ||
        (colours == DW_COLOURS_RGB &&
         !dw_member_get(entry, "colour", json_type_string, &text, error)))
        return false;
    *colour = dw_level_colour(level);
    return !text || dw_member_read_colour(text, colour, error);
}

static bool read_message(json_object *entry, int version, DwColourMode colours, DwMessage *message,
                         GError **error)
{
    int align = (int)message->align;

    if (!dw_member_get_choice(entry, "align", dw_align_names, &align, error))
        return false;
    message->align = (DwAlign)align;
    return dw_member_get_text(entry, "text", &message->text, error) &&
           dw_member_get_text(entry, "font", &message->font, error) &&
           dw_member_get_text(entry, "entry", &message->entry, error) &&
           dw_member_get_text(entry, "exit", &message->exit, error) &&
           dw_member_get_int(entry, "step_ms", DW_MIN_MODE_MS, DW_MAX_MODE_MS, &message->step_ms,
                             error) &&
           dw_member_get_int(entry, "pause_ms", 0, DW_MAX_DURATION_MS, &message->pause_ms, error) &&
           read_message_colour(entry, colours, &message->colour, error) &&
           read_settings(entry, version, message, error);
}

bool dw_dotw_read_messages(json_object *root, int version, DwDocument *document, GError **error)
{
    json_object *messages;
    json_object *sign;

    if (!dw_member_get(root, "messages", json_type_array, &messages, error) ||
        !dw_member_get(root, "sign", json_type_object, &sign, error) ||
        (sign &&
         !(dw_member_get_int(sign, "width", 1, DW_MAX_SIDE, &document->sign_width, error) &&
           dw_member_get_int(sign, "height", 1, DW_MAX_SIDE, &document->sign_height, error))))
        return false;
    if (dw_json_length(messages) > DW_MAX_MESSAGES)
        return dw_fail(error, DW_ERROR_LIMIT, _("a playlist holds at most %d messages"),
                       DW_MAX_MESSAGES);
    if (dw_json_length(messages) > 0)
        dw_document_edit_messages(document);
    for (size_t i = 0; i < dw_json_length(messages); i++) {
        DwMessage *message = dw_message_new("");
        g_ptr_array_add(document->messages, message);
        if (!read_message(json_object_array_get_idx(messages, i), version, document->colours,
                          message, error)) {
            g_prefix_error(error, _("message %zu: "), i + 1);
            return false;
        }
    }
    if (version > DW_DOTW_LEVELS_VERSION)
        return read_zones(root, &document->zones, error) &&
               read_border(root, &document->zones.border, error) &&
               read_dimming(root, &document->dimming, error) &&
               dw_dotw_read_glyphs(root, document, error);
    /* In version 1 a member of that name may be another program's. */
    dw_dotw_read_glyphs(root, document, NULL);
    return true;
}
