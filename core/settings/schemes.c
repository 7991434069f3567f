#include "settings/schemes.h"

#include "base/error.h"

#include <math.h>

/* Each has a gradient for the longest orbits, one for the middle and one for the shortest. Long
 * orbits draw threads, and get the brightest colours; short ones draw the halo. */
// clang-format off
#define SCHEMES(X) \
  X("none", N_("Plain"), 0, BB_BLEND_LIGHT, NULL, NULL, NULL) \
  X("gold-teal", N_("Gold"), 0x040a1c, BB_BLEND_LIGHT, \
    "#000:#4a2600:#b87410:#ffc040:#fff6d8", "#000:#002c38:#006470:#00a0a4:#50e0d8", \
    "#000:#02142c:#04284c:#063864:#084878") \
  X("fire-ice", N_("Fire, ice"), 0x03040e, BB_BLEND_LIGHT, \
    "#000:#600c08:#d03c10:#ff9838:#fff0c8", "#000:#101c50:#1c48a0:#3888e0:#90d0ff", \
    "#000:#081040:#101c70:#182890:#2030a0") \
  X("aurora", N_("Aurora"), 0x020812, BB_BLEND_LIGHT, \
    "#000:#003c28:#089858:#58f098:#e8fff0", "#000:#08204c:#0c5088:#1880b0:#40b0d0", \
    "#000:#20083c:#401070:#601890:#8020a0") \
  X("ember", N_("Ember"), 0x060202, BB_BLEND_LIGHT, \
    "#000:#581800:#c85808:#ffb838:#fffbe0", "#000:#400404:#881008:#c82c08:#f06010", \
    "#000:#200410:#3c0818:#580c1c:#70101c") \
  X("glacier", N_("Glacier"), 0x020610, BB_BLEND_LIGHT, \
    "#000:#143c58:#4890b8:#a8e0f8:#fff", "#000:#041c44:#0c4080:#1868b0:#3898d8", \
    "#000:#080c30:#101854:#142070:#182880") \
  X("orchid", N_("Orchid"), 0x08030f, BB_BLEND_LIGHT, \
    "#000:#581038:#c83878:#ff98a0:#fff0e0", "#000:#240c50:#4c1c98:#7838d0:#a870f0", \
    "#000:#080c38:#101860:#142480:#183090") \
  X("neon", N_("Neon"), 0x050210, BB_BLEND_LIGHT, \
    "#000:#003c58:#0098c8:#38e8ff:#e8ffff", "#000:#400038:#880068:#d00890:#ff40a8", \
    "#000:#100440:#200870:#300c98:#3810b0") \
  X("dawn", N_("Dawn"), 0x05070f, BB_BLEND_LIGHT, \
    "#000:#4c3018:#a87848:#f0c890:#fffaf0", "#000:#401830:#883850:#c86068:#f09080", \
    "#000:#0c2044:#184078:#2860a0:#4080c0") \
  X("jade", N_("Jade"), 0x020806, BB_BLEND_LIGHT, \
    "#000:#403408:#989028:#e8e078:#fffff0", "#000:#003020:#046040:#109860:#48c888", \
    "#000:#00181c:#002c34:#00404c:#005060") \
  X("copper", N_("Copper"), 0x080608, BB_BLEND_LIGHT, \
    "#000:#502010:#b05830:#f0a070:#fff0e0", "#000:#202028:#40444c:#607078:#88a0a0", \
    "#000:#041c20:#083438:#0c4848:#105854") \
  X("silver", N_("Silver"), 0x050506, BB_BLEND_LIGHT, \
    "#000:#383634:#84807c:#d0ccc8:#fff", "#000:#181a1e:#34383e:#585e68:#808894", \
    "#000:#0c0e12:#161a20:#20242e:#282e38") \
  X("sumi", N_("Sumi"), 0xf6f1e6, BB_BLEND_INK, \
    "#fff:#c8c4c0:#78726e:#302c2c:#080808", "#fff:#e8e6e4:#ccc8c6:#a8a4a2:#848080", \
    "#fff:#faf0ec:#f4e0d8:#eccabe:#e4b4a4") \
  X("indigo", N_("Indigo"), 0xf8f8f4, BB_BLEND_INK, \
    "#fff:#b4c4e4:#5870b8:#1c2c78:#080c30", "#fff:#dcecf8:#b0d4ec:#80b4dc:#5894cc", \
    "#fff:#f0f8fa:#e0f0f4:#cce6f0:#b8dcec") \
  X("watercolor", N_("Watercolour"), 0xfbf7ee, BB_BLEND_INK, \
    "#fff:#f4bcc0:#dc5878:#941848:#380828", "#fff:#ffecc8:#ffd490:#fcb460:#f49040", \
    "#fff:#e4f4f4:#c4e8ec:#a4d8e4:#88c8dc")
// clang-format on

enum { ROLES = 3, BLENDED_STOPS = 13 };

#define CHOICE(word, label, ...) {word, label},
const BbChoice bb_scheme_choices[BB_SCHEMES + 1] = {SCHEMES(CHOICE){0}};

#define LOOK(word, label, background, blend, ...) {background, blend, {__VA_ARGS__}},
static const struct {
  guint32 background;
  BbBlend blend;
  const char *stops[ROLES];
} LOOKS[] = {SCHEMES(LOOK)};
G_STATIC_ASSERT(G_N_ELEMENTS(LOOKS) == BB_SCHEMES);

void bb_scheme_set_ground(BbValues *values, int scheme) {
  bb_set_background_color(values, LOOKS[scheme].background);
  values->blend = LOOKS[scheme].blend;
}

/* For a lone channel: the halo's colours where it is faint, and the threads' where it is bright. */
static const BbGradient *all_in_one(const BbGradient *const *roles, gboolean ink) {
  static const float POWERS[ROLES] = {1.7F, 1.1F, 0.7F};
  BbRgba colors[BLENDED_STOPS];
  for (int stop = 0; stop < BLENDED_STOPS; stop++) {
    const float value = (float)stop / (BLENDED_STOPS - 1);
    const float weights[ROLES] = {1, 1 - value * value, 1 - value};
    for (int i = 0; i < 4; i++) {
      float clear = 1;
      for (int role = 0; role < ROLES; role++) {
        const float level = bb_gradient_at(roles[role], powf(value, POWERS[role])).v[i];
        clear *= 1 - weights[role] * (ink ? 1 - level : level);
      }
      colors[stop].v[i] = ink ? clear : 1 - clear;
    }
  }
  return bb_gradient_from_colors(colors, BLENDED_STOPS);
}

/* `place` runs from 0 for the first role to 2 for the last. */
static const BbGradient *between(const BbGradient *const *roles, float place) {
  const int role = (int)place;
  if (place == (float)role)
    return roles[role];
  BbRgba colors[BLENDED_STOPS];
  for (int stop = 0; stop < BLENDED_STOPS; stop++) {
    const float value = (float)stop / (BLENDED_STOPS - 1);
    const BbRgba next = bb_gradient_at(roles[role + 1], value);
    colors[stop] = bb_gradient_at(roles[role], value);
    for (int i = 0; i < 4; i++)
      colors[stop].v[i] += (place - (float)role) * (next.v[i] - colors[stop].v[i]);
  }
  return bb_gradient_from_colors(colors, BLENDED_STOPS);
}

static BbRgba scaled(BbRgba color, gconstpointer factor) {
  for (int i = 0; i < 3; i++)
    color.v[i] = MIN(color.v[i] * *(const float *)factor, 1);
  return color;
}

/* Under `color-by` no channel is a mere halo, so each gradient must reach full brightness. */
static const BbGradient *brightened(const BbGradient *gradient) {
  const BbRgba end = bb_gradient_at(gradient, 1);
  const float factor = 1 / MAX(end.v[0], MAX(end.v[1], end.v[2]));
  return bb_gradient_map(gradient, scaled, &factor);
}

void bb_scheme_color_channels(BbValues *values, int scheme) {
  const int channels = bb_channels(values);
  values->colors = (BbList){scheme ? channels : 0, {0}};
  for (int k = 0; k < BB_MAX_CHANNELS; k++)
    values->gradients[k] = NULL;
  if (!scheme)
    return;
  const BbGradient *roles[ROLES];
  for (int role = 0; role < ROLES; role++)
    roles[role] = bb_gradient_parse(LOOKS[scheme].stops[role]);
  for (int role = 0; role < ROLES; role++)
    if (values->color_by != BB_COLOR_BY_LENGTH && LOOKS[scheme].blend == BB_BLEND_LIGHT)
      roles[role] = brightened(roles[role]);
  for (int k = 0; k < channels; k++) {
    /* A pair takes the first two. */
    const float place =
        (float)(bb_channel_rank(values, k) * (ROLES - 1)) / (float)MAX(channels - 1, 2);
    values->gradients[k] = channels == 1 ? all_in_one(roles, LOOKS[scheme].blend == BB_BLEND_INK)
                                         : between(roles, place);
    values->colors.v[k] = bb_gradient_tint(values->gradients[k]);
  }
}
