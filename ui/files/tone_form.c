#include "files/tone_form.h"

#include "document/colour_text.h"

#define USUAL_THRESHOLD 128

struct _DwToneForm {
    AdwBin parent;
    GtkSwitch *invert;
    GtkRange *contrast;
    GtkWidget *threshold_row;
    GtkRange *threshold;
    GtkEditable *background;
    GtkSpinButton *crop_left;
    GtkSpinButton *crop_top;
    GtkSpinButton *crop_right;
    GtkSpinButton *crop_bottom;
};

G_DEFINE_FINAL_TYPE(DwToneForm, dw_tone_form, ADW_TYPE_BIN)

static void announce(DwToneForm *self)
{
    g_signal_emit_by_name(self, "changed");
}

void dw_tone_form_offer_threshold(DwToneForm *self, bool offers)
{
    gtk_widget_set_visible(self->threshold_row, offers);
}

void dw_tone_form_read(DwToneForm *self, DwImportStyle *style)
{
    g_autofree char *background = g_strstrip(g_strdup(gtk_editable_get_text(self->background)));
    DwColour colour = DW_CLEAR;
    bool has_background = *background && dw_colour_parse(background, &colour, NULL);
    int threshold = (int)gtk_range_get_value(self->threshold);

    dw_set_css_class(self->background, "error", *background && !has_background);
    style->background = has_background ? DW_BLACK | colour : DW_CLEAR;
    style->inverts = gtk_switch_get_active(self->invert);
    style->contrast = (int)gtk_range_get_value(self->contrast);
    style->threshold =
        gtk_widget_get_visible(self->threshold_row) && threshold != USUAL_THRESHOLD ? threshold : 0;
    style->crop = (DwCrop){gtk_spin_button_get_value_as_int(self->crop_left),
                           gtk_spin_button_get_value_as_int(self->crop_top),
                           gtk_spin_button_get_value_as_int(self->crop_right),
                           gtk_spin_button_get_value_as_int(self->crop_bottom)};
}

char *dw_tone_commands(const DwImportStyle *style, const DwImportStyle *before)
{
    GString *lines = g_string_new(NULL);
    const DwCrop *crop = &style->crop;

    if (memcmp(crop, &before->crop, sizeof *crop) != 0)
        g_string_append_printf(lines, "IMPORTCROP %d,%d,%d,%d\n", crop->left, crop->top,
                               crop->right, crop->bottom);
    if (style->contrast != before->contrast || style->threshold != before->threshold ||
        style->inverts != before->inverts)
        g_string_append_printf(lines, "IMPORTTONE %d,%d%s\n", style->contrast, style->threshold,
                               style->inverts ? ",INVERT" : "");
    if (style->background != before->background)
        g_string_append_printf(lines, "IMPORTBACKGROUND %s\n",
                               style->background != DW_CLEAR ? dw_colour_hex(style->background).text
                                                             : "");
    return g_string_free(lines, FALSE);
}

static void dw_tone_form_class_init(DwToneFormClass *class)
{
    g_signal_new("changed", DW_TYPE_TONE_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    DW_TEMPLATE(class, "files/tone_form.ui");
    DW_BIND(class, DwToneForm, invert);
    DW_BIND(class, DwToneForm, contrast);
    DW_BIND(class, DwToneForm, threshold_row);
    DW_BIND(class, DwToneForm, threshold);
    DW_BIND(class, DwToneForm, background);
    DW_BIND(class, DwToneForm, crop_left);
    DW_BIND(class, DwToneForm, crop_top);
    DW_BIND(class, DwToneForm, crop_right);
    DW_BIND(class, DwToneForm, crop_bottom);
    DW_CALLBACK(class, announce);
}

static void dw_tone_form_init(DwToneForm *self)
{
    dw_init_template(self);
}
