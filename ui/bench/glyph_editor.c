#include "bench/glyph_editor.h"

#include "bench/char_lcd.h"
#include "editor/canvas.h"

struct _DwGlyphEditor {
    GtkBox parent;
    DwCanvas *glyph_canvas;
    GtkGrid *choices;
    GtkToggleButton *buttons[BENCH_GLYPHS];

    GSettings *settings;
    DwEditor *editor;
};

G_DEFINE_FINAL_TYPE(DwGlyphEditor, dw_glyph_editor, GTK_TYPE_BOX)

static guint insert_signal;

void dw_glyphs_from_settings(GSettings *settings, uint8_t *rows)
{
    g_autoptr(GVariant) stored = g_settings_get_value(settings, "lcd-glyphs");
    size_t size;
    const uint8_t *bytes = g_variant_get_fixed_array(stored, &size, 1);

    for (size_t i = 0; i < BENCH_GLYPH_BYTES; i++)
        rows[i] = i < size ? bytes[i] & ((1 << BENCH_GLYPH_WIDTH) - 1) : 0;
}

static int current(DwGlyphEditor *self)
{
    return dw_editor_session(self->editor)->place.frame;
}

static void on_edited(DwGlyphEditor *self)
{
    DwLcd lcd;

    if (dw_lcd_set_glyphs(&lcd, dw_editor_document(self->editor), NULL))
        g_settings_set_value(
            self->settings, "lcd-glyphs",
            g_variant_new_fixed_array(G_VARIANT_TYPE_BYTE, lcd.glyphs, BENCH_GLYPH_BYTES, 1));
    gtk_toggle_button_set_active(self->buttons[current(self)], TRUE);
}

static void on_chosen(DwGlyphEditor *self, GtkToggleButton *button)
{
    for (int i = 0; i < BENCH_GLYPHS; i++)
        if (button == self->buttons[i] && gtk_toggle_button_get_active(button) &&
            i != current(self))
            dw_editor_run(self->editor, "GOTOFRAME %d", i + 1);
}

static void insert(DwGlyphEditor *self)
{
    g_signal_emit(self, insert_signal, 0, (char[]){'\\', (char)('0' + current(self)), '\0'});
}

static void run_command(GtkWidget *widget, const char *action, GVariant *command)
{
    DwGlyphEditor *self = DW_GLYPH_EDITOR(widget);

    dw_canvas_finish(self->glyph_canvas);
    dw_editor_run(self->editor, "%s", g_variant_get_string(command, NULL));
}

static void dw_glyph_editor_dispose(GObject *object)
{
    G_OBJECT_CLASS(dw_glyph_editor_parent_class)->dispose(object);
    g_clear_object(&DW_GLYPH_EDITOR(object)->editor);
}

static void dw_glyph_editor_class_init(DwGlyphEditorClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dw_glyph_editor_dispose;
    insert_signal = g_signal_new("insert", DW_TYPE_GLYPH_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    gtk_widget_class_install_action(widget, "glyph.run", "s", run_command);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_z, GDK_CONTROL_MASK, "glyph.run", "s",
                                        "UNDO");
    gtk_widget_class_add_binding_action(widget, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                        "glyph.run", "s", "REDO");
    gtk_widget_class_add_binding_action(widget, GDK_KEY_0, 0, "glyph.run", "s", "SETCOLOR 0");
    gtk_widget_class_add_binding_action(widget, GDK_KEY_1, 0, "glyph.run", "s", "SETCOLOR 15");
    DW_TEMPLATE(class, "bench/glyph_editor.ui");
    DW_BIND(class, DwGlyphEditor, glyph_canvas);
    DW_BIND(class, DwGlyphEditor, choices);
    DW_CALLBACK(class, insert);
}

static void dw_glyph_editor_init(DwGlyphEditor *self)
{
    dw_init_template(self);
    for (int i = 0; i < BENCH_GLYPHS; i++) {
        g_autofree char *label = g_strdup_printf("\\%d", i);
        g_autofree char *name = g_strdup_printf(_("Draw the custom character %d"), i);
        self->buttons[i] = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", label, "group",
                                        i > 0 ? self->buttons[0] : NULL, "active", i == 0, NULL);
        dw_describe_control(GTK_WIDGET(self->buttons[i]), name, NULL);
        DW_FOLLOW(self->buttons[i], "toggled", on_chosen, self);
        gtk_grid_attach(self->choices, GTK_WIDGET(self->buttons[i]), i % 4, i / 4, 1, 1);
    }
}

void dw_glyph_editor_attach(DwGlyphEditor *self, GSettings *settings)
{
    DwDocument *document = dw_document_new_empty(BENCH_GLYPH_WIDTH, BENCH_GLYPH_HEIGHT);
    uint8_t rows[BENCH_GLYPH_BYTES];

    dw_glyphs_from_settings(settings, rows);
    document->colours = DW_COLOURS_MONO;
    for (int glyph = 0; glyph < BENCH_GLYPHS; glyph++) {
        g_autoptr(DwImage) image = dw_image_new(BENCH_GLYPH_WIDTH, BENCH_GLYPH_HEIGHT);
        for (int y = 0; y < BENCH_GLYPH_HEIGHT; y++)
            for (int x = 0; x < BENCH_GLYPH_WIDTH; x++)
                DW_DOT(image, x, y) =
                    (rows[glyph * BENCH_GLYPH_HEIGHT + y] >> (BENCH_GLYPH_WIDTH - 1 - x) & 1) *
                    DW_AMBER;
        dw_document_append(document, image, DW_DEFAULT_DURATION_MS, NULL);
    }
    self->settings = settings;
    self->editor = dw_editor_new(NULL, NULL);
    dw_editor_replace(self->editor, document);
    dw_canvas_attach(self->glyph_canvas, self->editor);
    DW_FOLLOW(self->editor, "edited", on_edited, self);
}
