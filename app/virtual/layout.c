#include "virtual/layout.h"

#include "signs/properties.h"

#define USUAL_SIDE 32

void dw_layout_start(DwSign *layout, DwSignKindId kind)
{
    if (layout->kind != DW_SIGN_ANY)
        return;
    *layout = dw_sign_new(kind);
    layout->width = layout->height = USUAL_SIDE;
    /* Values are shown as they arrive, unless the sign has a gamma of its own. */
    layout->gamma = MIN(layout->gamma, 1);
}

bool dw_layout_take_option(DwSign *layout, const char *option, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(*option ? option : "=", "=", 2);
    const DwSignProperty *property = dw_sign_property_find(parts[0]);

    if (!property || property == dw_sign_properties)
        return dw_fail(error, DW_ERROR_USAGE,
                       _("this board has no option “%s”; it knows “fast”, and a sign’s options "
                         "such as “size=64x16”"),
                       option);
    if (dw_sign_set(layout, property, parts[1] ? parts[1] : "true", error))
        return true;
    g_prefix_error(error, "%s: ", property->name);
    return false;
}

bool dw_layout_check(DwSign *layout, GError **error)
{
    if (layout->width == 0)
        layout->width = layout->height = USUAL_SIDE;
    return dw_sign_check(layout, error);
}

size_t dw_layout_bytes(const DwSign *layout)
{
    return (size_t)3 * layout->width * layout->height;
}
