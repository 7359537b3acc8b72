#include "signs/sign.h"

#include "marquee/marquee_protocol.h"
#include "panel/panel_protocol.h"

#define SPEAKS(protocol) (1U << DW_PROTOCOL_##protocol)

const char *const dw_protocol_names[] = {"auto",     "link", "classic", "classic-marquee",
                                         "adalight", "tpm2", NULL};
const char *const dw_protocol_titles[] = {N_("Find out"),
                                          N_("Dotwright Link"),
                                          N_("Classic Panel"),
                                          N_("Classic Sign"),
                                          N_("Adalight"),
                                          N_("TPM2"),
                                          NULL};
const char *const dw_sign_kind_names[] = {"auto", "panel", "marquee", "matrix", NULL};

const DwSignKind dw_sign_kinds[] = {
    [DW_SIGN_ANY] =
        {
            .title = N_("Another board"),
            .description = N_("A bench or VGA board, or whatever answers on a port"),
            .protocols = (1U << DW_PROTOCOL_COUNT) - 1,
            .gamma = 1,
        },
    [DW_SIGN_PANEL] =
        {
            .title = N_("Red and green panel"),
            .description = N_("The 32×32 panel, with its original firmware or ours"),
            .raster = {PANEL_SIDE, PANEL_SIDE, DW_COLOURS_RED_GREEN},
            .protocols = SPEAKS(AUTO) | SPEAKS(LINK) | SPEAKS(CLASSIC),
            .gamma = 1,
            .supply_amperes = 5,
        },
    [DW_SIGN_MARQUEE] =
        {
            .title = N_("One-colour message sign"),
            .description = N_("The 50×14 sign, with its original firmware or ours"),
            .raster = {MARQUEE_COLUMNS, MARQUEE_ROWS, DW_COLOURS_MONO},
            .protocols = SPEAKS(AUTO) | SPEAKS(LINK) | SPEAKS(CLASSIC_MARQUEE),
            .gamma = 1,
            .supply_amperes = 5,
        },
    [DW_SIGN_MATRIX] =
        {
            .title = N_("Full-colour matrix"),
            .description = N_("WS2812 or NeoPixel LEDs on USB, run by WLED or an Adalight sketch"),
            .raster = {.colours = DW_COLOURS_RGB},
            .protocols = SPEAKS(ADALIGHT) | SPEAKS(TPM2),
            .is_driven_raw = true,
            .gamma = 2.2,
            .supply_amperes = 2,
        },
};

DwSign dw_sign_new(DwSignKindId kind)
{
    g_assert(kind < DW_SIGN_KIND_COUNT);

    const DwSignKind *row = &dw_sign_kinds[kind];
    return (DwSign){.kind = kind,
                    .width = row->raster.width,
                    .height = row->raster.height,
                    .wiring = {.tile_columns = 1, .tile_rows = 1},
                    .brightness_percent = 100,
                    .gamma = row->gamma,
                    .supply_amperes = row->supply_amperes};
}

const DwSignKind *dw_sign_kind(const DwSign *sign)
{
    return &dw_sign_kinds[sign->kind];
}

bool dw_sign_kind_speaks(DwSignKindId kind, DwProtocol protocol)
{
    return (dw_sign_kinds[kind].protocols >> protocol & 1) != 0;
}

DwSignKindId dw_protocol_kind(DwProtocol protocol)
{
    DwSignKindId found = DW_SIGN_ANY;

    for (DwSignKindId kind = DW_SIGN_ANY + 1; kind < DW_SIGN_KIND_COUNT; kind++) {
        if (dw_sign_kind_speaks(kind, protocol) && found != DW_SIGN_ANY)
            return DW_SIGN_ANY;
        found = dw_sign_kind_speaks(kind, protocol) ? kind : found;
    }
    return found;
}

DwProtocol dw_sign_protocol(const DwSign *sign)
{
    return sign->protocol != DW_PROTOCOL_AUTO ? sign->protocol
                                              : g_bit_nth_lsf(dw_sign_kind(sign)->protocols, -1);
}

static bool fail_protocol(const DwSign *sign, GError **error)
{
    g_autoptr(GString) spoken = g_string_new(NULL);

    for (DwProtocol protocol = DW_PROTOCOL_AUTO + 1; protocol < DW_PROTOCOL_COUNT; protocol++)
        if (dw_sign_kind_speaks(sign->kind, protocol))
            g_string_append_printf(spoken, "%s%s", spoken->len > 0 ? ", " : "",
                                   dw_protocol_names[protocol]);
    return dw_fail(error, DW_ERROR_USAGE, _("a %s does not speak %s; its protocols are %s"),
                   dw_sign_kind_names[sign->kind], dw_protocol_names[sign->protocol], spoken->str);
}

bool dw_sign_check(const DwSign *sign, GError **error)
{
    DwRaster fixed = dw_sign_kind(sign)->raster;

    if (!dw_sign_kind_speaks(sign->kind, dw_sign_protocol(sign)))
        return fail_protocol(sign, error);
    if (fixed.width > 0 && (sign->width != fixed.width || sign->height != fixed.height))
        return dw_fail(error, DW_ERROR_USAGE, _("a %s is always %d×%d; a matrix can have any size"),
                       dw_sign_kind_names[sign->kind], fixed.width, fixed.height);
    if (dw_wiring_check(&sign->wiring, sign->width, sign->height, error))
        return true;
    if (error)
        (*error)->code = DW_ERROR_USAGE;
    return false;
}

DwRaster dw_sign_raster(const DwSign *sign, DwRaster picture)
{
    if (!sign || sign->kind == DW_SIGN_ANY)
        return picture;
    return (DwRaster){sign->width > 0 ? sign->width : picture.width,
                      sign->width > 0 ? sign->height : picture.height,
                      dw_sign_kind(sign)->raster.colours};
}

DwRaster dw_sign_message_raster(const DwSign *sign, const DwDocument *document)
{
    DwRaster own = {document->sign_width, document->sign_height, document->colours};

    if (sign && sign->kind != DW_SIGN_ANY)
        return dw_sign_raster(sign, own);
    if (dw_sign_resolve(NULL, own).kind == DW_SIGN_MARQUEE)
        own.colours = DW_COLOURS_MONO;
    return own;
}

/* A real port with no matrix's protocol can only lead to one of the two original signs. */
static DwSignKindId assumed_kind(const DwSign *sign, DwRaster picture)
{
    DwRaster marquee = dw_sign_kinds[DW_SIGN_MARQUEE].raster;

    if (dw_protocol_kind(sign->protocol) != DW_SIGN_ANY)
        return dw_protocol_kind(sign->protocol);
    if (picture.colours == DW_COLOURS_RGB && !sign->port && sign->protocol == DW_PROTOCOL_AUTO)
        return DW_SIGN_MATRIX;
    return picture.width == marquee.width && picture.height == marquee.height ? DW_SIGN_MARQUEE
                                                                              : DW_SIGN_PANEL;
}

DwSign dw_sign_resolve(const DwSign *sign, DwRaster picture)
{
    DwSign resolved = sign ? *sign : dw_sign_new(DW_SIGN_ANY);

    if (resolved.kind == DW_SIGN_ANY) {
        resolved.kind = assumed_kind(&resolved, picture);
        resolved.width = dw_sign_kind(&resolved)->raster.width;
        resolved.height = dw_sign_kind(&resolved)->raster.height;
    }

    DwRaster raster = dw_sign_raster(&resolved, picture);
    resolved.width = raster.width;
    resolved.height = raster.height;
    return resolved;
}
