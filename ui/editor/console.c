#include "editor/console.h"

#include "editor/log_view.h"
#include "script/parser.h"

#define MOST_LOG_LINES 500
/* More offers than this are shown by their names alone. */
#define MOST_OFFERS_IN_FULL 3

struct _DwConsole {
    GtkBox parent;
    GtkScrolledWindow *scroller;
    GtkTextView *log;
    GtkEntry *entry;
    GtkLabel *hint;
    GtkLabel *problem;

    DwEditor *editor;
    /* The lines typed so far, and last the one being typed. */
    GPtrArray *history;
    int history_place;
};

G_DEFINE_FINAL_TYPE(DwConsole, dw_console, GTK_TYPE_BOX)

static const char *typed(DwConsole *self)
{
    return gtk_editable_get_text(GTK_EDITABLE(self->entry));
}

static void set_typed(DwConsole *self, const char *text, int cursor)
{
    gtk_editable_set_text(GTK_EDITABLE(self->entry), text);
    gtk_editable_set_position(GTK_EDITABLE(self->entry), cursor);
}

static void scroll_to_end(GtkAdjustment *adjustment)
{
    gtk_adjustment_set_value(adjustment, gtk_adjustment_get_upper(adjustment));
}

static void on_echo(DwConsole *self, const char *text, gboolean is_output)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->log);
    g_autofree char *lines =
        g_strconcat(gtk_text_buffer_get_char_count(buffer) > 0 ? "\n" : "", text, NULL);
    GtkTextIter start;
    GtkTextIter end;

    if (!*g_strchomp(lines))
        return;
    gtk_text_buffer_get_end_iter(buffer, &end);
    gtk_text_buffer_insert_with_tags_by_name(buffer, &end, lines, -1, is_output ? "output" : NULL,
                                             NULL);
    gtk_text_buffer_get_start_iter(buffer, &start);
    gtk_text_buffer_get_iter_at_line(
        buffer, &end, MAX(gtk_text_buffer_get_line_count(buffer) - MOST_LOG_LINES, 0));
    gtk_text_buffer_delete(buffer, &start, &end);
    gtk_text_view_scroll_mark_onscreen(self->log, gtk_text_buffer_get_mark(buffer, "end"));
}

static void strike_last_line(DwConsole *self)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->log);
    GtkTextIter start;
    GtkTextIter end;

    gtk_text_buffer_get_end_iter(buffer, &end);
    gtk_text_buffer_get_iter_at_line(buffer, &start, gtk_text_iter_get_line(&end));
    gtk_text_buffer_apply_tag_by_name(buffer, "failed", &start, &end);
}

/* The bad line stays for mending, with those that were to follow it. */
static void show_problem(DwConsole *self, const char *message, const char *lines, int column)
{
    g_autofree char *all = g_strjoin(*typed(self) ? "\n" : "", lines, typed(self), NULL);
    g_autoptr(PangoAttrList) marks = pango_attr_list_new();
    PangoAttribute *underline = pango_attr_underline_new(PANGO_UNDERLINE_ERROR);
    const char *cause = g_utf8_offset_to_pointer(lines, MIN(column - 1, g_utf8_strlen(lines, -1)));
    g_autofree char *text = g_strdup_printf(_("Column %d: %s"), column, message);

    underline->start_index = cause - lines;
    underline->end_index = underline->start_index + strcspn(cause, ", \n");
    pango_attr_list_insert(marks, underline);
    set_typed(self, all, column - 1);
    gtk_entry_set_attributes(self->entry, marks);
    gtk_widget_add_css_class(GTK_WIDGET(self->entry), "error");
    dw_set_notice(self->problem, text);
    strike_last_line(self);
}

static void remember(DwConsole *self, const char *line)
{
    guint count = self->history->len - 1;

    if (*line && (count == 0 || !g_str_equal(line, self->history->pdata[count - 1])))
        g_ptr_array_insert(self->history, (int)count, g_strdup(line));
    self->history_place = (int)self->history->len - 1;
}

static void on_activate(DwConsole *self)
{
    g_autofree char *text = g_strdelimit(g_strdup(typed(self)), "\r", '\n');

    remember(self, text);
    set_typed(self, "", 0);
    dw_editor_run_typed(self->editor, text);
}

static char *hint_for(const char *line)
{
    const char *end = line + strlen(line);
    const char *start = dw_skip_space(line, end);

    if (start == end)
        return g_strdup("");

    const DwCommand *command = dw_parse_command(start, end);
    g_auto(GStrv) offers = dw_command_complete(line);
    guint count = g_strv_length(offers);
    if (!command && count == 1)
        command = dw_parse_command(offers[0], offers[0] + strlen(offers[0]));
    if (count > 1 && strchr(start, ' ')) {
        for (char **offer = offers; *offer; offer++)
            memmove(*offer, strchr(*offer, ' '), strlen(strchr(*offer, ' ')) + 1);
        return g_strjoinv(" |", offers);
    }
    if (command && count <= 1)
        return dw_command_usage(command);
    for (char **offer = offers; *offer; offer++) {
        const DwCommand *offered = dw_command_find(*offer, strlen(*offer));
        if (offered && (count <= MOST_OFFERS_IN_FULL || offered == command)) {
            g_free(*offer);
            *offer = dw_command_usage(offered);
        }
    }
    return g_strjoinv("   ", offers);
}

static void on_changed(DwConsole *self)
{
    g_autofree char *hint = hint_for(typed(self));

    gtk_label_set_label(self->hint, hint);
    gtk_entry_set_attributes(self->entry, NULL);
    gtk_widget_remove_css_class(GTK_WIDGET(self->entry), "error");
    dw_set_notice(self->problem, NULL);
}

/* On an empty line, Tab moves the focus as usual. */
static gboolean complete(GtkWidget *entry, GVariant *arguments, gpointer data)
{
    DwConsole *self = data;
    g_auto(GStrv) offers = dw_command_complete(typed(self));

    if (!*typed(self) || !offers[0])
        return *typed(self) != '\0';

    size_t shared = strlen(offers[0]);
    for (char **offer = offers + 1; *offer; offer++)
        while (strncmp(offers[0], *offer, shared) != 0)
            shared--;
    g_autofree char *text = g_strdup_printf("%.*s%s", (int)shared, offers[0], offers[1] ? "" : " ");
    set_typed(self, text, -1);
    return TRUE;
}

static gboolean recall(GtkWidget *entry, GVariant *step, gpointer data)
{
    DwConsole *self = data;
    int last = (int)self->history->len - 1;

    if (self->history_place == last) {
        g_free(self->history->pdata[last]);
        self->history->pdata[last] = g_strdup(typed(self));
    }
    self->history_place = CLAMP(self->history_place + g_variant_get_int32(step), 0, last);
    set_typed(self, self->history->pdata[self->history_place], -1);
    return TRUE;
}

static void add_key(DwConsole *self, GtkEventController *keys, guint key, GtkShortcutFunc function,
                    int argument)
{
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(keys),
        gtk_shortcut_new_with_arguments(gtk_keyval_trigger_new(key, 0),
                                        gtk_callback_action_new(function, self, NULL), "i",
                                        argument));
}

static gboolean dw_console_grab_focus(GtkWidget *widget)
{
    return gtk_entry_grab_focus_without_selecting(DW_CONSOLE(widget)->entry);
}

static void dw_console_finalize(GObject *object)
{
    g_ptr_array_unref(DW_CONSOLE(object)->history);
    G_OBJECT_CLASS(dw_console_parent_class)->finalize(object);
}

static void dw_console_class_init(DwConsoleClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_console_finalize;
    GTK_WIDGET_CLASS(class)->grab_focus = dw_console_grab_focus;
    g_type_ensure(DW_TYPE_LOG_VIEW);
    DW_TEMPLATE(class, "editor/console.ui");
    DW_BIND(class, DwConsole, scroller);
    DW_BIND(class, DwConsole, log);
    DW_BIND(class, DwConsole, entry);
    DW_BIND(class, DwConsole, hint);
    DW_BIND(class, DwConsole, problem);
    DW_CALLBACK(class, on_activate);
    DW_CALLBACK(class, on_changed);
}

static void dw_console_init(DwConsole *self)
{
    GtkEventController *keys = gtk_shortcut_controller_new();
    GtkTextIter end;

    dw_init_template(self);
    dw_set_accessible_name(self->entry, _("Command line"));
    dw_set_accessible_name(self->log, _("Commands so far"));
    self->history = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(self->history, g_strdup(""));

    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->log);
    gtk_text_buffer_set_enable_undo(buffer, FALSE);
    gtk_text_buffer_create_tag(buffer, "output", "foreground-rgba", &(GdkRGBA){0.5F, 0.5F, 0.5F, 1},
                               NULL);
    gtk_text_buffer_create_tag(buffer, "failed", "strikethrough", TRUE, NULL);
    gtk_text_buffer_get_end_iter(buffer, &end);
    gtk_text_buffer_create_mark(buffer, "end", &end, FALSE);
    g_signal_connect(gtk_scrolled_window_get_vadjustment(self->scroller), "changed",
                     G_CALLBACK(scroll_to_end), NULL);

    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    add_key(self, keys, GDK_KEY_Tab, complete, 0);
    add_key(self, keys, GDK_KEY_Up, recall, -1);
    add_key(self, keys, GDK_KEY_Down, recall, 1);
    gtk_widget_add_controller(GTK_WIDGET(self->entry), keys);
}

void dw_console_attach(DwConsole *self, DwEditor *editor)
{
    self->editor = editor;
    DW_FOLLOW(editor, "echo", on_echo, self);
    DW_FOLLOW(editor, "rejected", show_problem, self);
    on_echo(self,
            _("What you draw appears here as commands.\nEsc moves between the canvas and the "
              "command line."),
            TRUE);
}
