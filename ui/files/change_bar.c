#include "files/change_bar.h"

static GtkWidget *bar_new(const char *text, const char *verb, const char *action)
{
    GtkBox *bar =
        g_object_new(GTK_TYPE_BOX, "spacing", 12, "accessible-role", GTK_ACCESSIBLE_ROLE_ALERT,
                     "css-classes", (const char *[]){"change-bar", NULL}, NULL);

    gtk_box_append(bar, g_object_new(GTK_TYPE_LABEL, "label", text, "hexpand", TRUE, "xalign", 0.0,
                                     "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL));
    gtk_box_append(bar, g_object_new(GTK_TYPE_BUTTON, "label", verb, "use-underline", TRUE,
                                     "action-name", action, "focus-on-click", FALSE, NULL));
    return GTK_WIDGET(bar);
}

void dw_change_bar_update(AdwBin *place, DwFiles *files)
{
    DwFileState state = dw_files_outside_state(files);
    bool is_gone = state == DW_FILE_GONE;
    g_autofree char *text = g_strdup_printf(is_gone ? _("“%s” has been moved or deleted.")
                                                    : _("Another program has changed “%s”."),
                                            dw_files_name(files));

    adw_bin_set_child(place, state == DW_FILE_SAME
                                 ? NULL
                                 : bar_new(text, is_gone ? _("_Save") : _("_Reload"),
                                           is_gone ? "win.save-document" : "win.reload"));
}
