/* Frames, layers and a mode. Copies are cheap and independent, so they may cross threads. */
#pragma once

#include "document/frame.h"
#include "document/message.h"
#include "document/mode.h"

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
} DwLayer;

typedef struct {
    int width;
    int height;
    /* Every lit dot of a one-colour document has the top level. */
    bool one_colour;
    DwDisplayMode display_mode;
    int layer_count;
    /* The bottom one first. Level 0 lets the layers below show. */
    DwLayer layers[DW_MAX_LAYERS];
    /* Of DwFrame. */
    GPtrArray *frames;
    /* Of DwMessage, or NULL. Copies share it; see dw_document_edit_messages(). */
    GPtrArray *messages;
    /* The size of the sign that plays them. */
    int sign_width;
    int sign_height;
    /* Set only by dw_show_compose(); such a document plays this, not its frames. */
    GObject *show;
    /* A GRefString or NULL: JSON members that we do not know, which saving puts back. */
    char *foreign_members;
} DwDocument;

/* One layer and no frames; add at least one before use. */
DwDocument *dw_document_new_empty(int width, int height);
/* One layer and one dark frame. */
DwDocument *dw_document_new(int width, int height);
DwDocument *dw_document_new_for_image(DwImage *image);
DwDocument *dw_document_new_for_message(const char *text);
DwDocument *dw_document_copy(const DwDocument *document);
DwDocument *dw_document_copy_without_frames(const DwDocument *document);
void dw_document_free(DwDocument *document);

bool dw_document_check_limits(int64_t width, int64_t height, int64_t frames, int64_t layers,
                              GError **error);
bool dw_document_same_messages(const DwDocument *first, const DwDocument *second);
/* Compares all but the frames. */
bool dw_document_same_settings(const DwDocument *first, const DwDocument *second);
bool dw_document_equal(const DwDocument *first, const DwDocument *second);

int dw_document_frame_count(const DwDocument *document);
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
/* The 50×14 sign has one colour; any other size has levels, unless the frames do not. */
bool dw_document_sign_has_one_colour(const DwDocument *document);

/* The visible layers laid over each other; a new reference. */
DwImage *dw_document_flatten(const DwDocument *document, int frame);
/* The level that a dot painted with `level` gets. */
uint8_t dw_document_paint_level(const DwDocument *document, int level);
void dw_document_make_one_colour(DwDocument *document);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(DwDocument, dw_document_free)
