/* Commands that make frames from the current one, by changing its layer or its selection. */
#include "document/palette.h"
#include "draw/gradient.h"
#include "script/command.h"

#include <math.h>

typedef enum {
    LINEAR,
    EASE_IN,
    EASE_OUT,
    EASE_BOTH,
    BOUNCE
} Easing;

static const char *const easing_words[] = {"LINEAR", "IN", "OUT", "BOTH", "BOUNCE", NULL};
static const char *const fade_words[] = {"OUT", "IN", NULL};

/* A ball that keeps half its speed at each landing: one fall, and hops of 1, 1/2 and 1/4 of its
 * time. */
static double bounce(double time)
{
    double since = time * 2.75 - 1;
    double hop = 1;

    if (since <= 0)
        return (since + 1) * (since + 1);
    while (since > hop && hop > 0.25) {
        since -= hop;
        hop /= 2;
    }
    return 1 - since * (hop - since);
}

static double ease(Easing easing, double time)
{
    switch (easing) {
    case EASE_IN:
        return time * time;
    case EASE_OUT:
        return time * (2 - time);
    case EASE_BOTH:
        return time * time * (3 - 2 * time);
    case BOUNCE:
        return bounce(time);
    default:
        return time;
    }
}

/* Copies of the current frame, after it. */
static bool add_copies(DwSession *session, int count, GError **error)
{
    DwDocument *document = session->document;
    int frame = session->place.frame;

    if (!dw_document_check_limits(dw_document_raster(document),
                                  document->frames->len + (int64_t)count, document->layer_count,
                                  error))
        return false;
    for (int i = 0; i < count; i++)
        g_ptr_array_insert(document->frames, frame,
                           dw_frame_ref(dw_document_frame(document, frame)));
    return true;
}

static bool tween(DwSession *session, DwCall *call, GError **error)
{
    int count = call->values[2];

    if (!add_copies(session, count, error))
        return false;

    DwFloatingSelection *floating = dw_session_lift(session);
    int64_t x = floating->x;
    int64_t y = floating->y;
    for (int i = 1; i <= count; i++) {
        double share = ease((Easing)call->values[3], (double)i / count);
        floating->x = x + llround(share * call->values[0]);
        floating->y = y + llround(share * call->values[1]);
        session->place.frame++;
        dw_session_set_cel(session, dw_floating_cel(floating));
    }
    dw_session_put_down(session, floating, session->place.selection != NULL);
    return true;
}

static bool is_taken(const DwSession *session, const DwImage *cel, size_t dot)
{
    return cel->dots[dot] != DW_CLEAR &&
           (!session->place.selection || session->place.selection->dots[dot]);
}

static int place_of(const DwColour *colours, int count, DwColour colour)
{
    for (int place = 0; place < count; place++)
        if (colours[place] == colour)
            return place;
    return -1;
}

/* In the order in which they are first met, so that a row of stripes runs along. */
static int list_colours(const DwSession *session, DwColour colours[DW_MAX_PALETTE_COLOURS + 1])
{
    const DwImage *cel = dw_session_cel(session);
    int count = 0;

    for (size_t i = 0, area = dw_image_area(cel); i < area && count <= DW_MAX_PALETTE_COLOURS; i++)
        if (is_taken(session, cel, i) && place_of(colours, count, cel->dots[i]) < 0)
            colours[count++] = cel->dots[i];
    return count;
}

static bool cycle_colours(DwSession *session, DwCall *call, GError **error)
{
    DwColour colours[DW_MAX_PALETTE_COLOURS + 1] = {0};
    int count = list_colours(session, colours);

    if (count < 2 || count > DW_MAX_PALETTE_COLOURS)
        return dw_fail(error, DW_ERROR_INVALID, _("it takes from 2 to %d colours to cycle them"),
                       DW_MAX_PALETTE_COLOURS);
    if (!add_copies(session, count - 1, error))
        return false;

    g_autoptr(DwImage) cel = dw_image_ref(dw_session_cel(session));
    for (size_t i = 0, area = dw_image_area(cel); i < area; i++) {
        int place = is_taken(session, cel, i) ? place_of(colours, count, cel->dots[i]) : -1;
        for (int step = 1; place >= 0 && step < count; step++)
            dw_document_edit_cel(session->document, session->place.frame + step,
                                 session->place.layer)
                ->dots[i] = colours[(place + count - step) % count];
    }
    session->place.frame += count - 1;
    return true;
}

static DwImage *faded(const DwSession *session, const DwImage *cel, const DwImage *below,
                      double share)
{
    DwColourMode colours = session->document->colours;
    DwImage *image = dw_image_copy(cel);

    for (int y = 0; y < cel->height; y++)
        for (int x = 0; x < cel->width; x++) {
            size_t i = (size_t)y * cel->width + x;
            if (!is_taken(session, cel, i))
                continue;
            if (share >= 1 || (colours == DW_COLOURS_MONO && share > dw_dither_threshold(x, y)))
                image->dots[i] = DW_CLEAR;
            else if (colours != DW_COLOURS_MONO)
                image->dots[i] =
                    dw_colour_in(colours, dw_colour_blend(cel->dots[i], below->dots[i], share));
        }
    return image;
}

static bool fade(DwSession *session, DwCall *call, GError **error)
{
    int count = call->values[0];
    bool fades_in = call->values[1];
    int whole = session->place.frame + (fades_in ? count : 0);
    g_autoptr(DwImage) cel = dw_image_ref(dw_session_cel(session));
    g_autoptr(DwImage) below =
        dw_document_flatten_below(session->document, session->place.frame, session->place.layer);

    if (!add_copies(session, count, error))
        return false;
    for (int i = 1; i <= count; i++)
        dw_document_set_cel(session->document, whole + (fades_in ? -i : i), session->place.layer,
                            faded(session, cel, below, (double)i / count));
    session->has_drawn = true;
    session->place.frame += count;
    return true;
}

#define FRAME_COUNT DW_NUMBER("frames", 1, DW_MAX_FRAMES - 1)
#define DISTANCE(title) DW_NUMBER(title, -4 * DW_MAX_SIDE, 4 * DW_MAX_SIDE)

const DwCommand dw_generate_commands[] = {
    {"TWEEN",
     tween,
     N_("Adds frames in which the selected dots, or all, move this far"),
     {DISTANCE("dx"), DISTANCE("dy"), FRAME_COUNT, DW_OPTIONAL_WORD("easing", easing_words)}},
    {"CYCLECOLORS",
     cycle_colours,
     N_("Adds frames in which the colours of the selected dots, or all, take turns"),
     {{0}}},
    {"FADE",
     fade,
     N_("Adds frames in which the selected dots, or all, fade out or in"),
     {FRAME_COUNT, DW_OPTIONAL_WORD("way", fade_words)}},
    {0},
};
