/* The bundled marquee firmware, over the link. */
#include "devices/link.h"

#include "devices/marquee_program.h"

typedef struct {
    const GByteArray *program;
    uint8_t how;
} Upload;

static bool upload_program(gpointer client, gconstpointer content, size_t payload_limit,
                           GError **error)
{
    const Upload *upload = content;
    const GByteArray *program = upload->program;
    uint8_t size[] = {LINK_WORD_BYTES(program->len)};

    if (!dw_link_store(client, MARQUEE_BEGIN, 0, size, sizeof size, error))
        return false;
    for (size_t sent = 0; sent < program->len; sent += payload_limit)
        if (!dw_link_request(client, MARQUEE_WRITE, 0, program->data + sent,
                             MIN(payload_limit, program->len - sent), error))
            return false;
    return dw_link_request(client, MARQUEE_COMMIT, upload->how, NULL, 0, error);
}

static bool marquee_send(DwConnection *connection, const DwContent *content, GError **error)
{
    const DwLinkClient *client = connection->state;
    g_autoptr(GByteArray) program = dw_marquee_program(content, error);
    DwPayloadLimit payload_limit = {0};

    if (!program)
        return false;
    if ((int)program->len > client->greeting.memory)
        return dw_fail(error, DW_ERROR_UNSUITED,
                       _("This is too long: it needs %u bytes, and the sign holds %d. Shorten it, "
                         "or use fewer effects; "
                         "the sign keeps its old message"),
                       program->len, client->greeting.memory);
    if (dw_content_live_parts(content))
        connection->remark = dw_content_describe_stopping(content);
    return dw_link_upload(
        connection, upload_program,
        &(Upload){program, connection->carries_on ? MARQUEE_CARRY_ON : MARQUEE_RESTART},
        &payload_limit, error);
}

const DwLinkBoard dw_link_marquee = {
    .kind = LINK_BOARD_MARQUEE,
    .name = N_("marquee"),
    .colours = DW_COLOURS_MONO,
    .state_size = sizeof(DwLinkClient),
    .send = marquee_send,
};
