/*
 * Only the thread touches the connection. The main thread leaves what is to go out under the lock,
 * and breaks off the thread's wait; the thread leaves what has come in, and its state, the same
 * way.
 */
#include "player/broker.h"

#include "base/worker.h"

#define FIRST_RETRY_MS 250
#define LONGEST_RETRY_MS 4000
#define FAREWELL_MS 1000
/* So that a flood of topics cannot fill the memory while the main loop is busy. */
#define MOST_WAITING 4096

typedef struct {
    bool is_connected;
    char *problem;
} State;

struct _DwBroker {
    GObject parent;
    /* These never change. The presence's topic is NULL if there is none. */
    DwBrokerSettings *settings;
    GStrv filters;
    char *presence_topic;
    char *will;
    char *farewell;

    /* The main thread's. */
    State state;
    GHashTable *arrived;
    GHashTable *arrived_retained;

    /* Shared, under the lock. */
    DwWorker worker;
    State report;
    GHashTable *incoming;
    /* Those of them that the broker had kept from before. */
    GHashTable *incoming_retained;
    GHashTable *outgoing;
    char *presence;
};

G_DEFINE_FINAL_TYPE(DwBroker, dw_broker, G_TYPE_OBJECT)

static guint message_signal;

GHashTable *dw_broker_messages_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_bytes_unref);
}

static void put_text(GHashTable *messages, const char *topic, const char *text)
{
    g_hash_table_insert(messages, g_strdup(topic), g_bytes_new(text, strlen(text)));
}

static GHashTable *take_all(GHashTable **messages)
{
    GHashTable *taken = *messages;

    *messages = dw_broker_messages_new();
    return taken;
}

static int put_document_last(gconstpointer first, gconstpointer second)
{
    return g_str_equal(first, DW_DOCUMENT_TOPIC) - g_str_equal(second, DW_DOCUMENT_TOPIC);
}

/* So that a document never shows without the values that came with it. */
static GList *topics_in_order(GHashTable *messages)
{
    return g_list_sort(g_hash_table_get_keys(messages), put_document_last);
}

static bool publish_all(const DwMqttModule *mqtt, DwMqtt *connection,
                        const DwBrokerSettings *settings, GHashTable *messages, GError **error)
{
    g_autoptr(GList) topics = topics_in_order(messages);

    for (GList *below = topics; below; below = below->next) {
        g_autofree char *topic = dw_broker_topic(settings, below->data);
        if (!mqtt->publish(connection, topic, g_hash_table_lookup(messages, below->data), error))
            return false;
    }
    return true;
}

bool dw_broker_publish(const DwBrokerSettings *settings, GHashTable *messages,
                       GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(settings && messages, false);

    const DwMqttModule *mqtt = dw_mqtt(error);
    DwMqttLogin login = dw_broker_login(settings);
    DwMqtt *connection = mqtt ? mqtt->connect(&login, cancellable, error) : NULL;
    bool is_accepted = connection && publish_all(mqtt, connection, settings, messages, error) &&
                       mqtt->confirm(connection, DW_MQTT_TIMEOUT_MS, cancellable, error);

    if (connection)
        mqtt->close(connection, true);
    if (!is_accepted)
        g_prefix_error(error, "%s: ", settings->url);
    return is_accepted;
}

/* An earlier connection's will may come after this one's word, so that is then said again. */
static void on_message(gpointer data, const char *topic, GBytes *payload, bool is_retained)
{
    DwBroker *self = data;
    g_autoptr(GMutexLocker) locker = dw_worker_lock(&self->worker);
    size_t prefix = strlen(self->settings->topic);

    if (!g_str_has_prefix(topic, self->settings->topic) || topic[prefix] != '/')
        return;
    topic += prefix + 1;
    if (g_strcmp0(topic, self->presence_topic) == 0) {
        g_autoptr(GBytes) will = g_bytes_new(self->will, strlen(self->will));
        if (self->presence && g_bytes_equal(payload, will))
            put_text(self->outgoing, topic, self->presence);
    } else if (g_hash_table_size(self->incoming) < MOST_WAITING ||
               g_str_equal(topic, DW_DOCUMENT_TOPIC)) {
        g_hash_table_insert(self->incoming, g_strdup(topic), g_bytes_ref(payload));
        if (is_retained)
            put_text(self->incoming_retained, topic, "");
        else
            g_hash_table_remove(self->incoming_retained, topic);
        dw_worker_report(&self->worker);
    }
}

/* Takes the lock. NULL means that all is well. */
static void report(DwBroker *self, const GError *problem)
{
    g_autoptr(GMutexLocker) locker = dw_worker_lock(&self->worker);
    g_autofree char *text =
        problem ? g_strdup_printf("%s: %s", self->settings->url, problem->message) : NULL;

    if (self->report.is_connected == !problem && g_strcmp0(text, self->report.problem) == 0)
        return;
    self->report.is_connected = !problem;
    dw_set_text(&self->report.problem, text);
    if (!problem && self->presence)
        put_text(self->outgoing, self->presence_topic, self->presence);
    dw_worker_report(&self->worker);
}

static bool subscribe(DwBroker *self, const DwMqttModule *mqtt, DwMqtt *connection, GError **error)
{
    for (char **filter = self->filters; *filter; filter++) {
        g_autofree char *topic = dw_broker_topic(self->settings, *filter);
        if (!mqtt->subscribe(connection, topic, error))
            return false;
    }
    return mqtt->confirm(connection, DW_MQTT_TIMEOUT_MS, self->worker.cancellable, error);
}

/* True once it has been told to quit, and has said its farewell. */
static bool converse(DwBroker *self, const DwMqttModule *mqtt, DwMqtt *connection, GError **error)
{
    for (;;) {
        g_mutex_lock(&self->worker.lock);
        bool quitting = self->worker.quitting;
        g_autoptr(GHashTable) outgoing = take_all(&self->outgoing);
        g_cancellable_reset(self->worker.cancellable);
        g_mutex_unlock(&self->worker.lock);

        if (quitting && self->presence_topic)
            put_text(outgoing, self->presence_topic, self->farewell);
        if (!publish_all(mqtt, connection, self->settings, outgoing, error))
            return false;
        if (quitting)
            return mqtt->confirm(connection, FAREWELL_MS, NULL, error);
        if (!mqtt->pump(connection, self->worker.cancellable, error))
            return false;
    }
}

static void visit(DwBroker *self, GError **error)
{
    const DwMqttModule *mqtt = dw_mqtt(error);
    DwMqttLogin login = dw_broker_login(self->settings);
    g_autofree char *will_topic =
        self->presence_topic ? dw_broker_topic(self->settings, self->presence_topic) : NULL;

    login.will_topic = will_topic;
    login.will = self->will;
    login.on_message = on_message;
    login.data = self;

    DwMqtt *connection = mqtt ? mqtt->connect(&login, self->worker.cancellable, error) : NULL;
    bool is_subscribed = connection && subscribe(self, mqtt, connection, error);
    if (is_subscribed)
        report(self, NULL);
    if (connection)
        mqtt->close(connection, is_subscribed && converse(self, mqtt, connection, error));
}

static gpointer run(gpointer data)
{
    DwBroker *self = data;
    int retry_ms = FIRST_RETRY_MS;

    for (bool quitting = false; !quitting;) {
        g_autoptr(GError) problem = NULL;
        int64_t began = g_get_monotonic_time();

        visit(self, &problem);
        if (problem && problem->domain == DW_ERROR)
            report(self, problem);
        retry_ms = g_get_monotonic_time() - began > 1000 * (int64_t)LONGEST_RETRY_MS
                       ? FIRST_RETRY_MS
                       : MIN(retry_ms * 3 / 2, LONGEST_RETRY_MS);

        /* By chance, so that many players do not all come back at once. */
        int64_t due =
            g_get_monotonic_time() + 1000 * (int64_t)g_random_int_range(retry_ms / 2, retry_ms);
        g_autoptr(GMutexLocker) locker = dw_worker_lock(&self->worker);
        while (!self->worker.quitting && g_get_monotonic_time() < due)
            dw_worker_sleep(&self->worker, due);
        quitting = self->worker.quitting;
        g_cancellable_reset(self->worker.cancellable);
    }
    return NULL;
}

static void publish_report(gpointer data)
{
    DwBroker *self = data;

    self->state.is_connected = self->report.is_connected;
    dw_set_text(&self->state.problem, self->report.problem);
    self->arrived = take_all(&self->incoming);
    self->arrived_retained = take_all(&self->incoming_retained);
}

static void hand_out_messages(DwBroker *self)
{
    g_autoptr(GHashTable) arrived = g_steal_pointer(&self->arrived);
    g_autoptr(GHashTable) retained = g_steal_pointer(&self->arrived_retained);
    g_autoptr(GList) topics = topics_in_order(arrived);

    for (GList *topic = topics; topic; topic = topic->next)
        g_signal_emit(self, message_signal, 0, topic->data,
                      g_hash_table_lookup(arrived, topic->data),
                      g_hash_table_contains(retained, topic->data));
}

void dw_broker_post(DwBroker *self, const char *topic, const char *text)
{
    g_return_if_fail(DW_IS_BROKER(self) && topic && text);

    g_autoptr(GMutexLocker) locker = dw_worker_lock(&self->worker);
    put_text(self->outgoing, topic, text);
    if (self->report.is_connected)
        dw_worker_interrupt(&self->worker);
}

void dw_broker_set_presence(DwBroker *self, const char *text)
{
    g_return_if_fail(DW_IS_BROKER(self) && self->presence_topic);

    g_mutex_lock(&self->worker.lock);
    dw_set_text(&self->presence, text);
    g_mutex_unlock(&self->worker.lock);
    dw_broker_post(self, self->presence_topic, text);
}

bool dw_broker_is_connected(DwBroker *self)
{
    return self->state.is_connected;
}

const char *dw_broker_problem(DwBroker *self)
{
    return self->state.problem;
}

static void dw_broker_finalize(GObject *object)
{
    DwBroker *self = DW_BROKER(object);

    dw_worker_stop(&self->worker);
    dw_broker_settings_free(self->settings);
    g_strfreev(self->filters);
    g_free(self->presence_topic);
    g_free(self->will);
    g_free(self->farewell);
    g_free(self->presence);
    g_free(self->state.problem);
    g_free(self->report.problem);
    g_hash_table_unref(self->incoming);
    g_hash_table_unref(self->incoming_retained);
    g_hash_table_unref(self->outgoing);
    G_OBJECT_CLASS(dw_broker_parent_class)->finalize(object);
}

static void dw_broker_class_init(DwBrokerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_broker_finalize;
    g_signal_new_class_handler("changed", DW_TYPE_BROKER, G_SIGNAL_RUN_LAST,
                               G_CALLBACK(hand_out_messages), NULL, NULL, NULL, G_TYPE_NONE, 0);
    message_signal = g_signal_new("message", DW_TYPE_BROKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 3, G_TYPE_STRING, G_TYPE_BYTES, G_TYPE_BOOLEAN);
}

static void dw_broker_init(DwBroker *self)
{
    self->incoming = dw_broker_messages_new();
    self->incoming_retained = dw_broker_messages_new();
    self->outgoing = dw_broker_messages_new();
}

DwBroker *dw_broker_new(const DwBrokerSettings *settings, const char *const *filters,
                        const DwPresence *presence)
{
    g_return_val_if_fail(settings && filters, NULL);

    DwBroker *self = g_object_new(DW_TYPE_BROKER, NULL);
    g_autoptr(GStrvBuilder) all = g_strv_builder_new();

    self->settings = dw_broker_settings_copy(settings);
    g_strv_builder_addv(all, (const char **)filters);
    if (presence) {
        self->presence_topic = g_strdup(presence->topic);
        self->will = g_strdup(presence->will);
        self->farewell = g_strdup(presence->farewell);
        g_strv_builder_add(all, presence->topic);
    }
    self->filters = g_strv_builder_end(all);
    dw_worker_start(&self->worker, "broker", self, run, publish_report);
    return self;
}
