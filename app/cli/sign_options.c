#include "cli/sign_options.h"

#include "signs/saved.h"
#include "virtual/twin.h"

static void add_flag(DwSignOptions *given, DwOptions *options, int index)
{
    const DwSignProperty *property = &dw_sign_properties[index];

    if (property->type == DW_PROPERTY_FLAG)
        dw_options_flag(options, property->name, &given->flags[index], property->help);
    else if (property->names)
        dw_options_name(options, property->name, property->names, &given->texts[index],
                        property->help);
    else
        dw_options_text(options, property->name, 0, property->placeholder, &given->texts[index],
                        property->help);
}

void dw_sign_add_flags(DwSignOptions *given, DwOptions *options, unsigned groups)
{
    for (int i = 0; i < DW_SIGN_PROPERTY_COUNT; i++)
        if (dw_sign_properties[i].group & groups)
            add_flag(given, options, i);
}

static int index_of(const char *name)
{
    return (int)(dw_sign_property_find(name) - dw_sign_properties);
}

void dw_sign_add_flag(DwSignOptions *given, DwOptions *options, const char *name)
{
    add_flag(given, options, index_of(name));
}

void dw_sign_add_options(DwSignOptions *given, DwOptions *options, unsigned groups)
{
    dw_options_text(
        options, "sign", 0, "NAME", &given->name,
        N_("A saved sign, to which the picture is fitted; other flags override its values"));
    dw_sign_add_flags(given, options, groups);
    if (!(groups & DW_ABOUT_SHAPE))
        add_flag(given, options, index_of("size"));
}

static const char *text_at(const DwSignOptions *given, int index)
{
    return given->flags[index] ? "true" : given->texts[index];
}

bool dw_sign_options_have(const DwSignOptions *given, unsigned groups)
{
    for (int i = 0; i < DW_SIGN_PROPERTY_COUNT; i++)
        if ((dw_sign_properties[i].group & groups) && text_at(given, i))
            return true;
    return false;
}

/* Otherwise --size is only the picture's. */
static bool sizes_sign(const DwSignOptions *given, const DwSign *sign)
{
    if (given->texts[0])
        return true;
    return given->name && dw_sign_is_wired(sign) &&
           g_ascii_strcasecmp(given->texts[index_of("size")], "source") != 0;
}

bool dw_sign_options_read(const DwSignOptions *given, DwSign *sign, GError **error)
{
    *sign = dw_sign_new(DW_SIGN_ANY);
    if (given->name && !dw_signs_find(given->name, sign, error))
        return false;
    /* A saved protocol is for the saved port. */
    if (given->texts[index_of("port")] && dw_protocol_is_network(sign->protocol) &&
        strchr(given->texts[index_of("port")], '/'))
        sign->protocol = DW_PROTOCOL_AUTO;
    for (int i = 0; i < DW_SIGN_PROPERTY_COUNT; i++) {
        /* The line tells the kind, whose gamma a flag may then override. */
        if (dw_sign_properties[i].group == DW_ABOUT_TONE)
            dw_sign_settle(sign);
        if (!text_at(given, i) || (i == index_of("size") && !sizes_sign(given, sign)))
            continue;
        if (!dw_sign_set(sign, &dw_sign_properties[i], text_at(given, i), error)) {
            g_prefix_error(error, "--%s: ", dw_sign_properties[i].name);
            return false;
        }
    }
    if (given->texts[index_of("protocol")] && sign->protocol != DW_PROTOCOL_AUTO &&
        (int)dw_sign_protocol(sign) != sign->protocol)
        return dw_fail(error, DW_ERROR_USAGE, _("--protocol %s does not go with the port %s"),
                       dw_protocol_names[sign->protocol], sign->port);
    return dw_sign_check(sign, error);
}
