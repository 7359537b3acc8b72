#include "files/array_form.h"

#include "formats/c_array.h"

#define MOST_LISTED 500

/* In the list's order. */
static const int bit_counts[] = {0, 1, 2, 4, 8, 16, 24};

struct _DwArrayForm {
    AdwBin parent;
    AdwComboRow *table;
    GtkStringList *names;
    AdwActionRow *width_row;
    GtkSpinButton *array_width;
    AdwComboRow *bits;
    AdwComboRow *order;
    AdwComboRow *first_bit;
};

G_DEFINE_FINAL_TYPE(DwArrayForm, dw_array_form, ADW_TYPE_BIN)

static void announce(DwArrayForm *self)
{
    g_signal_emit_by_name(self, "changed");
}

void dw_array_form_offer(DwArrayForm *self, const char *code)
{
    g_auto(GStrv) names = dw_c_array_names(code);

    for (int i = 0; i < MOST_LISTED && names[i]; i++)
        gtk_string_list_append(self->names, names[i]);
    gtk_widget_set_visible(GTK_WIDGET(self->table), g_strv_length(names) > 1);
}

DwArrayStyle dw_array_form_style(DwArrayForm *self)
{
    guint table = adw_combo_row_get_selected(self->table);

    return (DwArrayStyle){table > 0 ? gtk_string_list_get_string(self->names, table) : NULL,
                          gtk_spin_button_get_value_as_int(self->array_width),
                          bit_counts[adw_combo_row_get_selected(self->bits)],
                          (int)adw_combo_row_get_selected(self->order),
                          (int)adw_combo_row_get_selected(self->first_bit)};
}

static void show_guess(AdwComboRow *row, guint found)
{
    const char *title =
        gtk_string_list_get_string(GTK_STRING_LIST(adw_combo_row_get_model(row)), found);

    adw_action_row_set_subtitle(ADW_ACTION_ROW(row),
                                found > 0 && adw_combo_row_get_selected(row) == 0 ? title : "");
}

void dw_array_form_show_found(DwArrayForm *self, const DwArrayStyle *found)
{
    g_autofree char *width = g_strdup_printf(_("Guessed: %d"), found->width);
    guint bits = 0;

    while (bits + 1 < G_N_ELEMENTS(bit_counts) && bit_counts[bits] != found->bits)
        bits++;
    adw_action_row_set_subtitle(
        self->width_row, gtk_spin_button_get_value_as_int(self->array_width) == 0 ? width : "");
    show_guess(self->bits, bits);
    show_guess(self->order, found->order);
    show_guess(self->first_bit, found->first_bit);
}

static void dw_array_form_class_init(DwArrayFormClass *class)
{
    g_signal_new("changed", DW_TYPE_ARRAY_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    DW_TEMPLATE(class, "files/array_form.ui");
    DW_BIND(class, DwArrayForm, table);
    DW_BIND(class, DwArrayForm, names);
    DW_BIND(class, DwArrayForm, width_row);
    DW_BIND(class, DwArrayForm, array_width);
    DW_BIND(class, DwArrayForm, bits);
    DW_BIND(class, DwArrayForm, order);
    DW_BIND(class, DwArrayForm, first_bit);
    DW_CALLBACK(class, announce);
}

static void dw_array_form_init(DwArrayForm *self)
{
    dw_init_template(self);
}
