/* The bundled panel firmware, over the link. */
#include "devices/link.h"

#include "devices/panel_picture.h"

/* A longer patch takes the board longer to apply than the whole picture takes to arrive. */
#define LONGEST_WORTHWHILE_PATCH 340

G_STATIC_ASSERT((int)DW_MODE_STILL == PANEL_MODE_STILL && (int)DW_MODE_BLINK == PANEL_MODE_BLINK &&
                (int)DW_MODE_SHIFT_LEFT == PANEL_MODE_SHIFT_LEFT &&
                (int)DW_MODE_SHIFT_RIGHT == PANEL_MODE_SHIFT_RIGHT &&
                (int)DW_MODE_SHIFT_UP == PANEL_MODE_SHIFT_UP &&
                (int)DW_MODE_SHIFT_DOWN == PANEL_MODE_SHIFT_DOWN &&
                (int)DW_MODE_OFF == PANEL_MODE_OFF);

typedef struct {
    /* 0 when we do not know what the board holds. */
    int count;
    DwPanelPicture pictures[PANEL_MAX_FRAMES];
    int durations[PANEL_MAX_FRAMES];
    DwDisplayMode display_mode;
} Animation;

typedef struct {
    DwLinkClient client;
    Animation held;
    DwPayloadLimit payload_limit;
} Panel;

/* A picture that the board has, from which a patch can start. */
typedef struct {
    uint8_t code;
    const DwPanelPicture *picture;
    size_t patch_size;
} Base;

static bool panel_can_play(const DwContent *content, GError **why_not)
{
    const DwDocument *document = dw_content_document(content);
    int count = dw_document_frame_count(document);

    if (dw_content_show(content))
        return dw_fail(why_not, DW_ERROR_UNSUITED,
                       _("The panel cannot store a marquee; play it from here with --stream"));
    if (count > PANEL_MAX_FRAMES)
        return dw_fail(why_not, DW_ERROR_UNSUITED,
                       _("The panel stores %d frames but the animation has %d; shorten it, or play "
                         "it from here with --stream"),
                       PANEL_MAX_FRAMES, count);
    for (int i = 0; count > 1 && i < count; i++)
        if (dw_document_frame(document, i)->duration_ms > (int)PANEL_MAX_MS)
            return dw_fail(why_not, DW_ERROR_UNSUITED,
                           _("Frame %d lasts over the panel’s limit of 60 s; shorten it, or play "
                             "it from here with --stream"),
                           i + 1);
    return true;
}

static void prefer(Base *best, uint8_t code, const DwPanelPicture *base,
                   const DwPanelPicture *target)
{
    g_autoptr(GByteArray) runs = g_byte_array_new();
    size_t offset = 0;

    dw_panel_encode_runs(base, target, &offset, G_MAXUINT, runs);
    if (!best->picture || runs->len < best->patch_size)
        *best = (Base){code, base, runs->len};
}

static Base choose_base(const Animation *held, const Animation *animation, int frame)
{
    static const DwPanelPicture blank;
    const DwPanelPicture *target = &animation->pictures[frame];
    Base best = {0};

    if (frame < held->count)
        prefer(&best, (uint8_t)frame, &held->pictures[frame], target);
    for (int earlier = 0; earlier < frame; earlier++)
        prefer(&best, (uint8_t)earlier, &animation->pictures[earlier], target);
    prefer(&best, PANEL_BASE_BLANK, &blank, target);
    return best;
}

static bool goes_whole(const Panel *panel, const Base *base)
{
    return base->patch_size > LONGEST_WORTHWHILE_PATCH &&
           panel->payload_limit.bytes >= PANEL_PICTURE_BYTES;
}

static bool send_picture(Panel *panel, uint8_t frame, Base base, const DwPanelPicture *target,
                         GError **error)
{
    size_t offset = 0;

    if (goes_whole(panel, &base))
        return dw_link_store(&panel->client, PANEL_PICTURE, frame, target->bytes,
                             sizeof target->bytes, error);
    do {
        g_autoptr(GByteArray) patch = g_byte_array_append(g_byte_array_new(), &base.code, 1);
        dw_panel_encode_runs(base.picture, target, &offset, panel->payload_limit.bytes, patch);
        if (!dw_link_store(&panel->client, PANEL_PATCH, frame, patch->data, patch->len, error))
            return false;
        /* A further part builds on this one. */
        base.code = frame;
    } while (offset < PANEL_PICTURE_BYTES);
    return true;
}

static bool request_display_mode(Panel *panel, uint8_t command, const DwDisplayMode *display_mode,
                                 GError **error)
{
    uint8_t timing[PANEL_TIMING_BYTES] = {
        LINK_WORD_BYTES(display_mode->step_ms),
        LINK_WORD_BYTES(display_mode->on_ms),
        LINK_WORD_BYTES(display_mode->off_ms),
    };

    return dw_link_request(&panel->client, command, (uint8_t)display_mode->mode, timing,
                           sizeof timing, error);
}

static bool send_staged(Panel *panel, const Animation *animation, const Base *bases, GError **error)
{
    uint8_t plan[2 + 2 * PANEL_MAX_FRAMES] = {0};

    for (int i = 0; i < animation->count; i++) {
        plan[i / 8] |= (uint8_t)((bases[i].code == i) << i % 8);
        plan[2 + 2 * i] = animation->durations[i] & 0xFF;
        plan[3 + 2 * i] = (uint8_t)(animation->durations[i] >> 8);
    }
    if (!dw_link_request(&panel->client, PANEL_BEGIN, (uint8_t)animation->count, plan,
                         2 + 2 * (size_t)animation->count, error))
        return false;
    for (int i = 0; i < animation->count; i++)
        if ((bases[i].code != i || bases[i].patch_size > 0) &&
            !send_picture(panel, (uint8_t)i, bases[i], &animation->pictures[i], error))
            return false;
    return request_display_mode(panel, PANEL_COMMIT, &animation->display_mode, error);
}

static bool send_animation(Panel *panel, const Animation *animation, GError **error)
{
    Base bases[PANEL_MAX_FRAMES] = {0};

    for (int i = 0; i < animation->count; i++)
        bases[i] = choose_base(&panel->held, animation, i);

    /* One picture for another takes a single request, if it fits in one. */
    if (animation->count > 1 || panel->held.count != 1 ||
        !dw_display_mode_equal(&panel->held.display_mode, &animation->display_mode) ||
        !(goes_whole(panel, &bases[0]) || bases[0].patch_size < panel->payload_limit.bytes))
        return send_staged(panel, animation, bases, error);
    if (bases[0].code == 0)
        bases[0].code = PANEL_BASE_SHOWN;
    return send_picture(panel, PANEL_LIVE, bases[0], &animation->pictures[0], error);
}

static bool upload_animation(gpointer state, gconstpointer animation, size_t payload_limit,
                             GError **error)
{
    Panel *panel = state;

    if (send_animation(panel, animation, error)) {
        panel->held = *(const Animation *)animation;
        return true;
    }
    panel->held.count = 0;

    return false;
}

static bool panel_send(DwConnection *connection, const DwContent *content, GError **error)
{
    Panel *panel = connection->state;
    const DwDocument *document = dw_content_document(content);
    Animation animation = {.count = dw_document_frame_count(document),
                           .display_mode = document->display_mode};

    if (!dw_panel_check_size(content, error))
        return false;
    for (int i = 0; i < animation.count; i++) {
        dw_panel_pack(content, i, &animation.pictures[i]);
        animation.durations[i] =
            MIN(dw_document_frame(document, i)->duration_ms, (int)PANEL_MAX_MS);
    }

    return dw_link_upload(connection, upload_animation, &animation, &panel->payload_limit, error);
}

static bool panel_set_display_mode(DwConnection *connection, const DwDisplayMode *display_mode,
                                   GError **error)
{
    Panel *panel = connection->state;

    panel->held.display_mode = *display_mode;
    return request_display_mode(panel, PANEL_PLAY, display_mode, error);
}

const DwLinkBoard dw_link_panel = {
    .kind = LINK_BOARD_PANEL,
    .name = N_("panel"),
    .state_size = sizeof(Panel),
    .can_play = panel_can_play,
    .send = panel_send,
    .set_display_mode = panel_set_display_mode,
};
