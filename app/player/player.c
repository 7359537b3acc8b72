/*
 * Documents come from a file and from a broker, and the last good one to arrive plays. All of this
 * runs on the main loop; each sign and each connection has a thread of its own, so a slow file or
 * an absent sign holds up no other sign. A broker keeps one will for a connection, so each sign has
 * a connection, and only the first listens.
 */
#include "player/player.h"

#include "base/files.h"
#include "player/edition.h"
#include "player/file_watch.h"
#include "signs/properties.h"
#include "signs/saved.h"
#include "virtual/twin.h"

#include <glib/gstdio.h>

/* Programs save in several steps, and some remove the old file first. */
#define SETTLE_MS 150

typedef struct {
    DwPlayer *player;
    DwStation *station;
    DwBroker *broker;
    /* What has been told of it last. */
    char *json;
    char *words;
    const char *remark;
} Post;

struct DwPlayer {
    DwPlayerSetup setup;
    DwBrokerSettings *broker;
    /* Of Post. */
    GPtrArray *posts;
    DwFileWatch *file_watch;
    DwFileWatch *signs_watch;
    /* NULL until there is a good one. */
    DwEdition *playing;
    /* The marks of what each source gave last, good or bad; and why the newest was not taken. */
    char *file_mark;
    char *broker_mark;
    char *rejection;
    char *broker_words;
};

static Post *post_at(const DwPlayer *self, guint index)
{
    return self->posts->pdata[index];
}

G_GNUC_PRINTF(2, 3) static void say(const DwPlayer *self, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    self->setup.say(line);
}

/* False if it was that already. */
static bool change_text(char **text, const char *value)
{
    if (g_strcmp0(*text, value) == 0)
        return false;
    dw_set_text(text, value);
    return true;
}

static void tell_status(DwStation *station, gpointer data)
{
    Post *post = data;
    DwPlayer *self = post->player;
    DwPlayerStatus status = dw_station_status(station);
    g_autofree char *words = dw_player_status_describe(&status);
    const char *remark = dw_station_remark(station);

    if (status.state != DW_PLAYER_SENDING && change_text(&post->words, words))
        say(self, "%s: %s", status.sign, words);
    if (remark && remark != post->remark)
        say(self, "%s: %s", status.sign, post->remark = remark);
    status.document = self->playing ? self->playing->mark : NULL;
    status.problem = status.problem ? status.problem : self->rejection;

    g_autofree char *json = dw_player_status_to_json(&status);
    if (!change_text(&post->json, json))
        return;
    if (post->broker)
        dw_broker_set_presence(post->broker, json);
    if (self->setup.report)
        self->setup.report(json, self->setup.data);
}

static void tell_all(DwPlayer *self)
{
    for (guint i = 0; i < self->posts->len; i++)
        tell_status(post_at(self, i)->station, post_at(self, i));
}

static char *kept_path(const DwPlayer *self, bool is_from_broker)
{
    g_autofree char *source = is_from_broker
                                  ? g_strdup_printf("%s:%d/%s", self->broker->host,
                                                    self->broker->port, self->broker->topic)
                                  : g_canonicalize_filename(self->setup.path, NULL);

    return dw_edition_kept_path(source);
}

static void keep(const DwPlayer *self, bool is_from_broker)
{
    g_autofree char *path = kept_path(self, is_from_broker);
    g_autoptr(GError) problem = NULL;

    if (!dw_edition_keep(self->playing, path, &problem))
        say(self, _("%s. The document will not be there at the next start"), problem->message);
}

/* Either every sign gets it, or none does. What a sign has shown is on the disk already. */
static bool play(DwPlayer *self, DwEdition *edition, GError **error)
{
    g_autoptr(GPtrArray) contents =
        g_ptr_array_new_with_free_func((GDestroyNotify)dw_content_unref);
    g_autoptr(GString) notes = g_string_new(NULL);
    DwValues *values = dw_feeds_values(self->setup.feeds);

    for (guint i = 0; i < self->posts->len; i++) {
        DwContent *content = dw_edition_content(edition, dw_station_sign(post_at(self, i)->station),
                                                values, notes, error);
        if (!content)
            return false;
        g_ptr_array_add(contents, content);
    }
    g_clear_pointer(&self->playing, dw_edition_free);
    g_clear_pointer(&self->rejection, g_free);
    self->playing = edition;
    keep(self, edition->is_from_broker);
    for (guint i = 0; i < self->posts->len; i++)
        dw_station_play(post_at(self, i)->station, contents->pdata[i], values);
    self->setup.say(notes->str);
    return true;
}

static bool take(DwPlayer *self, GBytes *bytes, bool is_from_broker, GError **error)
{
    g_autofree char *topic =
        is_from_broker ? dw_broker_topic(self->broker, DW_DOCUMENT_TOPIC) : NULL;
    DwEdition *edition = dw_edition_new(bytes, topic ? topic : self->setup.path, is_from_broker);

    dw_set_text(is_from_broker ? &self->broker_mark : &self->file_mark, edition->mark);
    if (!play(self, edition, error)) {
        dw_edition_free(edition);
        return false;
    }
    return true;
}

static void reject(DwPlayer *self, const GError *error)
{
    if (change_text(&self->rejection, error->message))
        say(self, self->playing ? _("%s. The last good document plays on") : "%s", error->message);
}

static void offer(DwPlayer *self, GBytes *bytes, bool is_from_broker)
{
    g_autofree char *mark = dw_document_mark(bytes);
    g_autoptr(GError) error = NULL;

    if (g_strcmp0(mark, is_from_broker ? self->broker_mark : self->file_mark) == 0)
        return;
    if (self->playing && g_str_equal(mark, self->playing->mark)) {
        /* The good one is back, and has never stopped. */
        dw_set_text(is_from_broker ? &self->broker_mark : &self->file_mark, mark);
        g_clear_pointer(&self->rejection, g_free);
        keep(self, is_from_broker);
    } else if (take(self, bytes, is_from_broker, &error)) {
        say(self, is_from_broker ? _("a new document has come from the broker")
                                 : _("the file has changed, and plays now"));
    } else {
        reject(self, error);
    }
    tell_all(self);
}

static void on_file_changed(gpointer data)
{
    DwPlayer *self = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = dw_file_read(self->setup.path, NULL, &error);

    if (bytes) {
        offer(self, bytes, false);
        return;
    }
    g_clear_pointer(&self->file_mark, g_free);
    reject(self, error);
    tell_all(self);
}

/* An empty message clears the topic, and what is kept of it; the signs play on. */
static void on_message(DwPlayer *self, const char *topic, GBytes *payload)
{
    if (!g_str_equal(topic, DW_DOCUMENT_TOPIC))
        return;

    g_autofree char *kept = kept_path(self, true);
    if (g_bytes_get_size(payload) > 0) {
        offer(self, payload, true);
    } else {
        g_unlink(kept);
        g_clear_pointer(&self->broker_mark, g_free);
    }
}

static void on_broker_changed(DwPlayer *self, DwBroker *broker)
{
    g_autofree char *words =
        dw_broker_problem(broker)
            ? g_strdup_printf(_("%s. Trying again…"), dw_broker_problem(broker))
            : g_strdup_printf(_("%s: connected"), self->broker->url);

    if (change_text(&self->broker_words, words))
        self->setup.say(words);
}

static void on_signs_changed(gpointer data)
{
    DwPlayer *self = data;

    for (guint i = 0; i < self->posts->len; i++) {
        DwStation *station = post_at(self, i)->station;
        g_autoptr(GError) error = NULL;
        DwSign sign;
        if (!dw_signs_find(dw_station_sign(station)->name, &sign, NULL))
            continue;
        dw_sign_settle(&sign);
        if (dw_sign_equal(&sign, dw_station_sign(station)))
            continue;
        say(self, _("%s: its settings have changed"), sign.name);
        dw_station_set_sign(station, &sign);

        DwValues *values = dw_feeds_values(self->setup.feeds);
        g_autoptr(DwContent) content =
            self->playing ? dw_edition_content(self->playing, &sign, values, NULL, &error) : NULL;
        if (content)
            dw_station_play(station, content, values);
        else if (error)
            reject(self, error);
    }
    tell_all(self);
}

static void on_values_changed(DwPlayer *self)
{
    for (guint i = 0; i < self->posts->len; i++)
        dw_station_set_values(post_at(self, i)->station, dw_feeds_values(self->setup.feeds));
}

static bool take_kept(DwPlayer *self, bool is_from_broker)
{
    g_autofree char *path = kept_path(self, is_from_broker);
    g_autoptr(GBytes) bytes = dw_file_read(path, NULL, NULL);

    return bytes && take(self, bytes, is_from_broker, NULL);
}

/* What a broker sent last comes before the file, which stands in until there is such a document. */
static bool take_first(DwPlayer *self, GError **error)
{
    g_autoptr(GError) problem = NULL;
    g_autoptr(GBytes) bytes =
        self->setup.path ? dw_file_read(self->setup.path, NULL, &problem) : NULL;

    if (self->broker && take_kept(self, true)) {
        say(self, _("starting with the last document that came from the broker"));
        self->file_mark = bytes ? dw_document_mark(bytes) : NULL;
        return true;
    }
    if (!self->setup.path || (bytes && take(self, bytes, false, &problem)))
        return true;
    g_assert(problem);
    if (!take_kept(self, false)) {
        g_propagate_error(error, g_steal_pointer(&problem));
        return false;
    }
    g_clear_pointer(&self->file_mark, g_free);
    reject(self, problem);
    return true;
}

static char *parting_json(DwStation *station, DwPlayerState state)
{
    DwPlayerStatus status = dw_station_status(station);

    return dw_player_status_to_json(&(DwPlayerStatus){status.sign, status.host, .state = state});
}

static void connect_post(DwPlayer *self, Post *post, bool listens)
{
    g_autofree char *topic = dw_status_topic(dw_station_status(post->station).sign);
    g_autofree char *will = parting_json(post->station, DW_PLAYER_LOST);
    g_autofree char *farewell = parting_json(post->station, DW_PLAYER_STOPPED);
    const char *filters[] = {DW_VALUE_TOPIC "+", DW_DOCUMENT_TOPIC, NULL};

    post->broker = dw_broker_new(self->broker, listens ? filters : (const char *[]){NULL},
                                 &(DwPresence){topic, will, farewell});
    if (!listens)
        return;
    dw_feeds_follow_broker(self->setup.feeds, post->broker);
    g_signal_connect_swapped(post->broker, "message", G_CALLBACK(on_message), self);
    g_signal_connect_swapped(post->broker, "changed", G_CALLBACK(on_broker_changed), self);
}

static void post_free(gpointer data)
{
    Post *post = data;

    dw_station_free(post->station);
    g_clear_object(&post->broker);
    g_free(post->json);
    g_free(post->words);
    g_free(post);
}

DwPlayer *dw_player_new(const DwPlayerSetup *setup, GError **error)
{
    g_return_val_if_fail(setup->signs->len > 0 && setup->feeds && setup->say, NULL);

    g_autoptr(DwPlayer) self = g_new(DwPlayer, 1);
    g_autofree char *signs_path = dw_signs_path();

    *self = (DwPlayer){*setup, setup->broker ? dw_broker_settings_copy(setup->broker) : NULL,
                       .posts = g_ptr_array_new_with_free_func(post_free)};
    g_signal_connect_swapped(g_object_ref(setup->feeds), "changed", G_CALLBACK(on_values_changed),
                             self);
    for (guint i = 0; i < setup->signs->len; i++) {
        Post *post = g_memdup2(&(Post){.player = self}, sizeof(Post));
        post->station = dw_station_new(&g_array_index(setup->signs, DwSign, i), tell_status, post);
        g_ptr_array_add(self->posts, post);
    }
    if (setup->path && !g_str_equal(setup->path, "-"))
        self->file_watch = dw_file_watch_new(setup->path, SETTLE_MS, on_file_changed, self);
    if (setup->follows_saved_signs)
        self->signs_watch = dw_file_watch_new(signs_path, SETTLE_MS, on_signs_changed, self);
    if (!take_first(self, error))
        return NULL;
    for (guint i = 0; self->broker && i < self->posts->len; i++)
        connect_post(self, post_at(self, i), i == 0);
    tell_all(self);
    return g_steal_pointer(&self);
}

void dw_player_free(DwPlayer *self)
{
    g_signal_handlers_disconnect_by_data(self->setup.feeds, self);
    g_ptr_array_unref(self->posts);
    g_object_unref(self->setup.feeds);
    g_clear_pointer(&self->broker, dw_broker_settings_free);
    g_clear_pointer(&self->file_watch, dw_file_watch_free);
    g_clear_pointer(&self->signs_watch, dw_file_watch_free);
    g_clear_pointer(&self->playing, dw_edition_free);
    g_free(self->file_mark);
    g_free(self->broker_mark);
    g_free(self->rejection);
    g_free(self->broker_words);
    g_free(self);
}

DwStation *dw_player_first_station(DwPlayer *self)
{
    return post_at(self, 0)->station;
}
