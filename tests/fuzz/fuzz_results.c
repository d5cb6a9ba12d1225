#include "fuzz.h"

/* One input in four has its columns named, as for an unknown layout. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ps_settings settings = {0};
    settings.values[PS_OPT_WELL_COLUMN].text = size % 8 == 0 ? "1" : NULL;
    settings.values[PS_OPT_VALUE_COLUMN].text = size % 4 == 0 ? "2" : NULL;
    fuzz_results(fuzz_bytes(data, size), &settings);
    return 0;
}
