#include "cli/understudy.h"

#include "link/null_port.h"
#include "virtual/twin.h"
#include "virtual/virtual_port.h"

/*
 * A one-way protocol needs no board to refuse. On the link only a greeting would tell which board
 * is there, so the virtual one that fits best is tried: what that refuses, any would.
 */
static DwDevice *make_device(DwUnderstudy *self, const DwContent *content, GError **error)
{
    DwRaster picture = dw_content_raster(content);
    DwSign sign = dw_sign_plug_in(&self->target->sign, picture);
    DwDeviceFlags flags = dw_target_flags(self->target);
    const DwDriver *driver = dw_drivers[dw_sign_protocol(&sign)];
    bool is_real = !dw_is_virtual_name(sign.port);
    const char *twin =
        is_real ? dw_virtual_port_named(dw_sign_kind_names[dw_sign_resolve(&sign, picture).kind])
                : sign.port;
    g_autofree char *port = g_strconcat(twin, ",fast", NULL);

    if (self->device && !is_real &&
        g_str_equal(dw_endpoint_name(dw_device_endpoint(self->device)), port))
        return self->device;
    /* An original panel takes the first frame of an animation of any length. */
    if (is_real && !driver && !dw_content_show(content))
        flags |= DW_DEVICE_MAY_STREAM;

    g_autoptr(DwEndpoint) endpoint = is_real && driver && !driver->confirms
                                         ? dw_endpoint_new_for(&dw_null_scheme, sign.port, NULL)
                                         : dw_endpoint_new(port, error);
    dw_understudy_clear(self);
    return self->device = endpoint ? dw_device_new(&sign, endpoint, flags, NULL) : NULL;
}

bool dw_understudy_try(const DwDocument *document, bool mode_only, gpointer understudy,
                       GError **error)
{
    DwUnderstudy *self = understudy;
    const DwSign *sign = &self->target->sign;

    /* With no port named and nothing sent, there is no board to tell. */
    if (mode_only && !sign->port && !self->device)
        return true;

    g_autoptr(DwContent) content = mode_only ? dw_content_new_for_frames(document, sign)
                                             : dw_content_new(document, sign, NULL, error);
    DwDevice *device = mode_only && self->device ? self->device
                       : content                 ? make_device(self, content, error)
                                                 : NULL;
    if (!device)
        return false;
    return mode_only ? dw_device_set_display_mode(device, &document->display_mode, error)
                     : dw_device_send(device, content, error);
}

void dw_understudy_clear(DwUnderstudy *understudy)
{
    g_clear_pointer(&understudy->device, dw_device_free);
}
