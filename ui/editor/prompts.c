#include "editor/prompts.h"

#include "colour/colour_button.h"
#include "document/colour_text.h"
#include "script/command.h"
#include "script/parser.h"

typedef struct Prompt Prompt;

struct Prompt {
    GtkWindow *parent;
    DwEditor *editor;
    GtkBuilder *builder;
    void (*accept)(Prompt *prompt);
    bool all_frames;
    bool is_syncing;
};

static const struct {
    int width;
    int height;
} presets[] = {{32, 32}, {50, 14}, {8, 8}, {16, 16}, {32, 8}, {64, 16}, {64, 32}};

static const char *const spin_names[] = {"width", "height", "from", "to", NULL};

static gpointer part(const Prompt *prompt, const char *name)
{
    return gtk_builder_get_object(prompt->builder, name);
}

static int number(const Prompt *prompt, const char *name)
{
    return gtk_spin_button_get_value_as_int(part(prompt, name));
}

static Prompt *prompt_new(GtkWindow *parent, DwEditor *editor, void (*accept)(Prompt *prompt))
{
    Prompt *prompt = g_new(Prompt, 1);

    g_type_ensure(DW_TYPE_COLOUR_BUTTON);
    *prompt = (Prompt){.parent = parent,
                       .editor = editor,
                       .accept = accept,
                       .builder = gtk_builder_new_from_resource(DW_RESOURCE("editor/prompts.ui"))};
    for (const char *const *name = spin_names; *name; name++)
        dw_spin_activates_default(part(prompt, *name));
    return prompt;
}

static void prompt_free(gpointer data)
{
    g_object_unref(((Prompt *)data)->builder);
    g_free(data);
}

static void on_accept(Prompt *prompt)
{
    /* A number that has been typed but not yet left counts too. */
    for (const char *const *name = spin_names; *name; name++)
        gtk_spin_button_update(part(prompt, *name));
    prompt->accept(prompt);
}

static void show(Prompt *prompt, const char *heading, const char *verb, const char *content,
                 const char *focus)
{
    GObject *dialog = dw_alert_new(heading, NULL);

    dw_alert_add_response(dialog, "close", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    dw_alert_add_response(dialog, "accept", verb, ADW_RESPONSE_SUGGESTED);
    g_object_set(dialog, "default-response", "accept", "extra-child", part(prompt, content), NULL);

    dw_name_controls(part(prompt, content));
    g_signal_connect_swapped(dialog, "response::accept", G_CALLBACK(on_accept), prompt);
    g_object_set_data_full(dialog, "dw-prompt", prompt, prompt_free);
    dw_alert_present(dialog, prompt->parent);
    if (focus)
        gtk_widget_grab_focus(part(prompt, focus));
}

static void on_preset(Prompt *prompt)
{
    guint chosen = adw_combo_row_get_selected(part(prompt, "preset"));

    if (prompt->is_syncing || chosen >= G_N_ELEMENTS(presets))
        return;
    prompt->is_syncing = true;
    gtk_spin_button_set_value(part(prompt, "width"), presets[chosen].width);
    gtk_spin_button_set_value(part(prompt, "height"), presets[chosen].height);
    prompt->is_syncing = false;
}

static void on_side(Prompt *prompt)
{
    guint match = 0;

    if (prompt->is_syncing)
        return;
    while (match < G_N_ELEMENTS(presets) && (presets[match].width != number(prompt, "width") ||
                                             presets[match].height != number(prompt, "height")))
        match++;
    adw_combo_row_set_selected(part(prompt, "preset"), match);
}

static Prompt *size_prompt_new(GtkWindow *parent, DwEditor *editor, DwRaster raster,
                               void (*accept)(Prompt *prompt))
{
    Prompt *prompt = prompt_new(parent, editor, accept);

    for (size_t i = 0; i < G_N_ELEMENTS(presets); i++) {
        g_autofree char *title = g_strdup_printf("%d × %d", presets[i].width, presets[i].height);
        gtk_string_list_append(part(prompt, "presets"), title);
    }
    gtk_string_list_append(part(prompt, "presets"), _("Other"));
    gtk_spin_button_set_value(part(prompt, "width"), raster.width);
    gtk_spin_button_set_value(part(prompt, "height"), raster.height);
    adw_combo_row_set_selected(part(prompt, "colours"), raster.colours);
    on_side(prompt);
    g_signal_connect_swapped(part(prompt, "preset"), "notify::selected", G_CALLBACK(on_preset),
                             prompt);
    g_signal_connect_swapped(part(prompt, "width"), "value-changed", G_CALLBACK(on_side), prompt);
    g_signal_connect_swapped(part(prompt, "height"), "value-changed", G_CALLBACK(on_side), prompt);
    return prompt;
}

static void resize(Prompt *prompt)
{
    guint colours = adw_combo_row_get_selected(part(prompt, "colours"));
    bool converts = colours != dw_editor_document(prompt->editor)->colours;

    dw_editor_run(prompt->editor, "RESIZE %d,%d,%s%s%s", number(prompt, "width"),
                  number(prompt, "height"),
                  dw_anchor_words[adw_combo_row_get_selected(part(prompt, "anchor"))],
                  converts ? "\nCOLORS " : "", converts ? dw_colours_words[colours] : "");
}

void dw_prompt_resize(GtkWindow *parent, DwEditor *editor)
{
    show(size_prompt_new(parent, editor, dw_document_raster(dw_editor_document(editor)), resize),
         _("Resize Canvas"), _("_Resize"), "size", NULL);
}

static void create(Prompt *prompt)
{
    gtk_widget_activate_action(GTK_WIDGET(prompt->parent), "win.create", "(iiu)",
                               number(prompt, "width"), number(prompt, "height"),
                               adw_combo_row_get_selected(part(prompt, "colours")));
}

void dw_prompt_new_document(GtkWindow *parent, DwEditor *editor, DwRaster suggested)
{
    Prompt *prompt = size_prompt_new(parent, editor, suggested, create);

    gtk_list_box_remove(part(prompt, "size"), part(prompt, "anchor"));
    show(prompt, _("New Document"), _("C_reate"), "size", NULL);
}

static bool is_rgb(const Prompt *prompt)
{
    return dw_editor_document(prompt->editor)->colours == DW_COLOURS_RGB;
}

static DwColourText chosen_colour(const Prompt *prompt, const char *level, const char *colour)
{
    return is_rgb(prompt)
               ? dw_colour_argument(DW_COLOURS_RGB, dw_colour_button_colour(part(prompt, colour)))
               : dw_colour_argument(DW_COLOURS_RED_GREEN, dw_level_colour(number(prompt, level)));
}

static void replace(Prompt *prompt)
{
    dw_editor_run(prompt->editor, "REPLACE %s,%s%s",
                  chosen_colour(prompt, "from", "from_colour").text,
                  chosen_colour(prompt, "to", "to_colour").text, prompt->all_frames ? ",ALL" : "");
}

void dw_prompt_replace(GtkWindow *parent, DwEditor *editor, bool all_frames)
{
    Prompt *prompt = prompt_new(parent, editor, replace);
    DwColour current = dw_editor_session(editor)->colour;

    prompt->all_frames = all_frames;
    gtk_spin_button_set_value(part(prompt, "from"), dw_nearest_level(current));
    dw_colour_button_attach(part(prompt, "from_colour"), editor, _("The colour to replace"), true);
    dw_colour_button_attach(part(prompt, "to_colour"), editor, _("The new colour"), true);
    dw_colour_button_show(part(prompt, "from_colour"), current);
    show(prompt, all_frames ? _("Replace a Colour in All Frames") : _("Replace a Colour"),
         _("_Replace"), is_rgb(prompt) ? "rgb_colours" : "levels", is_rgb(prompt) ? NULL : "from");
}

static void name_layer(Prompt *prompt)
{
    g_autofree char *name = dw_quote_text(gtk_editable_get_text(part(prompt, "name")));

    dw_editor_run(prompt->editor, "NAMELAYER %s", g_strdelimit(name, "\r\n", ' '));
}

void dw_prompt_layer_name(GtkWindow *parent, DwEditor *editor)
{
    Prompt *prompt = prompt_new(parent, editor, name_layer);
    const DwSession *session = dw_editor_session(editor);

    gtk_editable_set_text(part(prompt, "name"),
                          session->document->layers[session->place.layer].name);
    show(prompt, _("Rename Layer"), _("_Rename"), "name", "name");
}
