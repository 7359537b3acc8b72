/* Frames, layers and a mode. Copies are cheap and independent, so they may cross threads. */
#pragma once

#include "document/carried_font.h"
#include "document/dimming.h"
#include "document/font_draft.h"
#include "document/frame.h"
#include "document/mode.h"
#include "document/zones.h"

#define DW_DEFAULT_SIDE 32
#define DW_MAX_SIDE 256
#define DW_MAX_FRAMES 20000
#define DW_MAX_LAYERS 16
#define DW_MAX_LAYER_NAME 1000
#define DW_MAX_DOTS ((int64_t)64 * 1024 * 1024)

typedef struct {
    /* A GRefString. */
    char *name;
    bool visible;
    bool locked;
    /* Every frame has the same cel; see dw_document_spread_cel(). */
    bool shared;
    /* In percent; only full colour has any. */
    int transparency;
} DwLayer;

typedef struct {
    int width;
    int height;
    /* Its dots have only the colours of this mode. */
    DwColourMode colours;
    /* Of DwColour, in an RGB document; NULL for the usual one. Copies share it. */
    GBytes *palette;
    DwDisplayMode display_mode;
    int layer_count;
    /* The bottom one first. Clear dots let the layers below show. */
    DwLayer layers[DW_MAX_LAYERS];
    /* Of DwFrame. */
    GPtrArray *frames;
    /* Of DwMessage, or NULL. Copies share it; see dw_document_edit_messages(). */
    GPtrArray *messages;
    /* The size that they are laid out for when no sign is chosen. */
    int sign_width;
    int sign_height;
    DwZones zones;
    DwDimming dimming;
    /* It came from a broker, so a font that it names is never taken for a file. */
    bool is_from_elsewhere;
    /* Of DwCarriedFont, or NULL. Copies share it, and no comparison looks at it. */
    GPtrArray *carried_fonts;
    /* NULL unless the canvas holds a glyph of a font that is being edited. Copies share it. */
    DwFontDraft *font_draft;
    /* A GRefString or NULL: JSON members that we do not know, which saving puts back. */
    char *foreign_members;
} DwDocument;

/* One layer and no frames; add at least one before use. */
DwDocument *dw_document_new_empty(int width, int height);
/* One layer and one dark frame. */
DwDocument *dw_document_new(int width, int height);
/* The same, with its messages for a sign of that size too. */
DwDocument *dw_document_new_for_raster(DwRaster raster);
/* It takes a reference of its own. */
DwDocument *dw_document_new_for_image(DwImage *image, DwColourMode colours);
DwDocument *dw_document_new_for_message(const char *text);
DwDocument *dw_document_copy(const DwDocument *document);
DwDocument *dw_document_copy_without_frames(const DwDocument *document);
void dw_document_free(DwDocument *document);

DwRaster dw_document_raster(const DwDocument *document);
bool dw_document_check_limits(DwRaster raster, int64_t frames, int64_t layers, GError **error);
/* Their zones and their brightness by the hour count too. */
bool dw_document_same_messages(const DwDocument *first, const DwDocument *second);
/* Compares all but the frames. */
bool dw_document_same_settings(const DwDocument *first, const DwDocument *second);
bool dw_document_equal(const DwDocument *first, const DwDocument *second);

int dw_document_frame_count(const DwDocument *document);
/* These two lend what they return. */
DwFrame *dw_document_frame(const DwDocument *document, int frame);
DwImage *dw_document_cel(const DwDocument *document, int frame, int layer);
/* These two first unshare what they return. */
DwFrame *dw_document_edit_frame(DwDocument *document, int frame);
DwImage *dw_document_edit_cel(DwDocument *document, int frame, int layer);
/* Takes over the image. */
void dw_document_set_cel(DwDocument *document, int frame, int layer, DwImage *image);
/* For a document of one layer. */
bool dw_document_append(DwDocument *document, DwImage *image, int duration_ms, GError **error);
bool dw_layer_check_name(const char *name, GError **error);
void dw_document_name_layer(DwDocument *document, int layer, const char *name);

int dw_document_message_count(const DwDocument *document);
/* Gives the document a playlist of its own, which may be empty, and returns it. Its messages are
 * still shared. */
GPtrArray *dw_document_edit_messages(DwDocument *document);

/* The visible layers laid over each other; a new reference. */
DwImage *dw_document_flatten(const DwDocument *document, int frame);
/* The same for the layers under this one. */
DwImage *dw_document_flatten_below(const DwDocument *document, int frame, int layer);
/* Converts dots and messages; see dw_image_in_colours(). Fails if RGB would pass the limits. */
bool dw_document_set_colours(DwDocument *document, DwColourMode colours, int64_t *lost,
                             GError **error);
/* A part of that: only full colour has a black that covers, so what it hides is erased. Gives the
 * count. Layers are made opaque first. */
int64_t dw_document_cut_under_dark(DwDocument *document, DwColourMode colours);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwDocument, dw_document_free)
