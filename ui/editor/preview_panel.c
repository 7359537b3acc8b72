#include "editor/preview_panel.h"

#include "device/board_view.h"
#include "device/store_bar.h"
#include "editor/current_panel.h"
#include "script/command.h"
#include "widgets/led_view.h"

#define VIEW_SIDE 164
/* Two views side by side, and the space between them. */
#define WIDE_VIEW (2 * VIEW_SIDE + 8)
#define LEAST_VIEW_HEIGHT 44

struct _DwPreviewPanel {
    GtkBox parent;
    GtkOrientable *views;
    DwLedView *preview;
    DwBoardView *board;
    DwStoreBar *store_bar;
    GtkLabel *board_status;
    GtkDropDown *mode;
    GtkWidget *shift_box;
    GtkSpinButton *step_ms;
    GtkWidget *blink_box;
    GtkSpinButton *on_ms;
    GtkSpinButton *off_ms;
    DwCurrentPanel *current;

    DwEditor *editor;
    bool is_refreshing;
};

G_DEFINE_FINAL_TYPE(DwPreviewPanel, dw_preview_panel, GTK_TYPE_BOX)

static bool is_by_user(DwPreviewPanel *self)
{
    return self->editor && !self->is_refreshing;
}

static void on_mode(DwPreviewPanel *self)
{
    if (is_by_user(self))
        dw_editor_run(self->editor, "DISPLAY %s",
                      dw_display_words[gtk_drop_down_get_selected(self->mode)]);
}

static void on_speed(DwPreviewPanel *self)
{
    if (is_by_user(self))
        dw_editor_run(self->editor, "SPEED %d", gtk_spin_button_get_value_as_int(self->step_ms));
}

static void on_blink(DwPreviewPanel *self)
{
    if (is_by_user(self))
        dw_editor_run(self->editor, "BLINKTIME %d,%d",
                      gtk_spin_button_get_value_as_int(self->on_ms),
                      gtk_spin_button_get_value_as_int(self->off_ms));
}

/* A long sign gets the sidebar's whole width, with its twin below it. */
static void take_shape(DwPreviewPanel *self, DwRaster raster)
{
    bool is_long = raster.width >= 3 * raster.height;

    gtk_orientable_set_orientation(self->views,
                                   is_long ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL);
    gtk_widget_set_size_request(
        GTK_WIDGET(self->preview), is_long ? WIDE_VIEW : VIEW_SIDE,
        is_long ? MAX(WIDE_VIEW / raster.width * raster.height + 4, LEAST_VIEW_HEIGHT) : VIEW_SIDE);
}

static void follow_document(DwPreviewPanel *self)
{
    const DwDocument *document = dw_editor_document(self->editor);
    const DwDisplayMode *display_mode = &document->display_mode;

    self->is_refreshing = true;
    gtk_drop_down_set_selected(self->mode, display_mode->mode);
    dw_spin_show(self->step_ms, display_mode->step_ms);
    dw_spin_show(self->on_ms, display_mode->on_ms);
    dw_spin_show(self->off_ms, display_mode->off_ms);
    gtk_widget_set_visible(self->shift_box, dw_mode_is_shift(display_mode->mode));
    gtk_widget_set_visible(self->blink_box, display_mode->mode == DW_MODE_BLINK);
    self->is_refreshing = false;
    const DwSign *sign = &dw_editor_session(self->editor)->sign;
    g_autoptr(DwContent) content = dw_content_new_for_frames(document, sign);
    take_shape(self, dw_content_raster(content));
    dw_led_view_play(self->preview, content, sign);
}

static void dw_preview_panel_class_init(DwPreviewPanelClass *class)
{
    g_type_ensure(DW_TYPE_BOARD_VIEW);
    g_type_ensure(DW_TYPE_LED_VIEW);
    g_type_ensure(DW_TYPE_CURRENT_PANEL);
    g_type_ensure(DW_TYPE_STORE_BAR);
    DW_TEMPLATE(class, "editor/preview_panel.ui");
    DW_BIND(class, DwPreviewPanel, views);
    DW_BIND(class, DwPreviewPanel, preview);
    DW_BIND(class, DwPreviewPanel, board);
    DW_BIND(class, DwPreviewPanel, store_bar);
    DW_BIND(class, DwPreviewPanel, board_status);
    DW_BIND(class, DwPreviewPanel, mode);
    DW_BIND(class, DwPreviewPanel, shift_box);
    DW_BIND(class, DwPreviewPanel, step_ms);
    DW_BIND(class, DwPreviewPanel, blink_box);
    DW_BIND(class, DwPreviewPanel, on_ms);
    DW_BIND(class, DwPreviewPanel, off_ms);
    DW_BIND(class, DwPreviewPanel, current);
    DW_CALLBACK(class, on_mode);
    DW_CALLBACK(class, on_speed);
    DW_CALLBACK(class, on_blink);
}

static void dw_preview_panel_init(DwPreviewPanel *self)
{
    g_autoptr(GListModel) modes = dw_mode_list_new();

    dw_init_template(self);
    gtk_drop_down_set_model(self->mode, modes);
    dw_set_accessible_name(self->preview, _("Preview"));
}

void dw_preview_panel_attach(DwPreviewPanel *self, DwEditor *editor, DwBoard *board,
                             GSettings *settings)
{
    self->editor = editor;
    dw_board_view_attach(self->board, board, self->board_status);
    dw_store_bar_attach(self->store_bar, board, editor);
    dw_current_panel_attach(self->current, editor, dw_board_signs(board), settings);
    DW_FOLLOW(editor, "edited", follow_document, self);
    follow_document(self);
}
