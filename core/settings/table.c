#include "settings/table.h"

#include "base/error.h"
#include "formula/expression.h"
#include "settings/formula.h"
#include "settings/schemes.h"
#include "text/words.h"

#include <string.h>

// clang-format off
const BbChoice bb_axes[] = {
  {"cr", N_("c, real")}, {"ci", N_("c, imaginary")},
  {"zr", N_("z, real")}, {"zi", N_("z, imaginary")}, {0}};
static const BbChoice ORBITS[] = {
  {"escaping", N_("Escaping (Buddhabrot)")}, {"trapped", N_("Trapped (anti-Buddhabrot)")},
  {"all", N_("All (Mandelcloud)")}, {0}};
static const BbChoice STARTS[] = {
  {"zero", N_("Zero")}, {"random-real", N_("Random, real")}, {"random", N_("Random")},
  {"c", "c"}, {0}};
static const BbChoice DRAWS[] = {
  {"points", N_("Points")}, {"lines", N_("Straight lines")}, {"curves", N_("Curves")}, {0}};
static const BbChoice COLOR_BYS[] = {
  {"length", N_("The orbit’s length")}, {"turn", N_("How sharply it turns")},
  {"direction", N_("Where it is heading")}, {"origin", N_("Where it came from")},
  {"speed", N_("Its speed")}, {"step", N_("Its age")}, {"depth", N_("Its depth")},
  {"source", N_("The source’s colours")}, {0}};
static const BbChoice PAINTS[] = {{"light", N_("Light paint")}, {"dark", N_("Dark paint")}, {0}};
static const BbChoice SAMPLERS[] = {
  {"auto", N_("Automatic")}, {"uniform", N_("Uniform (textbook)")}, {0}};
static const BbChoice PRECISIONS[] = {{"auto", N_("Automatic")}, {"double", N_("Double")}, {0}};
static const BbChoice KERNELS[] = {
  {"auto", N_("Automatic")}, {"baseline", N_("Baseline")}, {"avx2", "AVX2"},
  {"avx512", "AVX-512"}, {0}};
static const BbChoice DEVICES[BB_DEVICE_FIRST + BB_MAX_DEVICES + 1] = {
  {"auto", N_("Automatic")}, {"cpu", N_("Processor")}, {"opencl", "OpenCL"},
  {"opencl:1", "OpenCL 1"}, {"opencl:2", "OpenCL 2"}, {"opencl:3", "OpenCL 3"},
  {"opencl:4", "OpenCL 4"}, {"opencl:5", "OpenCL 5"}, {"opencl:6", "OpenCL 6"},
  {"opencl:7", "OpenCL 7"}, {"opencl:8", "OpenCL 8"}, {0}};
static const BbChoice TONES[] = {
  {"auto", N_("Automatic")}, {"linear", N_("Linear")}, {"log", N_("Logarithmic")},
  {"gamma", N_("Gamma")}, {"equalize", N_("Equalized")}, {0}};
static const BbChoice ANTIALIASES[] = {
  {"auto", N_("Automatic")}, {"no", N_("No")}, {"1", "1 × 1"}, {"2", "2 × 2"}, {"3", "3 × 3"},
  {"4", "4 × 4"}, {"5", "5 × 5"}, {"6", "6 × 6"}, {"7", "7 × 7"}, {"8", "8 × 8"}, {0}};
static const BbChoice FILTERS[] = {
  {"none", N_("None")}, {"gaussian", N_("Gaussian blur")},
  {"selective", N_("Selective blur (keeps edges)")}, {0}};
static const BbChoice FITS[] = {
  {"canvas", N_("The canvas")}, {"selection", N_("The selection")}, {0}};
static const BbChoice BACKGROUNDS[] = {
  {"black", N_("Black")}, {"transparent", N_("Transparent")},
  {"mandelbrot", N_("Mandelbrot set")}, {0}};
static const BbChoice MODES[] = {
  {"auto", N_("Automatic")}, {"normal", N_("Normal")}, {"screen", N_("Screen")},
  {"addition", N_("Addition")}, {"lighten", N_("Lighten only")}, {"multiply", N_("Multiply")},
  {"overlay", N_("Overlay")}, {"difference", N_("Difference")}, {0}};
static const BbChoice BLENDS[] = {{"light", N_("Light")}, {"ink", N_("Ink on paper")}, {0}};
static const BbChoice BALANCES[] = {
  {"each", N_("Each channel for itself")}, {"joint", N_("One scale for all")}, {0}};
static const BbChoice EASES[] = {
  {"none", N_("None")}, {"smooth", N_("Start and end gently")}, {0}};
static const BbChoice LEVELS[] = {
  {"each", N_("Of each frame")}, {"keys", N_("Held by the keys")}, {0}};
static const BbChoice LOOPS[] = {
  {"no", N_("No")}, {"yes", N_("Round and round")}, {"ping-pong", N_("There and back")}, {0}};
// clang-format on

static gboolean is_film(const BbValues *values) {
  return values->frames > 1;
}

static gboolean draws_escaping(const BbValues *values) {
  return values->orbits != BB_ORBITS_TRAPPED;
}

static gboolean uses_gamma(const BbValues *values) {
  return values->tone == BB_TONE_AUTO || values->tone == BB_TONE_GAMMA;
}

static gboolean uses_peak(const BbValues *values) {
  return values->frames == 1 && values->tone != BB_TONE_AUTO && values->tone != BB_TONE_EQUALIZE;
}

static gboolean uses_white(const BbValues *values) {
  return values->tone != BB_TONE_EQUALIZE;
}

static gboolean has_fixed_levels(const BbValues *values) {
  gboolean fixed = FALSE;
  for (int k = 0; k < values->white_level.n; k++)
    fixed |= values->white_level.v[k] > 0;
  return fixed && values->tone == BB_TONE_AUTO;
}

static gboolean uses_filter(const BbValues *values) {
  return values->filter != BB_FILTER_NONE;
}

static gboolean glows(const BbValues *values) {
  return values->glow > 0;
}

static gboolean has_several_channels(const BbValues *values) {
  return bb_channels(values) > 1 && values->color_by == BB_COLOR_BY_LENGTH;
}

static gboolean uses_a(const BbValues *values) {
  return bb_formula_uses(values, BB_NODE_A) || bb_expression_uses(values->plot, BB_NODE_A);
}

static gboolean uses_b(const BbValues *values) {
  return bb_formula_uses(values, BB_NODE_B) || bb_expression_uses(values->plot, BB_NODE_B);
}

static gboolean starts_at_random(const BbValues *values) {
  return bb_random_parts(values) > 0;
}

static gboolean uses_color_range(const BbValues *values) {
  return bb_picks_channels(values) && !bb_goes_round(values->color_by);
}

static gboolean has_source(const BbValues *values) {
  return values->source != NULL;
}

static gboolean is_symmetric(const BbValues *values) {
  return values->symmetry > 1;
}

static gboolean uses_depth(const BbValues *values) {
  return bb_has_lens(values) || values->color_by == BB_COLOR_BY_DEPTH;
}

static gboolean check_formula(const char *text, GError **error) {
  return bb_expression_check("formula", text, error);
}

static gboolean check_plot(const char *text, GError **error) {
  return bb_expression_check("plot", text, error);
}

static gboolean region_is_symmetric(const BbValues *values) {
  return values->region.v[3] > 0 && values->region.v[2] == -values->region.v[3];
}

#define AT(member) G_STRUCT_OFFSET(BbValues, member)
#define TURN(name, number, text, more)                                                             \
  {                                                                                                \
    name, BB_TYPE_NUMBER, BB_RESAMPLES, AT(turn[number]), "0", -36000, 36000, -180, 180,           \
        .group = BB_GROUP_TURNS, .unit = "°", .label = (text), .help = (more)                      \
  }

#define GRADIENT(number)                                                                           \
  {                                                                                                \
    "gradient-" #number, BB_TYPE_GRADIENT, 0, AT(gradients[(number)-1]), "none",                   \
        .group = BB_GROUP_CHANNELS, .label = N_("Gradient"),                                       \
        .help = N_("The gradient of this channel alone.")                                          \
  }

// clang-format off
#define PARAMETER(name, number, radius_label, angle_label) \
  {#name, BB_TYPE_COMPLEX, BB_RESAMPLES, AT(parameters[number].value), "0+0i", -1e6, 1e6, \
   .group = BB_GROUP_FORMULA, .label = #name, .applies = uses_##name, \
   .help = N_("A complex number for the formula to use.")}, \
  {#name "-radius", BB_TYPE_NUMBER, BB_RESAMPLES, AT(parameters[number].radius), "0", 0, 1e6, 0, 2, \
   .group = BB_GROUP_FORMULA, .label = (radius_label), .applies = uses_##name, \
   .help = N_("Puts that number on a circle of this radius round its value.")}, \
  {#name "-angle", BB_TYPE_NUMBER, BB_RESAMPLES, AT(parameters[number].angle), "0", -36000, 36000, \
   0, 360, .group = BB_GROUP_FORMULA, .unit = "°", .label = (angle_label), .applies = uses_##name, \
   .tip = N_("Its place on that circle."), \
   .help = N_("Its place on that circle. In a film, 0..360 goes round once.")}

const BbSetting bb_table[] = {
  {"preset", BB_TYPE_PRESET, .group = BB_GROUP_PICTURE, .label = N_("_Preset"),
   .help = N_("Settings to start from: a built-in name, the name of one saved in the dialog, a "
              "preset file, or a picture that carries settings.")},
  {"size", BB_TYPE_SIZE, BB_RESAMPLES, AT(size), "1000x1000", 1, 1000000,
   .group = BB_GROUP_PICTURE, .label = N_("Si_ze"),
   .tip = N_("How large the picture is, in pixels or on paper."),
   .help = N_("Width and height in pixels, or a size on paper, which the resolution turns into "
              "pixels. In an existing image, the canvas’s size is used.")},
  {"dpi", BB_TYPE_NUMBER, BB_WHOLE | BB_STILL, AT(dpi), "none", 1, 65535, .word = "none",
   .group = BB_GROUP_PICTURE, .unit = "dpi", .label = N_("Resolution"),
   .tip = N_("How many pixels an inch of the print holds. 300 suits most printers."),
   .help = N_("The pixels in an inch of a print. Files and a new image carry it. For a size on "
              "paper it is 300 unless it is given.")},
  {"fit", BB_TYPE_CHOICE, 0, AT(fit), "canvas", .choices = FITS,
   .group = BB_GROUP_PICTURE, .label = N_("_Fit into"),
   .help = N_("What the view spans in an existing image: the whole canvas, or the box around the "
              "selection if there is one.")},
  {"layer-mode", BB_TYPE_CHOICE, 0, AT(layer_mode), "auto", .choices = MODES,
   .group = BB_GROUP_PICTURE, .label = N_("Layer _mode"),
   .help = N_("How the layer group blends with the layers under it in GIMP. By default it covers "
              "them, or without a background adds its light or ink to them.")},

  {"max-iterations", BB_TYPE_LIST, BB_WHOLE | BB_RESAMPLES | BB_GEOMETRIC, AT(max_iterations),
   "2000/200/20", 1, 1e8, 1, 1e6, .group = BB_GROUP_CHANNELS, .label = N_("Longest orbit"),
   .tip = N_("Long orbits draw fine filaments, and short ones a soft glow."),
   .help = N_("The longest orbit that a channel draws. Long orbits give fine filaments, short "
              "ones a soft glow. Each entry makes one channel.")},
  {"min-iterations", BB_TYPE_LIST, BB_WHOLE | BB_PER_CHANNEL | BB_RESAMPLES | BB_GEOMETRIC,
   AT(min_iterations), "0", 0, 1e8, 0, 1e6, .group = BB_GROUP_CHANNELS, .label = N_("Shortest orbit"),
   .help = N_("The shortest escaping orbit that a channel draws. Raise it to clear the glow."),
   .applies = draws_escaping},
  {"colors", BB_TYPE_COLORS, BB_PER_CHANNEL, AT(colors), "auto",
   .group = BB_GROUP_CHANNELS, .label = N_("Colour"),
   .tip = N_("The channel’s colour. It tints a gradient."),
   .help = N_("A channel’s colour. By default one channel is white, and three are red, green "
              "and blue.")},
  {"gradient", BB_TYPE_GRADIENT, BB_SHORTHAND, AT(gradients), "none",
   .group = BB_GROUP_CHANNELS, .label = N_("Gradient"),
   .help = N_("A channel’s brightness picks its colour from this, in place of one plain colour. "
              "It sets the gradients of all channels.")},
  GRADIENT(1), GRADIENT(2), GRADIENT(3), GRADIENT(4),
  GRADIENT(5), GRADIENT(6), GRADIENT(7), GRADIENT(8),
  {"exposure", BB_TYPE_LIST, BB_PER_CHANNEL | BB_GEOMETRIC, AT(exposure), "1", 0, 1e6, 0.1, 10,
   .group = BB_GROUP_CHANNELS, .label = N_("Exposure"),
   .help = N_("Multiplies a channel’s light: 2 is twice as much.")},
  {"gamma", BB_TYPE_LIST, BB_PER_CHANNEL | BB_GEOMETRIC, AT(gamma), "2", 0.05, 20, 0.5, 6,
   .group = BB_GROUP_CHANNELS, .label = N_("Faint light"),
   .tip = N_("Higher values bring out faint light, and lower ones add contrast."),
   .help = N_("Higher values bring out faint light, lower ones add contrast. For the automatic "
              "and gamma tones."),
   .applies = uses_gamma},
  {"black-point", BB_TYPE_LIST, BB_PER_CHANNEL, AT(black_point), "0", 0, 0.99, 0, 0.8,
   .group = BB_GROUP_CHANNELS, .label = N_("Black point"),
   .help = N_("The brightness, out of 1, that becomes black. Raise it to remove haze.")},
  {"names", BB_TYPE_TEXT, 0, AT(names), "", .group = BB_GROUP_CHANNELS, .label = N_("Name"),
   .help = N_("The names of the channels’ layers in GIMP, such as Sparks/Body/Halo. A channel "
              "without one is named for its colour.")},
  {"white-level", BB_TYPE_LIST, BB_PER_CHANNEL, AT(white_level), "0", 0, 1e30,
   .group = BB_GROUP_CHANNELS, .label = N_("White level"), .applies = uses_white,
   .help = N_("The density that counts as white, so that several views have one exposure. At 0, "
              "this and the other levels are measured in each picture.")},
  {"mid-level", BB_TYPE_LIST, BB_PER_CHANNEL, AT(mid_level), "0", 0, 1,
   .group = BB_GROUP_CHANNELS, .label = N_("Middle level"), .applies = has_fixed_levels,
   .help = N_("With a white level: the part of it that the automatic tone shows as a middle tone. "
              "At 0 it is measured.")},
  {"haze-level", BB_TYPE_LIST, BB_PER_CHANNEL, AT(haze_level), "0", 0, 0.9,
   .group = BB_GROUP_CHANNELS, .label = N_("Haze level"), .applies = has_fixed_levels,
   .help = N_("With a white level: the part of it that the automatic tone fades to black.")},
  {"veil-level", BB_TYPE_LIST, BB_PER_CHANNEL, AT(veil_level), "0", 0, 1e30,
   .group = BB_GROUP_CHANNELS, .label = N_("Veil level"), .applies = has_fixed_levels,
   .help = N_("With a white level: the density of the even light that the automatic tone first "
              "takes away from a zoom.")},

  {"seconds", BB_TYPE_NUMBER, BB_LIMIT | BB_GEOMETRIC, AT(seconds), "2", 0.001, 1e9, 0.5, 3600,
   .word = "none", .group = BB_GROUP_QUALITY, .unit = N_("s"), .label = N_("Time"),
   .help = N_("Stops after this many seconds, preparation included.")},
  {"samples", BB_TYPE_NUMBER, BB_WHOLE | BB_LIMIT | BB_GEOMETRIC, AT(samples), "none", 1, 1e15,
   1e5, 1e11, .word = "none", .group = BB_GROUP_QUALITY, .label = N_("Samples"),
   .tip = N_("Stops after following this many orbits. The same number always gives the same "
             "picture."),
   .help = N_("Stops after drawing this many values of c. With no other limit, the same "
              "settings always give the same picture.")},
  {"noise", BB_TYPE_NUMBER, BB_LIMIT | BB_GEOMETRIC, AT(noise), "none", 1e-5, 1, 0.002, 0.2,
   .word = "none", .group = BB_GROUP_QUALITY, .label = N_("Noise"),
   .help = N_("Stops when the picture, with its smoothing, is this clean: at 0.02, a pixel of "
              "average brightness is off by about 2 percent.")},

  {"scheme", BB_TYPE_CHOICE, BB_SHORTHAND, AT(scheme), "none", .choices = bb_scheme_choices,
   .group = BB_GROUP_LOOK, .label = N_("Scheme"),
   .help = N_("A built-in colouring for any number of channels. It sets their colours and "
              "gradients, the background and the blend.")},
  {"background", BB_TYPE_CHOICE, BB_OR_COLOR, AT(background), "black", .choices = BACKGROUNDS,
   .group = BB_GROUP_LOOK, .label = N_("Back_ground"),
   .help = N_("What lies behind the channels.")},
  {"blend", BB_TYPE_CHOICE, 0, AT(blend), "light", .choices = BLENDS,
   .group = BB_GROUP_LOOK, .label = N_("Draw with"),
   .help = N_("Light brightens the background. Ink darkens it, as on paper.")},
  {"contrast", BB_TYPE_NUMBER, BB_GEOMETRIC, AT(contrast), "1", 0.1, 10, 0.5, 2,
   .group = BB_GROUP_LOOK, .label = N_("Cont_rast"),
   .help = N_("The contrast of all channels together. 1 changes nothing.")},
  {"saturation", BB_TYPE_NUMBER, 0, AT(saturation), "1", 0, 10, 0, 2,
   .group = BB_GROUP_LOOK, .label = N_("Sat_uration"),
   .help = N_("The strength of the whole picture’s colours. 0 is gray, and 1 changes nothing.")},
  {"highlights", BB_TYPE_NUMBER, 0, AT(highlights), "0", 0, 1, 0, 1,
   .group = BB_GROUP_LOOK, .label = N_("White cores"),
   .help = N_("How far the brightest light turns white, or the heaviest ink black.")},
  {"glow", BB_TYPE_NUMBER, 0, AT(glow), "0", 0, 10, 0, 2,
   .group = BB_GROUP_LOOK, .label = N_("G_low"),
   .help = N_("A soft bloom around the bright parts, as a layer of its own.")},
  {"glow-radius", BB_TYPE_NUMBER, BB_GEOMETRIC, AT(glow_radius), "0.02", 0.001, 0.5, 0.004, 0.2,
   .group = BB_GROUP_LOOK, .label = N_("Glow rad_ius"),
   .tip = N_("How far the glow reaches."),
   .help = N_("How far the glow reaches, as a part of the picture’s shorter side: 0.02, or 2%."),
   .applies = glows},
  {"balance", BB_TYPE_CHOICE, 0, AT(balance), "each", .choices = BALANCES,
   .group = BB_GROUP_LOOK, .label = N_("Bala_nce"),
   .help = N_("With one scale for all channels, their true proportions show, and faint halos "
              "stay."),
   .applies = has_several_channels},
  {"tone", BB_TYPE_CHOICE, 0, AT(tone), "auto", .choices = TONES,
   .group = BB_GROUP_LOOK, .label = N_("_Tone"),
   .help = N_("How counts become brightness. The automatic tone keeps its look at any size, "
              "shape and quality.")},
  {"steady", BB_TYPE_SWITCH, 0, AT(steady), "no",
   .group = BB_GROUP_LOOK, .label = N_("Steady _white"),
   .tip = N_("Takes white from the brightest hundredth of the picture and not from one "
             "pixel, so that it is the same at any size."),
   .help = N_("Has the linear, gamma and logarithmic tones take their white from the brightest "
              "hundredth of the picture, not from one pixel. Films always do."),
   .applies = uses_peak},
  {"smooth", BB_TYPE_NUMBER, 0, AT(smooth), "auto", 0, 10, 0, 3, .word = "auto", .word_value = -1,
   .group = BB_GROUP_LOOK, .label = N_("_Smoothing"),
   .tip = N_("Evens out grain in the faint parts, and leaves clean detail sharp."),
   .help = N_("Evens out grain where the counts are low, and leaves clean detail sharp. 0 is "
              "off and 1 is usual. By default it is 1 with the automatic tone and in a zoom, "
              "and else 0.")},
  {"antialias", BB_TYPE_CHOICE, 0, AT(antialias), "auto", .choices = ANTIALIASES,
   .group = BB_GROUP_LOOK, .label = N_("Antialiasing"),
   .tip = N_("Takes the stair-steps off bright edges."),
   .help = N_("Takes the stair-steps off bright edges, by toning this many finer pixels along each "
              "side of a pixel. By default it is 4 with the automatic tone, and else off.")},
  {"filter", BB_TYPE_CHOICE, 0, AT(filter), "none", .choices = FILTERS,
   .group = BB_GROUP_LOOK, .label = N_("GIMP _filter"),
   .tip = N_("One of GIMP’s own blurs, applied to each channel’s layer. The preview does not "
             "show it."),
   .help = N_("One of GIMP’s own blurs, applied to each channel’s layer. The preview and the "
              "command line do not apply it.")},
  {"filter-radius", BB_TYPE_NUMBER, BB_GEOMETRIC, AT(filter_radius), "2", 0.5, 100, 0.5, 20,
   .group = BB_GROUP_LOOK, .unit = N_("px"), .label = N_("Filter ra_dius"),
   .help = N_("How far GIMP’s blur reaches, in pixels."), .applies = uses_filter},

  {"orbits", BB_TYPE_CHOICE, BB_RESAMPLES, AT(orbits), "escaping", .choices = ORBITS,
   .group = BB_GROUP_FORMULA, .label = N_("Orb_its"),
   .help = N_("Which orbits are drawn: those that escape, those that do not, or both.")},
  {"coefficients", BB_TYPE_LIST, BB_RESAMPLES, AT(coefficients), "0/1", -1000, 1000,
   .group = BB_GROUP_FORMULA, .label = N_("Powers of z"),
   .help = N_("The factors of z, z², z³ and so on. 0/1 is z² + c, and 0/0/1 is z³ + c. "
              "The “/” is no fraction: write a third as 0.333, or give a formula.")},
  {"formula", BB_TYPE_TEXT, BB_RESAMPLES, AT(formula), "", .check = check_formula,
   .group = BB_GROUP_FORMULA, .label = N_("Formula"),
   .help = N_("The next z, such as z^3+a*z+c. It may use z, c, p (the z before), x, y, a, b, i, "
              "pi, e, conj, re, im, cabs, abs of a real number, exp, log, sqrt, sin, cos, tan, "
              "sinh, cosh and tanh. Of this and the coefficients, the later one holds.")},
  PARAMETER(a, 0, N_("Radius of a"), N_("Angle of a")),
  PARAMETER(b, 1, N_("Radius of b"), N_("Angle of b")),
  {"conjugate", BB_TYPE_SWITCH, BB_RESAMPLES, AT(conjugate), "no",
   .group = BB_GROUP_FORMULA, .label = N_("Mirror each step"),
   .help = N_("Mirrors z in the real axis before each step. With z² + c, that is the Tricorn.")},
  {"start", BB_TYPE_CHOICE, BB_RESAMPLES | BB_OR_POINT | BB_FITTED, AT(start), "zero",
   .max = 1e6, .choices = STARTS,
   .group = BB_GROUP_FORMULA, .label = N_("Orbits _start at"),
   .tip = N_("Where each orbit begins. It is chosen to suit the formula."),
   .help = N_("Where each orbit begins. By default it is zero if that gives a figure, or else a "
              "critical point or c; and random for a formula without c.")},
  {"start-radius", BB_TYPE_NUMBER, BB_RESAMPLES | BB_GEOMETRIC | BB_FITTED, AT(start_radius), "2",
   1e-6, 1e6, 0.1, 100, .group = BB_GROUP_FORMULA, .label = N_("Start radius"),
   .help = N_("Each random part of a start lies within this distance of zero. By default it is 2, "
              "or as much as a Julia set needs if the start is automatic too."),
   .applies = starts_at_random},
  {"escape-radius", BB_TYPE_NUMBER, BB_RESAMPLES | BB_GEOMETRIC | BB_FITTED, AT(escape_radius), "4",
   0.01, 1e9, 1, 100, .group = BB_GROUP_FORMULA, .label = N_("Escape ra_dius"),
   .help = N_("An orbit has escaped once it is this far from zero.")},
  {"skip", BB_TYPE_NUMBER, BB_WHOLE | BB_RESAMPLES | BB_GEOMETRIC, AT(skip), "1", 0, 1e8, 0, 1000,
   .group = BB_GROUP_FORMULA, .label = N_("Points to s_kip"),
   .help = N_("Leaves out this many points at the start of each orbit. The first point is c "
              "itself, and shows the edge of the region.")},

  {"color-by", BB_TYPE_CHOICE, BB_RESAMPLES, AT(color_by), "length", .choices = COLOR_BYS,
   .group = BB_GROUP_DRAWING, .label = N_("Colour _by"),
   .tip = N_("What gives a point its colour."),
   .help = N_("What decides the channel of a point. Anything but the length gives all channels "
              "the same iteration limits, unless you name those too.")},
  {"color-range", BB_TYPE_LIST, BB_RESAMPLES, AT(color_range), "0/1", -1000, 1000, .entries = 2,
   .group = BB_GROUP_DRAWING, .label = N_("Colour ran_ge"), .applies = uses_color_range,
   .tip = N_("The values at which the first and the last colour are reached. A narrower "
             "range shows more of the colours."),
   .help = N_("The values that go to the first channel and to the last. A narrower range shows "
              "more of the colours.")},
  {"draw", BB_TYPE_CHOICE, BB_RESAMPLES, AT(draw), "points", .choices = DRAWS,
   .group = BB_GROUP_DRAWING, .label = N_("_Draw as"),
   .help = N_("Whether the points of an orbit are drawn, or the way between them.")},
  {"plot", BB_TYPE_TEXT, BB_RESAMPLES, AT(plot), "", .check = check_plot,
   .group = BB_GROUP_DRAWING, .label = N_("Distort by"),
   .help = N_("A formula in z and c that moves each point before it is drawn, such as 1/z. The "
              "orbit goes on from where it was.")},
  {"symmetry", BB_TYPE_NUMBER, BB_WHOLE | BB_RESAMPLES, AT(symmetry), "1", 1, BB_MAX_SYMMETRY, 1, 16,
   .group = BB_GROUP_DRAWING, .label = N_("_Symmetry"),
   .help = N_("Repeats the figure this many times round a point, as in a mandala.")},
  {"symmetry-center", BB_TYPE_COMPLEX, BB_RESAMPLES, AT(symmetry_center), "0+0i", -1e6, 1e6,
   .group = BB_GROUP_DRAWING, .label = N_("Symmetry ce_ntre"), .applies = is_symmetric,
   .help = N_("The point of the picture’s plane that the figure is repeated round.")},
  {"perspective", BB_TYPE_NUMBER, BB_RESAMPLES, AT(perspective), "0", -100, 100, 0, 0.6,
   .group = BB_GROUP_DRAWING, .label = N_("Pe_rspective"),
   .help = N_("Makes near parts of the figure larger and far ones smaller. 0.3 is a good start.")},
  {"aperture", BB_TYPE_NUMBER, BB_RESAMPLES, AT(aperture), "0", 0, 100, 0, 0.2,
   .group = BB_GROUP_DRAWING, .label = N_("Lens blur"),
   .help = N_("Blurs what is out of focus, as a camera’s lens does. 0.05 is a good start.")},
  {"focus", BB_TYPE_NUMBER, BB_RESAMPLES, AT(focus), "0", -1e6, 1e6, -2, 2,
   .group = BB_GROUP_DRAWING, .label = N_("_Focus"), .applies = uses_depth,
   .help = N_("The depth at which the figure is sharp and has its own size.")},

  {"source", BB_TYPE_SOURCE, BB_RESAMPLES, AT(source), "none",
   .group = BB_GROUP_SOURCE, .label = N_("Source"),
   .help = N_("A picture that says where orbits start. The brighter its paint, the more light comes "
              "from there.")},
  {"source-paint", BB_TYPE_CHOICE, BB_RESAMPLES, AT(dark_paint), "light", .choices = PAINTS,
   .group = BB_GROUP_SOURCE, .label = N_("Made of"), .applies = has_source,
   .help = N_("Whether the light parts of the source count, or the dark ones, as with ink on "
              "paper.")},
  {"source-view", BB_TYPE_LIST, BB_RESAMPLES | BB_STILL | BB_FITTED, AT(source_view),
   "-0.48/0/2.9/90", -1e6, 1e6, .entries = 4,
   .group = BB_GROUP_SOURCE, .label = N_("Place"), .applies = has_source,
   .help = N_("Where the source lies in the plane of c: the two parts of its centre, its span and "
              "its rotation. By default it fills the view.")},

  {"center", BB_TYPE_COMPLEX, BB_SHORTHAND | BB_FITTED, AT(center_x), "-0.48+0i", -1e6, 1e6,
   .group = BB_GROUP_VIEW, .label = N_("Ce_ntre"),
   .tip = N_("The point in the middle of the picture. Dragging the preview changes it."),
   .help = N_("The middle of the picture as one number. It sets center-x and center-y.")},
  {"center-x", BB_TYPE_NUMBER, BB_RESAMPLES | BB_FITTED, AT(center_x), "-0.48", -1e6, 1e6, -2, 2,
   .group = BB_GROUP_VIEW, .label = N_("Centre _x"),
   .help = N_("The middle of the picture, on the plane’s first axis.")},
  {"center-y", BB_TYPE_NUMBER, BB_RESAMPLES | BB_FITTED, AT(center_y), "0", -1e6, 1e6, -2, 2,
   .group = BB_GROUP_VIEW, .label = N_("Centre _y"),
   .help = N_("The middle of the picture, on the plane’s second axis.")},
  {"span", BB_TYPE_NUMBER, BB_RESAMPLES | BB_GEOMETRIC | BB_FITTED, AT(span),
   G_STRINGIFY(BB_USUAL_SPAN), G_MINDOUBLE, 1e6, 1e-6, 10,
   .group = BB_GROUP_VIEW, .label = N_("_Span"),
   .help = N_("The distance across the picture’s shorter side. Smaller values zoom in.")},
  {"zoom", BB_TYPE_ZOOM, BB_SHORTHAND, AT(span), "1", 1e-5, 1e15,
   .group = BB_GROUP_VIEW, .label = N_("_Zoom"),
   .tip = N_("How many times the picture is magnified."),
   .help = N_("The magnification. It sets span to that of the whole figure, divided by this.")},
  {"rotation", BB_TYPE_NUMBER, BB_RESAMPLES, AT(rotation), "90", -36000, 36000, -180, 180,
   .group = BB_GROUP_VIEW, .unit = "°", .label = N_("Ro_tation"),
   .help = N_("Turns the picture clockwise. At 90 degrees the figure sits upright.")},
  {"plane", BB_TYPE_PLANE, BB_RESAMPLES, AT(plane), "zr/zi", .choices = bb_axes,
   .group = BB_GROUP_VIEW, .label = N_("P_lane"),
   .help = N_("The two axes of the four-dimensional object that the picture shows.")},
  TURN("turn-cr-ci", 0, N_("Inner spin"),
       N_("Turns the two axes of c into each other. That shows once they are in sight.")),
  TURN("turn-cr-zr", 1, N_("Tilt"),
       N_("Turns the real axes of c and z into each other. The upright figure nods.")),
  TURN("turn-cr-zi", 2, N_("Lean"),
       N_("Turns the real axis of c into the imaginary one of z. The upright figure leans.")),
  TURN("turn-ci-zr", 3, N_("Twist"),
       N_("Turns the imaginary axis of c into the real one of z. One shoulder rises.")),
  TURN("turn-ci-zi", 4, N_("Swivel"),
       N_("Turns the imaginary axes of c and z into each other. The upright figure turns aside.")),
  TURN("turn-zr-zi", 5, N_("Spin"), N_("Turns the two axes of z into each other.")),

  {"sampler", BB_TYPE_CHOICE, BB_RESAMPLES, AT(sampler), "auto", .choices = SAMPLERS,
   .group = BB_GROUP_SAMPLING, .label = N_("_Sampler"),
   .help = N_("How values of c are chosen. The automatic sampler learns which ones matter to "
              "the view, and reaches the same picture much sooner.")},
  {"region", BB_TYPE_LIST, BB_RESAMPLES | BB_FITTED, AT(region), "-2/2/-2/2", -1e6, 1e6,
   .entries = 4, .group = BB_GROUP_SAMPLING, .label = N_("Re_gion of c"),
   .tip = N_("Where the orbits come from: the left, right, lower and upper edge."),
   .help = N_("Where c is drawn from: real from/to, then imaginary from/to. With no height it "
              "is a line.")},
  {"mirror", BB_TYPE_SWITCH, BB_RESAMPLES, AT(mirror), "yes",
   .group = BB_GROUP_SAMPLING, .label = N_("_Mirror"),
   .help = N_("Draws each orbit’s mirror image too, which halves the time. Turn it off to keep "
              "single orbits asymmetric."),
   .applies = region_is_symmetric},
  {"precision", BB_TYPE_CHOICE, BB_RESAMPLES, AT(precision), "auto", .choices = PRECISIONS,
   .group = BB_GROUP_SAMPLING, .label = N_("Prec_ision"),
   .help = N_("By default, wide views are computed in single precision, which is faster and "
              "gives the same picture, and all else in double.")},
  {"seed", BB_TYPE_NUMBER, BB_WHOLE | BB_RESAMPLES, AT(seed), "0", 0, 9007199254740991.0, 0, 100,
   .group = BB_GROUP_SAMPLING, .label = N_("See_d"),
   .help = N_("Another seed draws other samples: the same picture, with other grain.")},
  {"device", BB_TYPE_CHOICE, BB_LOCAL, AT(device), "auto", .choices = DEVICES,
   .group = BB_GROUP_SAMPLING, .label = N_("Device"),
   .help = N_("What follows the orbits. By default the processor does, and a graphics card joins "
              "it if that passes a test and makes the render faster.")},
  {"threads", BB_TYPE_NUMBER, BB_WHOLE | BB_LOCAL | BB_STILL, AT(threads), "auto", 1, 1024, 1, 64,
   .word = "auto", .group = BB_GROUP_SAMPLING, .label = N_("_Threads"),
   .help = N_("How many threads work at once. By default, one for each core.")},
  {"kernel", BB_TYPE_CHOICE, BB_LOCAL, AT(kernel), "auto", .choices = KERNELS,
   .group = BB_GROUP_SAMPLING, .label = N_("Instr_uctions"),
   .help = N_("Which vector instructions to use. By default, the fastest that this "
              "processor has.")},

  {"checkpoint", BB_TYPE_PATH, BB_LOCAL, offsetof(BbSettings, checkpoint), "",
   .group = BB_GROUP_LONG, .label = N_("Chec_kpoint"),
   .help = N_("A file to save progress in. If it exists, the render resumes from it.")},
  {"checkpoint-seconds", BB_TYPE_NUMBER, BB_LOCAL | BB_STILL | BB_GEOMETRIC,
   AT(checkpoint_seconds), "30", 0.01, 1e6, 1, 3600,
   .group = BB_GROUP_LONG, .unit = N_("s"), .label = N_("Save ever_y"),
   .help = N_("Seconds between saves of the checkpoint.")},
  {"shard", BB_TYPE_SHARD, BB_LOCAL, AT(shard), "1/1", 1, 100000,
   .group = BB_GROUP_LONG, .label = N_("Shard"),
   .help = N_("Does one part of the work: 3/16 is the third of sixteen. A still picture is "
              "shared out by samples, a film by frames.")},
  {"pilot", BB_TYPE_PATH, BB_LOCAL, offsetof(BbSettings, pilot), "",
   .group = BB_GROUP_LONG, .label = N_("Shared pilot"),
   .help = N_("A file for what the pilot run learns. The first shard writes it, and the others "
              "read it in place of a pilot run of their own.")},

  {"frames", BB_TYPE_NUMBER, BB_WHOLE | BB_STILL | BB_GEOMETRIC, AT(frames), "1", 1, 100000, 1, 600,
   .group = BB_GROUP_FILM, .label = N_("_Frames"),
   .tip = N_("The number of pictures in the film. With one, it is a still picture."),
   .help = N_("The number of pictures in a film. Any number or colour may then have keys, such as "
              "0..90..30.")},
  {"fps", BB_TYPE_NUMBER, BB_STILL | BB_RATIO, AT(fps), "25", 0.1, 240, 1, 60,
   .group = BB_GROUP_FILM, .label = N_("Frames a _second"),
   .tip = N_("How many frames are played in a second."),
   .help = N_("How many frames are played in a second: 30, or 30000/1001."), .applies = is_film},
  {"loop", BB_TYPE_CHOICE, 0, AT(loop), "no", .choices = LOOPS,
   .group = BB_GROUP_FILM, .label = N_("_Loop"),
   .tip = N_("Whether the film starts again without a jump, or runs there and back."),
   .help = N_("In a loop the last key is the first again, and is not drawn twice. A ping-pong goes "
              "through the keys and back, within the same number of frames."),
   .applies = is_film},
  {"ease", BB_TYPE_CHOICE, 0, AT(ease), "none", .choices = EASES,
   .group = BB_GROUP_FILM, .label = N_("Eas_ing"),
   .help = N_("Whether the motion slows to a halt at the first key and at the last."),
   .applies = is_film},
  {"key-times", BB_TYPE_LIST, BB_STILL, AT(key_times), "even", 0.001, 0.999, .word = "even",
   .group = BB_GROUP_FILM, .label = N_("Key times"), .applies = is_film,
   .help = N_("When the keys between the first and the last are reached, as parts of the film: "
              "0.2 reaches the middle one of three keys early. By default they are “even”.")},
  {"motion-blur", BB_TYPE_NUMBER, 0, AT(motion_blur), "0", 0, 1, 0, 1,
   .group = BB_GROUP_FILM, .label = N_("_Motion blur"),
   .help = N_("The part of a frame’s time that the shutter is open. 0.5 looks like cinema, and "
              "takes no more samples."),
   .applies = is_film},
  {"levels", BB_TYPE_CHOICE, BB_FITTED, AT(levels), "each", .choices = LEVELS,
   .group = BB_GROUP_FILM, .label = N_("Levels"),
   .help = N_("Whether each frame is exposed for what it shows, or no more brightly than the keys "
              "around it, so that a dark passage stays dark. By default the keys hold them in "
              "a film that moves through a zoom."),
   .applies = is_film},
};
// clang-format on

const int bb_table_size = G_N_ELEMENTS(bb_table);
G_STATIC_ASSERT(G_N_ELEMENTS(bb_table) <= BB_MAX_SETTINGS);

const BbSetting *bb_setting_find(const char *key, GError **error) {
  g_autofree char *word = bb_word_normalize(key);
  const char *keys[BB_MAX_SETTINGS + 1] = {0};
  for (int i = 0; i < bb_table_size; i++) {
    keys[i] = bb_table[i].key;
    if (strcmp(word, keys[i]) == 0)
      return &bb_table[i];
  }
  g_autofree char *shown = bb_excerpt(key);
  const char *nearest = bb_word_nearest(word, keys);
  if (nearest)
    g_set_error(error, BB_ERROR, BB_ERROR_SETTING,
                _("There is no setting “%s”; did you mean “%s”?"), shown, nearest);
  else
    g_set_error(error, BB_ERROR, BB_ERROR_SETTING, _("There is no setting “%s”"), shown);
  return NULL;
}

gboolean bb_setting_has_numbers(const BbSetting *setting) {
  return setting->type == BB_TYPE_NUMBER || setting->type == BB_TYPE_LIST ||
         setting->type == BB_TYPE_COLORS || setting->type == BB_TYPE_COMPLEX ||
         setting->type == BB_TYPE_ZOOM;
}

gboolean bb_setting_can_move(const BbSetting *setting) {
  return (bb_setting_has_numbers(setting) || bb_setting_is_color(setting)) &&
         !(setting->flags & BB_STILL);
}

gboolean bb_setting_sets(const BbSetting *setting, const BbSetting *other) {
  if (!(setting->flags & BB_SHORTHAND))
    return other == setting;
  if (setting->type == BB_TYPE_GRADIENT)
    return other->type == BB_TYPE_GRADIENT;
  if (setting->type == BB_TYPE_CHOICE) /* a scheme, whose colouring waits for the channels */
    return other->offset == AT(background) || other->offset == AT(blend);
  const gsize bytes = (setting->type == BB_TYPE_COMPLEX ? 2 : 1) * sizeof(double);
  return other->type == BB_TYPE_NUMBER && other->offset >= setting->offset &&
         other->offset < setting->offset + bytes;
}

/* A span from a zoom, or a zoom from a span: to few enough digits that each reads as if typed. */
static double inverted(double number, const char *digits) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  return g_ascii_strtod(g_ascii_formatd(text, sizeof text, digits, BB_USUAL_SPAN / number), NULL);
}

BbList bb_setting_get_numbers(const BbSetting *setting, const BbValues *values) {
  if (setting->type == BB_TYPE_LIST || setting->type == BB_TYPE_COLORS)
    return G_STRUCT_MEMBER(BbList, values, setting->offset);
  const double *at = G_STRUCT_MEMBER_P(values, setting->offset);
  if (setting->type == BB_TYPE_COMPLEX)
    return (BbList){2, {at[0], at[1]}};
  return (BbList){1, {setting->type == BB_TYPE_ZOOM ? inverted(at[0], "%.13g") : at[0]}};
}

void bb_setting_set_numbers(const BbSetting *setting, BbValues *values, const BbList *numbers) {
  double *at = G_STRUCT_MEMBER_P(values, setting->offset);
  if (setting->type == BB_TYPE_LIST || setting->type == BB_TYPE_COLORS)
    G_STRUCT_MEMBER(BbList, values, setting->offset) = *numbers;
  else if (setting->type == BB_TYPE_COMPLEX)
    memcpy(at, numbers->v, 2 * sizeof *at);
  else
    *at = setting->type == BB_TYPE_ZOOM ? inverted(numbers->v[0], "%.15g") : numbers->v[0];
}

const char *bb_group_title(BbGroup group) {
  static const char *const TITLES[BB_GROUPS] = {
      N_("Picture"),  N_("Channels"),     N_("Quality"),
      N_("Look"),     N_("Formula"),      N_("Drawing"),
      N_("Source"),   N_("View"),         N_("Four-dimensional turns"),
      N_("Sampling"), N_("Long renders"), N_("Animation")};
  return _(TITLES[group]);
}

gboolean bb_settings_named(const BbSettings *settings, const char *key) {
  const BbSetting *setting = bb_setting_find(key, NULL);
  return setting && settings->origin[bb_setting_index(setting)] == BB_FROM_USER;
}

gboolean bb_settings_moves(const BbSettings *settings, const char *key) {
  return settings->moves[bb_setting_index(bb_setting_find(key, NULL))];
}
