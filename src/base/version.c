#include <poolsift/version.h>

const char *poolsift_version(void)
{
    return POOLSIFT_VERSION_TEXT;
}
