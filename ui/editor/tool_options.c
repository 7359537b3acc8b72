#include "editor/tool_options.h"

#include "colour/colour_button.h"
#include "editor/actions.h"
#include "script/parser.h"
#include "widgets/font_chooser.h"

struct _DwToolOptions {
    GtkBox parent;
    GtkWidget *brush_box;
    GtkSpinButton *brush;
    GtkWidget *text;
    AdwBin *font;
    GtkWidget *end_box;
    GtkLabel *end_title;
    GtkSpinButton *end_level;
    DwColourButton *end_colour;
    GtkBox *toggles;

    DwEditor *editor;
    DwCanvas *canvas;
};

G_DEFINE_FINAL_TYPE(DwToolOptions, dw_tool_options, GTK_TYPE_BOX)

static void on_brush(DwToolOptions *self)
{
    int size = gtk_spin_button_get_value_as_int(self->brush);

    if (self->editor && size != dw_editor_session(self->editor)->brush)
        dw_editor_run(self->editor, "BRUSH %d", size);
}

static void on_text_done(DwToolOptions *self)
{
    dw_canvas_finish(self->canvas);
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void on_font(DwToolOptions *self, const char *name)
{
    g_autofree char *quoted = dw_quote_file(name);

    dw_canvas_finish(self->canvas);
    if (dw_editor_run(self->editor, "FONT %s", *name ? quoted : ""))
        dw_font_chooser_show(DW_FONT_CHOOSER(adw_bin_get_child(self->font)), name);
}

/* Only when it is first wanted, since a list with a search is slow to build. */
static void build_font_chooser(DwToolOptions *self)
{
    GtkWidget *chooser = g_object_new(DW_TYPE_FONT_CHOOSER, NULL);

    DW_FOLLOW(chooser, "chosen", on_font, self);
    adw_bin_set_child(self->font, chooser);
}

static void follow_tool(DwToolOptions *self)
{
    g_autofree char *name = NULL;

    g_object_get(self->canvas, "tool", &name, NULL);

    DwToolFlags flags = dw_tool_find(name)->flags;
    if ((flags & DW_TOOL_HAS_TEXT) && !adw_bin_get_child(self->font))
        build_font_chooser(self);
    gtk_widget_set_visible(self->brush_box, (flags & DW_TOOL_HAS_BRUSH) != 0);
    gtk_widget_set_visible(self->text, (flags & DW_TOOL_HAS_TEXT) != 0);
    gtk_widget_set_visible(GTK_WIDGET(self->font), (flags & DW_TOOL_HAS_TEXT) != 0);
    gtk_widget_set_visible(GTK_WIDGET(self->toggles), (flags & DW_TOOL_HAS_TEXT) == 0);
    gtk_widget_set_visible(self->end_box, (flags & DW_TOOL_HAS_END_COLOUR) != 0);
}

static bool is_rgb(DwToolOptions *self)
{
    return dw_editor_document(self->editor)->colours == DW_COLOURS_RGB;
}

static void pass_on_end_colour(DwToolOptions *self)
{
    g_object_set(self->canvas, "end-colour",
                 is_rgb(self) ? dw_colour_button_colour(self->end_colour)
                              : dw_level_colour(gtk_spin_button_get_value_as_int(self->end_level)),
                 NULL);
}

static void follow_editor(DwToolOptions *self)
{
    dw_spin_show(self->brush, dw_editor_session(self->editor)->brush);
    if (is_rgb(self) == gtk_widget_get_visible(GTK_WIDGET(self->end_colour)))
        return;
    gtk_label_set_label(self->end_title, is_rgb(self) ? _("To colour") : _("To level"));
    gtk_widget_set_visible(GTK_WIDGET(self->end_colour), is_rgb(self));
    gtk_widget_set_visible(GTK_WIDGET(self->end_level), !is_rgb(self));
    pass_on_end_colour(self);
}

static void dw_tool_options_class_init(DwToolOptionsClass *class)
{
    g_type_ensure(DW_TYPE_COLOUR_BUTTON);
    DW_TEMPLATE(class, "editor/tool_options.ui");
    DW_BIND(class, DwToolOptions, brush_box);
    DW_BIND(class, DwToolOptions, brush);
    DW_BIND(class, DwToolOptions, text);
    DW_BIND(class, DwToolOptions, end_box);
    DW_BIND(class, DwToolOptions, end_title);
    DW_BIND(class, DwToolOptions, end_level);
    DW_BIND(class, DwToolOptions, end_colour);
    DW_BIND(class, DwToolOptions, toggles);
    DW_BIND(class, DwToolOptions, font);
    DW_CALLBACK(class, on_brush);
    DW_CALLBACK(class, on_text_done);
}

static void dw_tool_options_init(DwToolOptions *self)
{
    dw_init_template(self);
    gtk_box_append(self->toggles,
                   dw_editor_action_button("mirror-across", "object-flip-horizontal-symbolic"));
    gtk_box_append(self->toggles,
                   dw_editor_action_button("mirror-down", "object-flip-vertical-symbolic"));
    gtk_box_append(self->toggles, dw_editor_action_button("zoom-fit", "zoom-fit-best-symbolic"));
}

void dw_tool_options_attach(DwToolOptions *self, DwEditor *editor, DwCanvas *canvas)
{
    self->editor = editor;
    self->canvas = canvas;
    g_object_bind_property(self->text, "text", canvas, "text", G_BINDING_SYNC_CREATE);
    dw_colour_button_attach(self->end_colour, editor, _("The colour at which the gradient ends"),
                            true);
    DW_FOLLOW(self->end_level, "value-changed", pass_on_end_colour, self);
    DW_FOLLOW(self->end_colour, "chosen", pass_on_end_colour, self);
    DW_FOLLOW(canvas, "notify::tool", follow_tool, self);
    DW_FOLLOW(canvas, "text-placed", gtk_widget_grab_focus, self->text);
    DW_FOLLOW(editor, "changed", follow_editor, self);
    follow_tool(self);
}
