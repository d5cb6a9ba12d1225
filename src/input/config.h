/* The configuration file. poolsift.ini(5) describes it. */
#ifndef PS_INPUT_CONFIG_H
#define PS_INPUT_CONFIG_H

#include "input/ini_file.h"
#include "input/settings.h"

poolsift_status ps_config_read(const char *path, ps_settings *settings, poolsift_error *error);
poolsift_status ps_config_parse(const ps_bytes *bytes, const char *path, ps_settings *settings,
                                poolsift_error *error);

/* Takes one heading or key, from a configuration or from the settings that a batch stores. */
poolsift_status ps_config_apply(const ps_ini_entry *entry, const char *path, ps_settings *settings,
                                poolsift_error *error);

#endif
