#include "device/port_row.h"

#include "link/serial_list.h"
#include "widgets/job.h"

struct _DwPortRow {
    AdwComboRow parent;
    GtkStringList *titles;

    GtkWidget *path;
    GSettings *settings;
    const char *key;
    const char *virtual_name;
    const char *virtual_title;
    /* Of DwPortInfo. The list on show ends with one more row, for other paths. */
    GPtrArray *ports;
    bool is_refreshing;
};

G_DEFINE_FINAL_TYPE(DwPortRow, dw_port_row, ADW_TYPE_COMBO_ROW)

typedef struct {
    DwPortRow *row;
    GPtrArray *found;
} Search;

static void show_ports(DwPortRow *self, const GPtrArray *found)
{
    g_autofree char *chosen = g_settings_get_string(self->settings, self->key);

    self->is_refreshing = true;
    g_ptr_array_set_size(self->ports, 0);
    dw_port_list_add(self->ports, self->virtual_name, self->virtual_title);
    for (guint i = 0; found && i < found->len; i++) {
        const DwPortInfo *info = found->pdata[i];
        g_autofree char *name = g_path_get_basename(info->path);
        g_autofree char *title = g_strdup_printf("%s: %s", name, info->description);
        dw_port_list_add(self->ports, info->path, title);
    }

    guint selected = self->ports->len;
    gtk_string_list_splice(self->titles, 0, g_list_model_get_n_items(G_LIST_MODEL(self->titles)),
                           NULL);
    for (guint i = 0; i < self->ports->len; i++) {
        const DwPortInfo *info = self->ports->pdata[i];
        gtk_string_list_append(self->titles, info->description);
        if (g_str_equal(info->path, chosen))
            selected = i;
    }
    gtk_string_list_append(self->titles, _("Another device…"));
    adw_combo_row_set_selected(ADW_COMBO_ROW(self), selected);
    gtk_widget_set_visible(self->path, selected == self->ports->len);
    if (selected == self->ports->len)
        gtk_editable_set_text(GTK_EDITABLE(self->path), chosen);
    self->is_refreshing = false;
}

static bool search_ports(gpointer search, GCancellable *cancellable, GError **error)
{
    ((Search *)search)->found = dw_serial_list();
    return true;
}

static void on_ports_found(gpointer data, const GError *error)
{
    g_autofree Search *search = data;

    if (dw_window_of(search->row))
        show_ports(search->row, search->found);
    g_ptr_array_unref(search->found);
    g_object_unref(search->row);
}

static void list_ports(DwPortRow *self)
{
    Search *search = g_new0(Search, 1);

    search->row = g_object_ref(self);
    dw_job_start((DwJob){search_ports, on_ports_found, search}, NULL, NULL, NULL);
}

static void use_port(DwPortRow *self, const char *path)
{
    g_autofree char *old = g_settings_get_string(self->settings, self->key);

    if (*path && !g_str_equal(path, old))
        g_settings_set_string(self->settings, self->key, path);
}

void dw_port_row_commit(DwPortRow *self)
{
    g_autofree char *path = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->path))));

    if (gtk_widget_get_visible(self->path))
        use_port(self, path);
}

static void on_chosen(DwPortRow *self)
{
    guint chosen = adw_combo_row_get_selected(ADW_COMBO_ROW(self));

    if (!self->settings || self->is_refreshing || chosen == GTK_INVALID_LIST_POSITION)
        return;
    gtk_widget_set_visible(self->path, chosen == self->ports->len);
    if (chosen < self->ports->len)
        use_port(self, ((DwPortInfo *)self->ports->pdata[chosen])->path);
    else
        dw_port_row_commit(self);
}

static void dw_port_row_finalize(GObject *object)
{
    g_ptr_array_unref(DW_PORT_ROW(object)->ports);
    G_OBJECT_CLASS(dw_port_row_parent_class)->finalize(object);
}

static void dw_port_row_class_init(DwPortRowClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_port_row_finalize;
    DW_TEMPLATE(class, "device/port_row.ui");
    DW_BIND(class, DwPortRow, titles);
    DW_CALLBACK(class, on_chosen);
    DW_CALLBACK(class, list_ports);
}

static void dw_port_row_init(DwPortRow *self)
{
    self->ports = dw_port_list_new();
    dw_init_template(self);
}

void dw_port_row_attach(DwPortRow *self, AdwEntryRow *path, GSettings *settings, const char *key,
                        const char *virtual_name, const char *virtual_title)
{
    self->path = GTK_WIDGET(path);
    self->settings = settings;
    self->key = key;
    self->virtual_name = virtual_name;
    self->virtual_title = virtual_title;
    DW_FOLLOW(path, "apply", dw_port_row_commit, self);
    show_ports(self, NULL);
    list_ports(self);
}
