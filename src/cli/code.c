#include "base/text.h"
#include "cli/code_shape.h"
#include "cli/print_matrix.h"
#include "cli/terminal.h"
#include "design/moser_tardos.h"

static poolsift_status read_job(const ps_invocation *invocation, ps_resampling *job)
{
    const ps_settings *settings = &invocation->settings;
    poolsift_kind kind = (poolsift_kind)ps_setting_choice(settings, PS_OPT_DESIGN);
    if (kind == POOLSIFT_COMPACT) {
        return PS_BAD_INPUT(invocation->error, PS_NOWHERE,
                            "run poolsift plan --design compact, then poolsift matrix",
                            "code builds the paper's codes, and --design compact is not one");
    }
    ps_code_shape shape;
    PS_TRY(ps_read_code_shape(invocation, kind, &shape));
    if (shape.tuple > shape.samples) {
        return PS_BAD_INPUT(invocation->error, PS_NOWHERE, "lower -k, or raise -n",
                            "-k %u means a tuple of %u columns, and there are only %u",
                            shape.rows - 1, shape.tuple, shape.samples);
    }
    if (ps_setting_given(settings, PS_OPT_TUPLE) && shape.rows == shape.tuple) {
        kind = POOLSIFT_SUPERIMPOSED;
    }
    *job = (ps_resampling){
        .shape = shape,
        .length = ps_theorem_length(shape, kind),
        .check = {.promise = {.gap = shape.gap},
                  .tuple = shape.tuple,
                  .rows = shape.rows,
                  .work = invocation->work},
        .effort = ps_setting_count(settings, PS_OPT_EFFORT),
        .seed = ps_setting_integer(settings, PS_OPT_SEED),
    };
    return POOLSIFT_OK;
}

static void summarise(const ps_invocation *invocation, const ps_resampling *job,
                      const ps_resampled *result)
{
    const ps_code_shape *shape = &job->shape;
    if (shape->rows == shape->tuple) {
        ps_say(invocation, "A (%u,%u,%u,%u)-superimposed code of length %u.", shape->tuple,
               shape->samples, shape->gap, job->length.weight, result->design->pools);
    } else {
        ps_say(invocation, "A (%u,%u,%u,%u,%u)-selector of length %u.", shape->tuple,
               shape->samples, shape->gap, shape->rows, job->length.weight, result->design->pools);
    }
    ps_say(invocation, "Proof: %s, after %u resampling%s.", ps_proof_name(result->proof),
           result->resamplings, ps_plural(result->resamplings));
}

static poolsift_status run_code(ps_invocation *invocation)
{
    ps_resampling job;
    PS_TRY(read_job(invocation, &job));
    ps_resampled result;
    PS_TRY(ps_moser_tardos(&job, &result, invocation->error));
    poolsift_status status = ps_print_matrix(result.design, invocation->error);
    if (status == POOLSIFT_OK) {
        status = ps_flush_output(invocation->error);
    }
    if (status == POOLSIFT_OK) {
        summarise(invocation, &job, &result);
    }
    poolsift_design_free(result.design);
    return status;
}

const ps_command ps_command_code = {
    .name = "code",
    .summary = "print a proved superimposed code or selector, built as in the paper",
    .usage = "-n N --tuple K [--rows P] [-d D] [--weight W]\n"
             "-n N -k K [--design selector|superimposed] [-d D] [--weight W]",
    .options = PS_OPTIONS(PS_OPT_SAMPLE_COUNT, PS_OPT_MAX_POSITIVES, PS_OPT_GAP, PS_OPT_DESIGN,
                          PS_OPT_TUPLE, PS_OPT_ROWS, PS_OPT_WEIGHT, PS_OPT_SEED, PS_OPT_EFFORT,
                          PS_OPT_THREADS),
    .run = run_code,
};
