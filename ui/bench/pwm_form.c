#include "bench/pwm_form.h"

#include "bench/number.h"
#include "bench/pwm_report.h"
#include "session/settings.h"
#include "widgets/dialogs.h"

struct _DwPwmForm {
    GtkBox parent;
    GtkDrawingArea *plot;
    GtkLabel *pwm_problem;
    GtkWidget *result;
    GtkLabel *figures;
    GtkLabel *registers;
    GtkLabel *code;
    AdwComboRow *chip;
    GtkEditable *clock;
    GtkEditable *frequency;
    GtkSpinButton *duty;
    AdwComboRow *timer;
    AdwComboRow *pwm_mode;

    GSettings *settings;
    DwPwm pwm;
    GError *error;
};

G_DEFINE_FINAL_TYPE(DwPwmForm, dw_pwm_form, GTK_TYPE_BOX)

static const char *const timer_names[] = {"any", "0", "1", "2", NULL};
static const char *const mode_names[] = {"any", "fast", "phase-correct", NULL};

static void show_text(GtkLabel *label, char *text)
{
    gtk_label_set_label(label, g_strchomp(text));
    g_free(text);
}

static void solve(DwPwmForm *self)
{
    DwPwmRequest request = {adw_combo_row_get_selected(self->chip),
                            .duty_percent = gtk_spin_button_get_value(self->duty)};
    bool has_choices = request.chip == DW_CHIP_ATMEGA32;

    if (!self->settings || !dw_window_of(self))
        return;
    /* The first choice in each list is any. */
    request.timer = has_choices ? (int)adw_combo_row_get_selected(self->timer) - 1 : DW_PWM_ANY;
    request.mode = has_choices ? (int)adw_combo_row_get_selected(self->pwm_mode) - 1 : DW_PWM_ANY;
    gtk_widget_set_visible(GTK_WIDGET(self->timer), has_choices);
    gtk_widget_set_visible(GTK_WIDGET(self->pwm_mode), has_choices);

    g_clear_error(&self->error);
    if (dw_quantity_parse(gtk_editable_get_text(self->clock), &request.clock_hz, &self->error) &&
        dw_quantity_parse(gtk_editable_get_text(self->frequency), &request.frequency_hz,
                          &self->error) &&
        dw_pwm_solve(&request, &self->pwm, &self->error)) {
        show_text(self->figures, dw_pwm_figures(&self->pwm));
        show_text(self->registers, dw_pwm_registers(&self->pwm));
        show_text(self->code, dw_pwm_code(&self->pwm));
    }
    dw_show_problem(self->pwm_problem, self->error);
    gtk_widget_set_visible(self->result, !self->error);
    gtk_widget_queue_draw(GTK_WIDGET(self->plot));
    dw_part_changed(self);
}

static bool sketch_plot(gpointer self, DwSketch *sketch)
{
    *sketch = dw_pwm_sketch(&DW_PWM_FORM(self)->pwm);
    return !DW_PWM_FORM(self)->error;
}

static void copy_code(DwPwmForm *self)
{
    g_autofree char *code = dw_pwm_code(&self->pwm);

    dw_copy_text(self, code);
}

void dw_pwm_form_export(DwPwmForm *self)
{
    bool is_assembly = dw_pwm_code_is_assembly(&self->pwm);

    if (self->error)
        dw_show_toast(self, "%s", gtk_label_get_text(self->pwm_problem));
    else
        dw_export_text(self, is_assembly ? "pwm.asm" : "pwm.h", dw_pwm_code(&self->pwm));
}

DwRequestBatch *dw_pwm_form_batch(DwPwmForm *self, GError **error)
{
    if (self->error)
        g_propagate_error(error, g_error_copy(self->error));
    return self->error ? NULL : dw_pwm_batch(&self->pwm, error);
}

static void dw_pwm_form_finalize(GObject *object)
{
    g_clear_error(&DW_PWM_FORM(object)->error);
    G_OBJECT_CLASS(dw_pwm_form_parent_class)->finalize(object);
}

static void dw_pwm_form_class_init(DwPwmFormClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_pwm_form_finalize;
    DW_TEMPLATE(class, "bench/pwm_form.ui");
    DW_BIND(class, DwPwmForm, plot);
    DW_BIND(class, DwPwmForm, pwm_problem);
    DW_BIND(class, DwPwmForm, result);
    DW_BIND(class, DwPwmForm, figures);
    DW_BIND(class, DwPwmForm, registers);
    DW_BIND(class, DwPwmForm, code);
    DW_BIND(class, DwPwmForm, chip);
    DW_BIND(class, DwPwmForm, clock);
    DW_BIND(class, DwPwmForm, frequency);
    DW_BIND(class, DwPwmForm, duty);
    DW_BIND(class, DwPwmForm, timer);
    DW_BIND(class, DwPwmForm, pwm_mode);
    DW_CALLBACK(class, solve);
    DW_CALLBACK(class, copy_code);
}

static void dw_pwm_form_init(DwPwmForm *self)
{
    dw_init_template(self);
    dw_show_sketch(self->plot, sketch_plot, self, _("The PWM signal"));
}

void dw_pwm_form_attach(DwPwmForm *self, GSettings *settings)
{
    dw_settings_bind_choice(settings, "pwm-chip", self->chip, dw_chip_names);
    dw_settings_bind_choice(settings, "pwm-timer", self->timer, timer_names);
    dw_settings_bind_choice(settings, "pwm-mode", self->pwm_mode, mode_names);
    g_settings_bind(settings, "pwm-clock", self->clock, "text", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "pwm-frequency", self->frequency, "text", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "pwm-duty", self->duty, "value", G_SETTINGS_BIND_DEFAULT);
    self->settings = settings;
    g_signal_connect(self, "map", G_CALLBACK(solve), NULL);
}
