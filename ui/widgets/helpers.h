/* Small things that many widgets need. */
#pragma once

#include "picture/look.h"
#include "widgets/toolkit.h"

#define DW_RESOURCE(path) "/org/dotwright/Dotwright/" path

/* Gives each control below `widget` its tooltip as its accessible name. */
void dw_name_controls(GtkWidget *widget);
/* Cheap enough to call for every change. `text` may be NULL. */
void dw_set_tooltip(gpointer widget, const char *text);
/* Sets a tooltip that shows the key too, which may be NULL, and the accessible name. */
void dw_describe_control(GtkWidget *widget, const char *name, const char *key);
void dw_set_css_class(gpointer widget, const char *name, bool present);
/* Sets the value only if it differs, so that a number being typed is left alone. */
void dw_spin_show(GtkSpinButton *spin, int value);
/* Enter then presses the default button, as it does in a text field. */
void dw_spin_activates_default(GtkSpinButton *spin);
/* A number still being typed in the window takes effect, before something else does. */
void dw_commit_typed_number(gpointer window);
/* Hides the label if the text is NULL. */
void dw_set_notice(GtkLabel *label, const char *text);
/* Its child and its arrow then stand at its two ends, as in a drop-down list. */
void dw_spread_menu_button(GtkMenuButton *button);
/* The bar is then a warning only when it is full. */
void dw_mark_overload(GtkLevelBar *bar);
/* The modes' titles, by DwMode. */
GListModel *dw_mode_list_new(void);
/* Takes over `arguments`, which may be NULL. */
void dw_add_shortcut(GtkEventController *controller, const char *keys, const char *action,
                     GVariant *arguments);

/* Makes `*look`, which may be NULL, such a one. */
const DwLook *dw_look_update(DwLook **look, DwLookKind kind, DwColourMode colours, int pitch);
/* Takes over the pixels, each of which is opaque or wholly transparent. */
GdkTexture *dw_texture_new(uint32_t *pixels, int width, int height);
GdkTexture *dw_texture_for_image(const DwLook *look, const DwImage *image);
/* Draws the image as large as fits, in the middle of `area`. `look` is the caller's cache. */
void dw_snapshot_dots(GtkSnapshot *snapshot, GtkWidget *widget, const DwImage *image,
                      DwLookKind kind, DwColourMode colours, DwLook **look,
                      const graphene_rect_t *area);
/* The part of `area` that they then cover. */
graphene_rect_t dw_dots_area(GtkWidget *widget, const DwImage *image, const graphene_rect_t *area);
/* Small text in the widget's colour. `align` is 0 to start at x, 0.5 to centre on it, 1 to end. */
void dw_snapshot_caption(GtkSnapshot *snapshot, GtkWidget *widget, const char *text, double x,
                         double middle_y, double align);
GdkRGBA dw_rgba_of(uint32_t colour);
void dw_snapshot_outline(GtkSnapshot *snapshot, const graphene_rect_t *area, float radius,
                         float width, const GdkRGBA *colour);

/* For class_init(): binds a member of `Type` to the template's object of that name. */
#define DW_BIND(class, Type, member)                                                               \
    gtk_widget_class_bind_template_child(GTK_WIDGET_CLASS(class), Type, member)
#define DW_CALLBACK(class, name)                                                                   \
    gtk_widget_class_bind_template_callback(GTK_WIDGET_CLASS(class), name)
#define DW_TEMPLATE(class, path)                                                                   \
    gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(class), DW_RESOURCE(path))
/* Calls `handler(self, ...)` for as long as both objects live. */
#define DW_FOLLOW(object, signal, handler, self)                                                   \
    g_signal_connect_object(object, signal, G_CALLBACK(handler), self, G_CONNECT_SWAPPED)

/* gtk_widget_init_template(), then dw_name_controls(). */
void dw_init_template(gpointer widget);
void dw_set_accessible_name(gpointer widget, const char *name);
/* The library's messages start small, to follow a name. This gives each line a capital. */
char *dw_sentence(const char *message);
/* Hides the label if there is no error. */
void dw_show_problem(GtkLabel *label, const GError *error);
/* NULL once the widget has left its window. */
GtkWindow *dw_window_of(gpointer widget);

/* Lets Esc close a dialog. */
void dw_close_on_escape(gpointer window_class);
