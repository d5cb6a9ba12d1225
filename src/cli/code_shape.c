#include "cli/code_shape.h"

static poolsift_status read_tuple(const ps_invocation *invocation, ps_code_shape *shape)
{
    const ps_settings *settings = &invocation->settings;
    poolsift_error *error = invocation->error;
    PS_TRY(ps_require(invocation, PS_OPT_TUPLE));
    if (ps_setting_given(settings, PS_OPT_MAX_POSITIVES) ||
        ps_setting_given(settings, PS_OPT_DESIGN)) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "give one or the other",
                            "--tuple and %s both say which code is meant",
                            ps_setting_given(settings, PS_OPT_DESIGN) ? "--design" : "-k");
    }
    shape->tuple = ps_setting_count(settings, PS_OPT_TUPLE);
    shape->rows = ps_setting_given(settings, PS_OPT_ROWS) ? ps_setting_count(settings, PS_OPT_ROWS)
                                                          : shape->tuple;
    if (shape->tuple < 2 || shape->tuple > shape->samples) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "give a tuple from 2 up to the number of samples",
                            "--tuple is %u, with %u samples", shape->tuple, shape->samples);
    }
    if (shape->rows > shape->tuple) {
        return PS_BAD_INPUT(error, PS_NOWHERE, "ask for no more rows than the tuple has columns",
                            "--rows %u is more than --tuple %u", shape->rows, shape->tuple);
    }
    return POOLSIFT_OK;
}

poolsift_status ps_read_code_shape(const ps_invocation *invocation, poolsift_kind kind,
                                   ps_code_shape *shape)
{
    const ps_settings *settings = &invocation->settings;
    PS_TRY(ps_require(invocation, PS_OPT_SAMPLE_COUNT));
    *shape = (ps_code_shape){.samples = ps_setting_count(settings, PS_OPT_SAMPLE_COUNT),
                             .gap = ps_setting_count(settings, PS_OPT_GAP),
                             .weight = ps_setting_count(settings, PS_OPT_WEIGHT)};
    if (ps_setting_given(settings, PS_OPT_TUPLE) || ps_setting_given(settings, PS_OPT_ROWS)) {
        return read_tuple(invocation, shape);
    }
    PS_TRY(ps_require(invocation, PS_OPT_MAX_POSITIVES));
    const uint32_t positives = ps_setting_count(settings, PS_OPT_MAX_POSITIVES);
    if (positives > shape->samples) {
        return PS_BAD_INPUT(invocation->error, PS_NOWHERE, "lower -k, or raise -n",
                            "-k %u is more positives than the %u samples", positives,
                            shape->samples);
    }
    shape->rows = positives + 1;
    shape->tuple = kind == POOLSIFT_SELECTOR ? 2 * positives : positives + 1;
    return POOLSIFT_OK;
}
