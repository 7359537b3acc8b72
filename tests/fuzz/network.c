/* What a WLED may answer, and what a virtual receiver may be sent. */
#include "targets.h"

#include "devices/device.h"
#include "store/store.h"
#include "virtual/board.h"

typedef struct {
    DwPort port;
    int64_t now;
    GStrv lines;
} Answering;

/* Each line is a path, a space, and what is answered there. */
static bool answer(DwPort *port, const DwHttpRequest *request, DwHttpReply *reply,
                   GCancellable *cancellable, GError **error)
{
    size_t length = strlen(request->path);

    for (char **line = ((Answering *)port)->lines; *line && !reply->body; line++)
        if (g_str_has_prefix(*line, request->path) && (*line)[length] == ' ')
            *reply = (DwHttpReply){DW_HTTP_OK, g_bytes_new(*line + length, strlen(*line + length))};
    if (!reply->body)
        *reply =
            (DwHttpReply){request->file ? DW_HTTP_OK : DW_HTTP_NOT_FOUND, g_bytes_new(NULL, 0)};
    return true;
}

static bool swallow(DwPort *port, const DwDatagrams *datagrams, GError **error)
{
    return true;
}

static gssize pass_time(DwPort *port, uint8_t *data, size_t size, int64_t deadline, GError **error)
{
    ((Answering *)port)->now = deadline;
    return 0;
}

static int64_t tell_time(DwPort *port)
{
    return ((Answering *)port)->now;
}

static DwPort *open_port(gpointer lines, const char *name, GCancellable *cancellable,
                         GError **error)
{
    static const DwPortClass class = {.read = pass_time,
                                      tell_time,
                                      (void (*)(DwPort *))g_free,
                                      .send_datagrams = swallow,
                                      answer};
    Answering *self = g_new0(Answering, 1);

    dw_port_init(&self->port, &class, name, NULL);
    self->port.own_address = "10.0.0.1";
    self->lines = lines;
    return &self->port;
}

static void assert_fit_to_show(const char *text)
{
    g_assert_true(!text || (g_utf8_validate(text, -1, NULL) && !strpbrk(text, "\x1b\r\n")));
}

void fuzz_wled(GBytes *input)
{
    static const DwPortScheme scheme = {"fuzz:", .open = open_port};
    g_autofree char *text = g_strndup(g_bytes_get_size(input) ? g_bytes_get_data(input, NULL) : "",
                                      g_bytes_get_size(input));
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_autoptr(DwEndpoint) endpoint = dw_endpoint_new_for(&scheme, scheme.prefix, lines);
    g_autoptr(DwImage) image = dw_image_new(2, 2);
    DwSign sign = dw_sign_new(DW_SIGN_WLED);
    g_autoptr(GError) error = NULL;
    DwStored stored = {"", "dotwright-0123456789ab.gif", .size = 1};

    image->dots[1] = DW_AMBER;

    g_autoptr(DwContent) content = dw_content_new_for_image(image, DW_COLOURS_RGB);
    g_autoptr(DwDevice) device = dw_device_new(&sign, endpoint, DW_DEVICE_FITS_FRAMES, NULL);
    if (dw_device_send(device, content, NULL))
        dw_device_play(device, &(int64_t){2100}, NULL);

    DwDeviceStatus status = dw_device_status(device);
    assert_fit_to_show(status.board);
    assert_fit_to_show(status.remark);
    assert_fit_to_show(status.obstacle);
    dw_store_as_startup(endpoint, &stored, NULL, NULL);
    if (!dw_store(endpoint, &sign, content, &stored, NULL, NULL, &error))
        assert_fit_to_show(error->message);
}

void fuzz_receiver(GBytes *input)
{
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(input, &size);
    g_autofree char *json = g_strndup(size ? (const char *)bytes : "", size);

    for (const DwVirtualKind *const *kind = dw_virtual_kinds; *kind; kind++) {
        g_autoptr(DwVirtualBoard) board =
            (*kind)->take_datagram ? dw_virtual_board_new(*kind) : NULL;
        g_auto(DwHttpReply) reply = {0};
        if (!board)
            continue;
        dw_virtual_board_answer(board, &(DwHttpRequest){"/json/state", .json = json}, &reply);
        dw_virtual_board_take_datagram(board, bytes, size, "");
        dw_image_unref(dw_virtual_board_look(board, DW_MS(20)));
    }
}
