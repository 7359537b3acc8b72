#include "player/broker_link.h"

#include "base/config.h"
#include "widgets/helpers.h"

#include <glib/gstdio.h>

#define FILE_NAME "broker.ini"

struct _DwBrokerLink {
    GObject parent;
    DwTransmitter *transmitter;
    GSettings *settings;
    DwBrokerSettings *broker;
    DwRoster *roster;
    GError *problem;
};

G_DEFINE_FINAL_TYPE(DwBrokerLink, dw_broker_link, G_TYPE_OBJECT)

static guint changed_signal;

static void announce(DwBrokerLink *self)
{
    g_signal_emit(self, changed_signal, 0);
}

static void tell_keeper(DwBrokerLink *self, bool restarts)
{
    dw_keeper_set_broker(
        dw_transmitter_keeper(self->transmitter),
        g_settings_get_boolean(self->settings, "player-follows-broker") ? self->broker : NULL,
        restarts);
}

static void on_following_changed(DwBrokerLink *self)
{
    tell_keeper(self, true);
}

/* It takes over the settings, which may be NULL. */
static void connect_to(DwBrokerLink *self, DwBrokerSettings *broker, bool is_news)
{
    g_clear_object(&self->roster);
    g_clear_pointer(&self->broker, dw_broker_settings_free);
    self->broker = broker;
    self->roster = broker ? dw_roster_new(broker) : NULL;
    if (broker)
        DW_FOLLOW(self->roster, "changed", announce, self);
    if (broker || is_news)
        dw_feeds_follow_broker(dw_broker_link_feeds(self),
                               broker ? dw_roster_broker(self->roster) : NULL);
    tell_keeper(self, is_news);
    announce(self);
}

bool dw_broker_link_use(DwBrokerLink *self, const DwBrokerSettings *broker, GError **error)
{
    g_return_val_if_fail(DW_IS_BROKER_LINK(self), false);

    g_autofree char *path = dw_config_path(FILE_NAME);
    if (broker && self->broker && dw_broker_settings_equal(broker, self->broker))
        return true;
    if (!broker)
        g_unlink(path);
    else if (!dw_broker_settings_write(broker, path, error))
        return false;
    g_clear_error(&self->problem);
    connect_to(self, broker ? dw_broker_settings_copy(broker) : NULL, true);
    return true;
}

bool dw_broker_link_set_feed(DwBrokerLink *self, const DwFeed *feed, GError **error)
{
    g_autofree char *topic = g_strconcat(DW_VALUE_TOPIC, feed->name, NULL);

    if (!dw_feeds_save(dw_broker_link_feeds(self), feed, error))
        return false;
    if (self->roster && feed->kind == DW_FEED_TYPED)
        dw_broker_post(dw_roster_broker(self->roster), topic, feed->source);
    return true;
}

const DwBrokerSettings *dw_broker_link_settings(DwBrokerLink *self)
{
    return self->broker;
}

DwRoster *dw_broker_link_roster(DwBrokerLink *self)
{
    return self->roster;
}

DwFeeds *dw_broker_link_feeds(DwBrokerLink *self)
{
    return dw_transmitter_feeds(self->transmitter);
}

const GError *dw_broker_link_problem(DwBrokerLink *self)
{
    return self->problem;
}

static void dw_broker_link_finalize(GObject *object)
{
    DwBrokerLink *self = DW_BROKER_LINK(object);

    g_clear_object(&self->roster);
    g_clear_pointer(&self->broker, dw_broker_settings_free);
    g_clear_error(&self->problem);
    g_object_unref(self->transmitter);
    g_object_unref(self->settings);
    G_OBJECT_CLASS(dw_broker_link_parent_class)->finalize(object);
}

static void dw_broker_link_class_init(DwBrokerLinkClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_broker_link_finalize;
    changed_signal = g_signal_new("changed", DW_TYPE_BROKER_LINK, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void dw_broker_link_init(DwBrokerLink *self)
{
}

DwBrokerLink *dw_broker_link_new(DwTransmitter *transmitter, GSettings *settings)
{
    DwBrokerLink *self = g_object_new(DW_TYPE_BROKER_LINK, NULL);
    g_autofree char *path = dw_config_path(FILE_NAME);

    self->transmitter = g_object_ref(transmitter);
    self->settings = g_object_ref(settings);
    DW_FOLLOW(settings, "changed::player-follows-broker", on_following_changed, self);
    connect_to(self, dw_broker_settings_read(path, &self->problem), false);
    return self;
}
