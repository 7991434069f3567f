/* Requests to paint with orbits. */
#pragma once

#include "task/request.h"

/* A request for the picture of `drawable`, which is the active layer. If that has one already, or
 * is one, it is to be replaced from the source as that is now. Else the look suits the paint. */
gboolean painting_request(Request *request, HostLayer drawable, GError **error);

/* Puts a source that came from the image where it is on the canvas, unless its place was given. */
void painting_place_source(Request *request);

/* Settings that were remembered have no pixels. Takes the source of that name, or else none. */
void painting_find_source_again(BbSettings *settings);
