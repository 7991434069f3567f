/* Renders a film, as numbered pictures or as a video. */
#pragma once

#include "options.h"

gboolean render_film(const Options *options, const BuddhabrotSettings *settings, GError **error);
