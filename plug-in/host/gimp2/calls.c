/* The calls that are GIMP 2.10's own. */
#include "host/host.h"

#include <libgimp/gimp.h>

gboolean host_names_arguments(void) {
  return FALSE;
}

gboolean host_theme_is_dark(void) {
  g_autofree char *theme = gimp_gimprc_query("theme");
  g_autofree char *name = g_ascii_strdown(theme ? theme : "", -1);
  return strstr(name, "dark") != NULL;
}

char *host_theme_style(void) {
  return NULL;
}

GBytes *host_window_handle(void) {
  return g_bytes_new(&(guint32){gimp_progress_get_window_handle()}, sizeof(guint32));
}

HostLayer host_group_new(HostImage image, const char *name) {
  HostLayer group = gimp_layer_group_new(image);
  gimp_item_set_name(group, name);
  return group;
}

void host_layer_select(HostLayer layer) {
  if (gimp_image_get_floating_sel(gimp_item_get_image(layer)) == -1)
    gimp_image_set_active_layer(gimp_item_get_image(layer), layer);
}

GArray *host_layer_children(HostLayer group) {
  int count = 0;
  g_autofree gint32 *ids = gimp_item_get_children(group, &count);
  return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(HostLayer)), ids, count);
}

GArray *host_image_layers(HostImage image) {
  int count = 0;
  g_autofree gint32 *ids = gimp_image_get_layers(image, &count);
  return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(HostLayer)), ids, count);
}

void host_layer_blur(HostLayer layer, BbFilter filter, double radius) {
  GimpParam params[] = {{GIMP_PDB_INT32, {.d_int32 = GIMP_RUN_NONINTERACTIVE}},
                        {GIMP_PDB_IMAGE, {.d_image = gimp_item_get_image(layer)}},
                        {GIMP_PDB_DRAWABLE, {.d_drawable = layer}},
                        {GIMP_PDB_FLOAT, {.d_float = radius}},
                        {GIMP_PDB_FLOAT, {.d_float = radius}},
                        {GIMP_PDB_INT32, {.d_int32 = 0}}};
  const gboolean selective = filter == BB_FILTER_SELECTIVE;
  if (selective) {
    params[3].data.d_float = MAX(radius, 1);
    params[4] = (GimpParam){GIMP_PDB_INT32, {.d_int32 = HOST_BLUR_THRESHOLD}};
  }
  int count = 0;
  GimpParam *results = gimp_run_procedure2(selective ? "plug-in-sel-gauss" : "plug-in-gauss",
                                           &count, selective ? 5 : 6, params);
  gimp_destroy_params(results, count);
}

/* Its filters change the pixels at once. */
gboolean host_layer_has_filters(G_GNUC_UNUSED HostLayer layer) {
  return FALSE;
}

void host_layer_merge_filters(G_GNUC_UNUSED HostLayer layer) {
}

/* This exporter follows the preferences by itself. */
void host_image_offer_comment(G_GNUC_UNUSED HostImage image) {
}
