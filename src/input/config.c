#include "input/config.h"

poolsift_status ps_config_read(const char *path, ps_settings *settings, poolsift_error *error)
{
    (void)settings;
    return PS_BAD_INPUT(error, PS_AT(path, 0), "give the options as flags",
                        "configuration files are not read yet");
}
