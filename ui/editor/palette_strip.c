#include "editor/palette_strip.h"

#include "colour/colour_button.h"
#include "colour/swatch.h"
#include "document/colour_text.h"
#include "document/palette.h"
#include "editor/palette_actions.h"
#include "widgets/choice_grid.h"
#include "widgets/helpers.h"

#define MOST_RECENT 6
/* A palette of more colours gets four columns in place of two. */
#define MOST_IN_TWO_COLUMNS 20

struct _DwPaletteStrip {
    GtkBox parent;
    DwColourButton *current;
    GtkMenuButton *palette_menu;
    GtkGrid *palette;
    GtkWidget *recent_title;
    GtkGrid *recent;

    DwEditor *editor;
    GSettings *settings;
    /* What `palette` shows. */
    GBytes *shown;
    int columns;
    /* Whether the drawing has changed since the editor last settled. */
    bool is_edited;
};

G_DEFINE_FINAL_TYPE(DwPaletteStrip, dw_palette_strip, GTK_TYPE_BOX)

static void choose(DwPaletteStrip *self, guint colour)
{
    dw_editor_run(self->editor, "SETCOLOR %s", dw_colour_argument(DW_COLOURS_RGB, colour).text);
}

static void on_recent(DwPaletteStrip *self, GtkButton *button)
{
    choose(self, dw_swatch_button_colour(button));
}

static void empty(GtkGrid *grid)
{
    for (GtkWidget *old; (old = gtk_widget_get_first_child(GTK_WIDGET(grid)));)
        gtk_grid_remove(grid, old);
}

static void show_recent(DwPaletteStrip *self)
{
    g_autoptr(GVariant) list = g_settings_get_value(self->settings, "recent-colours");
    size_t count;
    const DwColour *colours = g_variant_get_fixed_array(list, &count, sizeof *colours);

    empty(self->recent);
    gtk_widget_set_visible(self->recent_title, count > 0);
    for (int i = 0; i < (int)MIN(count, MOST_RECENT); i++) {
        GtkWidget *button = gtk_button_new();
        dw_swatch_fill_button(GTK_BUTTON(button), colours[i] | DW_BLACK, 0);
        DW_FOLLOW(button, "clicked", on_recent, self);
        gtk_grid_attach(self->recent, button, i % self->columns, i / self->columns, 1, 1);
    }
}

static void note_used(DwPaletteStrip *self, DwColour colour)
{
    g_autoptr(GVariant) list = g_settings_get_value(self->settings, "recent-colours");
    size_t old_count;
    const DwColour *old = g_variant_get_fixed_array(list, &old_count, sizeof *old);
    DwColour colours[MOST_RECENT] = {colour};
    size_t count = 1;

    if (old_count > 0 && old[0] == colour)
        return;
    for (size_t i = 0; i < old_count && count < MOST_RECENT; i++)
        if (old[i] != colour)
            colours[count++] = old[i];
    g_settings_set_value(
        self->settings, "recent-colours",
        g_variant_new_fixed_array(G_VARIANT_TYPE_UINT32, colours, count, sizeof *colours));
}

static void show_palette(DwPaletteStrip *self)
{
    int count;
    const DwColour *colours = dw_document_palette(dw_editor_document(self->editor), &count);
    g_autoptr(GBytes) wanted = g_bytes_new(colours, count * sizeof *colours);

    if (self->shown && g_bytes_equal(self->shown, wanted))
        return;
    g_clear_pointer(&self->shown, g_bytes_unref);
    self->shown = g_steal_pointer(&wanted);
    self->columns = count > MOST_IN_TWO_COLUMNS ? 4 : 2;
    empty(self->palette);
    for (int i = 0; i < count; i++) {
        GtkWidget *button =
            g_object_new(GTK_TYPE_TOGGLE_BUTTON, "action-target", g_variant_new_int32(i),
                         "action-name", "editor.level", NULL);
        dw_swatch_fill_button(GTK_BUTTON(button), colours[i],
                              i < DW_LEVELS ? "0123456789ABCDEF"[i] : 0);
        gtk_grid_attach(self->palette, button, i % self->columns, i / self->columns, 1, 1);
    }
    show_recent(self);
}

static void on_edited(DwPaletteStrip *self)
{
    self->is_edited = true;
}

static void refresh(DwPaletteStrip *self)
{
    const DwSession *session = dw_editor_session(self->editor);
    bool has_painted = self->is_edited && session->reached == DW_REACHED_DOTS;

    self->is_edited = false;
    if (session->document->colours != DW_COLOURS_RGB)
        return;
    dw_colour_button_show(self->current, session->colour);
    show_palette(self);
    if (has_painted && session->colour != DW_CLEAR)
        note_used(self, session->colour);
}

static void dw_palette_strip_finalize(GObject *object)
{
    g_clear_pointer(&DW_PALETTE_STRIP(object)->shown, g_bytes_unref);
    G_OBJECT_CLASS(dw_palette_strip_parent_class)->finalize(object);
}

static void dw_palette_strip_class_init(DwPaletteStripClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_palette_strip_finalize;
    g_type_ensure(DW_TYPE_CHOICE_GRID);
    g_type_ensure(DW_TYPE_COLOUR_BUTTON);
    DW_TEMPLATE(class, "editor/palette_strip.ui");
    DW_BIND(class, DwPaletteStrip, current);
    DW_BIND(class, DwPaletteStrip, palette_menu);
    DW_BIND(class, DwPaletteStrip, palette);
    DW_BIND(class, DwPaletteStrip, recent_title);
    DW_BIND(class, DwPaletteStrip, recent);
    DW_CALLBACK(class, choose);
}

static void dw_palette_strip_init(DwPaletteStrip *self)
{
    dw_init_template(self);
}

GtkWidget *dw_palette_strip_new(DwEditor *editor, GSettings *settings)
{
    DwPaletteStrip *self = g_object_new(DW_TYPE_PALETTE_STRIP, NULL);

    self->editor = editor;
    self->settings = settings;
    dw_colour_button_attach(self->current, editor, _("Choose any colour"), true);
    dw_palette_menu_attach(self->palette_menu, editor);
    show_palette(self);
    refresh(self);
    DW_FOLLOW(editor, "edited", on_edited, self);
    DW_FOLLOW(editor, "changed", refresh, self);
    DW_FOLLOW(settings, "changed::recent-colours", show_recent, self);
    return GTK_WIDGET(self);
}
