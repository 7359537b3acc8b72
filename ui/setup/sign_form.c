#include "setup/sign_form.h"

#include "common/link_protocol.h"
#include "device/port_row.h"
#include "link/address.h"
#include "signs/modules.h"
#include "widgets/helpers.h"

typedef struct {
    GtkWidget *row;
    /* The second is for a size. */
    gpointer controls[2];
} Field;

struct _DwSignForm {
    AdwBin parent;
    DwSign *sign;
    /* By property; those of other groups have no row. */
    Field fields[DW_SIGN_PROPERTY_COUNT];
    DwPortRow *port;
    /* What the protocol's row offers. */
    int protocols[DW_PROTOCOL_COUNT];
    unsigned offered;
    int port_kind;
    bool is_refreshing;
};

G_DEFINE_FINAL_TYPE(DwSignForm, dw_sign_form, ADW_TYPE_BIN)

static guint edited_signal;

static bool is_named(const DwSignProperty *property, const char *name)
{
    return g_str_equal(property->name, name);
}

/* A bit for each protocol that the kind speaks on its port. A virtual matrix speaks any. */
static unsigned protocols_for(const DwSign *sign)
{
    unsigned network = ~0U << DW_PROTOCOL_DDP;

    if (sign->kind == DW_SIGN_MATRIX && !sign->port)
        return dw_sign_kind(sign)->protocols;

    unsigned fitting = dw_sign_kind(sign)->protocols &
                       (dw_protocol_is_network(dw_sign_protocol(sign)) ? network : ~network);
    return fitting | 1U << dw_sign_protocol(sign);
}

static bool applies_to_line(const DwSignProperty *property, const DwSign *sign)
{
    unsigned protocols = protocols_for(sign);

    if (is_named(property, "protocol"))
        return (sign->port || sign->kind == DW_SIGN_MATRIX) && (protocols & (protocols - 1)) != 0;
    if (is_named(property, "baud"))
        return sign->port && !dw_protocol_is_network(dw_sign_protocol(sign)) &&
               (sign->name || !dw_sign_is_on_arduino(sign));
    return is_named(property, "port") ||
           (sign->port && dw_sign_kind(sign)->is_driven_raw && !dw_sign_is_on_arduino(sign));
}

static bool applies(const DwSignProperty *property, const DwSign *sign)
{
    bool is_raw = dw_sign_kind(sign)->is_driven_raw;
    bool is_laid_out =
        dw_sign_is_wired(sign) && !sign->has_own_map && dw_sign_kind(sign)->raster.width == 0;
    DwProtocol protocol = dw_sign_protocol(sign);
    DwWiring wiring = dw_sign_wiring(sign);

    switch (property->group) {
    case DW_ABOUT_LINE:
        return applies_to_line(property, sign);
    case DW_ABOUT_UNIVERSES:
        return is_laid_out && (protocol == DW_PROTOCOL_E131 ||
                               (protocol == DW_PROTOCOL_ARTNET && !is_named(property, "priority")));
    case DW_ABOUT_TILE_WIRING:
        return is_laid_out && wiring.tile_columns * wiring.tile_rows > 1;
    case DW_ABOUT_TILING:
    case DW_ABOUT_WIRING:
        return is_laid_out && is_raw;
    case DW_ABOUT_MAX7219:
        return sign->kind == DW_SIGN_MAX7219;
    case DW_ABOUT_P10:
        return dw_sign_kind(sign)->arduino_board == LINK_BOARD_P10;
    case DW_ABOUT_TONE:
        return is_raw || (dw_sign_has_modules(sign) && is_named(property, "brightness"));
    case DW_ABOUT_SUPPLY:
        return true;
    default:
        return is_laid_out;
    }
}

static void offer_protocols(DwSignForm *self, AdwComboRow *row)
{
    int count = 0;

    if (self->offered != protocols_for(self->sign)) {
        g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
        self->offered = protocols_for(self->sign);
        for (int protocol = 0; protocol < DW_PROTOCOL_COUNT; protocol++)
            if (self->offered >> protocol & 1) {
                self->protocols[count++] = protocol;
                gtk_string_list_append(titles, _(dw_protocol_titles[protocol]));
            }
        adw_combo_row_set_model(row, G_LIST_MODEL(titles));
    }
    for (count = 0; self->protocols[count] != (int)dw_sign_protocol(self->sign);)
        count++;
    adw_combo_row_set_selected(row, count);
}

/* -1 if the kind has none. */
static int first_network_protocol(const DwSign *sign)
{
    return sign->kind == DW_SIGN_ANY
               ? -1
               : g_bit_nth_lsf(dw_sign_kind(sign)->protocols, DW_PROTOCOL_DDP - 1);
}

static void show_port(DwSignForm *self)
{
    const DwSign *sign = self->sign;

    g_object_set(self->port, "port", sign->port ? sign->port : "", NULL);
    if (self->port_kind != sign->kind)
        dw_port_row_offer_network(self->port, first_network_protocol(sign) >= 0,
                                  !sign->name &&
                                      dw_protocol_is_network(dw_sign_kind(sign)->usual_protocol));
    self->port_kind = sign->kind;
}

/* The protocol follows the port, between a cable and the network. */
static void read_port(DwSignForm *self, const DwSignProperty *property)
{
    DwSign *sign = self->sign;
    DwProtocol before = dw_sign_protocol(sign);
    g_autofree char *port = NULL;

    g_object_get(self->port, "port", &port, NULL);
    dw_sign_set(sign, property, port, NULL);
    sign->has_own_map = false;
    sign->limit_amperes = 0;
    if (sign->port && dw_port_row_is_on_network(self->port)) {
        sign->protocol =
            dw_protocol_is_network(before) ? (int)before : first_network_protocol(sign);
        dw_sign_complete_port(sign);
        sign->protocol = dw_sign_protocol(sign);
    } else if (sign->port && dw_protocol_is_network(before)) {
        sign->protocol = DW_PROTOCOL_AUTO;
    }
}

static void read_protocol(DwSignForm *self, DwProtocol protocol)
{
    self->sign->protocol = protocol;
    if (dw_is_network_name(self->sign->port) && dw_protocol_is_network(protocol))
        dw_sign_set_address(self->sign, protocol, self->sign->port);
}

static void show_field(DwSignForm *self, const DwSignProperty *property, const Field *field)
{
    const int *whole = DW_SIGN_FIELD(self->sign, property, int);

    gtk_widget_set_visible(field->row, applies(property, self->sign));
    if (property->type == DW_PROPERTY_TEXT)
        show_port(self);
    else if (is_named(property, "protocol"))
        offer_protocols(self, field->controls[0]);
    else if (property->type == DW_PROPERTY_CHOICE)
        adw_combo_row_set_selected(field->controls[0], *whole);
    else if (property->type == DW_PROPERTY_FLAG)
        gtk_switch_set_active(field->controls[0], *DW_SIGN_FIELD(self->sign, property, bool));
    else if (property->type == DW_PROPERTY_DECIMAL)
        gtk_spin_button_set_value(field->controls[0], *DW_SIGN_FIELD(self->sign, property, double));
    else
        for (int i = 0; i < 2 && field->controls[i]; i++)
            dw_spin_show(field->controls[i], whole[i]);
    if (is_named(property, "size")) {
        gtk_spin_button_set_increments(field->controls[0],
                                       MAX(dw_sign_kind(self->sign)->module_width, 1), 0);
        gtk_spin_button_set_increments(field->controls[1],
                                       MAX(dw_sign_kind(self->sign)->module_height, 1), 0);
    }
}

void dw_sign_form_refresh(DwSignForm *self)
{
    bool has_rows = false;

    self->is_refreshing = true;
    for (int i = 0; i < DW_SIGN_PROPERTY_COUNT; i++) {
        if (!self->fields[i].row)
            continue;
        show_field(self, &dw_sign_properties[i], &self->fields[i]);
        has_rows |= gtk_widget_get_visible(self->fields[i].row);
    }
    gtk_widget_set_visible(GTK_WIDGET(self), has_rows);
    self->is_refreshing = false;
}

/* A number between 0 and the least becomes the least. */
static double number_in(const DwSignProperty *property, GtkSpinButton *spin)
{
    double number = gtk_spin_button_get_value(spin);

    return number < property->least / 2 && property->may_be_none ? 0 : MAX(number, property->least);
}

static void read_field(DwSignForm *self, const DwSignProperty *property, const Field *field,
                       gpointer control)
{
    int *whole = DW_SIGN_FIELD(self->sign, property, int);
    int side = control == field->controls[1];

    if (property->type == DW_PROPERTY_TEXT) {
        read_port(self, property);
    } else if (is_named(property, "protocol")) {
        read_protocol(self, self->protocols[adw_combo_row_get_selected(control)]);
    } else if (property->type == DW_PROPERTY_CHOICE) {
        *whole = (int)adw_combo_row_get_selected(control);
    } else if (property->type == DW_PROPERTY_FLAG) {
        *DW_SIGN_FIELD(self->sign, property, bool) = gtk_switch_get_active(control);
    } else if (property->type == DW_PROPERTY_DECIMAL) {
        *DW_SIGN_FIELD(self->sign, property, double) = number_in(property, control);
    } else {
        whole[side] = (int)number_in(property, control);
        /* A size has both its sides or neither. */
        if (property->type == DW_PROPERTY_SIZE && (whole[0] == 0 || whole[1] == 0))
            whole[!side] = whole[side];
    }
}

static void on_control(GObject *control, GParamSpec *spec, DwSignForm *self)
{
    if (self->is_refreshing)
        return;
    for (int i = 0; i < DW_SIGN_PROPERTY_COUNT; i++)
        if (self->fields[i].controls[0] == control || self->fields[i].controls[1] == control)
            read_field(self, &dw_sign_properties[i], &self->fields[i], control);
    dw_sign_form_refresh(self);
    g_signal_emit(self, edited_signal, 0);
}

void dw_sign_form_commit(DwSignForm *self)
{
    dw_commit_typed_number(dw_window_of(self));
    if (self->port)
        dw_port_row_commit(self->port);
}

void dw_sign_form_focus_port(DwSignForm *self)
{
    dw_port_row_focus_entry(self->port);
}

static gpointer watch(DwSignForm *self, gpointer control, const char *signal)
{
    g_signal_connect_object(control, signal, G_CALLBACK(on_control), self, 0);
    return control;
}

static gpointer add_suffix(GtkWidget *row, GtkWidget *control, const char *name)
{
    g_object_set(control, "valign", GTK_ALIGN_CENTER, "tooltip-text", name, NULL);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), control);
    return control;
}

/* The wheel scrolls the form. It must not change whichever saved value passes under the pointer. */
static GtkWidget *deafen_to_wheel(GtkWidget *spin)
{
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(spin);

    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GtkEventController) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
            gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_NONE);
    }
    return spin;
}

static GtkWidget *spin_new(const DwSignProperty *property)
{
    bool is_decimal = property->type == DW_PROPERTY_DECIMAL;
    double step = is_named(property, "baud")         ? 9600
                  : is_named(property, "brightness") ? 5
                  : is_named(property, "gamma")      ? 0.1
                  : is_decimal                       ? 0.5
                                                     : 1;

    return g_object_new(GTK_TYPE_SPIN_BUTTON, "adjustment",
                        gtk_adjustment_new(property->least,
                                           property->may_be_none ? 0 : property->least,
                                           property->most, step, 0, 0),
                        "numeric", TRUE, "digits", is_decimal ? 1 : 0, NULL);
}

static void add_numbers(DwSignForm *self, const DwSignProperty *property, Field *field)
{
    const char *names[] = {_("Across"), _("Down")};
    bool is_size = property->type == DW_PROPERTY_SIZE;

    for (int side = 0; side < (is_size ? 2 : 1); side++) {
        g_autofree char *name = is_size ? g_strdup_printf("%s: %s", _(property->title), names[side])
                                        : g_strdup(_(property->title));
        field->controls[side] =
            watch(self, add_suffix(field->row, deafen_to_wheel(spin_new(property)), name),
                  "notify::value");
    }
    if (property->hint)
        adw_action_row_set_subtitle(ADW_ACTION_ROW(field->row), _(property->hint));
}

static void add_choices(DwSignForm *self, const DwSignProperty *property, Field *field)
{
    g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);

    for (const char *const *title = property->titles; *title; title++)
        gtk_string_list_append(titles, _(*title));
    field->row =
        g_object_new(ADW_TYPE_COMBO_ROW, "title", _(property->title), "model", titles, NULL);
    field->controls[0] = watch(self, field->row, "notify::selected");
}

static void add_field(DwSignForm *self, GtkListBox *list, const DwSignProperty *property,
                      Field *field)
{
    if (property->type == DW_PROPERTY_TEXT) {
        GtkWidget *path = g_object_new(ADW_TYPE_ENTRY_ROW, "title", _("The device’s path"),
                                       "show-apply-button", TRUE, NULL);
        self->port = g_object_new(DW_TYPE_PORT_ROW, NULL);
        field->row = field->controls[0] = watch(self, self->port, "notify::port");
        gtk_list_box_append(list, field->row);
        gtk_list_box_append(list, path);
        dw_port_row_attach(self->port, ADW_ENTRY_ROW(path), "", _("None: a virtual sign"));
        return;
    }
    if (property->type == DW_PROPERTY_CHOICE)
        add_choices(self, property, field);
    else
        field->row = g_object_new(ADW_TYPE_ACTION_ROW, "title", _(property->title), NULL);
    if (property->type == DW_PROPERTY_FLAG) {
        field->controls[0] = watch(
            self, add_suffix(field->row, gtk_switch_new(), _(property->help)), "notify::active");
        adw_action_row_set_activatable_widget(ADW_ACTION_ROW(field->row), field->controls[0]);
    } else if (property->type != DW_PROPERTY_CHOICE) {
        add_numbers(self, property, field);
    }
    gtk_list_box_append(list, field->row);
}

void dw_sign_form_attach(DwSignForm *self, DwSign *sign, unsigned groups, bool follows_plugs)
{
    GtkListBox *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE,
                                    "css-classes", (const char *[]){"boxed-list", NULL}, NULL);

    g_return_if_fail(DW_IS_SIGN_FORM(self) && !self->sign);

    self->sign = sign;
    /* From 1, since the kind is chosen by its picture. */
    for (int i = 1; i < DW_SIGN_PROPERTY_COUNT; i++)
        if (dw_sign_properties[i].group & groups)
            add_field(self, list, &dw_sign_properties[i], &self->fields[i]);
    if (follows_plugs)
        dw_port_row_follow_plugs(self->port);
    dw_name_controls(GTK_WIDGET(list));
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(list));
    dw_sign_form_refresh(self);
}

static void dw_sign_form_dispose(GObject *object)
{
    DW_SIGN_FORM(object)->is_refreshing = true;
    G_OBJECT_CLASS(dw_sign_form_parent_class)->dispose(object);
}

static void dw_sign_form_class_init(DwSignFormClass *class)
{
    G_OBJECT_CLASS(class)->dispose = dw_sign_form_dispose;
    edited_signal = g_signal_new("edited", DW_TYPE_SIGN_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void dw_sign_form_init(DwSignForm *self)
{
    self->port_kind = -1;
}
