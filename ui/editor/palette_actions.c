#include "editor/palette_actions.h"

#include "document/colour_text.h"
#include "document/palette.h"
#include "script/quoting.h"
#include "widgets/dialogs.h"
#include "widgets/helpers.h"

#define EDITOR "dw-editor"

static DwEditor *editor_of(gpointer button)
{
    return g_object_get_data(button, EDITOR);
}

static void add_word(GString *command, DwColour colour)
{
    g_string_append_printf(command, " %s", dw_colour_hex(colour).text);
}

/* The palette without the current colour; with `keeps_it`, that then comes last. */
static void rewrite(DwEditor *editor, bool keeps_it)
{
    const DwSession *session = dw_editor_session(editor);
    g_autoptr(GString) command = g_string_new("PALETTE");
    DwColour current = session->colour | DW_BLACK;
    int count;
    const DwColour *palette = dw_document_palette(session->document, &count);

    for (int i = 0; i < count; i++)
        if (palette[i] != current)
            add_word(command, palette[i]);
    if (keeps_it)
        add_word(command, current);
    dw_editor_run(editor, "%s", command->str);
}

static void add_colour(GSimpleAction *action, GVariant *parameter, gpointer button)
{
    rewrite(editor_of(button), true);
}

static void remove_colour(GSimpleAction *action, GVariant *parameter, gpointer button)
{
    rewrite(editor_of(button), false);
}

static void take_from_frame(GSimpleAction *action, GVariant *parameter, gpointer button)
{
    const DwSession *session = dw_editor_session(editor_of(button));
    g_autoptr(DwImage) image = dw_document_flatten(session->document, session->place.frame);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GString) command = g_string_new("PALETTE");

    for (size_t i = 0; i < dw_image_area(image); i++)
        if (image->dots[i] != DW_CLEAR && g_hash_table_add(seen, GUINT_TO_POINTER(image->dots[i])))
            add_word(command, image->dots[i]);
    if (g_hash_table_size(seen) == 0 || g_hash_table_size(seen) > DW_MAX_PALETTE_COLOURS)
        dw_show_toast(button, _("This frame has %u colours, and a palette holds 1 to %d"),
                      g_hash_table_size(seen), DW_MAX_PALETTE_COLOURS);
    else
        dw_editor_run(editor_of(button), "%s", command->str);
}

static void reset(GSimpleAction *action, GVariant *parameter, gpointer button)
{
    dw_editor_run(editor_of(button), "PALETTE");
}

void dw_palette_load(DwEditor *editor, const char *path)
{
    g_autofree char *file = dw_quote_file(path);

    dw_editor_run(editor, "%sLOADPALETTE %s",
                  dw_editor_document(editor)->colours == DW_COLOURS_RGB ? "" : "COLORS RGB\n",
                  g_strdelimit(file, "\r\n", ' '));
}

static void on_chosen_to_load(const char *path, gpointer button)
{
    if (path)
        dw_palette_load(editor_of(button), path);
}

static void load(GSimpleAction *action, GVariant *parameter, gpointer button)
{
    dw_choose_path(dw_window_of(button), _("Load a .gpl or .hex Palette"), false, on_chosen_to_load,
                   button);
}

static void on_chosen_to_save(const char *path, gpointer button)
{
    g_autoptr(GError) error = NULL;

    if (!path)
        return;

    g_autofree char *name = g_filename_display_basename(path);
    if (dw_write_file(dw_editor_document(editor_of(button)), path,
                      g_str_has_suffix(path, ".hex") ? &dw_format_hex_palette : &dw_format_gpl,
                      NULL, &error))
        dw_show_toast(button, _("Saved %s"), name);
    else
        dw_show_error(dw_window_of(button), _("Cannot Save"), error->message);
}

static void save(GSimpleAction *action, GVariant *parameter, gpointer button)
{
    dw_choose_file_to_write(dw_window_of(button), _("Save the Palette as .gpl or .hex"),
                            "palette.gpl", &dw_format_gpl, on_chosen_to_save, button);
}

void dw_palette_menu_attach(GtkMenuButton *button, DwEditor *editor)
{
    static const struct {
        GActionEntry entry;
        const char *title;
    } items[] = {
        {{"add", .activate = add_colour}, N_("Add the Current Colour")},
        {{"remove", .activate = remove_colour}, N_("Remove the Current Colour")},
        {{"take", .activate = take_from_frame}, N_("Take This Frame’s Colours")},
        {{"reset", .activate = reset}, N_("Go Back to the Usual Palette")},
        {{"load", .activate = load}, N_("Load a Palette…")},
        {{"save", .activate = save}, N_("Save the Palette…")},
    };
    g_autoptr(GSimpleActionGroup) group = g_simple_action_group_new();
    g_autoptr(GMenu) menu = g_menu_new();

    g_object_set_data(G_OBJECT(button), EDITOR, editor);
    for (size_t i = 0; i < G_N_ELEMENTS(items); i++) {
        g_autofree char *action = g_strconcat("palette.", items[i].entry.name, NULL);
        g_action_map_add_action_entries(G_ACTION_MAP(group), &items[i].entry, 1, button);
        g_menu_append(menu, _(items[i].title), action);
    }
    gtk_widget_insert_action_group(GTK_WIDGET(button), "palette", G_ACTION_GROUP(group));
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}
