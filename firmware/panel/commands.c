#include "panel/commands.h"

#include "common/link.h"
#include "panel/player.h"
#include "panel/store.h"

/* Whether the payload is `count` times in range, from its word `first` to its end. */
static bool holds_times(uint8_t first, uint8_t count)
{
    const FAR_RAM uint8_t *word = LINK.payload + (uint8_t)(2 * first);

    if (word + (uint8_t)(2 * count) != LINK.next)
        return false;
    for (; count != 0; count--, word += 2)
        if ((uint16_t)(LINK_WORD_AT(word) - 1) >= PANEL_MAX_MS)
            return false;
    return true;
}

static uint16_t payload_word(uint8_t index)
{
    const FAR_RAM uint8_t *word = LINK.payload + (uint8_t)(2 * index);
    return LINK_WORD_AT(word);
}

static uint8_t begin(void)
{
    uint16_t kept = payload_word(0);

    STORE.staged.count = 0;
    if (LINK_ARGUMENT > PANEL_MAX_FRAMES)
        return LINK_NO_ROOM;
    if (LINK_ARGUMENT == 0 || !holds_times(1, LINK_ARGUMENT) || (kept >> STORE.stored.count) != 0)
        return LINK_BAD_REQUEST;

    for (uint8_t i = 0; i < LINK_ARGUMENT; i++, kept >>= 1) {
        STORE.staged.durations[i] = payload_word(i + 1);
        STORE.staged.slots[i] = (kept & 1) ? STORE.stored.slots[i] : NO_SLOT;
    }
    STORE.staged.count = LINK_ARGUMENT;
    return LINK_OK;
}

static bool names_a_frame(void)
{
    return LINK_ARGUMENT == PANEL_LIVE || LINK_ARGUMENT < STORE.staged.count;
}

static uint8_t place(uint8_t slot)
{
    if (slot == NO_SLOT)
        return LINK_NO_ROOM;
    if (LINK_ARGUMENT == PANEL_LIVE) {
        store_single(slot);
        player_rewind();
    } else {
        STORE.staged.slots[LINK_ARGUMENT] = slot;
    }
    return LINK_OK;
}

/* The old animation plays on for as long as there is room for both. */
static uint8_t make_room(void)
{
    uint8_t slot = store_find_free();

    if (slot != NO_SLOT)
        return slot;
    player_freeze();
    return store_find_free();
}

static uint8_t picture(void)
{
    if (!names_a_frame() || link_payload_length() != PANEL_PICTURE_BYTES)
        return LINK_BAD_REQUEST;
    return place(store_swap_inbox(make_room()));
}

static void fill_run(FAR_RAM uint8_t *to, uint8_t value, uint8_t count)
{
    for (; count != 0; count--)
        *to++ = value;
}

/* PAGED_RAM keeps these locals out of internal RAM, which the stack needs. */
static bool apply_runs(PAGED_RAM uint8_t slot)
{
    const FAR_RAM uint8_t *from = LINK.payload + 1;

    while (from != LINK.next) {
        PAGED_RAM uint16_t left = (uint16_t)(LINK.next - from);
        PAGED_RAM uint16_t offset;
        PAGED_RAM uint8_t flags;
        PAGED_RAM uint8_t count;

        if (left <= PANEL_RUN_HEADER)
            return false;
        offset = *from++;
        flags = *from++;
        count = (flags & (PANEL_RUN_MAX - 1)) + 1;
        if (flags & PANEL_RUN_HIGH_OFFSET)
            offset |= 0x100;
        if (offset + count > PANEL_PICTURE_BYTES)
            return false;

        if (flags & PANEL_RUN_FILL) {
            fill_run(SLOT_BYTES(slot) + offset, *from++, count);
        } else if (left - PANEL_RUN_HEADER >= count) {
            picture_copy_run(SLOT_BYTES(slot) + offset, from, count);
            from += count;
        } else {
            return false;
        }
    }
    return true;
}

static bool start_from_base(uint8_t slot)
{
    uint8_t base = LINK.payload[0];
    uint8_t source = NO_SLOT;

    if (base == PANEL_BASE_BLANK) {
        FAR_RAM uint8_t *to = SLOT_BYTES(slot);
        uint8_t pairs = 0;
        do {
            *to++ = 0;
            *to++ = 0;
        } while (--pairs);
        return true;
    }
    if (base == PANEL_BASE_SHOWN && STORE.stored.count == 1)
        source = STORE.stored.slots[0];
    else if (base < STORE.staged.count)
        source = STORE.staged.slots[base];
    if (source == NO_SLOT)
        return false;
    picture_copy(slot, source);
    return true;
}

static uint8_t patch(void)
{
    uint8_t slot;

    if (!names_a_frame() || link_payload_length() == 0)
        return LINK_BAD_REQUEST;
    slot = make_room();
    if (slot != NO_SLOT && !(start_from_base(slot) && apply_runs(slot)))
        return LINK_BAD_REQUEST;
    return place(slot);
}

static bool staging_is_complete(void)
{
    for (uint8_t i = 0; i < STORE.staged.count; i++)
        if (STORE.staged.slots[i] == NO_SLOT)
            return false;
    return STORE.staged.count != 0;
}

static uint8_t play(void)
{
    if (LINK_ARGUMENT >= PANEL_MODE_COUNT || !holds_times(0, PANEL_TIMING_BYTES / 2))
        return LINK_BAD_REQUEST;
    if (LINK_COMMAND == PANEL_COMMIT) {
        if (!staging_is_complete())
            return LINK_BAD_REQUEST;
        store_commit();
    }
    PLAYER.step_ms = payload_word(0);
    PLAYER.on_ms = payload_word(1);
    PLAYER.off_ms = payload_word(2);
    player_start(LINK_ARGUMENT);
    return LINK_OK;
}

uint8_t commands_run(void)
{
    switch (LINK_COMMAND) {
    case PANEL_BEGIN:
        return begin();
    case PANEL_PICTURE:
        return picture();
    case PANEL_PATCH:
        return patch();
    case PANEL_COMMIT:
    case PANEL_PLAY:
        return play();
    default:
        return LINK_UNKNOWN_COMMAND;
    }
}
