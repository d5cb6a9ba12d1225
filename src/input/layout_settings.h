#ifndef PS_INPUT_LAYOUT_SETTINGS_H
#define PS_INPUT_LAYOUT_SETTINGS_H

#include "input/settings.h"
#include "lab/layout.h"

/* The plate and the control wells that the settings name. */
poolsift_status ps_layout_from_settings(const ps_settings *settings, ps_layout *layout,
                                        poolsift_error *error);

/* The shape of the sample plates, before any source well has been seen. */
ps_plate_shape ps_source_plate_from_settings(const ps_settings *settings);

#endif
