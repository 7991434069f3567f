/* The kernel's source for a scene. It holds the scene's shape and none of its numbers, so
 * that one program serves all frames of a film. No text of the user's gets into it. */
#pragma once

#include "orbit/scene.h"
#include "sampling/stream.h"

/* The caller frees it. */
char *bb_cl_source(const BbScene *scene, const BbStream *stream);
