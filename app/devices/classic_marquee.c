/* The original sign's one-way protocol. The sign takes one message after each reset. */
#include "devices/driver.h"

#include "marquee/classic_text.h"

#define SIGN_BAUD 150

static bool sign_connect(DwConnection *connection, GError **error)
{
    connection->raster.colours = DW_COLOURS_MONO;
    connection->board = g_strdup(_("50×14 sign, classic protocol"));
    return dw_port_set_baud(connection->port,
                            connection->sign->baud ? connection->sign->baud : SIGN_BAUD, error);
}

static bool sign_can_play(const DwConnection *connection, const DwContent *content,
                          GError **why_not)
{
    return dw_content_show(content) ||
           dw_fail(why_not, DW_ERROR_UNSUITED,
                   _("The original sign takes only a marquee’s text, not pictures"));
}

static bool encode(const char *text, GByteArray *bytes, GError **error)
{
    static const char characters[] = DW_CLASSIC_CHARACTERS;

    for (const char *place = text; *place; place++) {
        const char *found = strchr(characters, g_ascii_toupper(*place));
        if (!found)
            return dw_fail(error, DW_ERROR_UNSUITED,
                           _("The original sign has no “%.*s” (U+%04X); it knows A–Z, 0–9, space, "
                             "full stop, comma and colon"),
                           (int)(g_utf8_next_char(place) - place), place, g_utf8_get_char(place));
        uint8_t code = (uint8_t)(found - characters + 1);
        g_byte_array_append(bytes, &code, 1);
    }
    if (strlen(text) > DW_CLASSIC_MOST_CHARACTERS)
        return dw_fail(error, DW_ERROR_UNSUITED,
                       _("The original sign takes %d characters, but this has %zu"),
                       DW_CLASSIC_MOST_CHARACTERS, strlen(text));
    g_byte_array_append(bytes, (const uint8_t *)"", 1);
    return true;
}

/* The first that plays; else the last. */
static const DwMessage *first_message(const DwContent *content)
{
    const GPtrArray *messages = dw_content_document(content)->messages;
    guint place = 0;

    while (place + 1 < messages->len && !dw_show_plays(dw_content_show(content), (int)place))
        place++;
    return messages->pdata[place];
}

static bool sign_send(DwConnection *connection, const DwContent *content, GError **error)
{
    DwShow *show = dw_content_show(content);
    const DwMessage *first = first_message(content);
    uint8_t mode = g_str_equal(first->entry, dw_mode_names[DW_MODE_STILL]) ? DW_CLASSIC_STILL
                                                                           : DW_CLASSIC_SCROLL;
    g_autofree char *text = dw_show_text(show);
    g_autoptr(GByteArray) bytes = g_byte_array_append(g_byte_array_new(), &mode, 1);

    connection->remark =
        dw_show_live_parts(show) & ~DW_LIVE_CLOCK
            ? _("The original sign takes one message after each reset, so it cannot follow a "
                "schedule or a value.")
        : dw_show_live_parts(show)
            ? _("The original sign takes one message after each reset, so the time and date in "
                "this one will stand still.")
            : _("The original sign takes one message after each reset, and uses its own "
                "letters and speed. It shows the words alone, on one line.");
    /* It would not hear a clock's next minute. */
    if (connection->carries_on)
        return true;
    return encode(text, bytes, error) &&
           dw_port_write(connection->port, bytes->data, bytes->len, error) &&
           dw_port_wait_until(connection->port, connection->port->idle_at, error);
}

const DwDriver dw_driver_classic_marquee = {
    .streaming = DW_STREAM_NEVER,
    .connect = sign_connect,
    .can_play = sign_can_play,
    .send = sign_send,
    .keep_alive = dw_driver_listen,
};
