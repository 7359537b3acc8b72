#include "setup/found_list.h"

#include "devices/discovery.h"
#include "widgets/job.h"

#define SEARCH_SECONDS 4

struct _DwFoundList {
    GtkBox parent;
    GtkWidget *heading;
    GtkListBox *list;
    GtkLabel *status;

    /* Of DwFoundSign; NULL until a search has ended. */
    GArray *signs;
    char *problem;
    bool is_explaining;
    /* NULL unless a search is under way. */
    GCancellable *cancellable;
    guint timer;
};

G_DEFINE_FINAL_TYPE(DwFoundList, dw_found_list, GTK_TYPE_BOX)

static guint chosen_signal;

typedef struct {
    DwFoundList *list;
    GArray *signs;
} Search;

static void refresh(DwFoundList *self)
{
    bool has_signs = self->signs && self->signs->len > 0;
    const char *status = self->problem ? self->problem
                         : self->signs ? _("No sign has announced itself on this network yet.")
                                       : _("Looking for signs on this network…");

    gtk_widget_set_visible(self->heading, has_signs);
    gtk_widget_set_visible(GTK_WIDGET(self->list), has_signs);
    dw_set_notice(self->status, self->is_explaining && !has_signs ? status : NULL);
}

void dw_found_list_set_explaining(DwFoundList *self, bool is_explaining)
{
    self->is_explaining = is_explaining;
    refresh(self);
}

static bool is_listed(const DwFoundList *self, const DwFoundSign *found)
{
    for (guint i = 0; i < self->signs->len; i++)
        if (g_array_index(self->signs, DwFoundSign, i).sign.port == found->sign.port)
            return true;
    return false;
}

/* Rows are only added, so that none moves from under the pointer. */
static void add_row(DwFoundList *self, const DwFoundSign *found)
{
    g_autofree char *details =
        g_strdup_printf("%s · %s", _(dw_sign_kind(&found->sign)->title), found->address);
    g_autofree char *title = g_markup_escape_text(found->sign.name, -1);
    g_autofree char *subtitle = g_markup_escape_text(details, -1);
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "subtitle", subtitle,
                                  "activatable", TRUE, NULL);

    adw_action_row_add_suffix(ADW_ACTION_ROW(row),
                              gtk_image_new_from_icon_name("go-next-symbolic"));
    g_array_append_vals(self->signs, found, 1);
    gtk_list_box_append(self->list, row);
}

static bool search_network(gpointer search, GCancellable *cancellable, GError **error)
{
    return (((Search *)search)->signs = dw_discover_signs(cancellable, error)) != NULL;
}

static void on_searched(gpointer data, const GError *error)
{
    g_autofree Search *search = data;
    g_autoptr(DwFoundList) self = search->list;
    g_autoptr(GArray) signs = search->signs;
    g_autoptr(GCancellable) cancellable = g_steal_pointer(&self->cancellable);

    if (g_cancellable_is_cancelled(cancellable))
        return;
    if (!self->signs)
        self->signs = g_array_new(FALSE, FALSE, sizeof(DwFoundSign));
    g_free(self->problem);
    self->problem = error ? dw_sentence(error->message) : NULL;
    for (guint i = 0; signs && i < signs->len; i++)
        if (!is_listed(self, &g_array_index(signs, DwFoundSign, i)))
            add_row(self, &g_array_index(signs, DwFoundSign, i));
    refresh(self);
}

static gboolean search(gpointer data)
{
    DwFoundList *self = data;

    if (!self->cancellable) {
        self->cancellable = g_cancellable_new();
        dw_job_start((DwJob){search_network, on_searched,
                             g_memdup2(&(Search){g_object_ref(self), NULL}, sizeof(Search))},
                     NULL, NULL, self->cancellable);
    }
    return G_SOURCE_CONTINUE;
}

static void on_map(DwFoundList *self)
{
    self->timer = g_timeout_add_seconds(SEARCH_SECONDS, search, self);
    search(self);
}

static void on_unmap(DwFoundList *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    g_cancellable_cancel(self->cancellable);
}

static void on_activated(DwFoundList *self, GtkListBoxRow *row)
{
    DwSign sign = g_array_index(self->signs, DwFoundSign, gtk_list_box_row_get_index(row)).sign;

    g_signal_emit(self, chosen_signal, 0, &sign);
}

static void dw_found_list_finalize(GObject *object)
{
    g_clear_pointer(&DW_FOUND_LIST(object)->signs, g_array_unref);
    g_free(DW_FOUND_LIST(object)->problem);
    G_OBJECT_CLASS(dw_found_list_parent_class)->finalize(object);
}

static void dw_found_list_class_init(DwFoundListClass *class)
{
    G_OBJECT_CLASS(class)->finalize = dw_found_list_finalize;
    chosen_signal = g_signal_new("chosen", DW_TYPE_FOUND_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
    DW_TEMPLATE(class, "setup/found_list.ui");
    DW_BIND(class, DwFoundList, heading);
    DW_BIND(class, DwFoundList, list);
    DW_BIND(class, DwFoundList, status);
    DW_CALLBACK(class, on_map);
    DW_CALLBACK(class, on_unmap);
    DW_CALLBACK(class, on_activated);
}

static void dw_found_list_init(DwFoundList *self)
{
    dw_init_template(self);
    refresh(self);
}
