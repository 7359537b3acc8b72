#include "player/broker_dialog.h"

#include "document/due.h"
#include "marquee/fields.h"
#include "player/edition.h"
#include "widgets/dialogs.h"
#include "widgets/job.h"

struct _DwBrokerDialog {
    AdwWindow parent;
    GtkLabel *subject;
    GtkEditable *address;
    GtkEditable *topic;
    GtkEditable *user;
    GtkEditable *password;
    GtkEditable *authority;
    GtkSwitch *follows;
    GtkWidget *publish;
    GtkWidget *forget;
    GtkLabel *outcome;
    GtkLabel *connection;
    GtkListBox *players;

    DwBrokerLink *link;
    DwEditor *editor;
};

G_DEFINE_FINAL_TYPE(DwBrokerDialog, dw_broker_dialog, ADW_TYPE_WINDOW)

static void show_outcome(DwBrokerDialog *self, const char *text, bool is_failure)
{
    g_autofree char *sentence = text ? dw_sentence(text) : NULL;

    dw_set_notice(self->outcome, sentence);
    dw_set_css_class(self->outcome, "error", is_failure);
}

static void on_forget_player(DwBrokerDialog *self, GObject *button)
{
    dw_roster_forget(dw_broker_link_roster(self->link), g_object_get_data(button, "sign"));
}

/* Its texts come from the network, so none is markup. */
static GtkWidget *player_row_new(DwBrokerDialog *self, DwRoster *roster,
                                 const DwPlayerStatus *status)
{
    bool is_well =
        (status->state == DW_PLAYER_PLAYING || status->state == DW_PLAYER_DARK) && !status->problem;
    bool is_idle = status->state <= DW_PLAYER_SENDING || status->state == DW_PLAYER_STOPPED;
    g_autofree char *name = status->host
                                ? g_strdup_printf(_("%s, on %s"), status->sign, status->host)
                                : g_strdup(status->sign);
    g_autofree char *words = dw_roster_describe(roster, status);
    g_autofree char *sentence = dw_sentence(words);
    g_autofree char *title = g_markup_escape_text(name, -1);
    g_autofree char *subtitle = g_markup_escape_text(sentence, -1);
    AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "subtitle", subtitle,
                                     "title-lines", 1, NULL);
    GtkWidget *icon = g_object_new(GTK_TYPE_IMAGE, "icon-name",
                                   is_well   ? "dw-tick-symbolic"
                                   : is_idle ? "media-playback-pause-symbolic"
                                             : "dialog-warning-symbolic",
                                   "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);

    gtk_widget_add_css_class(icon, is_well ? "success" : is_idle ? "dim-label" : "warning");
    adw_action_row_add_prefix(row, icon);
    if (status->state >= DW_PLAYER_STOPPED) {
        GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic",
                                         "valign", GTK_ALIGN_CENTER, "has-frame", FALSE, NULL);
        dw_describe_control(button, _("Take this player off the list"), NULL);
        g_object_set_data_full(G_OBJECT(button), "sign", g_strdup(status->sign), g_free);
        DW_FOLLOW(button, "clicked", on_forget_player, self);
        adw_action_row_add_suffix(row, button);
    }
    return GTK_WIDGET(row);
}

static char *describe_connection(DwRoster *roster)
{
    DwBroker *broker = roster ? dw_roster_broker(roster) : NULL;

    if (!broker)
        return g_strdup(
            _("Give a broker and a topic, and press Connect to see the players there."));
    if (dw_broker_problem(broker))
        return g_strdup_printf(_("%s. Trying again…"), dw_broker_problem(broker));
    if (!dw_broker_is_connected(broker))
        return g_strdup(_("Connecting…"));
    return g_strdup(
        dw_roster_players(roster)->len > 0
            ? _("Connected. Values that you type go to these players too.")
            : _("Connected, but no player has reported yet. On each sign’s computer, run "
                "“dotwright-cli play” with this broker and topic."));
}

static void refresh(DwBrokerDialog *self)
{
    DwRoster *roster = dw_broker_link_roster(self->link);
    guint count = roster ? dw_roster_players(roster)->len : 0;
    g_autofree char *connection = describe_connection(roster);

    gtk_label_set_label(self->connection, connection);
    dw_set_css_class(self->connection, "error",
                     roster && dw_broker_problem(dw_roster_broker(roster)));
    gtk_widget_set_visible(self->forget, roster != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->players), count > 0);
    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(self->players, 0));)
        gtk_list_box_remove(self->players, GTK_WIDGET(row));
    for (guint i = 0; i < count; i++)
        gtk_list_box_append(self->players,
                            player_row_new(self, roster, dw_roster_players(roster)->pdata[i]));
}

static bool use_fields(DwBrokerDialog *self)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(DwBrokerSettings) broker = dw_broker_settings_new(
        gtk_editable_get_text(self->address), gtk_editable_get_text(self->topic),
        gtk_editable_get_text(self->user), gtk_editable_get_text(self->password),
        gtk_editable_get_text(self->authority), &error);
    bool is_used = broker && dw_broker_link_use(self->link, broker, &error);

    show_outcome(self,
                 error ? error->message
                 : dw_broker_exposes_password(broker)
                     ? _("without mqtts://, others on the network can read the password")
                     : NULL,
                 true);
    return is_used;
}

static void on_connect(DwBrokerDialog *self)
{
    use_fields(self);
}

static void on_forget(DwBrokerDialog *self)
{
    dw_broker_link_use(self->link, NULL, NULL);
    gtk_editable_set_text(self->password, "");
    show_outcome(self, NULL, false);
}

typedef struct {
    DwBrokerDialog *dialog;
    DwBrokerSettings *broker;
    DwDocument *document;
    DwSign sign;
    GHashTable *messages;
} Publishing;

static bool publish(gpointer data, GCancellable *cancellable, GError **error)
{
    Publishing *publishing = data;
    g_autoptr(DwContent) content =
        dw_content_new(publishing->document, &publishing->sign, NULL, error);
    GBytes *bytes =
        content ? dw_edition_bytes_of(publishing->document, &publishing->sign, error) : NULL;

    if (bytes)
        g_hash_table_insert(publishing->messages, g_strdup(DW_DOCUMENT_TOPIC), bytes);
    return bytes && dw_broker_publish(publishing->broker, publishing->messages, cancellable, error);
}

static void on_published(gpointer data, const GError *error)
{
    g_autofree Publishing *publishing = data;
    g_autoptr(DwBrokerDialog) self = publishing->dialog;

    dw_broker_settings_free(publishing->broker);
    dw_document_free(publishing->document);
    g_hash_table_unref(publishing->messages);
    if (!gtk_widget_get_visible(GTK_WIDGET(self)))
        return;
    gtk_widget_set_sensitive(self->publish, true);

    g_autofree char *failure =
        error ? g_strdup_printf(_("It was not published: %s"), error->message) : NULL;
    show_outcome(self, error ? failure : _("The broker has the document."), error != NULL);
}

/* Those that were typed before there was a broker go with it. */
static GHashTable *typed_values(DwBrokerDialog *self, const DwDocument *document)
{
    GHashTable *messages = dw_broker_messages_new();
    g_autoptr(GPtrArray) names = dw_document_value_names(document);

    for (guint i = 0; i < names->len; i++) {
        DwFeedState state = dw_feeds_state(dw_broker_link_feeds(self->link), names->pdata[i]);
        if (state.text && state.feed->kind == DW_FEED_TYPED && !state.is_from_broker &&
            !state.is_stale)
            g_hash_table_insert(messages, g_strconcat(DW_VALUE_TOPIC, state.feed->name, NULL),
                                g_bytes_new(state.text, strlen(state.text)));
    }
    return messages;
}

static void on_publish(DwBrokerDialog *self)
{
    const DwSession *session = dw_editor_session(self->editor);

    if (!use_fields(self))
        return;

    Publishing publishing = {
        g_object_ref(self), dw_broker_settings_copy(dw_broker_link_settings(self->link)),
        dw_document_copy(session->document), session->sign, typed_values(self, session->document)};
    gtk_widget_set_sensitive(self->publish, false);
    dw_job_start((DwJob){publish, on_published, g_memdup2(&publishing, sizeof publishing)},
                 GTK_WINDOW(self), _("Publishing…"), NULL);
}

static void on_authority_chosen(const char *path, gpointer data)
{
    g_autoptr(DwBrokerDialog) self = data;

    if (path && gtk_widget_get_visible(GTK_WIDGET(self)))
        gtk_editable_set_text(self->authority, path);
}

static void on_choose_authority(DwBrokerDialog *self)
{
    dw_choose_path(GTK_WINDOW(self), _("Choose the Authority’s Certificate"), false,
                   on_authority_chosen, g_object_ref(self));
}

static void dw_broker_dialog_class_init(DwBrokerDialogClass *class)
{
    dw_close_on_escape(class);
    DW_TEMPLATE(class, "player/broker_dialog.ui");
    DW_BIND(class, DwBrokerDialog, subject);
    DW_BIND(class, DwBrokerDialog, address);
    DW_BIND(class, DwBrokerDialog, topic);
    DW_BIND(class, DwBrokerDialog, user);
    DW_BIND(class, DwBrokerDialog, password);
    DW_BIND(class, DwBrokerDialog, authority);
    DW_BIND(class, DwBrokerDialog, follows);
    DW_BIND(class, DwBrokerDialog, publish);
    DW_BIND(class, DwBrokerDialog, forget);
    DW_BIND(class, DwBrokerDialog, outcome);
    DW_BIND(class, DwBrokerDialog, connection);
    DW_BIND(class, DwBrokerDialog, players);
    DW_CALLBACK(class, on_connect);
    DW_CALLBACK(class, on_forget);
    DW_CALLBACK(class, on_publish);
    DW_CALLBACK(class, on_choose_authority);
}

static void dw_broker_dialog_init(DwBrokerDialog *self)
{
    dw_init_template(self);
}

static void show_settings(DwBrokerDialog *self, const DwBrokerSettings *broker)
{
    g_autoptr(GUri) uri = g_uri_parse(broker->url, G_URI_FLAGS_NONE, NULL);
    g_autofree char *address = g_uri_to_string_partial(uri, G_URI_HIDE_USERINFO);

    gtk_editable_set_text(self->address, address);
    gtk_editable_set_text(self->topic, broker->topic);
    gtk_editable_set_text(self->user, broker->user ? broker->user : "");
    gtk_editable_set_text(self->password, broker->password ? broker->password : "");
    gtk_editable_set_text(self->authority, broker->ca_file ? broker->ca_file : "");
}

static void show_subject(DwBrokerDialog *self, const DwDocument *document)
{
    bool is_empty = dw_document_shows_nothing(document);

    gtk_label_set_label(self->subject,
                        is_empty ? _("The document is empty, so there is nothing to publish yet.")
                        : document->messages
                            ? _("The signs will play the messages of the Marquee page.")
                            : _("The signs will play the frames of the Editor."));
    gtk_widget_set_sensitive(self->publish, !is_empty);
}

void dw_broker_dialog_show(GtkWindow *parent, DwBrokerLink *link, DwEditor *editor,
                           GSettings *settings)
{
    DwBrokerDialog *self = g_object_new(DW_TYPE_BROKER_DIALOG, "transient-for", parent, NULL);

    self->link = link;
    self->editor = editor;
    show_subject(self, dw_editor_document(editor));
    if (dw_broker_link_settings(link))
        show_settings(self, dw_broker_link_settings(link));
    if (dw_broker_link_problem(link))
        show_outcome(self, dw_broker_link_problem(link)->message, true);
    g_settings_bind(settings, "player-follows-broker", self->follows, "active",
                    G_SETTINGS_BIND_DEFAULT);
    DW_FOLLOW(link, "changed", refresh, self);
    refresh(self);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(dw_broker_link_settings(link) ? self->publish
                                                        : GTK_WIDGET(self->address));
}
