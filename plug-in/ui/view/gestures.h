/* What the mouse and the keys do in the preview. */
#pragma once

#include "model/navigator.h"
#include "ui/view/preview.h"

/* What a plain drag does. */
typedef enum { TOOL_PAN, TOOL_BOX, TOOL_ROTATE, TOOL_TURN, TOOLS } Tool;

/* `tool` is read at each press, and must outlive the form's widgets. Most keys run commands. */
void gestures_connect(Form *form, Preview *preview, Navigator *navigator, const Tool *tool);
