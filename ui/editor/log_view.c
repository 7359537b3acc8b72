#include "editor/log_view.h"

struct _DwLogView {
    GtkTextView parent;
};

G_DEFINE_FINAL_TYPE(DwLogView, dw_log_view, GTK_TYPE_TEXT_VIEW)

static GdkRectangle line_at(GtkTextView *view, int y)
{
    GtkTextIter place;
    GdkRectangle line;

    gtk_text_view_get_iter_at_location(view, &place, 0, y);
    gtk_text_view_get_iter_location(view, &place, &line);
    return line;
}

static void dw_log_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    GtkTextView *view = GTK_TEXT_VIEW(widget);
    GdkRectangle seen;

    gtk_text_view_get_visible_rect(view, &seen);

    GdkRectangle first = line_at(view, seen.y);
    GdkRectangle last = line_at(view, seen.y + seen.height - 1);
    int top = first.y < seen.y ? first.y + first.height - seen.y : 0;
    int bottom = last.y + last.height > seen.y + seen.height ? last.y - seen.y : seen.height;
    gtk_snapshot_push_clip(
        snapshot, &GRAPHENE_RECT_INIT(0, top, gtk_widget_get_width(widget), MAX(bottom - top, 0)));
    GTK_WIDGET_CLASS(dw_log_view_parent_class)->snapshot(widget, snapshot);
    gtk_snapshot_pop(snapshot);
}

static void dw_log_view_class_init(DwLogViewClass *class)
{
    GTK_WIDGET_CLASS(class)->snapshot = dw_log_view_snapshot;
}

static void dw_log_view_init(DwLogView *self)
{
}
