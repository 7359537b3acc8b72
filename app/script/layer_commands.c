/* Commands for layers, which are numbered from 1 at the bottom. */
#include "script/command.h"

#include "document/layers.h"

static void move_layer(DwSession *session, int to)
{
    DwDocument *document = session->document;

    for (int *at = &session->place.layer; *at != to;) {
        int next = *at + (to > *at ? 1 : -1);
        DwLayer layer = document->layers[*at];
        document->layers[*at] = document->layers[next];
        document->layers[next] = layer;
        for (int frame = 0; frame < dw_document_frame_count(document); frame++) {
            GPtrArray *cels = dw_document_edit_frame(document, frame)->cels;
            g_ptr_array_insert(cels, next, g_ptr_array_steal_index(cels, *at));
        }
        *at = next;
    }
}

static bool new_layer(DwSession *session, DwCall *call, GError **error)
{
    DwDocument *document = session->document;
    int frames = dw_document_frame_count(document);
    int above = session->place.layer + 1;

    if (!dw_document_check_limits(dw_document_raster(document), frames, document->layer_count + 1,
                                  error) ||
        (call->text && !dw_layer_check_name(call->text, error)))
        return false;

    g_autoptr(DwImage) blank = dw_image_new(document->width, document->height);
    for (int frame = 0; frame < frames; frame++)
        g_ptr_array_add(dw_document_edit_frame(document, frame)->cels, dw_image_ref(blank));
    session->place.layer = document->layer_count++;
    document->layers[session->place.layer] =
        (DwLayer){g_ref_string_new(call->text ? call->text : ""), .visible = true};
    move_layer(session, above);
    return true;
}

static bool delete_layer(DwSession *session, DwCall *call, GError **error)
{
    DwDocument *document = session->document;
    int below = MAX(session->place.layer - 1, 0);

    if (document->layer_count == 1)
        return dw_fail(error, DW_ERROR_INVALID,
                       _("the only layer cannot be deleted; CLS clears it"));
    if (!dw_layer_check_unlocked(document, session->place.layer, error))
        return false;
    move_layer(session, document->layer_count - 1);
    document->layer_count--;
    g_ref_string_release(document->layers[document->layer_count].name);
    document->layers[document->layer_count] = (DwLayer){0};
    for (int frame = 0; frame < dw_document_frame_count(document); frame++)
        g_ptr_array_set_size(dw_document_edit_frame(document, frame)->cels, document->layer_count);
    session->place.layer = below;
    return true;
}

static bool merge_layer(DwSession *session, DwCall *call, GError **error)
{
    DwDocument *document = session->document;
    int layer = session->place.layer;

    if (layer == 0)
        return dw_fail(error, DW_ERROR_INVALID, _("there is no layer below this one"));
    if (document->layers[layer].visible != document->layers[layer - 1].visible)
        return dw_fail(error, DW_ERROR_INVALID,
                       _("one of the two layers is hidden; show it before merging"));
    if (!dw_layer_check_unlocked(document, layer, error) ||
        !dw_layer_check_unlocked(document, layer - 1, error))
        return false;
    dw_document_make_opaque(document, layer - 1);
    dw_document_make_opaque(document, layer);
    for (int frame = 0; frame < dw_document_frame_count(document); frame++)
        dw_image_overlay(dw_document_edit_cel(document, frame, layer - 1),
                         dw_document_cel(document, frame, layer), 0, 0);
    return delete_layer(session, call, error);
}

/* The layer that the call names, or else the current one; -1 if there is none such. */
static int named_layer(const DwSession *session, const DwCall *call, GError **error)
{
    if (call->count == 0)
        return session->place.layer;
    if (call->values[0] <= session->document->layer_count)
        return call->values[0] - 1;
    g_set_error(error, DW_ERROR, DW_ERROR_INVALID, _("there is no layer %d; the top one is %d"),
                call->values[0], session->document->layer_count);
    return -1;
}

static bool go_to_layer(DwSession *session, DwCall *call, GError **error)
{
    int layer = named_layer(session, call, error);

    if (layer >= 0)
        session->place.layer = layer;
    return layer >= 0;
}

static bool reorder_layer(DwSession *session, DwCall *call, GError **error)
{
    int layer = named_layer(session, call, error);

    if (layer >= 0)
        move_layer(session, layer);
    return layer >= 0;
}

/* Serves HIDELAYER too. */
static bool show_layer(DwSession *session, DwCall *call, GError **error)
{
    int layer = named_layer(session, call, error);

    if (layer >= 0)
        session->document->layers[layer].visible = g_str_equal(call->command->name, "SHOWLAYER");
    return layer >= 0;
}

/* Serves UNLOCKLAYER too. */
static bool lock_layer(DwSession *session, DwCall *call, GError **error)
{
    int layer = named_layer(session, call, error);

    if (layer >= 0)
        session->document->layers[layer].locked = g_str_equal(call->command->name, "LOCKLAYER");
    return layer >= 0;
}

static bool share_layer(DwSession *session, DwCall *call, GError **error)
{
    DwDocument *document = session->document;
    int layer = session->place.layer;
    bool replaces = false;

    if (call->values[0] && !dw_layer_check_unlocked(document, layer, error))
        return false;
    document->layers[layer].shared = call->values[0];
    if (!call->values[0])
        return true;
    for (int frame = 0; !replaces && frame < dw_document_frame_count(document); frame++) {
        const DwImage *cel = dw_document_cel(document, frame, layer);
        replaces = !dw_image_equal(cel, dw_session_cel(session)) && !dw_image_is_blank(cel);
    }
    if (replaces)
        dw_session_note(session, _("this frame’s picture has replaced what other frames had on "
                                   "this layer; Undo brings that back\n"));
    dw_document_spread_cel(document, session->place.frame, layer);
    return true;
}

static bool set_opacity(DwSession *session, DwCall *call, GError **error)
{
    if (session->document->colours != DW_COLOURS_RGB)
        return dw_fail(error, DW_ERROR_INVALID,
                       _("only full colour has opacity; COLORS RGB gives full colour"));
    session->document->layers[session->place.layer].transparency = 100 - call->values[0];
    return true;
}

static bool name_layer(DwSession *session, DwCall *call, GError **error)
{
    if (call->text && !dw_layer_check_name(call->text, error))
        return false;
    dw_document_name_layer(session->document, session->place.layer, call->text ? call->text : "");
    return true;
}

#define LAYER_NUMBER DW_NUMBER("n", 1, DW_MAX_LAYERS)
#define OPTIONAL_LAYER DW_OPTIONAL_NUMBER("n", 1, DW_MAX_LAYERS)

const DwCommand dw_layer_commands[] = {
    {"NEWLAYER", new_layer, N_("Adds a layer above this one"), {DW_OPTIONAL_TEXT("name")}},
    {"DELETELAYER", delete_layer, N_("Removes this layer"), {{0}}},
    {"GOTOLAYER", go_to_layer, N_("Draws on layer n, counted from the bottom"), {LAYER_NUMBER}},
    {"MOVELAYER", reorder_layer, N_("Makes this layer the nth from the bottom"), {LAYER_NUMBER}},
    {"MERGELAYER", merge_layer, N_("Merges this layer into the one below"), {{0}}},
    {"HIDELAYER", show_layer, N_("Hides layer n, or this one"), {OPTIONAL_LAYER}},
    {"SHOWLAYER", show_layer, N_("Shows layer n, or this one"), {OPTIONAL_LAYER}},
    {"NAMELAYER", name_layer, N_("Names this layer"), {DW_OPTIONAL_TEXT("name")}},
    {"LOCKLAYER", lock_layer, N_("Guards layer n, or this one, against drawing"), {OPTIONAL_LAYER}},
    {"UNLOCKLAYER",
     lock_layer,
     N_("Lets layer n, or this one, be changed again"),
     {OPTIONAL_LAYER}},
    {"SHARELAYER",
     share_layer,
     N_("Makes this layer one picture that every frame shares"),
     {DW_WORD("state", dw_switch_words)}},
    {"OPACITY",
     set_opacity,
     N_("Sets how much of this layer shows, in full colour"),
     {DW_NUMBER("percent", 0, 100)}},
    {0},
};
