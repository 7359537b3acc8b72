/* Commands that change a whole cel or selection, in one frame or in all; and the canvas itself. */
#include "script/command.h"

#include "draw/transform.h"
#include "picture/fit.h"

typedef DwImage *(*Reshaping)(const DwImage *image, const DwCall *call);

static const char *const flip_words[] = {"HORIZONTAL", "VERTICAL", NULL};
static const char *const angle_words[] = {"90", "180", "270", NULL};

const char *const dw_anchor_words[] = {
    "TOP LEFT", "TOP",         "TOP RIGHT", "LEFT",         "CENTER",
    "RIGHT",    "BOTTOM LEFT", "BOTTOM",    "BOTTOM RIGHT", NULL,
};

static DwImage *flipped(const DwImage *image, const DwCall *call)
{
    return dw_image_flip(image, call->values[0] == 0 ? DW_MIRROR_HORIZONTAL : DW_MIRROR_VERTICAL);
}

static DwImage *rotated(const DwImage *image, const DwCall *call)
{
    return dw_image_rotate(image, call->values[0] + 1);
}

static DwImage *rolled(const DwImage *image, const DwCall *call)
{
    return dw_image_roll(image, call->values[0], call->values[1]);
}

static DwImage *scaled(const DwImage *image, const DwCall *call)
{
    return dw_image_scale(image, call->values[0], call->values[1]);
}

static DwImage *resized(const DwImage *image, const DwCall *call)
{
    int left = (image->width - call->values[0]) * (call->values[2] % 3) / 2;
    int top = (image->height - call->values[1]) * (call->values[2] / 3) / 2;

    return dw_image_crop(image,
                         (DwBox){left, top, left + call->values[0] - 1, top + call->values[1] - 1});
}

static void reshape_floating(DwFloatingSelection *floating, Reshaping reshape, const DwCall *call)
{
    g_autoptr(DwImage) dots = floating->dots;
    g_autoptr(DwImage) shape = floating->shape;

    floating->dots = reshape(dots, call);
    floating->shape = reshape(shape, call);
    floating->x += (dots->width - floating->dots->width) / 2;
    floating->y += (dots->height - floating->dots->height) / 2;
}

static bool reshape_frames(DwSession *session, Reshaping reshape, const DwCall *call)
{
    DwPlace *place = &session->place;
    DwFrameRange range = dw_call_frames(call, session);

    for (int frame = range.first; frame < range.end; frame++) {
        if (frame == place->frame)
            continue;
        g_autoptr(DwFloatingSelection) other = dw_floating_lift(
            dw_document_cel(session->document, frame, place->layer), place->selection);
        reshape_floating(other, reshape, call);
        dw_document_set_cel(session->document, frame, place->layer, dw_floating_cel(other));
    }

    DwFloatingSelection *floating = dw_session_lift(session);
    reshape_floating(floating, reshape, call);
    dw_session_put_down(session, floating, place->selection != NULL);
    return true;
}

static bool reshape_canvas(DwSession *session, int width, int height, Reshaping reshape,
                           const DwCall *call, GError **error)
{
    DwDocument *document = session->document;
    int frames = dw_document_frame_count(document);

    if (!dw_document_check_limits((DwRaster){width, height, document->colours}, frames,
                                  document->layer_count, error))
        return false;
    for (int frame = 0; frame < frames; frame++)
        for (int layer = 0; layer < document->layer_count; layer++)
            dw_document_set_cel(document, frame, layer,
                                reshape(dw_document_cel(document, frame, layer), call));
    document->width = width;
    document->height = height;
    dw_session_select(session, NULL);
    return true;
}

static bool flip(DwSession *session, DwCall *call, GError **error)
{
    return reshape_frames(session, flipped, call);
}

static bool has_locked_layer(const DwDocument *document)
{
    for (int layer = 0; layer < document->layer_count; layer++)
        if (document->layers[layer].locked)
            return true;
    return false;
}

static bool rotate(DwSession *session, DwCall *call, GError **error)
{
    const DwDocument *document = session->document;
    DwFrameRange range = dw_call_frames(call, session);

    /* An oblong picture would lose its ends, so the canvas turns with it when it can. */
    if (document->width != document->height && call->values[0] != 1 && !session->place.selection &&
        !has_locked_layer(document) && range.end - range.first == dw_document_frame_count(document))
        return reshape_canvas(session, document->height, document->width, rotated, call, error);
    return reshape_frames(session, rotated, call);
}

static bool scroll(DwSession *session, DwCall *call, GError **error)
{
    return reshape_frames(session, rolled, call);
}

static bool scale(DwSession *session, DwCall *call, GError **error)
{
    return reshape_frames(session, scaled, call);
}

static bool resize(DwSession *session, DwCall *call, GError **error)
{
    return reshape_canvas(session, call->values[0], call->values[1], resized, call, error);
}

static bool fit_canvas(DwSession *session, DwCall *call, GError **error)
{
    if (!dw_document_fit(session->document,
                         (DwRaster){call->values[0], call->values[1], session->document->colours},
                         NULL, error))
        return false;
    dw_session_select(session, NULL);
    return true;
}

const DwCommand dw_transform_commands[] = {
    {"FLIP",
     flip,
     N_("Mirrors the layer or the selection"),
     {DW_WORD("way", flip_words), DW_ALL_FRAMES}},
    {"ROTATE",
     rotate,
     N_("Turns the layer or the selection clockwise"),
     {DW_WORD("degrees", angle_words), DW_ALL_FRAMES}},
    {"SCROLL",
     scroll,
     N_("Shifts the layer or the selection, wrapping round the edges"),
     {DW_COORDINATE("dx"), DW_COORDINATE("dy"), DW_ALL_FRAMES}},
    {"STRETCH",
     scale,
     N_("Scales the layer or the selection to this size, about its centre"),
     {DW_NUMBER("width", 1, DW_MAX_SIDE), DW_NUMBER("height", 1, DW_MAX_SIDE), DW_ALL_FRAMES}},
    {0},
};

const DwCommand dw_canvas_commands[] = {
    {"RESIZE",
     resize,
     N_("Changes the canvas, keeping the dots at the anchor"),
     {DW_NUMBER("width", 1, DW_MAX_SIDE), DW_NUMBER("height", 1, DW_MAX_SIDE),
      DW_OPTIONAL_WORD("anchor", dw_anchor_words)}},
    {"FITCANVAS",
     fit_canvas,
     N_("Changes the canvas, and scales the drawing to fit it"),
     {DW_NUMBER("width", 1, DW_MAX_SIDE), DW_NUMBER("height", 1, DW_MAX_SIDE)}},
    {0},
};
