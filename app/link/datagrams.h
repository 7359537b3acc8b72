/* The packets that carry one picture. Start with {0}. */
#pragma once

#include "base/base.h"

typedef struct {
    size_t offset;
    size_t size;
    /* Which decides its group, on a multicast port. */
    int universe;
} DwDatagram;

typedef struct {
    GByteArray *bytes;
    /* Of DwDatagram. */
    GArray *list;
} DwDatagrams;

/* Keeps the memory, for the next picture. */
void dw_datagrams_empty(DwDatagrams *datagrams);
/* Gives the new one's bytes, to be filled before another is added. */
uint8_t *dw_datagrams_add(DwDatagrams *datagrams, size_t size, int universe);
guint dw_datagrams_count(const DwDatagrams *datagrams);
/* It lends. */
const uint8_t *dw_datagrams_get(const DwDatagrams *datagrams, guint index, DwDatagram *datagram);
void dw_datagrams_clear(DwDatagrams *datagrams);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DwDatagrams, dw_datagrams_clear)
