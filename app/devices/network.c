/* Receivers of DDP, E1.31 and Art-Net, which say nothing back. */
#include "devices/packets.h"
#include "devices/stream.h"

#define SOURCE_NAME "Dotwright"

typedef struct {
    DwStream stream;
    DwProtocol protocol;
    /* As the last picture went out. */
    DwUniverses universes;
} Network;

/* The same for this user and computer on every run, so that a receiver sees one sender, not a
 * rival. */
static void make_source_id(uint8_t *id)
{
    g_autoptr(GChecksum) hash = g_checksum_new(G_CHECKSUM_SHA256);
    g_autofree char *machine = NULL;
    uint8_t digest[32];
    size_t size = sizeof digest;

    g_file_get_contents("/etc/machine-id", &machine, NULL, NULL);

    g_autofree char *seed = g_strjoin("\n", SOURCE_NAME, g_get_user_name(),
                                      machine && *machine ? machine : g_get_host_name(), NULL);
    g_checksum_update(hash, (uint8_t *)seed, -1);
    g_checksum_get_digest(hash, digest, &size);
    memcpy(id, digest, DW_SOURCE_ID_SIZE);
    /* The marks of a UUID that comes from a name. */
    id[6] = (id[6] & 0x0F) | 0x50;
    id[8] = (id[8] & 0x3F) | 0x80;
}

static bool network_connect(DwConnection *connection, GError **error)
{
    Network *network = connection->state;

    network->protocol = dw_sign_protocol(connection->sign);
    network->universes.source_name = SOURCE_NAME;
    make_source_id(network->universes.source_id);
    connection->raster.colours = DW_COLOURS_RGB;
    connection->board =
        g_strdup_printf(_("RGB matrix, by %s"), _(dw_protocol_titles[network->protocol]));
    return true;
}

static bool repeat(DwConnection *connection, GError **error)
{
    Network *network = connection->state;
    DwStream *stream = &network->stream;

    if (!stream->slots)
        return true;
    if (network->protocol == DW_PROTOCOL_DDP)
        dw_ddp_encode(&stream->datagrams, stream->slots->data, stream->slots->len, stream->frame);
    else
        (network->protocol == DW_PROTOCOL_E131 ? dw_e131_encode : dw_artnet_encode)(
            &stream->datagrams, &network->universes, stream->slots->data, stream->slots->len,
            stream->frame);
    return dw_stream_flush(stream, connection->port, error);
}

static bool network_send(DwConnection *connection, const DwContent *content, GError **error)
{
    Network *network = connection->state;
    const DwSign *sign = connection->sign;
    DwRaster raster = dw_content_raster(content);
    DwUniverses universes = network->universes;
    int most = network->protocol == DW_PROTOCOL_ARTNET ? DW_ARTNET_MAX_UNIVERSE : DW_MAX_UNIVERSE;

    universes.first = sign->universe;
    universes.size = sign->universe_size;
    universes.priority = sign->priority;
    universes.syncs = !sign->omits_sync;

    int count = dw_universe_count(&universes, (size_t)3 * raster.width * raster.height);
    if (network->protocol != DW_PROTOCOL_DDP && universes.first + count - 1 > most)
        return dw_fail(error, DW_ERROR_UNSUITED,
                       _("the picture needs universes %d to %d, but the protocol’s last is %d"),
                       universes.first, universes.first + count - 1, most);
    if (!dw_stream_take(&network->stream, connection, sign, content, error))
        return false;
    network->universes = universes;
    return repeat(connection, error);
}

static void e131_disconnect(DwConnection *connection)
{
    Network *network = connection->state;
    DwStream *stream = &network->stream;

    if (!stream->slots)
        return;
    dw_e131_encode_ending(&stream->datagrams, &network->universes, stream->slots->data,
                          stream->slots->len, stream->frame);
    dw_stream_flush(stream, connection->port, NULL);
}

static void network_clear(gpointer state)
{
    dw_stream_clear(&((Network *)state)->stream);
}

#define NETWORK_DRIVER                                                                             \
    .state_size = sizeof(Network), .outlasts_cancelling = true, .streaming = DW_STREAM_ALWAYS,     \
    .least_frame_ms = DW_NETWORK_FRAME_MS, .connect = network_connect, .send = network_send,       \
    .keep_alive = repeat, .clear = network_clear

const DwDriver dw_driver_ddp = {NETWORK_DRIVER};
const DwDriver dw_driver_e131 = {NETWORK_DRIVER, .disconnect = e131_disconnect};
const DwDriver dw_driver_artnet = {NETWORK_DRIVER};
