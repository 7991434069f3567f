#include "help.h"

#include "base/error.h"
#include "device/opencl/inventory.h"
#include "options.h"
#include "settings/value-text.h"

enum { INDENT = 6, COLUMNS = 79 };

static void print_wrapped(const char *text) {
  g_auto(GStrv) words = g_strsplit(text, " ", -1);
  glong column = 0;
  for (char **word = words; *word; word++) {
    glong length = g_utf8_strlen(*word, -1);
    if (column && column + 1 + length > COLUMNS) {
      g_print("\n");
      column = 0;
    }
    int gap = column ? 1 : INDENT;
    g_print("%*s%s", gap, "", *word);
    column += gap + length;
  }
  g_print("\n");
}

static void print_setting(const BbSetting *setting) {
  g_autofree char *allowed = bb_value_allowed(setting);
  g_autofree char *text = g_strdup_printf(_("%s Takes %s."), _(setting->help), allowed);
  g_print("  --%s=%s\n", setting->key,
          setting->type == BB_TYPE_PATH || setting->type == BB_TYPE_PRESET
              ? "FILE"
              : bb_setting_default(setting));
  print_wrapped(text);
}

void print_help(void) {
  g_print("%s\n\n%s\n", _("Renders Buddhabrot, Nebulabrot and related fractals."), _("Usage:"));
  g_print("  buddhabrot-render --preset=nebulabrot --size=1920x1080 --output=out.png\n"
          "  buddhabrot-render --merge part1.buddha part2.buddha --output=out.tif\n\n");
  g_print("%s\n\n",
          _("Settings are shown with their defaults. A later one overrides an earlier one."));
  for (const Flag *flag = cli_flags; flag->name; flag++) {
    g_print("  --%s%s%s\n", flag->name, flag->argument ? "=" : "",
            flag->argument ? flag->argument : "");
    print_wrapped(_(flag->help));
  }
  for (int group = 0; group < BB_GROUPS; group++) {
    g_print("\n%s\n", bb_group_title(group));
    for (int i = 0; i < bb_table_size; i++)
      if ((int)bb_table[i].group == group)
        print_setting(&bb_table[i]);
  }
}

void print_devices(void) {
  const BbClInventory *inventory = bb_cl_inventory();
  g_print("%-10s %s\n", "cpu", _("Processor"));
  for (int i = 0; i < inventory->count; i++) {
    const BbClDevice *device = &inventory->device[i];
    g_print("opencl:%-3d %s (%s; %s)\n", i + 1, device->name,
            device->gpu ? _("graphics card") : _("no graphics card, so “auto” leaves it out"),
            device->doubles ? _("any picture") : _("no double precision, so wide views only"));
  }
}

void print_presets(void) {
  for (const char *const *name = buddhabrot_preset_names(); *name; name++) {
    g_autofree char *description = buddhabrot_preset_description(*name);
    g_print("%-16s %s\n", *name, description);
  }
}
