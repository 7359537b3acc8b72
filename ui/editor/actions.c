#include "editor/actions.h"

#include "document/colour_text.h"
#include "document/palette.h"
#include "editor/operations.h"

#define GROUP "dw-editor-actions"
#define WORKPLACE "dw-workplace"

static const DwOperation *find_operation(const char *name)
{
    const DwOperation *operation = dw_operations;

    while (g_strcmp0(operation->name, name) != 0)
        operation++;
    return operation;
}

static bool is_met(DwNeed need, const DwSession *session)
{
    const DwDocument *document = session->document;
    int frames = dw_document_frame_count(document);

    return (bool[]){
        [DW_NEEDS_NOTHING] = true,
        [DW_NEEDS_UNDO] = dw_history_can_undo(session->history),
        [DW_NEEDS_REDO] = dw_history_can_redo(session->history),
        [DW_NEEDS_SELECTION] = session->place.selection != NULL,
        [DW_NEEDS_DOTS_OR_FRAMES] = session->place.selection || session->place.frames,
        [DW_NEEDS_FRAMES] = frames > 1,
        [DW_NEEDS_EARLIER_FRAME] = session->place.frame > 0,
        [DW_NEEDS_LATER_FRAME] = session->place.frame + 1 < frames,
        [DW_NEEDS_MODE] = document->display_mode.mode != DW_MODE_STILL &&
                          document->display_mode.mode != DW_MODE_OFF,
        [DW_NEEDS_FULL_COLOUR] = document->colours == DW_COLOURS_RGB,
        [DW_NEEDS_LAYERS] = document->layer_count > 1,
        [DW_NEEDS_LAYER_BELOW] = session->place.layer > 0,
        [DW_NEEDS_LAYER_ABOVE] = session->place.layer + 1 < document->layer_count,
        [DW_NEEDS_ROOM_FOR_LAYER] = document->layer_count < DW_MAX_LAYERS,
    }[need];
}

/* The level, or in RGB the place in the palette; -1 if it has none. */
static int place_of_colour(const DwSession *session)
{
    int count;
    const DwColour *palette = dw_document_palette(session->document, &count);

    if (session->document->colours != DW_COLOURS_RGB)
        return dw_nearest_level(session->colour);
    for (int place = 0; place < count; place++)
        if (palette[place] == session->colour)
            return place;
    return -1;
}

static void update(GActionMap *group)
{
    const DwWorkplace *place = g_object_get_data(G_OBJECT(group), WORKPLACE);
    const DwSession *session = dw_editor_session(place->editor);

    for (const DwOperation *operation = dw_operations;
         operation < dw_operations + dw_operation_count; operation++) {
        if (!operation->name)
            continue;
        GSimpleAction *action = G_SIMPLE_ACTION(g_action_map_lookup_action(group, operation->name));
        g_simple_action_set_enabled(action, is_met(operation->need, session));
        if (operation->is_on)
            g_simple_action_set_state(action,
                                      g_variant_new_boolean(operation->is_on(place, operation)));
    }
    g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(group, "level")),
                              g_variant_new_int32(place_of_colour(session)));
}

static void operate(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    DwWorkplace *place = data;
    const DwOperation *operation = find_operation(g_action_get_name(G_ACTION(action)));

    if (dw_window_has_alert(place->window))
        return;
    /* On another page, only undo and redo have anything in sight to work on. */
    if (!gtk_widget_get_mapped(GTK_WIDGET(place->canvas)) && operation->need != DW_NEEDS_UNDO &&
        operation->need != DW_NEEDS_REDO)
        return;
    dw_commit_typed_number(place->window);
    dw_canvas_finish(place->canvas);
    if (operation->run)
        operation->run(place, operation);
    else
        dw_editor_run(place->editor, "%s", operation->command);
}

static void choose_level(GSimpleAction *action, GVariant *level, gpointer data)
{
    DwWorkplace *place = data;
    const DwDocument *document = dw_editor_document(place->editor);
    int number = g_variant_get_int32(level);
    int count;
    const DwColour *palette = dw_document_palette(document, &count);
    DwColourText colour = dw_colour_hex(palette[MIN(number, count - 1)]);
    bool is_rgb = document->colours == DW_COLOURS_RGB;

    dw_canvas_finish(place->canvas);
    if (!is_rgb)
        dw_editor_run(place->editor, "SETCOLOR %d", number);
    else if (number < count)
        dw_editor_run(place->editor, "SETCOLOR %s", colour.text);
}

static void add_keys(const DwOperation *operation, GtkEventController *everywhere,
                     GtkEventController *on_canvas)
{
    g_auto(GStrv) keys = g_strsplit(operation->keys ? operation->keys : "", "|", 0);
    g_autofree char *action = g_strconcat("editor.", operation->name, NULL);

    for (char **key = keys; *key; key++) {
        bool types_nothing = strstr(*key, "<Control>") || strstr(*key, "<Alt>") || **key == 'F';
        dw_add_shortcut(types_nothing ? everywhere : on_canvas, *key, action, NULL);
    }
}

static void add_level_and_tool_keys(GtkEventController *on_canvas)
{
    for (int level = 0; level < DW_LEVELS; level++) {
        g_autofree char *keys =
            g_strdup_printf(level < 10 ? "%x|KP_%x" : "%x|<Shift>%x", level, level);
        dw_add_shortcut(on_canvas, keys, "editor.level", g_variant_new_int32(level));
    }
    for (const DwTool *tool = dw_tools; tool->name; tool++)
        dw_add_shortcut(on_canvas, tool->key, "editor.tool", g_variant_new_string(tool->name));
}

void dw_editor_actions_offer(GtkWidget *window, bool offered)
{
    gtk_widget_insert_action_group(window, "editor",
                                   offered ? g_object_get_data(G_OBJECT(window), GROUP) : NULL);
}

void dw_editor_actions_install(GtkWidget *window, DwEditor *editor, DwCanvas *canvas)
{
    g_autoptr(GSimpleActionGroup) group = g_simple_action_group_new();
    g_autoptr(GPropertyAction) tool = g_property_action_new("tool", canvas, "tool");
    DwWorkplace *place = g_new(DwWorkplace, 1);
    /* These come after the focused widget, so that a text field keeps its own keys. */
    GtkEventController *everywhere = gtk_shortcut_controller_new();
    GtkEventController *on_canvas = gtk_shortcut_controller_new();

    *place = (DwWorkplace){GTK_WINDOW(window), editor, canvas, false};
    g_object_set_data_full(G_OBJECT(group), WORKPLACE, place, g_free);
    for (const DwOperation *operation = dw_operations;
         operation < dw_operations + dw_operation_count; operation++) {
        GActionEntry entry = {.name = operation->name,
                              .activate = operate,
                              .state = operation->is_on ? "false" : NULL};
        if (!operation->name)
            continue;
        g_action_map_add_action_entries(G_ACTION_MAP(group), &entry, 1, place);
        add_keys(operation, everywhere, on_canvas);
    }
    g_action_map_add_action_entries(
        G_ACTION_MAP(group),
        &(GActionEntry){
            .name = "level", .activate = choose_level, .parameter_type = "i", .state = "0"},
        1, place);
    g_action_map_add_action(G_ACTION_MAP(group), G_ACTION(tool));
    add_level_and_tool_keys(on_canvas);

    g_object_set_data_full(G_OBJECT(window), GROUP, g_object_ref(group), g_object_unref);
    dw_editor_actions_offer(window, true);
    gtk_widget_add_controller(window, everywhere);
    gtk_widget_add_controller(GTK_WIDGET(canvas), on_canvas);
    DW_FOLLOW(editor, "changed", update, group);
}

static char *first_key(const DwOperation *operation)
{
    return operation->keys ? g_strndup(operation->keys, strcspn(operation->keys, "|")) : NULL;
}

static void append_item(GMenu *section, const DwOperation *operation)
{
    g_autofree char *action = g_strconcat("editor.", operation->name, NULL);
    g_autofree char *key = first_key(operation);
    g_autoptr(GMenuItem) item = g_menu_item_new(_(operation->title), action);

    if (key)
        g_menu_item_set_attribute(item, "accel", "s", key);
    g_menu_append_item(section, item);
}

static GMenuModel *menu_new(const DwOperation *heading)
{
    GMenu *menu = g_menu_new();
    g_autoptr(GMenu) section = NULL;
    const DwOperation *operation = heading;

    do {
        if (!operation->name) {
            g_clear_object(&section);
            section = g_menu_new();
            g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
        } else if (!operation->key_only) {
            append_item(section, operation);
        }
        operation++;
    } while (operation < dw_operations + dw_operation_count &&
             (operation->name || !operation->title));
    return G_MENU_MODEL(menu);
}

GtkWidget *dw_editor_context_menu_new(const char *first, GtkWidget *parent)
{
    g_autoptr(GMenuModel) model = menu_new(find_operation(first) - 1);
    GtkWidget *menu = gtk_popover_menu_new_from_model(model);

    gtk_widget_set_parent(menu, parent);
    return menu;
}

static void on_menu_wanted(GtkMenuButton *button, gpointer heading)
{
    g_autoptr(GMenuModel) menu = gtk_menu_button_get_menu_model(button) ? NULL : menu_new(heading);

    if (menu)
        gtk_menu_button_set_menu_model(button, menu);
}

void dw_editor_actions_add_menus(GtkBox *box)
{
    for (const DwOperation *operation = dw_operations;
         operation < dw_operations + dw_operation_count; operation++) {
        if (operation->name || !operation->title)
            continue;
        GtkWidget *label = gtk_label_new_with_mnemonic(_(operation->title));
        GtkMenuButton *button =
            g_object_new(GTK_TYPE_MENU_BUTTON, "has-frame", FALSE, "child", label, NULL);
        gtk_menu_button_set_create_popup_func(button, on_menu_wanted, (gpointer)operation, NULL);
        dw_set_accessible_name(button, gtk_label_get_text(GTK_LABEL(label)));
        gtk_box_append(box, GTK_WIDGET(button));
    }
}

GtkWidget *dw_editor_action_button(const char *name, const char *icon)
{
    const DwOperation *operation = find_operation(name);
    g_autofree char *action = g_strconcat("editor.", name, NULL);
    g_autofree char *key = first_key(operation);
    GtkWidget *button =
        g_object_new(operation->is_on ? GTK_TYPE_TOGGLE_BUTTON : GTK_TYPE_BUTTON, "icon-name", icon,
                     "action-name", action, "has-frame", FALSE, NULL);

    dw_describe_control(button, _(operation->title), key);
    return button;
}

GtkWidget *dw_tool_button_new(const DwTool *tool)
{
    g_autofree char *icon = g_strdup_printf("dw-%s-symbolic", tool->name);
    GtkWidget *button =
        g_object_new(GTK_TYPE_TOGGLE_BUTTON, "icon-name", icon, "has-frame", FALSE, "action-target",
                     g_variant_new_string(tool->name), "action-name", "editor.tool", NULL);

    dw_describe_control(button, _(tool->title), tool->key);
    return button;
}
