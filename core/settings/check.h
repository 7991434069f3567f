/* Rules that span several settings. */
#pragma once

#include "settings/settings.h"

/* Call once all settings are in. Drops what a preset said per channel if the user has since
 * changed the channels so that it no longer fits, then checks every frame. An error's message
 * starts with the key of the setting at fault, and a colon. */
gboolean bb_settings_finish(BbSettings *settings, GError **error);

/* Resets a list that a preset gave for each channel, if it does not fit the present channels. */
void bb_settings_drop_unfitting(BbSettings *settings, const BbSetting *setting);

/* The setting that an error from the settings, or from checking a job, is about; or NULL. */
const BbSetting *bb_setting_at_fault(const GError *error);

/* The least span that double precision can draw at this centre and size. */
double bb_least_span(const BbValues *values);
