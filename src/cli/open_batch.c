#include "cli/open_batch.h"

#include <string.h>

#include "input/layout_settings.h"

/* Wells are fixed once they are planned. Passing over a file's controls in silence would let the
 * operator believe that they were checked. */
static poolsift_status check_same_layout(const ps_invocation *invocation, const ps_batch *batch)
{
    ps_settings merged = {0};
    ps_layout layout;
    poolsift_status status =
        ps_settings_inherit(&merged, &invocation->configuration, invocation->error);
    if (status == POOLSIFT_OK) {
        status = ps_settings_inherit(&merged, &batch->settings, invocation->error);
    }
    if (status == POOLSIFT_OK) {
        /* --plate may have overridden the same file when the batch was planned. */
        status = ps_settings_override(&merged, &batch->settings, PS_OPT_PLATE, invocation->error);
    }
    if (status == POOLSIFT_OK) {
        status = ps_layout_from_settings(&merged, &layout, invocation->error);
    }
    if (status == POOLSIFT_OK &&
        memcmp(layout.controls, batch->layout.controls, sizeof layout.controls) != 0) {
        status = PS_BAD_INPUT(
            invocation->error, PS_AT(ps_setting_text(&invocation->settings, PS_OPT_CONFIG), 0),
            "leave out [controls], or plan the batch with this configuration",
            "these control wells are not the ones that batch %s was planned with", batch->id.text);
    }
    ps_settings_free(&merged);
    return status;
}

poolsift_status ps_open_batch(ps_invocation *invocation, ps_batch *batch)
{
    PS_TRY(ps_batch_open(invocation->arguments[0], batch, invocation->error));
    PS_TRY(check_same_layout(invocation, batch));
    return ps_settings_inherit(&invocation->settings, &batch->settings, invocation->error);
}
