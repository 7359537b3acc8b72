#include "devices/stream.h"

bool dw_stream_take(DwStream *stream, DwConnection *connection, const DwSign *sign,
                    const DwContent *content, GError **error)
{
    g_autoptr(DwImage) image = dw_content_image_at(content, 0);

    if (!dw_wiring_check(&sign->wiring, image->width, image->height, error))
        return false;
    if (!stream->slots)
        stream->slots = g_byte_array_new();
    g_byte_array_set_size(stream->slots, 3 * dw_image_area(image));
    if (dw_encoder_run(&stream->encoder, sign, image, stream->slots->data))
        connection->remark = dw_tone_describe_limit(sign, dw_image_area(image));
    return true;
}

bool dw_stream_flush(DwStream *stream, DwPort *port, GError **error)
{
    bool has_left = dw_port_send_datagrams(port, &stream->datagrams, error);

    dw_datagrams_empty(&stream->datagrams);
    stream->frame++;
    return has_left;
}

void dw_stream_clear(DwStream *stream)
{
    dw_encoder_clear(&stream->encoder);
    g_clear_pointer(&stream->slots, g_byte_array_unref);
    dw_datagrams_clear(&stream->datagrams);
}
