#include "marquee/playlist_row.h"

#include "marquee/fields.h"

#define SHOWN_BYTES 160

struct _DwPlaylistRow {
    GtkListBoxRow parent;
    GtkCheckButton *is_on;
    GtkLabel *title;
    GtkLabel *repeats;
    GtkWidget *scheduled;
    GtkWidget *plus;

    DwEditor *editor;
    int zone;
    int message;
    bool is_refreshing;
};

G_DEFINE_FINAL_TYPE(DwPlaylistRow, dw_playlist_row, GTK_TYPE_LIST_BOX_ROW)

/* Its start, without the fields that only change its look. */
static char *title_of(const DwMessage *message)
{
    GString *title = g_string_new(NULL);
    DwColour colour;

    for (const char *place = message->text; *place && title->len < SHOWN_BYTES;) {
        size_t length = dw_colour_field_scan(place, &colour);
        if (length == 0)
            g_string_append_unichar(title, g_utf8_get_char(place));
        place = length > 0 ? place + length : g_utf8_next_char(place);
    }
    g_string_replace(title, DW_LINE_FIELD, " / ", 0);
    return g_string_free(title, FALSE);
}

static void set_label(GtkLabel *label, const char *text)
{
    if (!g_str_equal(gtk_label_get_label(label), text))
        gtk_label_set_label(label, text);
}

static void show_message(DwPlaylistRow *self, const DwMessage *message)
{
    g_autofree char *text = title_of(message);
    g_autofree char *repeats = g_strdup_printf("×%d", message->repeats);
    g_autofree char *when = dw_schedule_print(&message->when);
    bool is_text = message->shows == DW_SHOWS_TEXT;

    set_label(self->title, !is_text ? _("The editor’s animation") : *text ? text : _("Empty"));
    set_label(self->repeats, message->repeats > 1 ? repeats : "");
    dw_set_css_class(self->title, "dim-label", !message->is_on || (is_text && !*text));
    gtk_check_button_set_active(self->is_on, message->is_on);
    gtk_widget_set_visible(self->scheduled, *when);
    dw_set_tooltip(self->scheduled, when);
}

void dw_playlist_row_show(DwPlaylistRow *self, int zone, int message)
{
    g_autofree char *heading = g_strdup_printf(_("Zone %d"), zone);

    self->is_refreshing = true;
    self->zone = zone;
    self->message = message;
    gtk_list_box_row_set_selectable(GTK_LIST_BOX_ROW(self), message >= 0);
    gtk_widget_set_visible(GTK_WIDGET(self->is_on), message >= 0);
    gtk_widget_set_visible(GTK_WIDGET(self->repeats), message >= 0);
    gtk_widget_set_visible(self->plus, message < 0);
    dw_set_css_class(self->title, "caption-heading", message < 0);
    dw_set_tooltip(self, message < 0 ? _("Add a message to this zone") : NULL);
    if (message >= 0) {
        show_message(self, dw_editor_document(self->editor)->messages->pdata[message]);
    } else {
        set_label(self->title, heading);
        gtk_widget_set_visible(self->scheduled, false);
        dw_set_css_class(self->title, "dim-label", false);
    }
    self->is_refreshing = false;
}

int dw_playlist_row_message(DwPlaylistRow *self)
{
    return self->message;
}

int dw_playlist_row_zone(DwPlaylistRow *self)
{
    return self->zone;
}

static void on_toggled(DwPlaylistRow *self)
{
    if (!self->is_refreshing)
        dw_editor_run(self->editor, "GOTOMESSAGE %d\nMESSAGESWITCH %s", self->message + 1,
                      gtk_check_button_get_active(self->is_on) ? "ON" : "OFF");
}

static GdkContentProvider *on_prepare(DwPlaylistRow *self, double x, double y,
                                      GtkDragSource *source)
{
    if (self->message < 0)
        return NULL;

    g_autoptr(GdkPaintable) look = gtk_widget_paintable_new(GTK_WIDGET(self->title));
    gtk_drag_source_set_icon(source, look, 0, 0);
    return gdk_content_provider_new_typed(DW_TYPE_PLAYLIST_ROW, self);
}

/* It takes this row's place. Dropped on a heading, it comes first in that zone. */
static gboolean on_drop(DwPlaylistRow *self, const GValue *value)
{
    DwPlaylistRow *dragged = g_value_get_object(value);

    return dragged != self && dragged->editor == self->editor && dragged->message >= 0 &&
           dw_editor_run(self->editor, "GOTOMESSAGE %d\nMESSAGEZONE %d\nMOVEMESSAGE %d",
                         dragged->message + 1, self->zone, MAX(self->message, 0) + 1);
}

static void dw_playlist_row_class_init(DwPlaylistRowClass *class)
{
}

static void dw_playlist_row_init(DwPlaylistRow *self)
{
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6));
    GtkDragSource *source = gtk_drag_source_new();
    GtkDropTarget *target = gtk_drop_target_new(DW_TYPE_PLAYLIST_ROW, GDK_ACTION_MOVE);

    self->is_on = GTK_CHECK_BUTTON(gtk_check_button_new());
    self->title =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                     PANGO_ELLIPSIZE_END, "single-line-mode", TRUE, "max-width-chars", 10, NULL);
    self->repeats = GTK_LABEL(gtk_label_new(""));
    self->scheduled = gtk_image_new_from_icon_name("alarm-symbolic");
    dw_set_accessible_name(self->scheduled, _("Schedule"));
    self->plus = g_object_new(GTK_TYPE_IMAGE, "icon-name", "list-add-symbolic", "accessible-role",
                              GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    dw_describe_control(GTK_WIDGET(self->is_on), _("Play this message in its turn"), NULL);
    gtk_box_append(box, GTK_WIDGET(self->is_on));
    gtk_box_append(box, GTK_WIDGET(self->title));
    gtk_box_append(box, GTK_WIDGET(self->repeats));
    gtk_box_append(box, self->scheduled);
    gtk_box_append(box, self->plus);
    gtk_list_box_row_set_child(GTK_LIST_BOX_ROW(self), GTK_WIDGET(box));
    gtk_drag_source_set_actions(source, GDK_ACTION_MOVE);
    DW_FOLLOW(self->is_on, "toggled", on_toggled, self);
    DW_FOLLOW(source, "prepare", on_prepare, self);
    DW_FOLLOW(target, "drop", on_drop, self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(source));
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}

GtkWidget *dw_playlist_row_new(DwEditor *editor)
{
    DwPlaylistRow *self = g_object_new(DW_TYPE_PLAYLIST_ROW, NULL);

    self->editor = editor;
    return GTK_WIDGET(self);
}
