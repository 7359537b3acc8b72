#include "cli/understudy.h"

#include "link/null_port.h"
#include "marquee/show.h"
#include "virtual/virtual_port.h"

static DwPort *open_nothing(gpointer name, GCancellable *cancellable, GError **error)
{
    return dw_null_port_new(name);
}

/*
 * A one-way protocol needs no board to refuse. On the link only a greeting would tell which board
 * is there, so the virtual one that fits best is tried: what that refuses, any would.
 */
static DwDevice *make_device(DwUnderstudy *self, const DwDocument *document, GError **error)
{
    const DwTarget *target = self->target;
    DwDeviceSettings settings = target->settings;
    bool is_real = target->port && !dw_is_virtual_name(target->port);
    g_autofree char *port = g_strconcat(
        target->port && !is_real ? target->port
                                 : dw_virtual_name_for(document->width, document->height),
        ",fast", NULL);

    settings.port = port;
    if (is_real && settings.driver && !settings.driver->confirms) {
        settings.port = settings.open_port_data = (char *)target->port;
        settings.open_port = open_nothing;
    } else if (is_real && !settings.driver) {
        /* An original panel takes the first frame of an animation of any length. */
        settings.may_stream |= !document->show;
    }
    if (g_strcmp0(self->port, settings.port) != 0 || is_real) {
        dw_understudy_clear(self);
        self->port = g_strdup(settings.port);
        self->device = dw_device_new(&settings, NULL, error);
    }
    return self->device;
}

bool dw_understudy_try(const DwDocument *document, bool mode_only, gpointer understudy,
                       GError **error)
{
    DwUnderstudy *self = understudy;

    /* With no port named and nothing sent, there is no board to tell. */
    if (mode_only && !self->target->port && !self->device)
        return true;

    g_autoptr(DwDocument) played =
        mode_only ? dw_document_copy(document) : dw_show_prefer(document, error);
    DwDevice *device = mode_only && self->device ? self->device
                       : played                  ? make_device(self, played, error)
                                                 : NULL;
    if (!device)
        return false;
    return mode_only ? dw_device_set_display_mode(device, &played->display_mode, error)
                     : dw_device_send(device, played, error);
}

void dw_understudy_clear(DwUnderstudy *understudy)
{
    g_clear_pointer(&understudy->device, dw_device_free);
    g_clear_pointer(&understudy->port, g_free);
}
