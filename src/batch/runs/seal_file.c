#include "batch/runs/seal_file.h"

#include <inttypes.h>
#include <string.h>

#include "base/text.h"
#include "batch/runs/calls_file.h"
#include "batch/runs/log_file.h"
#include "batch/sealed_ini.h"
#include "batch/staging.h"

static const char *section_of(const ps_record_view *view)
{
    return view->report == NULL ? "run" : "report";
}

static ps_checksum checksum_of(ps_digest digest)
{
    ps_checksum checksum;
    snprintf(checksum.text, sizeof checksum.text, "c%016" PRIx64, digest.value);
    return checksum;
}

static ps_seal seal_of_run(const ps_batch *batch, const ps_run *run)
{
    ps_digest list = {0};
    for (uint32_t i = 0; i < run->retest_count; i++) {
        ps_digest_number(&list, run->retests[i].sample);
        ps_digest_number(&list, run->retests[i].reason);
    }
    return (ps_seal){checksum_of(ps_calls_digest(run->calls, batch->design->pools)),
                     checksum_of(ps_log_digest(&run->provenance)),
                     checksum_of(list),
                     false,
                     run->provenance.in_doubt,
                     run->provenance.cutoff};
}

static ps_seal seal_of_report(const ps_batch *batch, const ps_report *report)
{
    const uint32_t samples = batch->design->samples;
    const bool one_stage = report->retests == NULL;
    ps_digest results = {0};
    for (uint32_t sample = 0; sample < samples; sample++) {
        ps_digest_number(&results, report->samples[sample].result);
    }
    return (ps_seal){checksum_of(ps_calls_digest(report->retests, one_stage ? 0 : samples)),
                     checksum_of(ps_log_digest(&report->provenance)),
                     checksum_of(results),
                     one_stage,
                     report->provenance.in_doubt,
                     report->provenance.cutoff};
}

static ps_seal seal_of(const ps_record_view *view)
{
    return view->report == NULL ? seal_of_run(view->batch, view->run)
                                : seal_of_report(view->batch, view->report);
}

static const char *const rule_kinds[] = {[PS_RULE_WORDS] = "words",
                                         [PS_RULE_ABOVE] = "above",
                                         [PS_RULE_BELOW] = "below",
                                         [PS_RULE_CQ] = "cq"};

static const char *const figure_keys[] = {"cutoff",     "negatives_factor", "cutoff_offset",
                                          "cutoff_sds", "negative_floor",   "cutoff_floor"};

static double *figure_of(ps_rule *rule, size_t index)
{
    ps_cutoff_formula *formula = &rule->formula;
    double *const figures[PS_COUNT(figure_keys)] = {&rule->cutoff,        &formula->factor,
                                                    &formula->offset,     &formula->deviations,
                                                    &formula->mean_floor, &formula->floor};
    return figures[index];
}

/* Only the figures that a plain rule lacks. */
static void write_cutoff(ps_sealed_writer *writer, ps_rule rule)
{
    ps_rule plain = ps_rule_plain(rule.kind, 0);
    ps_sealed_key(writer, "rule", "%s", rule_kinds[rule.kind]);
    for (size_t i = 0; i < PS_COUNT(figure_keys); i++) {
        if (*figure_of(&rule, i) != *figure_of(&plain, i)) {
            ps_sealed_key(writer, figure_keys[i], "%.15g", *figure_of(&rule, i));
        }
    }
    if (rule.subtract_blank) {
        ps_sealed_key(writer, "subtract_blank", "yes");
    }
}

poolsift_status ps_seal_file_write(FILE *stream, const void *content, poolsift_error *error)
{
    (void)error;
    const ps_record_view *view = content;
    const ps_seal seal = seal_of(view);
    ps_sealed_writer writer = ps_sealed_begin(stream, section_of(view), PS_RECORD_FORMAT);
    ps_sealed_key(&writer, "batch", "%s", view->batch->id.text);
    ps_sealed_key(&writer, "run", "%u", view->run->number);
    if (view->report != NULL) {
        ps_sealed_key(&writer, "stages", "%d", seal.one_stage ? 1 : 2);
    } else {
        write_cutoff(&writer, seal.cutoff);
    }
    ps_sealed_key(&writer, "in_doubt", "%s", seal.in_doubt ? "yes" : "no");
    ps_sealed_key(&writer, "calls", "%s", seal.calls.text);
    ps_sealed_key(&writer, "log", "%s", seal.log.text);
    ps_sealed_key(&writer, "outcome", "%s", seal.outcome.text);
    ps_sealed_end(&writer);
    return POOLSIFT_OK;
}

/* "" for a key that is absent, which matches nothing. */
static ps_checksum value_of(const ps_ini *ini, const ps_record_view *view, const char *key)
{
    const ps_ini_entry *entry = ps_ini_find(ini, section_of(view), key);
    ps_checksum value;
    snprintf(value.text, sizeof value.text, "%s", entry != NULL ? entry->value : "");
    return value;
}

static ps_rule read_cutoff(const ps_ini *ini, const ps_record_view *view)
{
    ps_rule rule = ps_rule_plain(PS_RULE_WORDS, 0);
    for (size_t kind = 0; kind < PS_COUNT(rule_kinds); kind++) {
        if (strcmp(value_of(ini, view, "rule").text, rule_kinds[kind]) == 0) {
            rule.kind = (ps_rule_kind)kind;
        }
    }
    for (size_t i = 0; i < PS_COUNT(figure_keys); i++) {
        const ps_ini_entry *entry = ps_ini_find(ini, section_of(view), figure_keys[i]);
        double value = 0;
        if (entry != NULL && ps_parse_number(entry->value, &value)) {
            *figure_of(&rule, i) = value;
        }
    }
    rule.subtract_blank = strcmp(value_of(ini, view, "subtract_blank").text, "yes") == 0;
    return rule;
}

static poolsift_status check_owner(const ps_ini *ini, const char *path, const ps_record_view *view,
                                   poolsift_error *error)
{
    const ps_checksum batch = value_of(ini, view, "batch");
    const ps_checksum run = value_of(ini, view, "run");
    char number[16];
    snprintf(number, sizeof number, "%u", view->run->number);
    if (strcmp(batch.text, view->batch->id.text) != 0 || strcmp(run.text, number) != 0) {
        return PS_BAD_INPUT(error, PS_AT(path, 0), "move its folder back to where it came from",
                            "this belongs to run \"%s\" of batch \"%s\", not to run %s of %s",
                            run.text, batch.text, number, view->batch->id.text);
    }
    return POOLSIFT_OK;
}

poolsift_status ps_seal_file_read(const char *folder, const ps_record_view *view, ps_seal *seal,
                                  poolsift_error *error)
{
    ps_path path;
    PS_TRY(ps_path_join(&path, folder, PS_SEAL_FILE, error));
    ps_ini ini = {0};
    poolsift_status status =
        ps_sealed_read(path.text, section_of(view), PS_RECORD_FORMAT, &ini, error);
    if (status == POOLSIFT_OK) {
        *seal = (ps_seal){value_of(&ini, view, "calls"),
                          value_of(&ini, view, "log"),
                          value_of(&ini, view, "outcome"),
                          strcmp(value_of(&ini, view, "stages").text, "1") == 0,
                          strcmp(value_of(&ini, view, "in_doubt").text, "yes") == 0,
                          read_cutoff(&ini, view)};
        status = check_owner(&ini, path.text, view, error);
    }
    ps_ini_free(&ini);
    return status;
}

poolsift_status ps_seal_check(const ps_seal *seal, const char *folder, const ps_record_view *view,
                              poolsift_error *error)
{
    const ps_seal found = seal_of(view);
    const bool calls_differ = strcmp(found.calls.text, seal->calls.text) != 0;
    if (calls_differ || strcmp(found.log.text, seal->log.text) != 0) {
        ps_path path;
        PS_TRY(ps_path_join(&path, folder, calls_differ ? PS_CALLS_FILE : PS_LOG_FILE, error));
        return PS_BAD_INPUT(error, PS_AT(path.text, 0),
                            "restore the file, or run the command that made it again; to change "
                            "a call, correct the results file",
                            "the file was edited or cut: it no longer matches its checksum %s",
                            calls_differ ? seal->calls.text : seal->log.text);
    }
    if (strcmp(found.outcome.text, seal->outcome.text) != 0) {
        return PS_BAD_INPUT(error, PS_AT(folder, 0), "run the command that made it again",
                            "its calls no longer give the outcome that was kept with them");
    }
    return POOLSIFT_OK;
}
