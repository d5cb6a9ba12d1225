#include "cli/plan_request.h"

#include "design/prevalence.h"

static poolsift_status choose_positives(const ps_invocation *invocation, poolsift_request *request)
{
    const ps_settings *settings = &invocation->settings;
    if (ps_setting_given(settings, PS_OPT_PREVALENCE)) {
        request->promise.max_positives =
            ps_positives_for(request->samples, ps_setting_number(settings, PS_OPT_PREVALENCE),
                             ps_setting_number(settings, PS_OPT_CONFIDENCE));
        return POOLSIFT_OK;
    }
    if (ps_setting_given(settings, PS_OPT_CONFIDENCE) &&
        ps_setting_place(settings, PS_OPT_CONFIDENCE).file == NULL) {
        return PS_BAD_INPUT(invocation->error, PS_NOWHERE, "give --prevalence P in place of -k",
                            "--confidence has no meaning without --prevalence");
    }
    request->promise.max_positives = ps_setting_count(settings, PS_OPT_MAX_POSITIVES);
    if (request->max_pools == 0 || ps_setting_given(settings, PS_OPT_MATRIX)) {
        return ps_require(invocation, PS_OPT_MAX_POSITIVES);
    }
    return POOLSIFT_OK;
}

/* A --design flag also overrides the cap that a file gave for its own, compact, design. */
static bool cap_applies(const ps_settings *settings, poolsift_kind kind)
{
    const bool overridden = kind != POOLSIFT_COMPACT && ps_setting_given(settings, PS_OPT_DESIGN) &&
                            ps_setting_place(settings, PS_OPT_DESIGN).file == NULL &&
                            ps_setting_place(settings, PS_OPT_MAX_RETESTS).file != NULL;
    return ps_setting_given(settings, PS_OPT_MAX_RETESTS) && !overridden;
}

poolsift_status ps_request_from_options(const ps_invocation *invocation, uint32_t samples,
                                        poolsift_request *request)
{
    const ps_settings *settings = &invocation->settings;
    *request = (poolsift_request){
        .samples = samples,
        .promise = {.kind = (poolsift_kind)ps_setting_choice(settings, PS_OPT_DESIGN),
                    .gap = ps_setting_count(settings, PS_OPT_GAP),
                    .errors = ps_setting_count(settings, PS_OPT_ERRORS)},
        .method = (poolsift_method)ps_setting_choice(settings, PS_OPT_METHOD),
        .max_pool_size = ps_setting_count(settings, PS_OPT_MAX_POOL_SIZE),
        .max_pools_per_sample = ps_setting_count(settings, PS_OPT_MAX_POOLS_PER_SAMPLE),
        .max_pools = ps_setting_count(settings, PS_OPT_MAX_POOLS),
        .weight = ps_setting_count(settings, PS_OPT_WEIGHT),
        .certain_only = ps_setting_on(settings, PS_OPT_CERTAIN),
        .seed = ps_setting_integer(settings, PS_OPT_SEED),
        .effort = ps_setting_count(settings, PS_OPT_EFFORT),
        .work = invocation->work,
    };
    if (cap_applies(settings, request->promise.kind)) {
        request->promise.max_retests = ps_setting_count(settings, PS_OPT_MAX_RETESTS);
        request->auto_retests = request->promise.max_retests == 0;
    }
    return choose_positives(invocation, request);
}
