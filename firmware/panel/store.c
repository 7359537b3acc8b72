#include "panel/store.h"

#include "common/link.h"

STATE_VARIABLE(PAGED_RAM, StoreState, store_state);

static void open_inbox(uint8_t slot)
{
    STORE.inbox = slot;
    LINK.payload = SLOT_BYTES(slot);
}

void store_init(void)
{
    STORE.stored.count = 0;
    STORE.staged.count = 0;
    STORE.scratch = NO_SLOT;
    open_inbox(1);
}

static void mark_taken(const PAGED_RAM Animation *animation)
{
    for (uint8_t i = animation->count; i != 0; i--)
        STORE.taken[animation->slots[(uint8_t)(i - 1)]] = true;
}

uint8_t store_find_free(void)
{
    uint8_t slot;

    for (slot = BOARD_SLOTS - 1; slot != NO_SLOT; slot--)
        STORE.taken[slot] = false;
    mark_taken(&STORE.stored);
    mark_taken(&STORE.staged);
    STORE.taken[STORE.inbox] = true;
    STORE.taken[STORE.scratch] = true;
    /* The scan only ever moves next_slot into slot, so no slot in use slips past these two. */
    STORE.taken[DISPLAY.slot] = true;
    STORE.taken[DISPLAY.next_slot] = true;

    for (slot = BOARD_SLOTS - 1; slot != NO_SLOT && STORE.taken[slot];)
        slot--;
    return slot;
}

uint8_t store_swap_inbox(uint8_t spare)
{
    uint8_t filled = STORE.inbox;

    if (spare == NO_SLOT)
        return NO_SLOT;
    open_inbox(spare);
    return filled;
}

void store_single(uint8_t slot)
{
    STORE.stored.count = 1;
    STORE.stored.slots[0] = slot;
    STORE.stored.durations[0] = PANEL_MAX_MS;
}

void store_commit(void)
{
    for (uint8_t i = 0; i < STORE.staged.count; i++) {
        STORE.stored.slots[i] = STORE.staged.slots[i];
        STORE.stored.durations[i] = STORE.staged.durations[i];
    }
    STORE.stored.count = STORE.staged.count;
    STORE.staged.count = 0;
}
