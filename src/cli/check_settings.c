#include "cli/check_settings.h"

#include "input/option_value.h"

static void override(const ps_settings *settings, ps_option_id id, uint32_t *value)
{
    if (ps_setting_given(settings, id)) {
        *value = ps_setting_count(settings, id);
    }
}

static poolsift_status read_tuple(const ps_invocation *invocation, ps_check *check)
{
    static const ps_option_id rivals[] = {PS_OPT_MAX_POSITIVES, PS_OPT_DESIGN, PS_OPT_MAX_RETESTS};
    const ps_settings *settings = &invocation->settings;
    PS_TRY(ps_require(invocation, PS_OPT_TUPLE));
    for (size_t i = 0; i < PS_COUNT(rivals); i++) {
        if (ps_setting_given(settings, rivals[i]) &&
            ps_setting_place(settings, rivals[i]).file == NULL) {
            return PS_BAD_INPUT(invocation->error, PS_NOWHERE, "give one or the other",
                                "--tuple and %s both say what to check",
                                ps_option_spelling(rivals[i], PS_NOWHERE).text);
        }
    }
    check->rows = check->tuple = ps_setting_count(settings, PS_OPT_TUPLE);
    override(settings, PS_OPT_ROWS, &check->rows);
    if (check->rows > check->tuple) {
        return PS_BAD_INPUT(invocation->error, PS_NOWHERE,
                            "ask for no more rows than the tuple has columns",
                            "--rows %u is more than --tuple %u", check->rows, check->tuple);
    }
    /* The positives that such a selector is for. */
    check->promise.max_positives = PS_MAX(check->rows - 1, 1);
    return POOLSIFT_OK;
}

static poolsift_status read_promise(const ps_invocation *invocation, ps_promise *promise)
{
    const ps_settings *settings = &invocation->settings;
    const ps_promise stated = *promise;
    const bool cap_given = ps_setting_given(settings, PS_OPT_MAX_RETESTS);
    if (stated.max_positives == 0) {
        PS_TRY(ps_require(invocation, PS_OPT_MAX_POSITIVES));
    }
    override(settings, PS_OPT_MAX_POSITIVES, &promise->max_positives);
    if (ps_setting_given(settings, PS_OPT_DESIGN)) {
        promise->kind = (poolsift_kind)ps_setting_choice(settings, PS_OPT_DESIGN);
    } else if (cap_given) {
        promise->kind = POOLSIFT_COMPACT;
    }
    if (cap_given) {
        const uint32_t cap = ps_setting_count(settings, PS_OPT_MAX_RETESTS);
        if (promise->kind == POOLSIFT_SUPERIMPOSED && cap != promise->max_positives) {
            return PS_BAD_INPUT(invocation->error, ps_setting_place(settings, PS_OPT_MAX_RETESTS),
                                "leave it out, or give --design compact",
                                "a cap of %s retests does not go with a superimposed design, "
                                "which covers the positives alone",
                                ps_setting_text(settings, PS_OPT_MAX_RETESTS));
        }
        promise->max_retests = cap != 0 ? cap : PS_ANY_CAP;
    } else if (promise->kind != stated.kind || promise->max_positives != stated.max_positives) {
        promise->max_retests = 0;
    }
    promise->max_retests = ps_promise_cap(promise);
    return POOLSIFT_OK;
}

poolsift_status ps_check_from_settings(const ps_invocation *invocation, const ps_promise *stated,
                                       ps_check *check)
{
    const ps_settings *settings = &invocation->settings;
    *check = (ps_check){
        .promise = stated != NULL ? *stated : (ps_promise){.kind = POOLSIFT_SELECTOR},
        .weight = ps_setting_count(settings, PS_OPT_WEIGHT),
        .worst_case = ps_setting_on(settings, PS_OPT_WORST_CASE),
        .step_limit = ps_verify_steps(ps_setting_count(settings, PS_OPT_EFFORT)),
        .work = invocation->work,
    };
    override(settings, PS_OPT_GAP, &check->promise.gap);
    override(settings, PS_OPT_ERRORS, &check->promise.errors);
    if (ps_setting_given(settings, PS_OPT_TUPLE) || ps_setting_given(settings, PS_OPT_ROWS)) {
        return read_tuple(invocation, check);
    }
    PS_TRY(read_promise(invocation, &check->promise));
    check->worst_case |= check->promise.max_retests == PS_ANY_CAP;
    return POOLSIFT_OK;
}
