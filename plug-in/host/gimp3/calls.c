/* The calls that are GIMP 3's own. */
#include "host/host.h"

#include "objects.h"

gboolean host_names_arguments(void) {
  return TRUE;
}

char *host_theme_style(void) {
  return g_build_filename(gimp_directory(), "theme.css", NULL);
}

/* The colour scheme `system` is dark or light as the desktop says. GIMP works that out, and leaves
 * its answer for plug-ins as a comment in the style sheet that it writes. */
gboolean host_theme_is_dark(void) {
  g_autofree char *path = host_theme_style();
  g_autofree char *style = NULL;
  return g_file_get_contents(path, &style, NULL, NULL) && strstr(style, "/* prefer-dark-theme */");
}

GBytes *host_window_handle(void) {
  return gimp_progress_get_window_handle();
}

HostLayer host_group_new(HostImage image, const char *name) {
  return ITEM_ID(gimp_group_layer_new(IMAGE(image), name));
}

void host_layer_select(HostLayer layer) {
  GimpImage *image = gimp_item_get_image(ITEM(layer));
  if (!gimp_image_get_floating_sel(image))
    gimp_image_set_selected_layers(image, (const GimpLayer *[]){LAYER(layer), NULL});
}

/* Frees the array. */
static GArray *ids_of(GimpItem **items) {
  GArray *ids = g_array_new(FALSE, FALSE, sizeof(HostLayer));
  for (GimpItem **item = items; item && *item; item++)
    g_array_append_vals(ids, &(HostLayer){ITEM_ID(*item)}, 1);
  g_free(items);
  return ids;
}

GArray *host_layer_children(HostLayer group) {
  return ids_of(gimp_item_get_children(ITEM(group)));
}

GArray *host_image_layers(HostImage image) {
  return ids_of((GimpItem **)gimp_image_get_layers(IMAGE(image)));
}

void host_layer_blur(HostLayer layer, BbFilter filter, double radius) {
  /* The standard deviation that GIMP 2.10 takes a radius to mean. */
  const double deviation = 0.32 * radius;
  if (filter == BB_FILTER_SELECTIVE)
    gimp_drawable_merge_new_filter(DRAWABLE(layer), "gegl:gaussian-blur-selective", NULL,
                                   GIMP_LAYER_MODE_REPLACE, 1.0, "blur-radius", MAX(radius, 1),
                                   "max-delta", HOST_BLUR_THRESHOLD / 255.0, NULL);
  else
    gimp_drawable_merge_new_filter(DRAWABLE(layer), "gegl:gaussian-blur", NULL,
                                   GIMP_LAYER_MODE_REPLACE, 1.0, "std-dev-x", deviation,
                                   "std-dev-y", deviation, NULL);
}

gboolean host_layer_has_filters(HostLayer layer) {
  g_autofree GimpDrawableFilter **filters = gimp_drawable_get_filters(DRAWABLE(layer));
  return filters && *filters;
}

void host_layer_merge_filters(HostLayer layer) {
  if (!host_layer_is_group(layer) && host_layer_has_filters(layer))
    gimp_drawable_merge_filters(DRAWABLE(layer));
}

#define PNG_OPTIONS "GimpProcedureConfigRun-file-png-export"

/* The options of an export that the user has made are no part of the undo history; ours are. */
static gboolean has_users_png_options(HostImage image) {
  g_auto(GStrv) names = image_parasite_names(image);
  GimpParasite *parasite = names && g_strv_contains((const char *const *)names, PNG_OPTIONS "-last")
                               ? gimp_image_get_parasite(IMAGE(image), PNG_OPTIONS "-last")
                               : NULL;
  const gboolean users = parasite && !gimp_parasite_is_undoable(parasite);
  g_clear_pointer(&parasite, gimp_parasite_free);
  return users;
}

/* GIMP 3.0's exporter leaves the comment out whatever the preferences say. It starts from the
 * options that an image carries, so this image gets the user's last ones, with the comment on.
 * It does not hold such options against the preferences, so that is done here; and they stay out
 * of the XCF file, which may be opened under other preferences. */
void host_image_offer_comment(HostImage image) {
  const struct {
    const char *option;
    gboolean allowed;
  } kinds[] = {{"exif", gimp_export_exif()},
               {"xmp", gimp_export_xmp()},
               {"iptc", gimp_export_iptc()},
               {"thumbnail", gimp_export_thumbnail()},
               {"color-profile", gimp_export_color_profile()}};
  if (has_users_png_options(image))
    return;
  if (!gimp_export_comment()) {
    gimp_image_detach_parasite(IMAGE(image), PNG_OPTIONS "-last");
    return;
  }
  g_autofree char *path =
      g_build_filename(gimp_directory(), "plug-in-settings", PNG_OPTIONS ".last", NULL);
  g_autofree char *last = NULL;
  g_file_get_contents(path, &last, NULL, NULL);
  g_autoptr(GString) options = g_string_append(g_string_new(last), "\n(include-comment yes)\n");
  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
    if (!kinds[i].allowed)
      g_string_append_printf(options, "(include-%s no)\n", kinds[i].option);
  GimpParasite *parasite = gimp_parasite_new(PNG_OPTIONS "-last", GIMP_PARASITE_UNDOABLE,
                                             options->len + 1, options->str);
  gimp_image_attach_parasite(IMAGE(image), parasite);
  gimp_parasite_free(parasite);
}
