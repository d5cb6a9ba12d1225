#include "output/pdf/foreign_leaks.h"

#if defined(__SANITIZE_ADDRESS__)
#define CHECKING_LEAKS
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define CHECKING_LEAKS
#endif
#endif

#ifdef CHECKING_LEAKS
#include <sanitizer/lsan_interface.h>

/* fontconfig loses parts of its configuration as it reads it. We hold none of its objects. */
__attribute__((visibility("default"))) const char *__lsan_default_suppressions(void)
{
    return "leak:libfontconfig.so";
}

__attribute__((visibility("default"))) const char *__lsan_default_options(void)
{
    return "print_suppressions=0";
}
#endif

void ps_finish_surface(cairo_surface_t *surface)
{
#ifdef CHECKING_LEAKS
    __lsan_disable();
    cairo_surface_finish(surface);
    __lsan_enable();
#else
    cairo_surface_finish(surface);
#endif
}
