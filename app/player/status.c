#include "player/status.h"

#include "base/json.h"
#include "marquee/values.h"
#include "player/broker_settings.h"

#define MARK_DIGITS 12
#define MOST_JSON_BYTES 65536

static const char *const state_names[] = {"waiting", "sending", "playing", "dark", "retrying",
                                          "refused", "stopped", "lost",    NULL};

static void add_text(json_object *root, const char *name, const char *text)
{
    g_autofree char *valid = text ? g_utf8_make_valid(text, -1) : NULL;

    if (valid)
        json_object_object_add(root, name, json_object_new_string(valid));
}

char *dw_player_status_to_json(const DwPlayerStatus *status)
{
    g_return_val_if_fail(status->state < DW_PLAYER_UNKNOWN, NULL);

    g_autoptr(json_object) root = json_object_new_object();
    bool is_online = status->state < DW_PLAYER_STOPPED;

    add_text(root, "sign", status->sign);
    add_text(root, "host", status->host);
    json_object_object_add(root, "online", json_object_new_boolean(is_online));
    add_text(root, "state", state_names[status->state]);
    if (is_online) {
        json_object_object_add(root, "confirmed", json_object_new_boolean(status->is_confirmed));
        json_object_object_add(root, "virtual", json_object_new_boolean(status->is_virtual));
    }
    add_text(root, "document", status->document);
    add_text(root, "problem", status->problem);
    return g_strdup(json_object_to_json_string_ext(root, JSON_C_TO_STRING_NOSLASHESCAPE));
}

static char *get_text(json_object *root, const char *name)
{
    const char *text = dw_json_text(root, name);

    return *text ? dw_value_text_of(name, text, NULL) : NULL;
}

DwPlayerStatus *dw_player_status_from_json(GBytes *json)
{
    g_autoptr(json_object) root =
        g_bytes_get_size(json) <= MOST_JSON_BYTES ? dw_json_parse(json) : NULL;
    int state = dw_name_index(state_names, dw_json_text(root, "state"));
    DwPlayerStatus status = {get_text(root, "sign"),
                             get_text(root, "host"),
                             state < 0 ? DW_PLAYER_UNKNOWN : (DwPlayerState)state,
                             dw_json_flag(root, "confirmed", false),
                             dw_json_flag(root, "virtual", false),
                             get_text(root, "document"),
                             get_text(root, "problem")};

    return g_memdup2(&status, sizeof status);
}

void dw_player_status_free(DwPlayerStatus *status)
{
    g_free(status->sign);
    g_free(status->host);
    g_free(status->document);
    g_free(status->problem);
    g_free(status);
}

char *dw_player_status_describe(const DwPlayerStatus *status)
{
    static const char *const words[] = {
        [DW_PLAYER_WAITING] = N_("waiting for a document"),
        [DW_PLAYER_SENDING] = N_("starting"),
        [DW_PLAYER_PLAYING] = N_("playing"),
        [DW_PLAYER_DARK] = N_("dark, since no message is due"),
        [DW_PLAYER_RETRYING] = N_("trying to reach the sign"),
        [DW_PLAYER_REFUSED] = N_("the sign cannot show the document"),
        [DW_PLAYER_STOPPED] = N_("stopped"),
        [DW_PLAYER_LOST] = N_("lost: the broker no longer hears from it"),
        [DW_PLAYER_UNKNOWN] = N_("its report cannot be read"),
    };
    const char *state = status->state != DW_PLAYER_PLAYING ? _(words[status->state])
                        : status->is_virtual               ? _("playing on a virtual sign")
                        : status->is_confirmed             ? _(words[status->state])
                                                           : _("playing; delivery is unconfirmed");

    return status->problem ? g_strdup_printf("%s (%s)", state, status->problem) : g_strdup(state);
}

char *dw_document_mark(GBytes *bytes)
{
    char *digits = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);

    digits[MARK_DIGITS] = '\0';
    return digits;
}

char *dw_status_topic(const char *sign)
{
    GString *topic = g_string_new(DW_STATUS_TOPIC);

    for (const char *place = sign; *place; place++)
        if (strchr("/+#%", *place) || g_ascii_iscntrl(*place))
            g_string_append_printf(topic, "%%%02X", *place);
        else
            g_string_append_c(topic, *place);
    return g_string_free(topic, FALSE);
}
