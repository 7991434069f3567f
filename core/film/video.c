#include "film/video.h"

#include "base/error.h"
#include "base/files.h"
#include "base/machine.h"
#include "base/output.h"
#include "base/threads.h"
#include "text/words.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gstdio.h>
#include <math.h>
#include <string.h>

#define SCRATCH "encoding-"

/* Browsers guess at what is not marked. The frames are sRGB, which has the primaries of BT.709. */
#define TO_YUV "scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_inp"
#define MARKS                                                                                      \
  ",setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv "             \
  "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv"

typedef struct {
  const char *ending, *codec;
  const char *passes[2]; /* ffmpeg's arguments after the frames, separated by spaces */
  const char *with_alpha;
  double most_fps;
  int longest_side;
  int most_blocks; /* of 16 × 16 pixels in a frame */
} Format;

/* What H.264's highest level holds, and about the largest frame that ffmpeg takes at all. */
enum { H264_BLOCKS = 139264, FFMPEG_BLOCKS = 1000000 };

/* H.264 has even sides, so an odd one gets a line more. A GIF's ordered dither stands still from
 * frame to frame, and browsers slow a frame that is shorter than a fiftieth of a second. */
static const Format FORMATS[] = {
    {".mp4",
     "libx264",
     {"-vf " TO_YUV ",format=yuv444p,pad=ceil(iw/2)*2:ceil(ih/2)*2,fillborders=right=@RIGHT@:"
      "bottom=@BOTTOM@:mode=smear,format=yuv420p" MARKS
      " -c:v libx264 -crf 16 -aq-mode 3 -movflags +faststart -f mp4"},
     NULL,
     INFINITY,
     16384,
     H264_BLOCKS},
    {".webm",
     "libvpx-vp9",
     {"-vf " TO_YUV ",format=yuv420p" MARKS
      " -c:v libvpx-vp9 -crf 20 -b:v 0 -cpu-used 2 -row-mt 1 -f webm"},
     "-vf " TO_YUV ",format=yuva420p" MARKS
     " -c:v libvpx-vp9 -crf 20 -b:v 0 -cpu-used 2 -row-mt 1 -f webm",
     INFINITY,
     16384,
     FFMPEG_BLOCKS},
    {".gif",
     "gif",
     {"-vf palettegen=reserve_transparent=0 -update 1 palette.png",
      "-i palette.png -lavfi paletteuse=dither=bayer:bayer_scale=4 -f gif"},
     NULL,
     50,
     16384,
     FFMPEG_BLOCKS},
};

struct BbEncoder {
  const Format *format;
  BbValues film;
  char *path, *frames, *scratch;
  GSubprocess *ffmpeg; /* NULL once all has ended */
  int pass;
  GMainContext *context; /* in which what ffmpeg says is collected */
  GCancellable *listening;
  GAsyncResult *ending; /* NULL until this pass has ended */
  GError *error;
};

static const Format *format_of(const char *path) {
  g_autofree char *lower = g_ascii_strdown(path, -1);
  for (gsize i = 0; i < G_N_ELEMENTS(FORMATS); i++)
    if (g_str_has_suffix(lower, FORMATS[i].ending))
      return &FORMATS[i];
  return NULL;
}

gboolean bb_is_video(const char *path) {
  return format_of(path) != NULL;
}

const char *bb_video_ending(const BbValues *film) {
  return film->background == BB_BACKGROUND_TRANSPARENT ? ".webm" : ".mp4";
}

static gboolean check_ffmpeg(const Format *format, const char *shown, GError **error) {
  g_autofree char *program = bb_find_program("ffmpeg");
  g_autoptr(GSubprocess) ffmpeg =
      program ? g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE,
                                 NULL, program, "-hide_banner", "-encoders", NULL)
              : NULL;
  if (!ffmpeg)
    return bb_refuse(error, "output",
                     _("“%s” needs the program ffmpeg, which was not found. Install it, or render "
                       "the frames as pictures"),
                     shown);
  g_autoptr(GBytes) said = NULL;
  if (!g_subprocess_communicate(ffmpeg, NULL, NULL, &said, NULL, NULL) ||
      !g_subprocess_get_successful(ffmpeg))
    return bb_refuse(error, "output",
                     _("“%s” needs the program ffmpeg, which fails when it is started. Install it "
                       "again, or render the frames as pictures"),
                     shown);
  const gsize size = g_bytes_get_size(said);
  g_autofree char *list = g_strndup(size ? g_bytes_get_data(said, NULL) : "", size);
  /* An encoder's line has its flags, its name, and a description that may name others. */
  g_autofree char *entry = g_strdup_printf("^ *V\\S+ +%s ", format->codec);
  return !strstr(list, "Encoders:") ||
         g_regex_match_simple(entry, list, G_REGEX_MULTILINE | G_REGEX_RAW, 0) ||
         bb_refuse(error, "output",
                   _("“%s” needs the encoder %s, which this ffmpeg lacks. Give another kind of "
                     "file: .mp4, .webm or .gif"),
                   shown, format->codec);
}

static gboolean check_size(const Format *format, const char *shown, const int size[2],
                           GError **error) {
  if (MAX(size[0], size[1]) > format->longest_side)
    return bb_refuse(error, "size",
                     _("size: %dx%d is more than “%s” can hold, which is %d pixels on a side"),
                     size[0], size[1], shown, format->longest_side);
  const int width_blocks = (size[0] + 15) / 16;
  const int most_height = format->most_blocks / width_blocks * 16;
  return size[1] <= most_height ||
         bb_refuse(
             error, "size",
             _("size: %dx%d is more than “%s” can hold, which at this width is a height of %d"),
             size[0], size[1], shown, most_height);
}

gboolean bb_video_check(const char *path, const BbValues *film, GError **error) {
  const Format *format = format_of(path);
  g_autofree char *shown = bb_excerpt(path);
  if (!format)
    return bb_refuse(error, "output", _("“%s” is no video’s name. End it in .mp4, .webm or .gif"),
                     shown);
  if (film->frames == 1)
    return bb_refuse(error, "frames",
                     _("frames: “%s” is a video, and needs 2 or more, not 1. For one picture, give "
                       "a .png, .jpg, .tif or .exr file"),
                     shown);
  if (film->background == BB_BACKGROUND_TRANSPARENT && !format->with_alpha)
    return bb_refuse(error, "background",
                     _("background: “%s” cannot be transparent. Give a colour, or a .webm file"),
                     shown);
  if (film->fps > format->most_fps)
    return bb_refuse(error, "fps", _("fps: %g is more than “%s” can play. Give at most %g"),
                     film->fps, shown, format->most_fps);
  return check_size(format, shown, film->size, error) && check_ffmpeg(format, shown, error) &&
         bb_output_check(path, error);
}

static char *in_scratch(const BbEncoder *encoder, const char *name) {
  return g_build_filename(encoder->scratch, name, NULL);
}

static gboolean is_last_pass(const BbEncoder *encoder) {
  return encoder->pass > 0 || !encoder->format->passes[1];
}

static void on_ending(G_GNUC_UNUSED GObject *ffmpeg, GAsyncResult *result, gpointer encoder) {
  ((BbEncoder *)encoder)->ending = g_object_ref(result);
}

/* GLib runs each step of listening in the context that is the default at the time. */
static gboolean has_ended(BbEncoder *encoder) {
  g_main_context_push_thread_default(encoder->context);
  while (g_main_context_iteration(encoder->context, FALSE))
    continue;
  g_main_context_pop_thread_default(encoder->context);
  return encoder->ending != NULL;
}

static void start_pass(BbEncoder *encoder) {
  const BbValues *film = &encoder->film;
  g_autoptr(GString) words = g_string_new(
      "ffmpeg -nostdin -y -loglevel error -xerror -progress progress -f image2 -framerate ");
  bb_number_append(words, film->fps);
  g_string_append_printf(words, " -start_number 1 -i %s %s", encoder->frames,
                         film->background == BB_BACKGROUND_TRANSPARENT
                             ? encoder->format->with_alpha
                             : encoder->format->passes[encoder->pass]);
  if (is_last_pass(encoder))
    g_string_append_printf(words, " -frames:v %d video", (int)film->frames);
  g_string_replace(words, "@RIGHT@", film->size[0] % 2 ? "1" : "0", 0);
  g_string_replace(words, "@BOTTOM@", film->size[1] % 2 ? "1" : "0", 0);
  g_auto(GStrv) arguments = g_strsplit(words->str, " ", 0);
  g_autoptr(GSubprocessLauncher) launcher =
      g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_SILENCE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
  g_subprocess_launcher_set_cwd(launcher, encoder->scratch);
  char *found = bb_find_program("ffmpeg"); /* from this folder, not from that */
  if (found) {
    g_free(arguments[0]);
    arguments[0] = found;
  }
  g_main_context_push_thread_default(encoder->context);
  encoder->ffmpeg =
      g_subprocess_launcher_spawnv(launcher, (const char *const *)arguments, &encoder->error);
  if (encoder->ffmpeg)
    g_subprocess_communicate_async(encoder->ffmpeg, NULL, encoder->listening, on_ending, encoder);
  g_main_context_pop_thread_default(encoder->context);
}

BbEncoder *bb_encoder_start(const char *path, const BbValues *film, const char *folder,
                            const char *ending) {
  BbEncoder *encoder = g_new(BbEncoder, 1);
  *encoder = (BbEncoder){format_of(path),
                         *film,
                         g_strdup(path),
                         g_strconcat("../" BB_FRAME_NAME, ending, NULL),
                         g_build_filename(folder, SCRATCH "XXXXXX", NULL),
                         .context = g_main_context_new(),
                         .listening = g_cancellable_new()};
  if (!encoder->format)
    bb_video_check(path, film, &encoder->error);
  else if (g_mkdtemp(encoder->scratch))
    start_pass(encoder);
  else
    g_set_error_literal(&encoder->error, BB_ERROR, BB_ERROR_FAILED, g_strerror(errno));
  return encoder;
}

static int frames_done(const BbEncoder *encoder) {
  g_autofree char *path = in_scratch(encoder, "progress");
  g_autofree char *progress = NULL;
  const char *last =
      g_file_get_contents(path, &progress, NULL, NULL) ? g_strrstr(progress, "frame=") : NULL;
  return last ? (int)g_ascii_strtoll(last + strlen("frame="), NULL, 10) : 0;
}

double bb_encoder_fraction(const BbEncoder *encoder) {
  return MIN(frames_done(encoder) / encoder->film.frames, 1);
}

static void end_pass(BbEncoder *encoder) {
  g_autoptr(GSubprocess) ffmpeg = g_steal_pointer(&encoder->ffmpeg);
  g_autoptr(GAsyncResult) ending = g_steal_pointer(&encoder->ending);
  g_autoptr(GBytes) said = NULL;
  g_subprocess_communicate_finish(ffmpeg, ending, NULL, &said, NULL);
  if (!g_subprocess_wait_check(ffmpeg, NULL, &encoder->error)) {
    const gsize size = said ? g_bytes_get_size(said) : 0;
    g_autofree char *log = g_strndup(size ? g_bytes_get_data(said, NULL) : "", size);
    g_strstrip(log);
    g_autofree char *line = g_utf8_make_valid(log, (gssize)MIN(strcspn(log, "\r\n"), 300));
    if (*line)
      g_prefix_error(&encoder->error, "%s. ", line);
  } else if (!is_last_pass(encoder)) {
    encoder->pass++;
    start_pass(encoder);
  } else if (frames_done(encoder) != encoder->film.frames) {
    g_set_error(&encoder->error, BB_ERROR, BB_ERROR_FAILED, _("it wrote %d frames of %d"),
                frames_done(encoder), (int)encoder->film.frames);
  }
}

gboolean bb_encoder_wait(BbEncoder *encoder, double seconds) {
  for (const gint64 start = g_get_monotonic_time(); encoder->ffmpeg;)
    if (has_ended(encoder))
      end_pass(encoder);
    else if (bb_seconds_since(start) < seconds)
      g_usleep(G_USEC_PER_SEC / 100);
    else
      return FALSE;
  return TRUE;
}

static gboolean publish(const BbEncoder *encoder, GError **error) {
  g_autofree char *name = g_filename_display_name(encoder->path);
  g_autofree char *made = in_scratch(encoder, "video");
  g_autoptr(GBytes) bytes = encoder->error ? NULL : bb_file_map(made);
  if (!bytes)
    return bb_fail(error, BB_ERROR_FAILED, _("ffmpeg could not make “%s”: %s"), name,
                   encoder->error ? encoder->error->message : g_strerror(errno));
  return bb_output_save(encoder->path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), TRUE,
                        error);
}

static void remove_with_files(const char *folder) {
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  for (const char *name; listing && (name = g_dir_read_name(listing));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_unlink(path);
  }
  g_rmdir(folder);
}

gboolean bb_encoder_finish(BbEncoder *encoder, GError **error) {
  const gboolean ok = encoder->ffmpeg ? bb_fail(error, BB_ERROR_CANCELLED, "%s", _("Cancelled"))
                                      : publish(encoder, error);
  bb_encoder_cancel(encoder);
  return ok;
}

void bb_encoder_cancel(BbEncoder *encoder) {
  if (encoder->ffmpeg) {
    g_subprocess_force_exit(encoder->ffmpeg);
    g_subprocess_wait(encoder->ffmpeg, NULL, NULL);
    g_cancellable_cancel(encoder->listening);
    while (!has_ended(encoder))
      g_usleep(G_USEC_PER_SEC / 100);
    has_ended(encoder); /* for the listener's other steps, which are cancelled too */
  }
  remove_with_files(encoder->scratch);
  g_clear_object(&encoder->ffmpeg);
  g_clear_object(&encoder->ending);
  g_object_unref(encoder->listening);
  g_main_context_unref(encoder->context);
  g_clear_error(&encoder->error);
  g_free(encoder->path);
  g_free(encoder->frames);
  g_free(encoder->scratch);
  g_free(encoder);
}

void bb_frames_remove(const char *folder) {
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  for (const char *name; listing && (name = g_dir_read_name(listing));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    if (g_str_has_prefix(name, SCRATCH) && !g_file_test(path, G_FILE_TEST_IS_SYMLINK))
      remove_with_files(path);
    else if (g_regex_match_simple(
                 "^(frame-\\d+\\.(png|pam)|film\\.(ini|source)|\\..*\\.(budgets|ini))$", name,
                 G_REGEX_RAW, 0))
      g_unlink(path);
  }
  g_rmdir(folder);
}
