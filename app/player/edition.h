/* One version of what a player plays: its bytes, and the content that they give for each sign. */
#pragma once

#include "playback/content.h"

typedef struct {
    GBytes *bytes;
    /* A path or a topic. */
    char *source;
    bool is_from_broker;
    /* From dw_document_mark(). */
    char *mark;

    /* The edition's own: the last content that was made, and for which raster. */
    DwContent *content;
    DwRaster sign_raster;
} DwEdition;

DwEdition *dw_edition_new(GBytes *bytes, const char *source, bool is_from_broker);
void dw_edition_free(DwEdition *self);

/*
 * A new reference. A file may be of any format, but from a broker only a document is taken, since a
 * script could name files. Notes and warnings go to `notes`, which may be NULL.
 */
DwContent *dw_edition_content(DwEdition *self, const DwSign *sign, DwValues *values, GString *notes,
                              GError **error);

/* Where the last good edition from this source is kept. The caller frees it. */
char *dw_edition_kept_path(const char *source);
bool dw_edition_keep(const DwEdition *self, const char *path, GError **error);

/* A document's bytes for players, with the glyphs that this sign needs. `sign` may be NULL. */
GBytes *dw_edition_bytes_of(const DwDocument *document, const DwSign *sign, GError **error);
