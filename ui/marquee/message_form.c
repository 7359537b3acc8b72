#include "marquee/message_form.h"

#include "colour/colour_button.h"
#include "document/colour_text.h"
#include "marquee/effects.h"
#include "marquee/fields.h"
#include "script/parser.h"
#include "text/font_library.h"
#include "widgets/dialogs.h"
#include "widgets/font_chooser.h"

/* Keys that follow each other within this time are one undo step. */
#define TYPING_PAUSE_MS 600

struct _DwMessageForm {
    GtkBox parent;
    GtkMenuButton *insert;
    GtkTextView *text;
    GtkDropDown *entry;
    GtkDropDown *exit;
    DwFontChooser *font;
    GtkSpinButton *font_size;
    GtkDropDown *align;
    GtkSpinButton *step_ms;
    GtkSpinButton *pause_ms;
    GtkLabel *level_title;
    GtkSpinButton *level;
    DwColourButton *colour;

    DwEditor *editor;
    /* Stands in while the playlist is empty. */
    DwMessage *blank;
    bool is_refreshing;
    guint typing_timer;
};

G_DEFINE_FINAL_TYPE(DwMessageForm, dw_message_form, GTK_TYPE_BOX)

static const DwMessage *current(DwMessageForm *self)
{
    const DwSession *session = dw_editor_session(self->editor);

    return session->document->messages
               ? session->document->messages->pdata[dw_session_message(session)]
               : self->blank;
}

/* Only for what the user has changed. */
static void G_GNUC_PRINTF(2, 3) run(DwMessageForm *self, const char *format, ...)
{
    va_list arguments;

    if (!self->editor || self->is_refreshing)
        return;
    va_start(arguments, format);
    g_autofree char *commands = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    dw_editor_run(self->editor, "%s", commands);
}

static char *typed_text(DwMessageForm *self)
{
    char *text;

    g_object_get(gtk_text_view_get_buffer(self->text), "text", &text, NULL);
    return g_strdelimit(text, "\r\n", ' ');
}

static gboolean end_typing(gpointer data)
{
    DwMessageForm *self = data;

    self->typing_timer = 0;
    if (gtk_widget_get_mapped(data))
        dw_editor_end_gesture(self->editor);
    return G_SOURCE_REMOVE;
}

static void on_typed(DwMessageForm *self)
{
    if (self->is_refreshing)
        return;

    g_autofree char *text = typed_text(self);
    g_autofree char *quoted = dw_quote_text(text);
    if (dw_editor_in_gesture(self->editor))
        dw_editor_rewind_gesture(self->editor);
    else
        dw_editor_begin_gesture(self->editor);
    dw_editor_run_in_gesture(self->editor, "MESSAGE %s", quoted);
    g_clear_handle_id(&self->typing_timer, g_source_remove);
    self->typing_timer = g_timeout_add(TYPING_PAUSE_MS, end_typing, self);
}

/* An exit that matched the entry goes on matching it, and a pause that was the usual one too. */
static void on_entry(DwMessageForm *self)
{
    if (!self->editor || self->is_refreshing)
        return;

    const DwMessage *message = current(self);
    const char *entry = dw_effect_names[gtk_drop_down_get_selected(self->entry)];
    g_autoptr(DwMessage) usual = dw_message_new("");
    dw_message_set_effect(usual, message->entry);
    bool is_usual = usual->pause_ms == message->pause_ms;
    dw_message_set_effect(usual, entry);
    run(self, "MESSAGEEFFECT %s,%s\nMESSAGETIME %d,%d", entry,
        g_str_equal(message->entry, message->exit) ? entry : dw_effect_find(message->exit)->name,
        message->step_ms, is_usual ? usual->pause_ms : message->pause_ms);
}

static void on_exit_chosen(DwMessageForm *self)
{
    if (self->editor)
        run(self, "MESSAGEEFFECT %s,%s", dw_effect_find(current(self)->entry)->name,
            dw_effect_names[gtk_drop_down_get_selected(self->exit)]);
}

static void on_font(DwMessageForm *self, const char *name)
{
    g_autofree char *quoted = dw_quote_file(name);

    run(self, "MESSAGEFONT %s", quoted);
}

static void on_font_size(DwMessageForm *self)
{
    if (!self->editor)
        return;

    int size = gtk_spin_button_get_value_as_int(self->font_size);
    g_autofree char *bare = dw_font_split_name(current(self)->font, &(int){0});
    g_autofree char *sized = g_strdup_printf("%s:%d", bare, size);
    on_font(self, size > 0 ? sized : bare);
}

static DwRaster raster_of(DwMessageForm *self)
{
    const DwSession *session = dw_editor_session(self->editor);

    return dw_sign_message_raster(&session->sign, session->document);
}

static void show_font(DwMessageForm *self, const char *name)
{
    const DwFont *font = dw_font_open(name, raster_of(self).height, NULL);
    int size;
    g_autofree char *bare = dw_font_split_name(name, &size);

    dw_font_chooser_show(self->font, bare);
    dw_spin_show(self->font_size, size);
    gtk_widget_set_sensitive(GTK_WIDGET(self->font_size), *name && font && font->shape);
}

static void on_align(DwMessageForm *self)
{
    if (self->editor)
        run(self, "MESSAGEALIGN %s", dw_align_names[gtk_drop_down_get_selected(self->align)]);
}

static void on_times(DwMessageForm *self)
{
    if (self->editor)
        run(self, "MESSAGETIME %d,%d", gtk_spin_button_get_value_as_int(self->step_ms),
            gtk_spin_button_get_value_as_int(self->pause_ms));
}

static void on_level(DwMessageForm *self)
{
    if (self->editor)
        run(self, "MESSAGELEVEL %d", gtk_spin_button_get_value_as_int(self->level));
}

/* A full-colour sign offers colours that a document of levels cannot hold. */
static void on_colour(DwMessageForm *self, guint colour)
{
    DwColourMode colours = dw_editor_document(self->editor)->colours;
    bool converts = colours == DW_COLOURS_MONO ||
                    (colours == DW_COLOURS_RED_GREEN && !dw_colour_is_level(colour));

    if (!dw_colour_is_lit(colour)) {
        dw_colour_button_show(self->colour, current(self)->colour);
        return;
    }
    run(self, "%sMESSAGECOLOR %s", converts ? "COLORS RGB\n" : "", dw_colour_hex(colour).text);
    if (converts && dw_editor_document(self->editor)->colours == DW_COLOURS_RGB)
        dw_show_toast(self, "%s", _("The document is now in full colour"));
}

static void insert_field(GtkWidget *widget, const char *action, GVariant *name)
{
    DwMessageForm *self = DW_MESSAGE_FORM(widget);
    g_autofree char *field =
        *g_variant_get_string(name, NULL)
            ? g_strdup_printf("{%s}", g_variant_get_string(name, NULL))
            : g_strdup_printf("{frame %d}", dw_editor_session(self->editor)->place.frame + 1);

    gtk_text_buffer_insert_at_cursor(gtk_text_view_get_buffer(self->text), field, -1);
    on_typed(self);
    gtk_widget_grab_focus(widget);
}

static void refresh(DwMessageForm *self)
{
    const DwMessage *message = current(self);
    g_autofree char *typed = typed_text(self);
    DwColourMode colours = raster_of(self).colours;

    self->is_refreshing = true;
    if (!g_str_equal(typed, message->text))
        gtk_text_buffer_set_text(gtk_text_view_get_buffer(self->text), message->text, -1);
    gtk_drop_down_set_selected(self->entry, dw_effect_find(message->entry) - dw_effects);
    gtk_drop_down_set_selected(self->exit, dw_effect_find(message->exit) - dw_effects);
    gtk_drop_down_set_selected(self->align, message->align);
    show_font(self, message->font);
    dw_spin_show(self->step_ms, message->step_ms);
    dw_spin_show(self->pause_ms, message->pause_ms);
    dw_spin_show(self->level,
                 dw_nearest_level(dw_message_colour_in(DW_COLOURS_RED_GREEN, message->colour)));
    dw_colour_button_show(self->colour, message->colour);
    dw_set_notice(self->level_title, colours == DW_COLOURS_MONO  ? NULL
                                     : colours == DW_COLOURS_RGB ? _("Colour")
                                                                 : _("Level"));
    gtk_widget_set_visible(GTK_WIDGET(self->level), colours == DW_COLOURS_RED_GREEN);
    gtk_widget_set_visible(GTK_WIDGET(self->colour), colours == DW_COLOURS_RGB);
    self->is_refreshing = false;
}

static gboolean dw_message_form_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(DW_MESSAGE_FORM(widget)->text));
}

static void dw_message_form_dispose(GObject *object)
{
    DwMessageForm *self = DW_MESSAGE_FORM(object);

    g_clear_handle_id(&self->typing_timer, g_source_remove);
    g_clear_pointer(&self->blank, dw_message_unref);
    self->is_refreshing = true;
    G_OBJECT_CLASS(dw_message_form_parent_class)->dispose(object);
}

static void dw_message_form_class_init(DwMessageFormClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dw_message_form_dispose;
    GTK_WIDGET_CLASS(class)->grab_focus = dw_message_form_grab_focus;
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(class), "form.insert", "s", insert_field);
    g_type_ensure(DW_TYPE_FONT_CHOOSER);
    g_type_ensure(DW_TYPE_COLOUR_BUTTON);
    DW_TEMPLATE(class, "marquee/message_form.ui");
    DW_BIND(class, DwMessageForm, insert);
    DW_BIND(class, DwMessageForm, text);
    DW_BIND(class, DwMessageForm, entry);
    DW_BIND(class, DwMessageForm, exit);
    DW_BIND(class, DwMessageForm, font);
    DW_BIND(class, DwMessageForm, align);
    DW_BIND(class, DwMessageForm, step_ms);
    DW_BIND(class, DwMessageForm, pause_ms);
    DW_BIND(class, DwMessageForm, level_title);
    DW_BIND(class, DwMessageForm, level);
    DW_BIND(class, DwMessageForm, colour);
    DW_CALLBACK(class, on_colour);
    DW_CALLBACK(class, on_entry);
    DW_CALLBACK(class, on_exit_chosen);
    DW_BIND(class, DwMessageForm, font_size);
    DW_CALLBACK(class, on_font_size);
    DW_CALLBACK(class, on_font);
    DW_CALLBACK(class, on_align);
    DW_CALLBACK(class, on_times);
    DW_CALLBACK(class, on_level);
}

static void dw_message_form_init(DwMessageForm *self)
{
    g_autoptr(GtkStringList) effects = gtk_string_list_new(NULL);
    g_autoptr(GMenu) fields = g_menu_new();

    dw_init_template(self);
    dw_set_accessible_name(self->text, _("The message’s text"));
    self->blank = dw_message_new("");
    for (const DwEffect *effect = dw_effects; effect->name; effect++)
        gtk_string_list_append(effects, _(effect->title));
    gtk_drop_down_set_model(self->entry, G_LIST_MODEL(effects));
    gtk_drop_down_set_model(self->exit, G_LIST_MODEL(effects));
    for (const DwField *field = dw_fields; field->name; field++) {
        g_autofree char *action = g_strconcat("form.insert::", field->name, NULL);
        g_menu_append(fields, _(field->title), action);
    }
    g_menu_append(fields, _("The Editor’s Current Frame"), "form.insert::");
    gtk_menu_button_set_menu_model(self->insert, G_MENU_MODEL(fields));
}

void dw_message_form_attach(DwMessageForm *self, DwEditor *editor)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->text);

    self->editor = editor;
    dw_colour_button_attach(self->colour, editor, _("The message’s colour"), false);
    gtk_text_buffer_set_enable_undo(buffer, FALSE);
    DW_FOLLOW(buffer, "end-user-action", on_typed, self);
    DW_FOLLOW(editor, "changed", refresh, self);
    refresh(self);
}
