#include "marquee/playlist.h"

#include "marquee/current.h"
#include "marquee/playlist_row.h"

struct _DwPlaylist {
    GtkBox parent;
    GtkWidget *duplicate;
    GtkWidget *raise;
    GtkWidget *lower;
    GtkWidget *delete;
    GtkListBox *list;

    DwEditor *editor;
    bool is_refreshing;
};

G_DEFINE_FINAL_TYPE(DwPlaylist, dw_playlist, GTK_TYPE_BOX)

static int zone_of(const DwDocument *document, int message)
{
    return MIN(((DwMessage *)document->messages->pdata[message])->zone,
               dw_zones_count(&document->zones));
}

/* The place of the nearest message of the same zone in that direction, or -1. */
static int neighbour(DwPlaylist *self, int step)
{
    const DwDocument *document = dw_editor_document(self->editor);
    int current = dw_session_message(dw_editor_session(self->editor));

    for (int i = current + step; i >= 0 && i < dw_document_message_count(document); i += step)
        if (zone_of(document, i) == zone_of(document, current))
            return i;
    return -1;
}

static void add_and_type(DwPlaylist *self, const char *commands)
{
    if (dw_editor_run(self->editor, "%s", commands))
        gtk_widget_activate_action(GTK_WIDGET(self), "marquee.type", NULL);
}

static void on_add(DwPlaylist *self)
{
    add_and_type(self, "NEWMESSAGE");
}

/* A message that has just been started gives way to it. */
static void on_add_animation(DwPlaylist *self)
{
    const DwMessage *message = dw_current_message(self->editor);
    bool is_empty = message->shows == DW_SHOWS_TEXT && !*message->text;

    dw_editor_run(self->editor, "%sMESSAGESHOWS animation", is_empty ? "" : "NEWMESSAGE\n");
}

static void on_duplicate(DwPlaylist *self)
{
    dw_editor_run(self->editor, "DUPLICATEMESSAGE");
}

static void on_delete(DwPlaylist *self)
{
    dw_editor_run(self->editor, "DELETEMESSAGE");
}

static void on_move(DwPlaylist *self, GtkWidget *button)
{
    dw_editor_run(self->editor, "MOVEMESSAGE %d",
                  neighbour(self, button == self->raise ? -1 : 1) + 1);
}

static void on_row_selected(DwPlaylist *self, DwPlaylistRow *row)
{
    if (row && !self->is_refreshing && dw_playlist_row_message(row) >= 0)
        dw_editor_run(self->editor, "GOTOMESSAGE %d", dw_playlist_row_message(row) + 1);
}

static void on_row_activated(DwPlaylist *self, DwPlaylistRow *row)
{
    if (dw_playlist_row_message(row) >= 0)
        return;

    g_autofree char *commands =
        dw_commands_for_new_message(self->editor, dw_playlist_row_zone(row));
    add_and_type(self, commands);
}

/* Rows are kept and told what they now stand for, so that the focus and a drag stay with them. */
static GtkListBoxRow *show_row(DwPlaylist *self, int place, int zone, int message)
{
    if (!gtk_list_box_get_row_at_index(self->list, place))
        gtk_list_box_append(self->list, dw_playlist_row_new(self->editor));

    GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, place);
    dw_playlist_row_show(DW_PLAYLIST_ROW(row), zone, message);
    return row;
}

static void refresh(DwPlaylist *self)
{
    const DwDocument *document = dw_editor_document(self->editor);
    int count = dw_document_message_count(document);
    int current = dw_session_message(dw_editor_session(self->editor));
    GtkListBoxRow *chosen = NULL;
    int place = 0;

    self->is_refreshing = true;
    for (int zone = 1; zone <= dw_zones_count(&document->zones); zone++) {
        if (dw_zones_count(&document->zones) > 1)
            show_row(self, place++, zone, -1);
        for (int i = 0; i < count; i++) {
            GtkListBoxRow *row =
                zone_of(document, i) == zone ? show_row(self, place++, zone, i) : NULL;
            chosen = row && i == current ? row : chosen;
        }
    }
    for (GtkListBoxRow *spare; (spare = gtk_list_box_get_row_at_index(self->list, place));)
        gtk_list_box_remove(self->list, GTK_WIDGET(spare));
    gtk_list_box_select_row(self->list, chosen);
    gtk_widget_set_sensitive(self->raise, neighbour(self, -1) >= 0);
    gtk_widget_set_sensitive(self->lower, neighbour(self, 1) >= 0);
    gtk_widget_set_sensitive(self->duplicate, count > 0);
    gtk_widget_set_sensitive(self->delete, count > 0);
    self->is_refreshing = false;
}

static void dw_playlist_class_init(DwPlaylistClass *class)
{
    DW_TEMPLATE(class, "marquee/playlist.ui");
    DW_BIND(class, DwPlaylist, duplicate);
    DW_BIND(class, DwPlaylist, raise);
    DW_BIND(class, DwPlaylist, lower);
    DW_BIND(class, DwPlaylist, delete);
    DW_BIND(class, DwPlaylist, list);
    DW_CALLBACK(class, on_add);
    DW_CALLBACK(class, on_add_animation);
    DW_CALLBACK(class, on_duplicate);
    DW_CALLBACK(class, on_delete);
    DW_CALLBACK(class, on_move);
    DW_CALLBACK(class, on_row_selected);
    DW_CALLBACK(class, on_row_activated);
}

static void dw_playlist_init(DwPlaylist *self)
{
    dw_init_template(self);
    dw_set_accessible_name(self->list, _("Messages"));
}

void dw_playlist_attach(DwPlaylist *self, DwEditor *editor)
{
    self->editor = editor;
    DW_FOLLOW(editor, "changed", refresh, self);
    refresh(self);
}
