#include "widgets/dialogs.h"

typedef struct {
    GtkFileChooserNative *native;
    /* NULL when opening. */
    const DwFormat *format;
    DwPathChosen chosen;
    gpointer data;
} Choice;

void dw_show_error(GtkWindow *parent, const char *heading, const char *message)
{
    GtkWidget *dialog = adw_message_dialog_new(parent, heading, message);

    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
    adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
    gtk_window_present(GTK_WINDOW(dialog));
}

GObject *dw_ask_before_harm(GtkWindow *parent, const char *heading, const char *body,
                            const char *verb)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(parent, heading, body));

    adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "accept", verb, NULL);
    adw_message_dialog_set_response_appearance(dialog, "accept", ADW_RESPONSE_DESTRUCTIVE);
    gtk_window_present(GTK_WINDOW(dialog));
    return G_OBJECT(dialog);
}

void dw_show_toast(gpointer widget, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    gtk_widget_activate_action(widget, "win.toast", "s", message);
}

void dw_copy_text(gpointer widget, const char *text)
{
    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text);
    dw_show_toast(widget, "%s", _("Copied"));
}

static void on_response(GtkNativeDialog *native, int response, Choice *choice)
{
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                                ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(native))
                                : NULL;
    g_autofree char *path = file ? g_file_get_path(file) : NULL;
    GtkWindow *parent = gtk_native_dialog_get_transient_for(native);

    if (file && !path)
        dw_show_error(parent, _("Cannot Use That Place"), _("Choose a file on this computer."));
    if (path && choice->format && !dw_format_for_name(path) &&
        !(choice->format == &dw_format_header && g_str_has_suffix(path, ".c"))) {
        g_autofree char *bare = path;
        path = g_strconcat(bare, ".", choice->format->extension, NULL);
        /* The chooser has not asked about replacing a file of this longer name. */
        if (g_file_test(path, G_FILE_TEST_EXISTS)) {
            dw_choose_file_to_write(parent, gtk_native_dialog_get_title(native), path,
                                    choice->format, choice->chosen, choice->data);
            choice->chosen = NULL;
        }
    }
    if (choice->chosen)
        choice->chosen(path, choice->data);
    g_object_unref(choice->native);
    g_free(choice);
}

static void show_chooser(Choice choice, const char *neighbour)
{
    g_autofree char *path = neighbour && g_path_is_absolute(neighbour)
                                ? g_path_get_dirname(neighbour)
                                : g_get_current_dir();
    g_autoptr(GFile) folder = g_file_new_for_path(path);

    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(choice.native), folder, NULL);
    g_signal_connect(choice.native, "response", G_CALLBACK(on_response),
                     g_memdup2(&choice, sizeof choice));
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(choice.native), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(choice.native));
}

void dw_choose_file_to_open(GtkWindow *parent, const char *title, const char *neighbour,
                            bool only_pictures, DwPathChosen chosen, gpointer data)
{
    GtkFileChooserNative *native =
        gtk_file_chooser_native_new(title, parent, GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    g_autoptr(GtkFileFilter) known = gtk_file_filter_new();
    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();

    gtk_file_filter_set_name(
        known, only_pictures ? _("Pictures") : _("Documents, scripts, pictures and CSV files"));
    for (const DwFormat *const *format = dw_formats; *format; format++) {
        if (!(*format)->read || (only_pictures && !(*format)->is_picture))
            continue;
        gtk_file_filter_add_suffix(known, (*format)->extension);
        if ((*format)->other_extension)
            gtk_file_filter_add_suffix(known, (*format)->other_extension);
    }
    if (!only_pictures)
        gtk_file_filter_add_suffix(known, "csv");
    gtk_file_filter_set_name(all, _("All files"));
    gtk_file_filter_add_pattern(all, "*");
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(native), known);
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(native), all);
    show_chooser((Choice){native, NULL, chosen, data}, neighbour);
}

void dw_choose_path(GtkWindow *parent, const char *title, bool is_folder, DwPathChosen chosen,
                    gpointer data)
{
    GtkFileChooserAction action =
        is_folder ? GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER : GTK_FILE_CHOOSER_ACTION_OPEN;

    show_chooser((Choice){gtk_file_chooser_native_new(title, parent, action, NULL, NULL), NULL,
                          chosen, data},
                 NULL);
}

typedef struct {
    GSettings *settings;
    const char *key;
} PathSetting;

static void set_path(const char *path, gpointer data)
{
    g_autofree PathSetting *setting = data;

    if (path)
        g_settings_set(setting->settings, setting->key, "^ay", path);
    g_object_unref(setting->settings);
}

void dw_choose_path_setting(GtkWindow *parent, const char *title, GSettings *settings,
                            const char *key)
{
    dw_choose_path(parent, title, false, set_path,
                   g_memdup2(&(PathSetting){g_object_ref(settings), key}, sizeof(PathSetting)));
}

void dw_choose_file_to_write(GtkWindow *parent, const char *title, const char *suggestion,
                             const DwFormat *format, DwPathChosen chosen, gpointer data)
{
    GtkFileChooserNative *native =
        gtk_file_chooser_native_new(title, parent, GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
    g_autofree char *name = g_filename_display_basename(suggestion);

    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(native), name);
    show_chooser((Choice){native, format, chosen, data}, suggestion);
}
