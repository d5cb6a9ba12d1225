/* The configuration file. poolsift.ini(5) describes it. */
#ifndef PS_INPUT_CONFIG_H
#define PS_INPUT_CONFIG_H

#include "input/settings.h"

poolsift_status ps_config_read(const char *path, ps_settings *settings, poolsift_error *error);

#endif
