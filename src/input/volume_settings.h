/* The [volumes] section, as volumes. */
#ifndef PS_INPUT_VOLUME_SETTINGS_H
#define PS_INPUT_VOLUME_SETTINGS_H

#include "input/settings.h"
#include "lab/volumes.h"

/* What is not given is assumed from the plate and source-plate-wells settings. */
ps_volumes ps_volumes_from_settings(const ps_settings *settings);

/* One option in microlitres, or `assumed` where it is not given. */
ps_stated_volume ps_setting_volume(const ps_settings *settings, ps_option_id id, ps_volume assumed);

#endif
