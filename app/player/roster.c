#include "player/roster.h"

#include "marquee/values.h"

#define MOST_PLAYERS 1000

struct _DwRoster {
    GObject parent;
    DwBroker *broker;
    GPtrArray *players;
    /* The mark of the published document, or NULL. */
    char *document;
};

G_DEFINE_FINAL_TYPE(DwRoster, dw_roster, G_TYPE_OBJECT)

static guint changed_signal;

static const char *name_at(DwRoster *self, guint place)
{
    return ((DwPlayerStatus *)self->players->pdata[place])->sign;
}

/* A player goes by its topic, whatever its report says. An empty report takes it off the list. */
static void take_status(DwRoster *self, const char *level, GBytes *json)
{
    g_autofree char *unescaped = g_uri_unescape_string(level, NULL);
    g_autofree char *name = dw_value_text_of("", unescaped ? unescaped : level, NULL);
    guint place = 0;

    while (place < self->players->len && strcmp(name_at(self, place), name) < 0)
        place++;
    if (place < self->players->len && g_str_equal(name_at(self, place), name))
        g_ptr_array_remove_index(self->players, place);
    if (g_bytes_get_size(json) == 0 || self->players->len >= MOST_PLAYERS)
        return;

    DwPlayerStatus *status = dw_player_status_from_json(json);
    dw_set_text(&status->sign, name);
    g_ptr_array_insert(self->players, (int)place, status);
}

static void on_message(DwRoster *self, const char *topic, GBytes *payload)
{
    if (g_str_has_prefix(topic, DW_STATUS_TOPIC))
        take_status(self, topic + strlen(DW_STATUS_TOPIC), payload);
    if (g_str_equal(topic, DW_DOCUMENT_TOPIC)) {
        g_free(self->document);
        self->document = g_bytes_get_size(payload) > 0 ? dw_document_mark(payload) : NULL;
    }
}

/* After the messages that came with the change. Without the broker, nothing is known of anyone. */
static void on_broker_changed(DwRoster *self)
{
    if (dw_broker_problem(self->broker)) {
        g_ptr_array_set_size(self->players, 0);
        g_clear_pointer(&self->document, g_free);
    }
    g_signal_emit(self, changed_signal, 0);
}

DwBroker *dw_roster_broker(DwRoster *self)
{
    return self->broker;
}

const GPtrArray *dw_roster_players(DwRoster *self)
{
    return self->players;
}

char *dw_roster_describe(DwRoster *self, const DwPlayerStatus *status)
{
    g_autofree char *words = dw_player_status_describe(status);

    if (!self->document || !status->document)
        return g_steal_pointer(&words);
    return g_strdup_printf(g_str_equal(self->document, status->document)
                               ? _("%s; it has the published document")
                               : _("%s; it has another document than the published one"),
                           words);
}

void dw_roster_forget(DwRoster *self, const char *sign)
{
    g_autofree char *topic = dw_status_topic(sign);

    dw_broker_post(self->broker, topic, "");
}

static void dw_roster_finalize(GObject *object)
{
    DwRoster *self = DW_ROSTER(object);

    g_object_unref(self->broker);
    g_ptr_array_unref(self->players);
    g_free(self->document);
    G_OBJECT_CLASS(dw_roster_parent_class)->finalize(object);
}

static void dw_roster_class_init(DwRosterClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_roster_finalize;
    changed_signal = g_signal_new("changed", DW_TYPE_ROSTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void dw_roster_init(DwRoster *self)
{
    self->players = g_ptr_array_new_with_free_func((GDestroyNotify)dw_player_status_free);
}

DwRoster *dw_roster_new(const DwBrokerSettings *settings)
{
    DwRoster *self = g_object_new(DW_TYPE_ROSTER, NULL);
    const char *filters[] = {DW_DOCUMENT_TOPIC, DW_VALUE_TOPIC "+", DW_STATUS_TOPIC "+", NULL};

    self->broker = dw_broker_new(settings, filters, NULL);
    g_signal_connect_object(self->broker, "message", G_CALLBACK(on_message), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->broker, "changed", G_CALLBACK(on_broker_changed), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    return self;
}
