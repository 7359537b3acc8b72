#include "editor/fit_bar.h"

#include "base/decode.h"
#include "script/command.h"
#include "widgets/helpers.h"

struct _DwFitBar {
    AdwBin parent;
    /* NULL until the bar first shows. */
    GtkLabel *text;

    DwEditor *editor;
    /* The drawing's and the sign's, when the offer was last declined. */
    DwRaster declined[2];
};

G_DEFINE_FINAL_TYPE(DwFitBar, dw_fit_bar, ADW_TYPE_BIN)

static DwRaster drawn(DwFitBar *self)
{
    return dw_document_raster(dw_editor_document(self->editor));
}

static DwRaster shown(DwFitBar *self)
{
    return dw_sign_raster(&dw_editor_session(self->editor)->sign, drawn(self));
}

static void on_fit(DwFitBar *self)
{
    DwRaster from = drawn(self);
    DwRaster to = shown(self);
    g_autofree char *size = from.width == to.width && from.height == to.height
                                ? g_strdup("")
                                : g_strdup_printf("FITCANVAS %d,%d\n", to.width, to.height);
    g_autofree char *colours = from.colours == to.colours
                                   ? g_strdup("")
                                   : g_strdup_printf("COLORS %s\n", dw_colours_words[to.colours]);

    dw_editor_run(self->editor, "%s%s", size, colours);
}

static void on_decline(DwFitBar *self)
{
    self->declined[0] = drawn(self);
    self->declined[1] = shown(self);
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}

static void build(DwFitBar *self)
{
    GtkBox *bar =
        g_object_new(GTK_TYPE_BOX, "spacing", 6, "accessible-role", GTK_ACCESSIBLE_ROLE_STATUS,
                     "css-classes", (const char *[]){"fit-bar", NULL}, NULL);
    GtkWidget *fit = g_object_new(GTK_TYPE_BUTTON, "label", _("Fit the Drawing"), "valign",
                                  GTK_ALIGN_CENTER, "focus-on-click", FALSE, NULL);
    GtkWidget *decline =
        g_object_new(GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic", "has-frame", FALSE,
                     "valign", GTK_ALIGN_CENTER, "focus-on-click", FALSE, NULL);

    self->text = g_object_new(GTK_TYPE_LABEL, "hexpand", TRUE, "xalign", 0.0, "wrap", TRUE,
                              "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 30,
                              "css-classes", (const char *[]){"caption", NULL}, NULL);
    dw_describe_control(
        decline, _("Leave the drawing as it is; it is fitted each time that it is sent"), NULL);
    DW_FOLLOW(fit, "clicked", on_fit, self);
    DW_FOLLOW(decline, "clicked", on_decline, self);
    gtk_box_append(bar, GTK_WIDGET(self->text));
    gtk_box_append(bar, fit);
    gtk_box_append(bar, decline);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(bar));
}

static void refresh(DwFitBar *self)
{
    const char *name = dw_editor_session(self->editor)->sign.name;
    DwRaster from = drawn(self);
    DwRaster to = shown(self);
    bool offers =
        name && !dw_raster_equal(from, to) &&
        !(dw_raster_equal(from, self->declined[0]) && dw_raster_equal(to, self->declined[1]));

    gtk_widget_set_visible(GTK_WIDGET(self), offers);
    if (!offers)
        return;
    if (!self->text)
        build(self);

    g_autofree char *one_line = dw_escape_controls(name);
    g_autofree char *text =
        g_strdup_printf(_("This drawing is %d×%d in %s, but “%s” is %d×%d in %s."), from.width,
                        from.height, dw_colour_mode_phrase(from.colours), one_line, to.width,
                        to.height, dw_colour_mode_phrase(to.colours));
    gtk_label_set_label(self->text, text);
}

static void dw_fit_bar_class_init(DwFitBarClass *class)
{
}

static void dw_fit_bar_init(DwFitBar *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}

void dw_fit_bar_attach(DwFitBar *self, DwEditor *editor)
{
    self->editor = editor;
    DW_FOLLOW(editor, "changed", refresh, self);
}
