/* Commands for pictures and packed dots that come from, or go to, other programs. */
#include "script/command.h"

/* The first two are a DwOrder. */
static const char *const order_words[] = {"rows", "columns", "wiring", NULL};
static const char *const serpentine_words[] = {"SERPENTINE", NULL};
static const char *const invert_words[] = {"INVERT", NULL};

/* Nothing is painted over: the frames start at this one only if its cel is dark. */
static bool insert_frames(DwSession *session, const DwDocument *imported, GError **error)
{
    DwDocument *document = session->document;
    int count = dw_document_frame_count(imported);
    bool starts_here = dw_image_is_blank(dw_session_cel(session));

    if (!dw_document_check_limits(dw_document_raster(document),
                                  dw_document_frame_count(document) + count - starts_here,
                                  document->layer_count, error))
        return false;

    session->has_drawn = true;
    session->place.frame += !starts_here;
    for (int i = 0; i < count; i++) {
        int frame = session->place.frame + i;
        if (i > 0 || !starts_here)
            g_ptr_array_insert(document->frames, frame,
                               dw_frame_ref(dw_document_frame(document, frame - 1)));
        g_autoptr(DwImage) flat = dw_document_flatten(imported, i);
        dw_document_set_cel(document, frame, session->place.layer,
                            dw_image_in_colours(flat, document->colours, NULL));
        if (count > 1)
            dw_document_edit_frame(document, frame)->duration_ms =
                dw_document_frame(imported, i)->duration_ms;
    }

    return true;
}

static bool import(DwSession *session, DwCall *call, GError **error)
{
    if (!session->host->read)
        return true;

    g_autoptr(DwDocument) read = session->host->read(session, call->text, error);
    /* A picture comes fitted already; a document may not. */
    DwImportStyle style = {.fit = session->import_style.fit};
    g_autoptr(DwDocument) fitted =
        read ? dw_reduce_document(read, session->document->width, session->document->height, &style,
                                  error)
             : NULL;
    return fitted && insert_frames(session, fitted, error);
}

static bool set_import_style(DwSession *session, DwCall *call, GError **error)
{
    DwImportStyle *style = &session->import_style;

    style->fit = call->values[0];
    style->map = call->values[1];
    style->dither = call->values[2];
    style->cell_width = call->values[3];
    style->cell_height = call->values[4];
    return true;
}

static bool set_import_crop(DwSession *session, DwCall *call, GError **error)
{
    session->import_style.crop =
        (DwCrop){call->values[0], call->values[1], call->values[2], call->values[3]};
    return true;
}

static bool set_import_tone(DwSession *session, DwCall *call, GError **error)
{
    session->import_style.contrast = call->values[0];
    session->import_style.threshold = call->values[1];
    session->import_style.inverts = call->count == 3;
    return true;
}

static bool set_import_background(DwSession *session, DwCall *call, GError **error)
{
    session->import_style.background =
        call->count > 0 ? DW_BLACK | (DwColour)call->values[0] : DW_CLEAR;
    return true;
}

static bool set_library(DwSession *session, DwCall *call, GError **error)
{
    session->export_style.library = call->values[0];
    return true;
}

static bool set_export_style(DwSession *session, DwCall *call, GError **error)
{
    session->export_style.led_look = call->values[0] == 1;
    session->export_style.scale = call->values[1];
    session->export_style.sheet_columns = call->values[2];
    return true;
}

static bool set_packing(DwSession *session, DwCall *call, GError **error)
{
    DwWiring plain = {.leds = {.order = call->values[1], .serpentine = call->count == 4}};
    bool is_wired = call->values[1] > DW_BY_COLUMNS;

    if (is_wired && !dw_sign_kind(&session->sign)->is_driven_raw)
        return dw_fail(error, DW_ERROR_INVALID, _("WIRING needs a matrix as the chosen sign"));
    session->export_style.packing =
        (DwPacking){dw_bits_values[call->values[0]], call->values[2] == 1,
                    .wiring = is_wired ? session->sign.wiring : plain};
    return true;
}

#define MARGIN(title) DW_NUMBER(title, 0, DW_MAX_PICTURE_SIDE)

const DwCommand dw_exchange_commands[] = {
    {"IMPORTSTYLE",
     set_import_style,
     N_("Sets how LOAD and IMPORT read pictures; the size is a sprite’s in a sheet"),
     {DW_WORD("fit", dw_fit_names), DW_WORD("map", dw_map_names),
      DW_WORD("dither", dw_dither_names), DW_OPTIONAL_NUMBER("width", 1, DW_MAX_PICTURE_SIDE),
      DW_NUMBER("height", 1, DW_MAX_PICTURE_SIDE)}},
    {"IMPORTCROP",
     set_import_crop,
     N_("Sets the pixels that LOAD and IMPORT cut from each side of a picture"),
     {MARGIN("left"), MARGIN("top"), MARGIN("right"), MARGIN("bottom")}},
    {"IMPORTTONE",
     set_import_tone,
     N_("Sets a picture’s contrast, and the brightness from which one colour is lit"),
     {DW_NUMBER("contrast", -100, 100), DW_OPTIONAL_NUMBER("threshold", 0, 255),
      DW_OPTIONAL_WORD("INVERT", invert_words)}},
    {"IMPORTBACKGROUND",
     set_import_background,
     N_("Sets what a picture’s transparent parts are laid over; with no colour, nothing"),
     {DW_OPTIONAL_COLOUR("colour")}},
    {"LIBRARY",
     set_library,
     N_("Sets the library for sketches that SAVE writes a C header for"),
     {DW_WORD("name", dw_library_names)}},
    {"EXPORTSTYLE",
     set_export_style,
     N_("Sets how SAVE writes pictures; with columns, as a sprite sheet"),
     {DW_WORD("look", dw_look_names), DW_OPTIONAL_NUMBER("scale", 1, DW_MAX_SCALE),
      DW_OPTIONAL_NUMBER("columns", 1, DW_MAX_FRAMES)}},
    {"PACKING",
     set_packing,
     N_("Sets how SAVE packs dots for other firmware"),
     {DW_WORD("bits", dw_bits_names), DW_WORD("order", order_words),
      DW_WORD("first", dw_first_bit_names), DW_OPTIONAL_WORD("SERPENTINE", serpentine_words)}},
    {0},
};

const DwCommand dw_import_commands[] = {
    {"IMPORT",
     import,
     N_("Adds a picture’s frames after this one, or from this one on if its layer is dark"),
     {{.name = "file", .kind = DW_PARAMETER_FILE}}},
    {0},
};
