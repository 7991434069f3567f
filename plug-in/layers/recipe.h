/* The settings and counts that a layer group carries. docs/formats.md describes them. */
#pragma once

#include "host/host.h"
#include "store/record.h"

/* Counts that are ready to attach: the bytes themselves, or the name of a checkpoint. */
typedef struct {
  GBytes *bytes;
  char *file;
} Counts;

/* Counts too large for an XCF file go to a checkpoint: `known_file` if that holds them already,
 * or else a new one in the user's profile. It tells the user so. If that fails too, it says why,
 * and `counts` stays empty. */
void counts_prepare(Counts *counts, const BbRecord *record, const char *known_file);
void counts_clear(Counts *counts);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Counts, counts_clear)

/* With `counts` NULL, the group keeps those it has. */
void recipe_attach(HostLayer group, const BbSettings *settings, const Counts *counts);

/* Puts the settings at the end of the image's comment, in place of any that are there, so that an
 * exported picture carries them. */
void recipe_comment(HostImage image, const BbSettings *settings);

/* The nearest group with a recipe, from this drawable outwards, or 0. */
HostLayer recipe_find_group(HostLayer drawable);

/* The topmost group with a recipe in the image, or 0. */
HostLayer recipe_first_group(HostImage image);

/* A number that changes with the group's settings or counts, as by an undo. */
guint recipe_stamp(HostLayer group);

/* The values that the group was last given. */
BbValues recipe_values(HostLayer group);

/* The group's counts, with its settings. The caller frees the record. */
BbRecord *recipe_load(HostLayer group, GError **error);

/* The link of a source that came from an image is its layer's tattoo, or one of these. */
enum { SELECTION_LINK = -1, LOST_LINK = -2 };

/* The link of the source that a group was painted from; 0 for any other layer. */
gint64 recipe_source_link(HostLayer layer);
