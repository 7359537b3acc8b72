/* Through the daemon's D-Bus interface, so that no library is needed where it is not installed. */
#include "link/avahi.h"

#include "base/decode.h"

#define AVAHI "org.freedesktop.Avahi"
#define ANY_INTERFACE (-1)
/* The signs that we know have no IPv6. */
#define IPV4 0
#define LISTEN_MS 1500
#define CALL_MS 2000
#define MOST_SERVICES 200

typedef struct {
    GDBusConnection *bus;
    GCancellable *cancellable;
    const char *const *types;
    GArray *services;
    int seen;
    int resolving;
    bool is_over;
} Search;

/* Of our own, since closing it is what ends a search in the daemon. */
static GDBusConnection *open_bus(GCancellable *cancellable)
{
    g_autofree char *address =
        g_dbus_address_get_for_bus_sync(G_BUS_TYPE_SYSTEM, cancellable, NULL);

    return address ? g_dbus_connection_new_for_address_sync(
                         address,
                         G_DBUS_CONNECTION_FLAGS_AUTHENTICATION_CLIENT |
                             G_DBUS_CONNECTION_FLAGS_MESSAGE_BUS_CONNECTION,
                         NULL, cancellable, NULL)
                   : NULL;
}

static void close_bus(GDBusConnection *bus)
{
    g_dbus_connection_close_sync(bus, NULL, NULL);
    g_object_unref(bus);
}

static GVariant *call(GDBusConnection *bus, const char *method, GVariant *arguments,
                      const char *reply_type, GCancellable *cancellable)
{
    return g_dbus_connection_call_sync(bus, AVAHI, "/", AVAHI ".Server", method, arguments,
                                       G_VARIANT_TYPE(reply_type), G_DBUS_CALL_FLAGS_NONE, CALL_MS,
                                       cancellable, NULL);
}

static void on_resolved(GObject *bus, GAsyncResult *result, gpointer data)
{
    Search *search = data;
    g_autoptr(GVariant) reply = g_dbus_connection_call_finish(search->bus, result, NULL);
    const char *name;
    const char *type;
    const char *host;
    const char *address;
    uint16_t port;

    search->resolving--;
    if (!reply)
        return;
    g_variant_get(reply, "(ii&s&ss&si&sqaayu)", NULL, NULL, &name, &type, NULL, &host, NULL,
                  &address, &port, NULL, NULL);

    DwService service = {dw_name_index(search->types, type), dw_foreign_name(name),
                         g_intern_string(host), g_intern_string(address), port};
    /* Each network interface hears it again. */
    for (guint i = 0; i < search->services->len; i++) {
        const DwService *known = &g_array_index(search->services, DwService, i);
        if (known->type == service.type && known->name == service.name &&
            known->host == service.host)
            return;
    }
    if (service.type >= 0)
        g_array_append_val(search->services, service);
}

static void on_announced(GDBusConnection *bus, const char *sender, const char *path,
                         const char *interface, const char *signal, GVariant *item, gpointer data)
{
    Search *search = data;
    int network;
    int protocol;
    const char *name;
    const char *type;
    const char *domain;

    if (search->is_over || !g_variant_is_of_type(item, G_VARIANT_TYPE("(iisssu)")) ||
        search->seen++ >= MOST_SERVICES)
        return;
    g_variant_get(item, "(ii&s&s&su)", &network, &protocol, &name, &type, &domain, NULL);
    search->resolving++;
    g_dbus_connection_call(
        bus, AVAHI, "/", AVAHI ".Server", "ResolveService",
        g_variant_new("(iisssiu)", network, protocol, name, type, domain, IPV4, 0),
        G_VARIANT_TYPE("(iissssisqaayu)"), G_DBUS_CALL_FLAGS_NONE, CALL_MS, search->cancellable,
        on_resolved, search);
}

static gboolean end_search(gpointer search)
{
    ((Search *)search)->is_over = true;
    return G_SOURCE_REMOVE;
}

static bool listen_for(Search *search, GMainContext *context)
{
    g_autoptr(GSource) timer = g_timeout_source_new(LISTEN_MS);
    g_autoptr(GSource) cancellation = g_cancellable_source_new(search->cancellable);
    guint subscription = g_dbus_connection_signal_subscribe(
        search->bus, AVAHI, AVAHI ".ServiceBrowser", "ItemNew", NULL, NULL,
        G_DBUS_SIGNAL_FLAGS_NONE, on_announced, search, NULL);
    bool has_avahi = true;

    for (const char *const *type = search->types; *type && has_avahi; type++) {
        g_autoptr(GVariant) browser =
            call(search->bus, "ServiceBrowserNew",
                 g_variant_new("(iissu)", ANY_INTERFACE, IPV4, *type, "local", 0), "(o)",
                 search->cancellable);
        has_avahi = browser != NULL;
    }
    search->is_over = !has_avahi;
    g_source_set_dummy_callback(cancellation);
    g_source_add_child_source(timer, cancellation);
    g_source_set_callback(timer, end_search, search, NULL);
    g_source_attach(timer, context);
    while (!search->is_over || search->resolving > 0)
        g_main_context_iteration(context, TRUE);
    g_source_destroy(timer);
    g_dbus_connection_signal_unsubscribe(search->bus, subscription);
    return has_avahi;
}

static int compare_names(gconstpointer first, gconstpointer second)
{
    return g_utf8_collate(((const DwService *)first)->name, ((const DwService *)second)->name);
}

GArray *dw_avahi_browse(const char *const *types, GCancellable *cancellable, GError **error)
{
    g_autoptr(GMainContext) context = g_main_context_new();
    g_autoptr(GArray) services = g_array_new(FALSE, FALSE, sizeof(DwService));

    g_main_context_push_thread_default(context);

    Search search = {open_bus(cancellable), cancellable, types, .services = services};
    bool has_avahi = search.bus && listen_for(&search, context);
    g_clear_pointer(&search.bus, close_bus);
    while (g_main_context_iteration(context, FALSE)) {
    }
    g_main_context_pop_thread_default(context);
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    if (!has_avahi) {
        g_set_error(error, DW_ERROR, DW_ERROR_PORT_MISSING,
                    _("Dotwright cannot look for signs, since Avahi is not running; install "
                      "avahi-daemon, or type the sign’s address"));
        return NULL;
    }
    g_array_sort(services, compare_names);
    return g_steal_pointer(&services);
}

GInetAddress *dw_avahi_resolve(const char *host, GCancellable *cancellable)
{
    g_autoptr(GMainContext) context = g_main_context_new();
    const char *address = NULL;

    /* The bus tells of its closing there, and is freed only then. */
    g_main_context_push_thread_default(context);

    GDBusConnection *bus = open_bus(cancellable);
    g_autoptr(GVariant) reply =
        bus ? call(bus, "ResolveHostName",
                   g_variant_new("(iisiu)", ANY_INTERFACE, IPV4, host, IPV4, 0), "(iisisu)",
                   cancellable)
            : NULL;
    g_clear_pointer(&bus, close_bus);
    while (g_main_context_iteration(context, FALSE)) {
    }
    g_main_context_pop_thread_default(context);
    if (reply)
        g_variant_get_child(reply, 4, "&s", &address);
    return address ? g_inet_address_new_from_string(address) : NULL;
}
