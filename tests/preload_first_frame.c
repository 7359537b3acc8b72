/* Preloaded into a GTK program: prints its resident kilobytes once it has painted, and ends it. */
#include <gtk/gtk.h>
#include <stdio.h>
#include <unistd.h>

static void on_painted(void)
{
    g_autofree char *status = NULL;

    gdk_display_sync(gdk_display_get_default());
    if (g_file_get_contents("/proc/self/status", &status, NULL, NULL))
        printf("%d\n", (int)g_ascii_strtoll(strstr(status, "VmRSS:") + strlen("VmRSS:"), NULL, 10));
    fflush(stdout);
    _exit(0);
}

static gboolean await_window(gpointer data)
{
    g_autoptr(GtkWidget) window =
        gtk_is_initialized() ? g_list_model_get_item(gtk_window_get_toplevels(), 0) : NULL;

    if (!window || !gtk_widget_get_frame_clock(window))
        return G_SOURCE_CONTINUE;
    g_signal_connect_after(gtk_widget_get_frame_clock(window), "paint", on_painted, NULL);
    return G_SOURCE_REMOVE;
}

__attribute__((constructor)) static void start(void)
{
    g_timeout_add_full(G_PRIORITY_HIGH, 1, await_window, NULL, NULL);
}
