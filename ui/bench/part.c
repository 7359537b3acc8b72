#include "bench/part.h"

#include "base/files.h"
#include "widgets/dialogs.h"

#include <math.h>

typedef struct {
    GtkWidget *part;
    DwSketcher sketcher;
    char *text;
} Subject;

static void draw(GtkDrawingArea *area, cairo_t *cairo, int width, int height, gpointer data)
{
    const Subject *subject = data;
    DwSketch sketch;

    if (!subject->sketcher(subject->part, &sketch))
        return;

    double scale = MIN(MIN((double)width / sketch.width, (double)height / sketch.height), 1);
    cairo_translate(cairo, floor((width - scale * sketch.width) / 2),
                    floor((height - scale * sketch.height) / 2));
    cairo_scale(cairo, scale, scale);
    cairo_rectangle(cairo, 0, 0, sketch.width, sketch.height);
    cairo_clip(cairo);
    sketch.draw(cairo, sketch.subject);
}

void dw_show_sketch(GtkDrawingArea *area, DwSketcher sketcher, gpointer part, const char *name)
{
    gtk_drawing_area_set_draw_func(
        area, draw, g_memdup2(&(Subject){part, sketcher, NULL}, sizeof(Subject)), g_free);
    dw_set_accessible_name(area, name);
}

static void write_subject(const char *path, gpointer data)
{
    g_autofree Subject *subject = data;
    g_autofree char *text = subject->text;
    g_autoptr(GtkWidget) part = subject->part;
    g_autoptr(GError) error = NULL;
    DwSketch sketch;

    if (!path || !dw_window_of(part) || (!text && !subject->sketcher(part, &sketch)))
        return;

    g_autofree char *label = dw_file_label(path);
    if (text ? dw_file_write_text(path, text, &error) : dw_sketch_write(&sketch, path, &error))
        dw_show_toast(part, _("Saved %s"), label);
    else
        dw_show_error(dw_window_of(part), _("Cannot Save"), error->message);
}

static void export(Subject subject, const char *suggestion, const DwFormat *format)
{
    g_object_ref(subject.part);
    dw_choose_file_to_write(dw_window_of(subject.part), _("Export"), suggestion, format,
                            write_subject, g_memdup2(&subject, sizeof subject));
}

void dw_export_sketch(gpointer part, const char *suggestion, DwSketcher sketcher)
{
    export((Subject){part, sketcher, NULL}, suggestion, &dw_format_png);
}

void dw_export_text(gpointer part, const char *suggestion, char *text)
{
    export((Subject){part, NULL, text}, suggestion, &dw_format_header);
}

void dw_part_changed(gpointer part)
{
    gtk_widget_activate_action(part, "bench.changed", NULL);
}
