#include "ui/widgets/desktop.h"

#include "base/error.h"
#include "host/host.h"

#ifdef GDK_WINDOWING_X11
#include <gdk/gdkx.h>
#endif
#ifdef GDK_WINDOWING_WAYLAND
#include <gdk/gdkwayland.h>
#endif

static const char STYLE[] =
    ".heading { font-weight: bold; }"
    /* The theme's own red is too dark on a dark ground. */
    ".problem, entry.error { color: mix(#ff3020, @theme_fg_color, 0.45); }"
    ".advice { background: mix(@theme_bg_color, @warning_color, 0.2); padding: 3px 6px; }"
    ".linked button { padding-left: 7px; padding-right: 7px; }"
    ".tile { padding: 3px 4px; font-size: smaller; min-width: 0; min-height: 0; }"
    ".tile.present { box-shadow: inset 0 0 0 2px @theme_selected_bg_color; }"
    "notebook tab { padding-left: 5px; padding-right: 5px; margin-left: 1px; margin-right: 1px; }"
    "notebook entry, notebook button, notebook row { min-height: 0; padding-top: 3px; "
    "padding-bottom: 3px; }"
    "notebook row { padding: 0; }"
    "notebook scale { padding-top: 7px; padding-bottom: 7px; }";

gboolean desktop_init(GError **error) {
  const char *display = host_display_name();
  /* Only X11's names have a colon. GTK finds any other display by itself. */
  if (strchr(display, ':')) {
    g_setenv("DISPLAY", display, TRUE);
    gdk_set_allowed_backends("x11,*");
  }
  g_set_prgname("gimp-buddhabrot");
  if (!gtk_init_check(NULL, NULL))
    return bb_fail(error, BB_ERROR_FAILED, _("Cannot open the display “%s”"), display);
  g_object_set(gtk_settings_get_default(), "gtk-application-prefer-dark-theme",
               host_theme_is_dark(), NULL);
  g_autofree char *theme = host_theme_style();
  g_autoptr(GtkCssProvider) gimps = gtk_css_provider_new();
  if (theme && gtk_css_provider_load_from_path(gimps, theme, NULL))
    gtk_style_context_add_provider_for_screen(gdk_screen_get_default(), GTK_STYLE_PROVIDER(gimps),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  g_autoptr(GtkCssProvider) own = gtk_css_provider_new();
  gtk_css_provider_load_from_data(own, STYLE, -1, NULL);
  gtk_style_context_add_provider_for_screen(gdk_screen_get_default(), GTK_STYLE_PROVIDER(own),
                                            GTK_STYLE_PROVIDER_PRIORITY_APPLICATION + 1);
  gtk_window_set_default_icon_name("gimp");
  return TRUE;
}

/* GIMP 2.10's handle is 32 bits wide, and GIMP 3's as wide as Xlib's. */
static GdkWindow *x11_window_of(G_GNUC_UNUSED GdkDisplay *display, G_GNUC_UNUSED GBytes *handle) {
#ifdef GDK_WINDOWING_X11
  gsize size = 0;
  gconstpointer data =
      handle && GDK_IS_X11_DISPLAY(display) ? g_bytes_get_data(handle, &size) : NULL;
  const Window id = size == sizeof(Window)    ? *(const Window *)data
                    : size == sizeof(guint32) ? *(const guint32 *)data
                                              : 0;
  if (id)
    return gdk_x11_window_foreign_new_for_display(display, id);
#endif
  return NULL;
}

/* Wayland's handle is a text, and only a window that is shown can have a parent. */
static gboolean follow_on_wayland(G_GNUC_UNUSED GtkWidget *window, G_GNUC_UNUSED GdkEvent *event,
                                  G_GNUC_UNUSED GBytes *handle) {
#ifdef GDK_WINDOWING_WAYLAND
  g_autofree char *name = g_strndup(g_bytes_get_data(handle, NULL), g_bytes_get_size(handle));
  if (name && GDK_IS_WAYLAND_DISPLAY(gtk_widget_get_display(window)))
    gdk_wayland_window_set_transient_for_exported(gtk_widget_get_window(window), name);
#endif
  return FALSE;
}

/* On Windows, GTK hangs GIMP if a window has a parent in another process, and macOS has no such
 * parents. There the window comes up in front, but must not cover all programs for a long render.
 */
static gboolean stop_floating(G_GNUC_UNUSED GtkWindow *window) {
#if defined(GDK_WINDOWING_WIN32) || defined(GDK_WINDOWING_QUARTZ)
  gtk_window_set_keep_above(window, FALSE);
#endif
  return FALSE;
}

/* Some compositors let a click bury a prompt under the window that waits for it. */
static gboolean raise_prompt(GtkWidget *window) {
  GtkWidget *prompt = gtk_grab_get_current();
  if (GTK_IS_DIALOG(prompt) && prompt != window)
    gtk_window_present(GTK_WINDOW(prompt));
  return FALSE;
}

void desktop_adopt(GtkWindow *window) {
  enum { WIDEST = 1320, HIGHEST = 900, MARGIN = 70 };
  GdkDisplay *display = gdk_display_get_default();
  g_autoptr(GBytes) handle = host_window_handle();
  GdkWindow *parent = x11_window_of(display, handle);
  GdkMonitor *monitor = parent ? gdk_display_get_monitor_at_window(display, parent)
                               : gdk_display_get_monitor(display, 0);
  GdkRectangle room = {0, 0, WIDEST, HIGHEST};
  if (monitor)
    gdk_monitor_get_workarea(monitor, &room);
  const int height = MIN(room.height - MARGIN, HIGHEST);
  gtk_window_set_default_size(window, MIN(MIN(room.width - MARGIN, WIDEST), height * 8 / 5),
                              height);
  gtk_window_set_position(window, GTK_WIN_POS_CENTER);
  gtk_widget_realize(GTK_WIDGET(window));
  if (parent) {
    gdk_window_set_transient_for(gtk_widget_get_window(GTK_WIDGET(window)), parent);
    g_object_set_data_full(G_OBJECT(window), "gimp", parent, g_object_unref);
    return;
  }
  gtk_window_set_keep_above(window, TRUE);
  g_signal_connect(window, "focus-in-event", G_CALLBACK(stop_floating), NULL);
  g_signal_connect(window, "focus-in-event", G_CALLBACK(raise_prompt), NULL);
  if (handle) {
    g_signal_connect(window, "map-event", G_CALLBACK(follow_on_wayland), handle);
    g_object_set_data_full(G_OBJECT(window), "gimp", g_bytes_ref(handle),
                           (GDestroyNotify)g_bytes_unref);
  }
}
