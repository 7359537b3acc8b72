#include "bench/waveform.h"

#include "bench/number.h"
#include "bench/scope.h"
#include "session/settings.h"
#include "widgets/dialogs.h"
#include "widgets/job.h"

struct _DwWaveform {
    GtkBox parent;
    GtkDrawingArea *screen_view;
    GtkLabel *scale;
    GtkLabel *csv_problem;
    GtkWidget *wave_rows;
    AdwComboRow *shape;
    GtkSpinButton *cycles;
    GtkSpinButton *amplitude;
    GtkSpinButton *offset;
    AdwComboRow *colour;
    GtkSwitch *graticule;
    GtkWidget *file_rows;
    AdwPreferencesRow *file;
    AdwComboRow *traces[DW_MAX_TRACES];

    GSettings *settings;
    /* Of DwCsvColumn; NULL while a wave is shown. */
    GPtrArray *columns;
    bool is_filling;
    DwScreen screen;
    GError *error;
};

G_DEFINE_FINAL_TYPE(DwWaveform, dw_waveform, GTK_TYPE_BOX)

typedef struct {
    DwWaveform *part;
    char *path;
    GPtrArray *columns;
    GString *notes;
} Reading;

static void plot_wave(DwWaveform *self)
{
    DwWave wave = {adw_combo_row_get_selected(self->shape), gtk_spin_button_get_value(self->cycles),
                   gtk_spin_button_get_value(self->amplitude),
                   gtk_spin_button_get_value(self->offset),
                   adw_combo_row_get_selected(self->colour) + 1};
    gpointer controls[] = {self->cycles, self->amplitude, self->offset, self->colour};

    for (size_t i = 0; i < G_N_ELEMENTS(controls); i++)
        gtk_widget_set_sensitive(controls[i], wave.shape != DW_WAVE_BARS);
    dw_screen_plot_wave(&self->screen, &wave);
    gtk_label_set_label(self->scale, "");
}

static void plot_columns(DwWaveform *self)
{
    const DwCsvColumn *chosen[DW_MAX_TRACES];
    uint8_t colours[DW_MAX_TRACES];
    int count = 0;
    DwSpan span;

    /* The first choice in each list is none. */
    for (int i = 0; i < DW_MAX_TRACES; i++)
        if (adw_combo_row_get_selected(self->traces[i]) > 0) {
            colours[count] = dw_trace_colours[i];
            chosen[count++] = self->columns->pdata[adw_combo_row_get_selected(self->traces[i]) - 1];
        }
    gtk_label_set_label(self->scale, "");
    if (count == 0 ||
        !dw_screen_plot_columns(&self->screen, chosen, colours, count, &span, &self->error))
        return;

    g_autofree char *lowest = dw_number_text(span.lowest, 5);
    g_autofree char *highest = dw_number_text(span.highest, 5);
    g_autofree char *text = g_strdup_printf(_("Samples: %'u · lowest %s · highest %s"),
                                            chosen[0]->values->len, lowest, highest);
    g_autofree char *step = dw_number_text(dw_span_a_division(&span), 3);
    g_autofree char *division = g_strdup_printf(_("%s a division"), step);
    bool has_divisions = gtk_switch_get_active(self->graticule) && span.highest > span.lowest;
    g_autofree char *caption = g_strjoin(" · ", text, has_divisions ? division : NULL, NULL);
    gtk_label_set_label(self->scale, caption);
}

static void replot(DwWaveform *self)
{
    if (!self->settings || self->is_filling || !dw_window_of(self))
        return;
    self->screen = (DwScreen){0};
    g_clear_error(&self->error);
    (self->columns ? plot_columns : plot_wave)(self);
    if (gtk_switch_get_active(self->graticule))
        dw_screen_add_graticule(&self->screen);
    gtk_widget_set_visible(self->wave_rows, !self->columns);
    gtk_widget_set_visible(self->file_rows, self->columns != NULL);
    dw_set_notice(self->csv_problem, self->error ? self->error->message : NULL);
    gtk_widget_queue_draw(GTK_WIDGET(self->screen_view));
    dw_part_changed(self);
}

static void offer_columns(DwWaveform *self)
{
    g_autoptr(GtkStringList) names = gtk_string_list_new((const char *[]){_("None"), NULL});
    const DwCsvColumn *usual[DW_MAX_TRACES];
    int count = dw_usual_columns(self->columns, usual);

    for (guint i = 0; i < self->columns->len; i++)
        gtk_string_list_append(names, ((DwCsvColumn *)self->columns->pdata[i])->name);
    self->is_filling = true;
    for (int i = 0; i < DW_MAX_TRACES; i++) {
        guint place;
        adw_combo_row_set_model(self->traces[i], G_LIST_MODEL(names));
        adw_combo_row_set_selected(
            self->traces[i],
            i < count && g_ptr_array_find(self->columns, usual[i], &place) ? place + 1 : 0);
    }
    self->is_filling = false;
}

static bool read_file(gpointer data, GCancellable *cancellable, GError **error)
{
    Reading *reading = data;

    reading->notes = g_string_new(NULL);
    reading->columns = dw_csv_read(reading->path, reading->notes, error);
    return reading->columns && !g_cancellable_set_error_if_cancelled(cancellable, error);
}

static void on_read(gpointer data, const GError *error)
{
    g_autofree Reading *reading = data;
    g_autoptr(DwWaveform) self = reading->part;
    g_autoptr(GPtrArray) columns = reading->columns;
    g_autoptr(GString) notes = reading->notes;
    g_autofree char *path = reading->path;
    g_autofree char *name = g_filename_display_basename(path);

    if (!dw_window_of(self) || dw_error_is_cancellation(error))
        return;
    if (error) {
        dw_show_error(dw_window_of(self), _("Cannot Plot the File"), error->message);
        return;
    }
    g_clear_pointer(&self->columns, g_ptr_array_unref);
    self->columns = g_steal_pointer(&columns);
    adw_preferences_row_set_title(self->file, name);
    dw_show_notes(self, notes);
    offer_columns(self);
    replot(self);
}

void dw_waveform_open(DwWaveform *self, const char *path)
{
    Reading *reading = g_new(Reading, 1);

    *reading = (Reading){g_object_ref(self), g_strdup(path), .columns = NULL};
    dw_job_start((DwJob){read_file, on_read, reading}, dw_window_of(self), _("Opening…"), NULL);
}

static void on_chosen(const char *path, gpointer data)
{
    g_autoptr(DwWaveform) self = data;

    if (path && dw_window_of(self))
        dw_waveform_open(self, path);
}

static void choose_csv(DwWaveform *self)
{
    dw_choose_path(dw_window_of(self), _("Plot a CSV File"), false, on_chosen, g_object_ref(self));
}

static void close_csv(DwWaveform *self)
{
    g_clear_pointer(&self->columns, g_ptr_array_unref);
    replot(self);
}

static bool sketch_screen(gpointer self, DwSketch *sketch)
{
    *sketch = dw_screen_sketch(&DW_WAVEFORM(self)->screen);
    return true;
}

void dw_waveform_export(DwWaveform *self)
{
    dw_export_sketch(self, "waveform.png", sketch_screen);
}

DwRequestBatch *dw_waveform_batch(DwWaveform *self, GError **error)
{
    if (self->error)
        g_propagate_error(error, g_error_copy(self->error));
    return self->error ? NULL : dw_screen_batch(&self->screen);
}

static void dw_waveform_finalize(GObject *object)
{
    g_clear_pointer(&DW_WAVEFORM(object)->columns, g_ptr_array_unref);
    g_clear_error(&DW_WAVEFORM(object)->error);
    G_OBJECT_CLASS(dw_waveform_parent_class)->finalize(object);
}

static void dw_waveform_class_init(DwWaveformClass *class)
{
    static const char *const trace_ids[] = {"first_trace", "second_trace", "third_trace"};

    G_OBJECT_CLASS(class)->finalize = dw_waveform_finalize;
    DW_TEMPLATE(class, "bench/waveform.ui");
    for (int i = 0; i < DW_MAX_TRACES; i++)
        gtk_widget_class_bind_template_child_full(GTK_WIDGET_CLASS(class), trace_ids[i], FALSE,
                                                  offsetof(DwWaveform, traces) +
                                                      i * sizeof(gpointer));
    DW_BIND(class, DwWaveform, screen_view);
    DW_BIND(class, DwWaveform, scale);
    DW_BIND(class, DwWaveform, csv_problem);
    DW_BIND(class, DwWaveform, wave_rows);
    DW_BIND(class, DwWaveform, shape);
    DW_BIND(class, DwWaveform, cycles);
    DW_BIND(class, DwWaveform, amplitude);
    DW_BIND(class, DwWaveform, offset);
    DW_BIND(class, DwWaveform, colour);
    DW_BIND(class, DwWaveform, graticule);
    DW_BIND(class, DwWaveform, file_rows);
    DW_BIND(class, DwWaveform, file);
    DW_CALLBACK(class, replot);
    DW_CALLBACK(class, choose_csv);
    DW_CALLBACK(class, close_csv);
    DW_CALLBACK(class, dw_waveform_export);
}

static void dw_waveform_init(DwWaveform *self)
{
    dw_init_template(self);
    dw_show_sketch(self->screen_view, sketch_screen, self, _("The VGA screen"));
}

void dw_waveform_attach(DwWaveform *self, GSettings *settings)
{
    dw_settings_bind_choice(settings, "wave-shape", self->shape, dw_wave_names);
    dw_settings_bind_choice(settings, "wave-colour", self->colour, dw_colour_names);
    g_settings_bind(settings, "wave-cycles", self->cycles, "value", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "wave-amplitude", self->amplitude, "value", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "wave-offset", self->offset, "value", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "wave-graticule", self->graticule, "active", G_SETTINGS_BIND_DEFAULT);
    self->settings = settings;
    g_signal_connect(self, "map", G_CALLBACK(replot), NULL);
}
