#include "fuzz.h"
#include "input/config.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const ps_bytes bytes = fuzz_bytes(data, size);
    ps_settings settings = {0};
    poolsift_error error = {0};
    accepted(ps_config_parse(&bytes, "fuzz.ini", &settings, &error), &error);
    ps_settings_free(&settings);
    free(bytes.data);
    return 0;
}
