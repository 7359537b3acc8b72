#include "arduino/store_image.h"

#include "arduino/coder.h"
#include "arduino/packer.h"
#include "link/framing.h"

/* Far more than fits when packed, and few enough to refuse quickly. */
#define MOST_CODE_BYTES (16 * ARDUINO_STORE_BYTES)
#define MOST_PICTURES 100000

typedef struct {
    const DwSign *sign;
    ArduinoSettings settings;
    DwCoder coder;
    GByteArray *codes;
    int pace_ms;
    /* Where the count of the scroll that the codes end with stands; 0 if they end with none. */
    guint scroll_count_at;
    const char *remark;
} Recording;

static void put(Recording *recording, int byte)
{
    g_byte_array_append(recording->codes, &(uint8_t){byte}, 1);
}

static void set_pace(Recording *recording, int ms)
{
    if (ms == recording->pace_ms)
        return;
    put(recording, ARDUINO_CODE_PACE);
    put(recording, ms & 0xFF);
    put(recording, ms >> 8);
    recording->pace_ms = ms;
    recording->scroll_count_at = 0;
}

static void add_to_scroll(Recording *recording, const DwCodes *slide)
{
    const uint8_t *codes = recording->codes->data;
    guint at = recording->scroll_count_at;

    if (at == 0 || codes[at - 1] != ARDUINO_CODE_SCROLL + slide->only_slide ||
        codes[at] == UINT8_MAX) {
        put(recording, ARDUINO_CODE_SCROLL + slide->only_slide);
        recording->scroll_count_at = recording->codes->len;
        put(recording, 0);
    }
    recording->codes->data[recording->scroll_count_at]++;
    g_byte_array_append(recording->codes, slide->bytes + 1, (guint)slide->size - 1);
}

/* With 0 ms the picture stays for ever. */
static void add_picture(Recording *recording, const DwImage *image, int ms)
{
    DwCodes codes;

    dw_coder_run(&recording->coder, recording->sign, &recording->settings, image, SIZE_MAX, &codes);

    const char *remark = dw_inking_remark(&recording->coder.inking, recording->sign);
    if (remark && (!recording->remark || strlen(remark) > strlen(recording->remark)))
        recording->remark = remark;
    set_pace(recording, ms);
    if (codes.only_slide != DW_NO_SLIDE) {
        add_to_scroll(recording, &codes);
        return;
    }
    g_byte_array_append(recording->codes, codes.bytes, (guint)codes.size);
    put(recording, ARDUINO_CODE_SHOW);
    recording->scroll_count_at = 0;
}

static bool record(Recording *recording, const DwContent *content, GCancellable *cancellable,
                   GError **error)
{
    int64_t end = dw_content_length(content);
    int64_t ms = 0;
    int pictures = 0;

    do {
        g_autoptr(DwImage) image = dw_content_image_at(content, ms);
        int64_t next = MIN(MIN(dw_content_next_change(content, ms), end), ms + UINT16_MAX);
        add_picture(recording, image, (int)(next - ms));
        ms = next;
        if (g_cancellable_set_error_if_cancelled(cancellable, error))
            return false;
        if (++pictures > MOST_PICTURES || recording->codes->len > MOST_CODE_BYTES)
            return dw_fail(error, DW_ERROR_LIMIT,
                           _("this is far too long for the Arduino’s memory; shorten it, or play "
                             "it from here"));
    } while (ms < end);
    put(recording, ARDUINO_CODE_END);
    return true;
}

static bool add_content(GByteArray *store, Recording *recording, const DwContent *content,
                        GString *notes, GCancellable *cancellable, GError **error)
{
    DwRaster drawn = dw_document_raster(dw_content_document(content));
    DwRaster raster = dw_sign_raster(recording->sign, drawn);
    g_autoptr(DwContent) fitted = dw_content_refit(content, raster, NULL, error);
    g_autoptr(GByteArray) codes = recording->codes = g_byte_array_new();

    if (!fitted || !record(recording, fitted, cancellable, error))
        return false;
    dw_pack_codes(store, codes);
    dw_content_note_storing(fitted, notes);
    if (recording->remark)
        dw_note(notes, "%s", recording->remark);
    return true;
}

int dw_store_percent(size_t size)
{
    return (int)((100 * size + ARDUINO_STORE_BYTES - 1) / ARDUINO_STORE_BYTES);
}

GBytes *dw_store_image_new(const DwSign *sign, const DwContent *content, GString *notes,
                           GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(dw_sign_is_on_arduino(sign), NULL);

    if (sign->width == 0) {
        g_set_error(error, DW_ERROR, DW_ERROR_USAGE, _("give the sign a size first"));
        return NULL;
    }

    g_autofree Recording *recording = g_new0(Recording, 1);
    g_autoptr(GByteArray) store = g_byte_array_new();
    recording->sign = sign;
    recording->coder.inking.holds_tone = true;
    recording->settings = dw_arduino_settings(sign);
    g_byte_array_append(store, (uint8_t[ARDUINO_STORE_SETTINGS_AT]){ARDUINO_REVISION},
                        ARDUINO_STORE_SETTINGS_AT);
    g_byte_array_append(store, (const uint8_t *)&recording->settings,
                        (guint)dw_arduino_settings_size(&recording->settings));
    if (content && !add_content(store, recording, content, notes, cancellable, error))
        return NULL;

    guint size = store->len + LINK_CRC_SIZE;
    if (size > ARDUINO_STORE_BYTES) {
        g_set_error(error, DW_ERROR, DW_ERROR_LIMIT,
                    _("this needs %d %% of the Arduino’s memory; shorten it, use fewer colours or "
                      "effects, or play it from here"),
                    dw_store_percent(size));
        return NULL;
    }
    memcpy(store->data + ARDUINO_STORE_SIZE_AT, (uint8_t[]){LINK_WORD_BYTES(size)}, 2);

    uint16_t crc = dw_frame_crc(store->data, store->len);
    g_byte_array_append(store, (uint8_t[]){crc >> 8, crc & 0xFF}, LINK_CRC_SIZE);
    return g_byte_array_free_to_bytes(g_steal_pointer(&store));
}
