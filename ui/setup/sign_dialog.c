#include "setup/sign_dialog.h"

#include "device/board_view.h"
#include "device/installing.h"
#include "device/keep_switch.h"
#include "script/command.h"
#include "setup/assistant.h"
#include "setup/hookup_view.h"
#include "setup/sign_form.h"
#include "setup/wiring_diagram.h"
#include "signs/survey.h"
#include "widgets/dialogs.h"
#include "widgets/helpers.h"

struct _DwSignDialog {
    AdwWindow parent;
    GtkWidget *saved_part;
    GtkWidget *unsaved_part;
    AdwEntryRow *name;
    DwSignForm *line_form;
    DwSignForm *shape_form;
    DwSignForm *tone_form;
    DwBoardView *view;
    GtkWidget *wiring_part;
    DwWiringDiagram *diagram;
    GtkWidget *survey;
    GtkWidget *install;
    DwHookupView *hookup;
    GtkWidget *mode_part;
    AdwComboRow *mode;
    GtkLabel *problem;
    GtkLabel *status;
    DwKeepSwitch *keep_switch;
    GtkWidget *remove;
    GtkWidget *stop;

    DwBoard *board;
    DwEditor *editor;
    /* As the forms have it, which may not yet be fit to save. */
    DwSign sign;
};

G_DEFINE_FINAL_TYPE(DwSignDialog, dw_sign_dialog, ADW_TYPE_WINDOW)

static const DwSign *chosen(DwSignDialog *self)
{
    return dw_sign_choice_sign(dw_board_signs(self->board));
}

static void refresh(DwSignDialog *self)
{
    bool is_on_arduino = dw_sign_is_on_arduino(&self->sign);
    bool is_wired = self->sign.name && dw_sign_is_wired(&self->sign) && !self->sign.has_own_map;

    gtk_widget_set_visible(self->stop,
                           !dw_board_is_virtual(self->board) && dw_board_is_in_use(self->board));
    gtk_widget_set_visible(self->wiring_part, is_wired);
    gtk_widget_set_visible(GTK_WIDGET(self->diagram), !dw_sign_has_modules(&self->sign));
    gtk_widget_set_visible(self->install, is_on_arduino && self->sign.port);
    gtk_widget_set_visible(GTK_WIDGET(self->hookup), is_on_arduino);
    if (is_on_arduino)
        dw_hookup_view_show(self->hookup, &self->sign);

    gtk_widget_set_visible(self->survey, self->sign.port != NULL);
    dw_wiring_diagram_show(self->diagram, &self->sign);
}

static void save(DwSignDialog *self)
{
    g_autoptr(GError) error = NULL;

    if (!dw_sign_equal(&self->sign, chosen(self)))
        dw_sign_choice_save(dw_board_signs(self->board), &self->sign, chosen(self)->name, &error);

    g_autofree char *cause = error ? dw_sentence(error->message) : NULL;
    g_autofree char *text = error ? g_strdup_printf(_("Not saved yet. %s"), cause) : NULL;
    dw_set_notice(self->problem, text);
    refresh(self);
}

static void on_edited(DwSignDialog *self)
{
    dw_sign_form_refresh(self->tone_form);
    dw_sign_form_refresh(self->shape_form);
    save(self);
}

static void on_renamed(DwSignDialog *self)
{
    self->sign.name = g_intern_string(gtk_editable_get_text(GTK_EDITABLE(self->name)));
    save(self);
}

static void commit(DwSignDialog *self)
{
    if (!self->sign.name)
        return;
    dw_sign_form_commit(self->line_form);
    on_renamed(self);
}

static void on_mode_chosen(DwSignDialog *self)
{
    if (!self->editor)
        return;
    dw_editor_run(self->editor, "DISPLAY %s",
                  dw_display_words[adw_combo_row_get_selected(self->mode)]);
    /* Unless it is typed, the command leaves the board alone. */
    dw_board_send_mode(self->board);
}

static void on_stop(DwSignDialog *self)
{
    dw_board_stop(self->board);
}

static void on_send(DwSignDialog *self)
{
    commit(self);
    dw_editor_run(self->editor, "SENDDATA");
}

static void on_test(DwSignDialog *self)
{
    commit(self);

    DwRaster raster =
        dw_sign_raster(chosen(self), dw_document_raster(dw_editor_document(self->editor)));
    g_autoptr(DwImage) pattern = dw_test_pattern(raster);
    g_autoptr(DwContent) content = dw_content_new_for_image(pattern, raster.colours);
    dw_transmitter_send(dw_board_transmitter(self->board), self, content);
}

static void on_install(DwSignDialog *self)
{
    commit(self);
    dw_install(GTK_WINDOW(self), self->board, NULL, NULL);
}

static void leave_for_assistant(DwSignDialog *self)
{
    GtkWindow *parent = gtk_window_get_transient_for(GTK_WINDOW(self));
    DwBoard *board = self->board;

    commit(self);

    DwSign sign = *chosen(self);
    gtk_window_destroy(GTK_WINDOW(self));
    dw_assistant_show(parent, board, sign.name ? &sign : NULL);
}

static void remove_sign(DwSignDialog *self)
{
    g_autoptr(GError) error = NULL;

    if (dw_sign_choice_remove(dw_board_signs(self->board), chosen(self)->name, &error))
        gtk_window_destroy(GTK_WINDOW(self));
    else
        dw_show_problem(self->problem, error);
}

static void on_remove(DwSignDialog *self)
{
    g_autofree char *body = g_strdup_printf(
        _("Dotwright forgets how “%s” is set up. Your documents stay."), chosen(self)->name);

    DW_FOLLOW(dw_ask_before_harm(GTK_WINDOW(self), _("Remove This Sign?"), body, _("_Remove")),
              "response::accept", remove_sign, self);
}

/* As when the command line has removed or replaced it. */
static void follow_outside(DwSignDialog *self)
{
    if (dw_sign_equal(&self->sign, chosen(self)))
        return;
    self->sign = *chosen(self);
    gtk_widget_set_visible(self->saved_part, self->sign.name != NULL);
    gtk_widget_set_visible(self->remove, self->sign.name != NULL);
    gtk_widget_set_visible(self->unsaved_part, !self->sign.name);
    gtk_editable_set_text(GTK_EDITABLE(self->name), self->sign.name ? self->sign.name : "");
    dw_sign_form_refresh(self->line_form);
    dw_sign_form_refresh(self->shape_form);
    dw_sign_form_refresh(self->tone_form);
    refresh(self);
}

static gboolean dw_sign_dialog_close_request(GtkWindow *window)
{
    DwSignDialog *self = DW_SIGN_DIALOG(window);

    commit(self);
    if (gtk_widget_get_visible(GTK_WIDGET(self->problem)))
        dw_show_toast(gtk_window_get_transient_for(window), "%s",
                      _("The last change to the sign was not saved"));
    return GTK_WINDOW_CLASS(dw_sign_dialog_parent_class)->close_request(window);
}

static void dw_sign_dialog_class_init(DwSignDialogClass *class)
{
    g_type_ensure(DW_TYPE_SIGN_FORM);
    g_type_ensure(DW_TYPE_BOARD_VIEW);
    g_type_ensure(DW_TYPE_HOOKUP_VIEW);
    g_type_ensure(DW_TYPE_KEEP_SWITCH);
    g_type_ensure(DW_TYPE_WIRING_DIAGRAM);
    GTK_WINDOW_CLASS(class)->close_request = dw_sign_dialog_close_request;
    dw_close_on_escape(class);
    DW_TEMPLATE(class, "setup/sign_dialog.ui");
    DW_BIND(class, DwSignDialog, saved_part);
    DW_BIND(class, DwSignDialog, unsaved_part);
    DW_BIND(class, DwSignDialog, name);
    DW_BIND(class, DwSignDialog, line_form);
    DW_BIND(class, DwSignDialog, shape_form);
    DW_BIND(class, DwSignDialog, tone_form);
    DW_BIND(class, DwSignDialog, view);
    DW_BIND(class, DwSignDialog, wiring_part);
    DW_BIND(class, DwSignDialog, diagram);
    DW_BIND(class, DwSignDialog, survey);
    DW_BIND(class, DwSignDialog, install);
    DW_BIND(class, DwSignDialog, hookup);
    DW_BIND(class, DwSignDialog, mode_part);
    DW_BIND(class, DwSignDialog, mode);
    DW_BIND(class, DwSignDialog, problem);
    DW_BIND(class, DwSignDialog, status);
    DW_BIND(class, DwSignDialog, keep_switch);
    DW_BIND(class, DwSignDialog, remove);
    DW_BIND(class, DwSignDialog, stop);
    DW_CALLBACK(class, on_edited);
    DW_CALLBACK(class, on_renamed);
    DW_CALLBACK(class, on_mode_chosen);
    DW_CALLBACK(class, on_stop);
    DW_CALLBACK(class, on_send);
    DW_CALLBACK(class, on_test);
    DW_CALLBACK(class, on_install);
    DW_CALLBACK(class, leave_for_assistant);
    DW_CALLBACK(class, on_remove);
}

static void dw_sign_dialog_init(DwSignDialog *self)
{
    g_autoptr(GListModel) modes = dw_mode_list_new();

    dw_init_template(self);
    adw_combo_row_set_model(self->mode, modes);
    self->sign = dw_sign_new(DW_SIGN_ANY);
    dw_sign_form_attach(self->line_form, &self->sign, DW_ABOUT_LINE | DW_ABOUT_UNIVERSES, false);
    dw_sign_form_attach(self->shape_form, &self->sign, DW_ABOUT_SHAPE | DW_ABOUT_CHAIN, false);
    dw_sign_form_attach(self->tone_form, &self->sign, DW_ABOUT_TONE | DW_ABOUT_SUPPLY, false);
}

void dw_sign_dialog_show(GtkWindow *parent, DwBoard *board, DwEditor *editor)
{
    DwSignDialog *self = g_object_new(DW_TYPE_SIGN_DIALOG, "transient-for", parent, NULL);

    adw_combo_row_set_selected(self->mode, dw_board_mode(board));
    gtk_widget_set_visible(self->mode_part, dw_board_takes_frames(board));
    self->board = board;
    self->editor = editor;
    dw_board_view_attach(self->view, board, self->status);
    dw_keep_switch_attach(self->keep_switch, board);
    DW_FOLLOW(board, "changed", refresh, self);
    DW_FOLLOW(dw_board_signs(board), "changed", follow_outside, self);
    follow_outside(self);
    refresh(self);
    gtk_window_present(GTK_WINDOW(self));
    gtk_window_set_focus(GTK_WINDOW(self), NULL);
}
