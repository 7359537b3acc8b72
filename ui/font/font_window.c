#include "font/font_window.h"

#include "editor/actions.h"
#include "font/glyph_list.h"
#include "text/font_editing.h"
#include "text/font_library.h"
#include "widgets/dialogs.h"
#include "widgets/led_view.h"

#define SAMPLE_LETTERS 24
#define USUAL_SAMPLE "Abc 123"

struct _DwFontWindow {
    AdwWindow parent;
    AdwToastOverlay *toasts;
    AdwWindowTitle *heading;
    GtkWidget *undo;
    GtkWidget *redo;
    GtkEditable *letter;
    GtkGridView *glyphs;
    GtkBox *tools;
    GtkSpinButton *advance;
    DwCanvas *glyph_canvas;
    DwLedView *sample;
    GtkEditable *sample_text;

    DwEditor *editor;
    /* What to offer as the file's name. */
    char *path;
    /* The font as it was last saved, or opened. */
    DwFontDraft *saved;
    bool is_refreshing;
};

G_DEFINE_FINAL_TYPE(DwFontWindow, dw_font_window, ADW_TYPE_WINDOW)

static guint saved_signal;

/* Those of the editor's tools that make sense with one colour. */
static const char *const tool_names[] = {"pencil", "eraser", "line", "rectangle", "ellipse",
                                         "fill",   "select", "move", NULL};

static const struct {
    const char *command;
    const char *keys;
    const char *title;
    const char *icon;
} operations[] = {
    {"COPY", "<Control>c", N_("Copy the letter"), "edit-copy-symbolic"},
    {"PASTE", "<Control>v", N_("Paste"), "edit-paste-symbolic"},
    {"ERASE", "Delete", N_("Erase the letter"), "edit-clear-symbolic"},
    {"UNDO", .keys = "<Control>z"},
    {"REDO", .keys = "<Control><Shift>z|<Control>y"},
    {"DESELECT", .keys = "<Control><Shift>a"},
};

static void toast(DwFontWindow *self, const char *message)
{
    g_autofree char *markup = g_markup_escape_text(message, -1);

    adw_toast_overlay_add_toast(self->toasts, adw_toast_new(markup));
}

static void show_sample(DwFontWindow *self)
{
    if (!self->editor)
        return;

    const DwDocument *document = dw_editor_document(self->editor);
    g_autoptr(GString) text = g_string_new(gtk_editable_get_text(self->sample_text));

    if (!g_utf8_strchr(text->str, -1, document->font_draft->character))
        g_string_append_unichar(g_string_append_c(text, ' '), document->font_draft->character);

    g_autoptr(DwImage) image = dw_font_draft_sample(document, text->str);
    dw_led_view_show(self->sample, image, DW_COLOURS_RED_GREEN);
}

static void refresh(DwFontWindow *self)
{
    const DwSession *session = dw_editor_session(self->editor);
    g_autofree char *letter = dw_character_describe(session->document->font_draft->character);

    self->is_refreshing = true;
    adw_window_title_set_subtitle(self->heading, letter);
    dw_spin_show(self->advance, session->document->font_draft->advance);
    gtk_widget_set_sensitive(self->undo, dw_history_can_undo(session->history));
    gtk_widget_set_sensitive(self->redo, dw_history_can_redo(session->history));
    self->is_refreshing = false;
    show_sample(self);
}

static void go_to(DwFontWindow *self, gunichar character)
{
    dw_canvas_finish(self->glyph_canvas);
    if (character != dw_editor_document(self->editor)->font_draft->character)
        dw_editor_run(self->editor, "GLYPH U+%04X", character);
}

static void on_glyph_chosen(DwFontWindow *self, guint position)
{
    go_to(self, dw_glyph_list_character(self->glyphs, position));
    gtk_widget_grab_focus(GTK_WIDGET(self->glyph_canvas));
}

/* A code is taken only at Enter, since its first digits are codes too. */
static void on_letter_typed(DwFontWindow *self)
{
    const char *typed = gtk_editable_get_text(self->letter);

    if (*typed && g_ascii_strncasecmp(typed, "U+", 2) != 0)
        go_to(self, g_utf8_get_char(g_utf8_prev_char(strchr(typed, '\0'))));
}

static void on_letter_entered(DwFontWindow *self)
{
    const char *typed = gtk_editable_get_text(self->letter);
    g_autoptr(GError) error = NULL;
    gunichar character = dw_editor_document(self->editor)->font_draft->character;

    if (g_ascii_strncasecmp(typed, "U+", 2) == 0 &&
        !dw_character_parse(typed, &character, &error)) {
        g_autofree char *sentence = dw_sentence(error->message);
        toast(self, sentence);
        return;
    }
    go_to(self, character);
    gtk_editable_set_text(self->letter, "");
    gtk_widget_grab_focus(GTK_WIDGET(self->glyph_canvas));
}

static void on_advance(DwFontWindow *self)
{
    if (self->editor && !self->is_refreshing &&
        !dw_editor_run(self->editor, "GLYPHWIDTH %d",
                       gtk_spin_button_get_value_as_int(self->advance)))
        refresh(self);
}

static void run(GtkWidget *widget, const char *action, GVariant *command)
{
    DwFontWindow *self = DW_FONT_WINDOW(widget);

    dw_canvas_finish(self->glyph_canvas);
    dw_editor_run(self->editor, "%s", g_variant_get_string(command, NULL));
}

static void show_toast(GtkWidget *widget, const char *action, GVariant *message)
{
    toast(DW_FONT_WINDOW(widget), g_variant_get_string(message, NULL));
}

static void save_to(const char *path, gpointer data)
{
    g_autoptr(DwFontWindow) self = data;
    g_autoptr(GError) error = NULL;

    if (!path || !self->editor)
        return;
    if (!dw_write_file(dw_editor_document(self->editor), path, &dw_format_bdf, NULL, &error)) {
        dw_show_failure(GTK_WINDOW(self), _("Cannot Save"), error);
        return;
    }

    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *news = g_strdup_printf(_("Saved %s, which the message now uses"), name);
    dw_set_text(&self->path, path);
    dw_font_draft_unref(self->saved);
    self->saved = dw_font_draft_settle(dw_editor_document(self->editor));
    toast(self, news);
    g_signal_emit(self, saved_signal, 0, self->path);
}

static void save(GtkWidget *widget, const char *action, GVariant *argument)
{
    DwFontWindow *self = DW_FONT_WINDOW(widget);

    dw_commit_typed_number(self);
    dw_canvas_finish(self->glyph_canvas);
    dw_choose_file_to_write(GTK_WINDOW(self), _("Save the Font"), self->path, &dw_format_bdf,
                            save_to, g_object_ref(self));
}

static gboolean on_close(DwFontWindow *self)
{
    g_autoptr(DwFontDraft) draft = dw_font_draft_settle(dw_editor_document(self->editor));

    if (dw_font_draft_same_glyphs(draft, self->saved))
        return FALSE;
    DW_FOLLOW(dw_ask_before_harm(GTK_WINDOW(self), _("Close Without Saving the Font?"),
                                 _("The letters that you have drawn will be lost."), _("_Discard")),
              "response::accept", gtk_window_destroy, self);
    return TRUE;
}

static void add_tools(DwFontWindow *self)
{
    g_autoptr(GSimpleActionGroup) group = g_simple_action_group_new();
    g_autoptr(GPropertyAction) choice = g_property_action_new("tool", self->glyph_canvas, "tool");
    GtkEventController *on_canvas = gtk_shortcut_controller_new();
    GtkEventController *everywhere = gtk_shortcut_controller_new();

    g_action_map_add_action(G_ACTION_MAP(group), G_ACTION(choice));
    gtk_widget_insert_action_group(GTK_WIDGET(self), "editor", G_ACTION_GROUP(group));
    for (const char *const *name = tool_names; *name; name++) {
        gtk_box_append(self->tools, dw_tool_button_new(dw_tool_find(*name)));
        dw_add_shortcut(on_canvas, dw_tool_find(*name)->key, "editor.tool",
                        g_variant_new_string(*name));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(operations); i++) {
        dw_add_shortcut(everywhere, operations[i].keys, "font.run",
                        g_variant_new_string(operations[i].command));
        if (!operations[i].icon)
            continue;

        GtkWidget *button = g_object_new(
            GTK_TYPE_BUTTON, "icon-name", operations[i].icon, "has-frame", FALSE, "action-target",
            g_variant_new_string(operations[i].command), "action-name", "font.run", NULL);
        dw_describe_control(button, _(operations[i].title), operations[i].keys);
        gtk_box_append(self->tools, button);
    }
    dw_add_shortcut(everywhere, "<Control>s", "font.save", NULL);
    gtk_widget_add_controller(GTK_WIDGET(self->glyph_canvas), on_canvas);
    gtk_widget_add_controller(GTK_WIDGET(self), everywhere);
}

static void dw_font_window_dispose(GObject *object)
{
    DwFontWindow *self = DW_FONT_WINDOW(object);
    /* The canvas and the list use it until they have gone. */
    g_autoptr(DwEditor) editor = g_steal_pointer(&self->editor);

    if (editor)
        g_signal_handlers_disconnect_by_data(editor, self);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "editor", NULL);
    g_clear_pointer(&self->path, g_free);
    g_clear_pointer(&self->saved, dw_font_draft_unref);
    G_OBJECT_CLASS(dw_font_window_parent_class)->dispose(object);
}

static void dw_font_window_class_init(DwFontWindowClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dw_font_window_dispose;
    saved_signal = g_signal_new("saved", DW_TYPE_FONT_WINDOW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    gtk_widget_class_install_action(widget, "font.run", "s", run);
    gtk_widget_class_install_action(widget, "font.save", NULL, save);
    gtk_widget_class_install_action(widget, "win.toast", "s", show_toast);
    dw_close_on_escape(class);
    g_type_ensure(DW_TYPE_CANVAS);
    g_type_ensure(DW_TYPE_LED_VIEW);
    DW_TEMPLATE(class, "font/font_window.ui");
    DW_BIND(class, DwFontWindow, toasts);
    DW_BIND(class, DwFontWindow, heading);
    DW_BIND(class, DwFontWindow, undo);
    DW_BIND(class, DwFontWindow, redo);
    DW_BIND(class, DwFontWindow, letter);
    DW_BIND(class, DwFontWindow, glyphs);
    DW_BIND(class, DwFontWindow, tools);
    DW_BIND(class, DwFontWindow, advance);
    DW_BIND(class, DwFontWindow, glyph_canvas);
    DW_BIND(class, DwFontWindow, sample);
    DW_BIND(class, DwFontWindow, sample_text);
    DW_CALLBACK(class, on_close);
    DW_CALLBACK(class, on_letter_typed);
    DW_CALLBACK(class, on_letter_entered);
    DW_CALLBACK(class, on_glyph_chosen);
    DW_CALLBACK(class, on_advance);
    DW_CALLBACK(class, show_sample);
}

static void dw_font_window_init(DwFontWindow *self)
{
    dw_init_template(self);
    dw_set_accessible_name(self->sample, _("Sample"));
    add_tools(self);
}

/* A BDF file is offered as itself; any other font gets a new name. */
static char *path_for(const char *font)
{
    g_autofree char *bare = dw_font_split_name(font, &(int){0});
    g_autofree char *name = g_path_get_basename(bare);

    if (dw_format_for_name(bare) == &dw_format_bdf)
        return g_steal_pointer(&bare);
    *strchrnul(name, '.') = '\0';
    return g_strdup_printf(_("my-%s.bdf"), name);
}

DwFontWindow *dw_font_window_open(GtkWindow *parent, DwFontDraft *draft, const char *font,
                                  const char *sample, GError **error)
{
    DwDocument *canvas =
        dw_font_canvas_new(draft, dw_font_draft_first_character(draft, sample), error);

    if (!canvas)
        return NULL;

    DwFontWindow *self = g_object_new(DW_TYPE_FONT_WINDOW, "transient-for", parent, NULL);
    g_autofree char *start =
        g_utf8_substring(sample, 0, MIN(g_utf8_strlen(sample, -1), SAMPLE_LETTERS));

    self->editor = dw_editor_new(NULL, NULL);
    self->path = path_for(font);
    self->saved = dw_font_draft_ref(draft);
    dw_editor_replace(self->editor, canvas);
    dw_editor_session(self->editor)->place.layer = DW_GLYPH_INK_LAYER;
    dw_canvas_attach(self->glyph_canvas, self->editor);
    dw_glyph_list_attach(self->glyphs, self->editor);
    gtk_editable_set_text(self->sample_text, *start ? start : USUAL_SAMPLE);
    DW_FOLLOW(self->editor, "edited", show_sample, self);
    DW_FOLLOW(self->editor, "changed", refresh, self);
    DW_FOLLOW(self->editor, "failed", toast, self);
    refresh(self);
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->glyph_canvas));
    gtk_window_present(GTK_WINDOW(self));
    return self;
}
