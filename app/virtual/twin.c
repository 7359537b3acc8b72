#include "virtual/twin.h"

#include "signs/properties.h"
#include "virtual/virtual_port.h"

#include <string.h>

/* With no cable to wait for, even a large matrix moves smoothly. */
#define TWIN_MATRIX_BAUD DW_MAX_BAUD

const DwVirtualKind *dw_virtual_kind_at(const char *port)
{
    if (!port || !dw_is_virtual_name(port))
        return NULL;

    const char *start = port + strlen(DW_VIRTUAL_PREFIX);
    g_autofree char *name = g_strndup(start, strcspn(start, ","));
    return dw_virtual_kind_find(name, NULL);
}

const char *dw_virtual_port_named(const char *board)
{
    g_autofree char *name = g_strconcat(DW_VIRTUAL_PREFIX, board, NULL);

    return g_intern_string(name);
}

void dw_sign_infer_matrix(DwSign *sign)
{
    bool is_at_matrix =
        sign->protocol == DW_PROTOCOL_AUTO && dw_virtual_kind_at(sign->port) == &dw_virtual_matrix;

    if (sign->kind == DW_SIGN_ANY &&
        (is_at_matrix || dw_protocol_kind(sign->protocol) == DW_SIGN_MATRIX))
        sign->kind = DW_SIGN_MATRIX;
}

static const DwVirtualKind *twin_of(DwSignKindId kind)
{
    const DwVirtualKind *const *twin = dw_virtual_kinds;

    while ((*twin)->twin_of != kind)
        twin++;
    return *twin;
}

/* The name's own options come last, and so win. Brightness and supply are the host's business. */
static const char *describe_matrix(const DwSign *sign, const char *own_options)
{
    g_autoptr(GString) name = g_string_new(dw_virtual_matrix.name);
    DwSign plain = dw_sign_new(DW_SIGN_ANY);

    for (int i = 0; i < DW_SIGN_PROPERTY_COUNT; i++) {
        const DwSignProperty *property = &dw_sign_properties[i];
        g_autofree char *value = dw_sign_get(sign, property);
        if (((property->group & DW_ABOUT_CHAIN) ||
             g_strv_contains((const char *[]){"size", "baud", "gamma", NULL}, property->name)) &&
            !dw_sign_same_value(sign, &plain, property))
            g_string_append_printf(name, ",%s=%s", property->name, value);
    }
    return dw_virtual_port_named(g_string_append(name, own_options)->str);
}

DwSign dw_sign_plug_in(const DwSign *sign, DwRaster picture)
{
    DwSign plugged = *sign;
    DwSign resolved = dw_sign_resolve(sign, picture);

    if (!sign->port) {
        const DwVirtualKind *twin = twin_of(resolved.kind);
        plugged.port = dw_virtual_port_named(twin->name);
        /* A saved protocol and rate are for the day when the sign has a port. */
        if (sign->name && !(twin->protocols >> sign->protocol & 1))
            plugged.protocol = DW_PROTOCOL_AUTO;
        if (twin == &dw_virtual_matrix)
            plugged.baud = resolved.baud = sign->baud ? sign->baud : TWIN_MATRIX_BAUD;
        else if (sign->name)
            plugged.baud = 0;
        dw_sign_infer_matrix(&plugged);
    }
    if (dw_virtual_kind_at(plugged.port) == &dw_virtual_matrix && !strstr(plugged.port, ",size="))
        plugged.port = describe_matrix(&resolved, strchrnul(plugged.port, ','));
    return plugged;
}
