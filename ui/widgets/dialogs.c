#include "widgets/dialogs.h"

#include "widgets/job.h"

typedef struct {
    GtkWindow *parent;
    /* Both are NULL when opening. */
    char *title;
    const DwFormat *format;
    DwPathChosen chosen;
    gpointer data;
} Choice;

void dw_show_error(GtkWindow *parent, const char *heading, const char *message)
{
    GObject *dialog = dw_alert_new(heading, message);

    dw_alert_add_response(dialog, "close", _("_Close"), ADW_RESPONSE_DEFAULT);
    g_object_set(dialog, "default-response", "close", NULL);
    dw_alert_present(dialog, parent);
}

void dw_show_failure(GtkWindow *parent, const char *heading, const GError *error)
{
    g_autofree char *cause = dw_sentence(error->message);

    if (parent && !dw_error_is_cancellation(error))
        dw_show_error(parent, heading, cause);
}

GObject *dw_ask_before_harm(GtkWindow *parent, const char *heading, const char *body,
                            const char *verb)
{
    GObject *dialog = dw_alert_new(heading, body);

    dw_alert_add_response(dialog, "close", _("_Cancel"), ADW_RESPONSE_DEFAULT);
    dw_alert_add_response(dialog, "accept", verb, ADW_RESPONSE_DESTRUCTIVE);
    /* The answer may destroy `parent`, which GTK 4.8 still uses as it frees the dialog. */
    g_object_set_data_full(dialog, "asker", g_object_ref(parent), g_object_unref);
    dw_alert_present(dialog, parent);
    return dialog;
}

void dw_show_toast(gpointer widget, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    gtk_widget_activate_action(widget, "win.toast", "s", message);
}

void dw_show_notes(gpointer widget, const GString *notes)
{
    g_autofree char *text = g_strchomp(g_strdup(notes->str));

    if (*text)
        gtk_widget_activate_action(widget, "win.notice", "s", text);
}

void dw_copy_text(gpointer widget, const char *text)
{
    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text);
    dw_show_toast(widget, "%s", _("Copied"));
}

static void on_chosen(GFile *file, gpointer data)
{
    g_autofree Choice *choice = data;
    g_autofree char *title = choice->title;
    g_autofree char *path = file ? g_file_get_path(file) : NULL;
    GtkWindow *parent = choice->parent;

    if (file && !path)
        dw_show_error(parent, _("Cannot Use That Place"), _("Choose a file on this computer."));
    if (path && choice->format && !dw_format_for_name(path) &&
        !(choice->format == &dw_format_header && g_str_has_suffix(path, ".c")) &&
        !(choice->format == &dw_format_gpl && g_str_has_suffix(path, ".hex"))) {
        g_autofree char *bare = path;
        path = g_strconcat(bare, ".", choice->format->extension, NULL);
        /* The chooser has not asked about replacing a file of this longer name. */
        if (g_file_test(path, G_FILE_TEST_EXISTS)) {
            dw_choose_file_to_write(parent, title, path, choice->format, choice->chosen,
                                    choice->data);
            return;
        }
    }
    choice->chosen(path, choice->data);
}

static void show_chooser(DwChooser chooser, Choice choice, const char *neighbour)
{
    g_autofree char *path = neighbour && g_path_is_absolute(neighbour)
                                ? g_path_get_dirname(neighbour)
                                : g_get_current_dir();
    g_autoptr(GFile) folder = chooser.folder = g_file_new_for_path(path);

    dw_chooser_show(&chooser, choice.parent, on_chosen, g_memdup2(&choice, sizeof choice));
}

void dw_choose_file_to_open(GtkWindow *parent, const char *title, const char *neighbour,
                            bool only_pictures, DwPathChosen chosen, gpointer data)
{
    g_autoptr(GListStore) filters = g_list_store_new(GTK_TYPE_FILE_FILTER);
    g_autoptr(GtkFileFilter) known = gtk_file_filter_new();
    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();

    gtk_file_filter_set_name(
        known, only_pictures ? _("Pictures") : _("Documents, scripts, pictures and CSV files"));
    for (const DwFormat *const *format = dw_formats; *format; format++) {
        if (!(*format)->read || (only_pictures && !(*format)->is_picture && !(*format)->is_foreign))
            continue;
        gtk_file_filter_add_suffix(known, (*format)->extension);
        if ((*format)->other_extension)
            gtk_file_filter_add_suffix(known, (*format)->other_extension);
    }
    if (!only_pictures)
        gtk_file_filter_add_suffix(known, "csv");
    gtk_file_filter_set_name(all, _("All files"));
    gtk_file_filter_add_pattern(all, "*");
    g_list_store_append(filters, known);
    g_list_store_append(filters, all);
    show_chooser((DwChooser){DW_CHOOSE_TO_OPEN, title, .filters = G_LIST_MODEL(filters)},
                 (Choice){parent, .chosen = chosen, data}, neighbour);
}

void dw_choose_path(GtkWindow *parent, const char *title, bool is_folder, DwPathChosen chosen,
                    gpointer data)
{
    show_chooser((DwChooser){is_folder ? DW_CHOOSE_FOLDER : DW_CHOOSE_TO_OPEN, .title = title},
                 (Choice){parent, .chosen = chosen, data}, NULL);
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
    g_autofree char *name = g_filename_display_basename(suggestion);

    show_chooser((DwChooser){DW_CHOOSE_TO_SAVE, title, .name = name},
                 (Choice){parent, g_strdup(title), format, chosen, data}, suggestion);
}
