/*
 * The board has no RAM for a window, so a copy points at bytes that stand in the store as they are.
 * Taking every short copy would leave no long stretch to point at, so several bounds are tried.
 */
#include "arduino/packer.h"

#include "arduino/arduino_protocol.h"

#define HASHED_BYTES 4
#define HASH_BITS 14
#define MOST_CANDIDATES 256
#define NONE (-1)

typedef struct {
    GByteArray *store;
    /* The head of the packet of plain bytes that is being filled, or NONE. */
    int head;
    /* Chains of the store's offsets, by the hash of the bytes there. */
    int newest[1 << HASH_BITS];
    int older[ARDUINO_STORE_BYTES];
} Packer;

static guint hash_at(const uint8_t *bytes)
{
    uint32_t word;

    memcpy(&word, bytes, sizeof word);
    return word * 2654435761U >> (32 - HASH_BITS);
}

static int longest_copy(const Packer *packer, const uint8_t *codes, int left, int *offset)
{
    const uint8_t *store = packer->store->data;
    int longest = 0;
    int from = left >= HASHED_BYTES ? packer->newest[hash_at(codes)] : NONE;

    for (int tries = 0; from != NONE && tries < MOST_CANDIDATES;
         tries++, from = packer->older[from]) {
        /* The head of the open packet has yet to change. */
        int end = from < packer->head ? packer->head : (int)packer->store->len;
        int most = MIN(MIN(left, ARDUINO_LONGEST_PACKET), end - from);
        int length = 0;
        while (length < most && store[from + length] == codes[length])
            length++;
        if (length > longest) {
            longest = length;
            *offset = from;
        }
    }
    return longest;
}

static void put_plain(Packer *packer, uint8_t byte)
{
    GByteArray *store = packer->store;

    if (packer->head == NONE || store->data[packer->head] == ARDUINO_LONGEST_PACKET - 1) {
        packer->head = (int)store->len;
        g_byte_array_append(store, &(uint8_t){0}, 1);
    } else {
        store->data[packer->head]++;
    }
    g_byte_array_append(store, &byte, 1);

    int at = (int)store->len - HASHED_BYTES;
    if (at > packer->head && at < ARDUINO_STORE_BYTES) {
        packer->older[at] = packer->newest[hash_at(store->data + at)];
        packer->newest[hash_at(store->data + at)] = at;
    }
}

static void pack_with(GByteArray *store, const GByteArray *codes, int shortest_copy)
{
    g_autofree Packer *packer = g_new(Packer, 1);

    packer->store = store;
    packer->head = NONE;
    memset(packer->newest, 0xFF, sizeof packer->newest);
    for (guint at = 0; at < codes->len;) {
        int offset = 0;
        int length = longest_copy(packer, codes->data + at, (int)(codes->len - at), &offset);
        if (length < shortest_copy) {
            put_plain(packer, codes->data[at++]);
            continue;
        }

        uint8_t packet[] = {ARDUINO_PACKET_IS_COPY | (length - 1), LINK_WORD_BYTES(offset)};
        g_byte_array_append(store, packet, sizeof packet);
        packer->head = NONE;
        at += length;
    }
}

void dw_pack_codes(GByteArray *store, const GByteArray *codes)
{
    static const int bounds[] = {5, 8, 12, 24};
    guint start = store->len;
    guint least = G_MAXUINT;
    int best = 0;

    for (size_t i = 0; i < G_N_ELEMENTS(bounds); i++) {
        pack_with(store, codes, bounds[i]);
        best = store->len < least ? bounds[i] : best;
        least = MIN(least, store->len);
        g_byte_array_set_size(store, start);
    }
    pack_with(store, codes, best);
}
