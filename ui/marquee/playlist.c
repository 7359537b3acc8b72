#include "marquee/playlist.h"

#include "base/decode.h"

struct _DwPlaylist {
    GtkBox parent;
    GtkWidget *raise;
    GtkWidget *lower;
    GtkWidget *delete;
    GtkListBox *list;

    DwEditor *editor;
    bool is_refreshing;
};

G_DEFINE_FINAL_TYPE(DwPlaylist, dw_playlist, GTK_TYPE_BOX)

static void run(DwPlaylist *self, const char *command, int number)
{
    dw_editor_end_gesture(self->editor);
    if (number > 0)
        dw_editor_run(self->editor, "%s %d", command, number);
    else
        dw_editor_run(self->editor, "%s", command);
}

static void on_add(DwPlaylist *self)
{
    run(self, "NEWMESSAGE", 0);
    gtk_widget_activate_action(GTK_WIDGET(self), "marquee.type", NULL);
}

static void on_delete(DwPlaylist *self)
{
    run(self, "DELETEMESSAGE", 0);
}

static void on_move(DwPlaylist *self, GtkWidget *button)
{
    run(self, "MOVEMESSAGE",
        dw_session_message(dw_editor_session(self->editor)) + (button == self->raise ? 0 : 2));
}

static void on_row_selected(DwPlaylist *self, GtkListBoxRow *row)
{
    if (row && !self->is_refreshing)
        run(self, "GOTOMESSAGE", gtk_list_box_row_get_index(row) + 1);
}

static void fill_row(DwPlaylist *self, int index, const DwMessage *message)
{
    g_autofree char *start = dw_excerpt(message->text, message->text + strlen(message->text));

    if (!gtk_list_box_get_row_at_index(self->list, index))
        gtk_list_box_append(self->list, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                                     PANGO_ELLIPSIZE_END, "single-line-mode", TRUE,
                                                     "max-width-chars", 10, NULL));

    GtkWidget *label = gtk_list_box_row_get_child(gtk_list_box_get_row_at_index(self->list, index));
    if (g_strcmp0(gtk_label_get_label(GTK_LABEL(label)), *start ? start : _("Empty")) != 0)
        gtk_label_set_label(GTK_LABEL(label), *start ? start : _("Empty"));
    dw_set_css_class(label, "dim-label", !*start);
}

static void refresh(DwPlaylist *self)
{
    const DwSession *session = dw_editor_session(self->editor);
    int count = dw_document_message_count(session->document);
    int current = dw_session_message(session);
    GtkListBoxRow *row;

    self->is_refreshing = true;
    while ((row = gtk_list_box_get_row_at_index(self->list, count)))
        gtk_list_box_remove(self->list, GTK_WIDGET(row));
    for (int i = 0; i < count; i++)
        fill_row(self, i, session->document->messages->pdata[i]);
    gtk_list_box_select_row(self->list, gtk_list_box_get_row_at_index(self->list, current));
    gtk_widget_set_sensitive(self->raise, current > 0);
    gtk_widget_set_sensitive(self->lower, current + 1 < count);
    gtk_widget_set_sensitive(self->delete, count > 0);
    self->is_refreshing = false;
}

static void dw_playlist_class_init(DwPlaylistClass *class)
{
    DW_TEMPLATE(class, "marquee/playlist.ui");
    DW_BIND(class, DwPlaylist, raise);
    DW_BIND(class, DwPlaylist, lower);
    DW_BIND(class, DwPlaylist, delete);
    DW_BIND(class, DwPlaylist, list);
    DW_CALLBACK(class, on_add);
    DW_CALLBACK(class, on_delete);
    DW_CALLBACK(class, on_move);
    DW_CALLBACK(class, on_row_selected);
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
