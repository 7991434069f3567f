/* The value of every setting, as plain data. table.c says what each may hold. */
#pragma once

#include "color/gradient.h"
#include "kernel/constants.h"
#include "source/source.h"

enum { BB_MAX_CHANNELS = 8, BB_MAX_LIST = 8, BB_TURNS = 6, BB_MAX_TEXT = 1280 };

typedef enum { BB_AXIS_CR, BB_AXIS_CI, BB_AXIS_ZR, BB_AXIS_ZI, BB_AXES } BbAxis;
typedef enum { BB_ORBITS_ESCAPING, BB_ORBITS_TRAPPED, BB_ORBITS_ALL } BbOrbits;
typedef enum {
  BB_START_ZERO,
  BB_START_RANDOM_REAL,
  BB_START_RANDOM,
  BB_START_C,
  BB_START_POINT
} BbStart;
typedef enum { BB_SAMPLER_AUTO, BB_SAMPLER_UNIFORM } BbSamplerKind;
typedef enum { BB_PRECISION_AUTO, BB_PRECISION_DOUBLE } BbPrecision;
typedef enum { BB_KERNEL_AUTO, BB_KERNEL_BASELINE, BB_KERNEL_AVX2, BB_KERNEL_AVX512 } BbKernelKind;
typedef enum { BB_TONE_AUTO, BB_TONE_LINEAR, BB_TONE_LOG, BB_TONE_GAMMA, BB_TONE_EQUALIZE } BbTone;
typedef enum { BB_FILTER_NONE, BB_FILTER_GAUSSIAN, BB_FILTER_SELECTIVE } BbFilter;
typedef enum {
  BB_BACKGROUND_BLACK,
  BB_BACKGROUND_TRANSPARENT,
  BB_BACKGROUND_MANDELBROT,
  BB_BACKGROUND_COLOR
} BbBackground;

typedef enum { BB_BLEND_LIGHT, BB_BLEND_INK } BbBlend;
typedef enum { BB_BALANCE_EACH, BB_BALANCE_JOINT } BbBalance;

typedef enum {
  BB_MODE_AUTO,
  BB_MODE_NORMAL,
  BB_MODE_SCREEN,
  BB_MODE_ADDITION,
  BB_MODE_LIGHTEN,
  BB_MODE_MULTIPLY,
  BB_MODE_OVERLAY,
  BB_MODE_DIFFERENCE
} BbLayerMode;

typedef enum { BB_FIT_CANVAS, BB_FIT_SELECTION } BbFit;

typedef enum { BB_EASE_NONE, BB_EASE_SMOOTH } BbEase;
typedef enum { BB_LOOP_NO, BB_LOOP_YES, BB_LOOP_PING_PONG } BbLoop;

typedef enum { BB_LEVELS_EACH, BB_LEVELS_KEYS } BbLevelling;

/* For `mirror`, beside no and yes. A film's frames that share a map must sample the same part of
 * the region, which these two ensure. */
enum {
  BB_MIRROR_IN_ANY_VIEW = 2, /* as a second image in any view, and so never folded */
  BB_MIRROR_WITHOUT_TURNS,   /* the mirror, but no rotational symmetry */
};

/* After BB_DEVICE_FIRST come the other OpenCL devices, in their order. */
enum { BB_DEVICE_AUTO, BB_DEVICE_CPU, BB_DEVICE_OPENCL, BB_DEVICE_FIRST, BB_MAX_DEVICES = 8 };

typedef struct {
  int n;
  double v[BB_MAX_LIST];
} BbList;

/* One of the words that a setting may hold, and its untranslated label. */
typedef struct {
  const char *word, *label;
} BbChoice;

/* A formula's `a` or `b`: a point, and a way from there that a film can swing round. */
typedef struct {
  double value[2], radius, angle;
} BbParameter;

/* The members stand in the order of the table's groups. Whole numbers are doubles too: all of them
 * are below 2^53, and films interpolate them. */
typedef struct {
  /* The picture: */
  int size[2];
  double dpi;      /* 0: none is stated */
  double paper[2]; /* no setting: the size in inches, if it was typed as one on paper; else 0 */
  int fit;         /* BbFit */
  int layer_mode;  /* BbLayerMode */

  /* The channels: */
  BbList max_iterations, min_iterations;
  BbList colors; /* 0xRRGGBB; empty: chosen by the number of channels */
  const BbGradient *gradients[BB_MAX_CHANNELS]; /* NULL: the channel has its colour */
  BbList exposure, gamma, black_point;
  BbList white_level, mid_level, haze_level, veil_level; /* a white of 0: all are measured */
  char names[BB_MAX_TEXT];                               /* with “/” between them */

  /* The quality: */
  double samples, seconds, noise; /* 0: no such limit */

  /* The look: */
  int scheme;               /* 0 once bb_settings_finish() has turned it into gradients */
  int background;           /* BbBackground */
  guint32 background_color; /* 0xRRGGBB; 0 for any background but BB_BACKGROUND_COLOR */
  int blend;                /* BbBlend */
  double contrast, saturation, highlights, glow, glow_radius;
  int balance; /* BbBalance */
  int tone;    /* BbTone */
  int steady;
  int antialias; /* 0 for auto, 1 for none, else 1 more than the fine pixels along a side */
  double smooth; /* negative: chosen by the tone */
  int filter;    /* BbFilter */
  double filter_radius;

  /* The formula: */
  int orbits; /* BbOrbits */
  int conjugate;
  BbList coefficients;
  char formula[BB_MAX_TEXT]; /* empty: the coefficients hold */
  BbParameter parameters[2];
  int start;             /* BbStart */
  double start_point[2]; /* 0 for any start but BB_START_POINT */
  double start_radius, escape_radius, skip;

  /* The drawing: */
  int draw;     /* BbDraw */
  int color_by; /* BbColorBy */
  BbList color_range;
  char plot[BB_MAX_TEXT]; /* empty: a hit is drawn where it is */
  double symmetry, symmetry_center[2];
  double perspective, aperture, focus;

  /* The source: */
  const BbSource *source; /* NULL for none */
  int dark_paint;
  BbList source_view; /* the centre's two parts, the span and the rotation */

  /* The view: */
  double center_x, center_y, span, rotation;
  int plane[2]; /* BbAxis */
  double turn[BB_TURNS];

  /* The sampling: */
  int sampler; /* BbSamplerKind */
  int mirror;
  BbList region;
  int precision; /* BbPrecision */
  int device;
  double seed;
  double threads; /* 0: one per core */
  int kernel;     /* BbKernelKind */

  /* Long renders: */
  double checkpoint_seconds;
  int shard[2]; /* this part, counted from 1, and the number of parts */

  /* Films: */
  double frames, fps, motion_blur;
  BbList key_times;             /* empty: the keys are evenly spaced */
  int loop;                     /* BbLoop */
  int ease;                     /* BbEase */
  int levels;                   /* BbLevelling */
  double held[BB_MAX_CHANNELS]; /* no setting: the levels that the keys hold in this frame */
} BbValues;

static inline int bb_channels(const BbValues *values) {
  return values->max_iterations.n;
}

/* A per-channel list's entry: a single value serves all channels. */
static inline double bb_at(const BbList *list, int channel) {
  return list->v[channel < list->n ? channel : 0];
}

/* A pixel's side in the plane: the span is that of the picture's shorter side. */
static inline double bb_pixel_side(const BbValues *values) {
  return values->span / MIN(values->size[0], values->size[1]);
}

/* How many parts of z₀ are drawn at random: none, the real one, or both. */
static inline int bb_random_parts(const BbValues *values) {
  return values->start == BB_START_RANDOM ? 2 : values->start == BB_START_RANDOM_REAL;
}

static inline gboolean bb_has_lens(const BbValues *values) {
  return values->perspective != 0 || values->aperture != 0;
}

/* Whether hits land anywhere else than where the plain projection puts the orbits' points. */
static inline gboolean bb_moves_hits(const BbValues *values) {
  return values->draw != BB_DRAW_POINTS || values->plot[0] || values->symmetry > 1 ||
         bb_has_lens(values);
}

/* Whether each hit picks a channel, and does not go to all that draw its orbit. */
static inline gboolean bb_picks_channels(const BbValues *values) {
  return values->color_by != BB_COLOR_BY_LENGTH && values->color_by != BB_COLOR_BY_SOURCE;
}

/* Whether any of the settings of the drawing is in use. */
static inline gboolean bb_is_styled(const BbValues *values) {
  return bb_moves_hits(values) || bb_picks_channels(values);
}

/* Whether the sum of the channels is toned, and each has its share of the result. That keeps the
 * hues of `color-by` pure. The linear tone keeps them anyway. */
static inline gboolean bb_tones_sum(const BbValues *values) {
  return values->color_by != BB_COLOR_BY_LENGTH && values->tone != BB_TONE_LINEAR;
}

/* Whether white is the brightest pixel, which depends on the picture's size. */
static inline gboolean bb_white_is_peak(const BbValues *values) {
  return values->frames == 1 && !values->steady && values->tone != BB_TONE_AUTO &&
         values->tone != BB_TONE_EQUALIZE;
}

/* A channel's place in the order of the iteration limits, from 0 for the longest orbits. */
int bb_channel_rank(const BbValues *values, int channel);

/* The gradient that all of two or more channels have, or NULL. */
const BbGradient *bb_shared_gradient(const BbValues *values);

/* The gradient by which a channel's brightness picks its colour, or NULL if it has one plain
 * colour. */
const BbGradient *bb_channel_gradient(const BbValues *values, int channel);

/* Has every orbit start at this point, which may be 0. */
void bb_set_start_point(BbValues *values, double re, double im);

/* A channel's colour as 0xRRGGBB. */
guint32 bb_channel_color(const BbValues *values, int channel);

/* One colour that stands for a channel, which may have a gradient. */
guint32 bb_channel_tint(const BbValues *values, int channel);

/* Sets a plain background. */
void bb_set_background_color(BbValues *values, guint32 rgb);

/* Whether the background leaves the figure little room: a dark one under ink, or a bright
 * one under light. */
gboolean bb_background_hides(const BbValues *values);

/* The greatest iteration limit of any channel. */
int bb_longest_orbit(const BbValues *values);

/* The most memory that one of a render's threads takes, beside its counts. */
guint64 bb_thread_bytes(void);

/* The number of threads to use: as many as asked for, or as a quarter of the memory holds. */
int bb_threads(const BbValues *values);
