#include "batch/runs/calls_file.h"

#include <strings.h>

#include "base/text.h"
#include "batch/csv_writer.h"
#include "batch/saved_table.h"
#include "decode/rule.h"

static const char *const remarks[] = {[PS_REMARK_NONE] = "",
                                      [PS_REMARK_CONFLICT] = "rows_disagree",
                                      [PS_REMARK_CONTROLS] = "plate_control_failed",
                                      [PS_REMARK_INTERNAL_CONTROL] = "internal_control_failed",
                                      [PS_REMARK_SECOND_BATCH] = "second_batch"};

typedef struct {
    char text[32];
} value_text;

/* Fifteen digits survive a spreadsheet, and a second reading. */
static value_text value_of(ps_reading reading)
{
    value_text value = {""};
    if (reading.status == PS_READING_NUMBER) {
        snprintf(value.text, sizeof value.text, "%.15g", reading.value + 0.0);
    }
    return value;
}

static void write_call(FILE *stream, const ps_pool_call *call)
{
    fprintf(stream, ",%s,%s,%s,%s", value_of(call->reading).text,
            ps_reading_status_name(call->reading.status), ps_call_name(call->call),
            remarks[call->remark]);
}

static const char *finding_name(unsigned findings)
{
    if ((findings & POOLSIFT_FOUND_UNEXPLAINED) != 0) {
        return "unexplained";
    }
    if ((findings & POOLSIFT_FOUND_EMPTY_POSITIVE) != 0) {
        return "empty_but_positive";
    }
    if ((findings & POOLSIFT_FOUND_SUSPECT) != 0) {
        return "suspect";
    }
    return (findings & POOLSIFT_FOUND_UNREAD) != 0 ? "clears_no_one" : "";
}

static void write_pools(FILE *stream, const ps_batch *batch, const ps_run *run)
{
    fputs("pool,plate,well,value,status,call,remark,size,finding\n", stream);
    for (uint32_t pool = 0; pool < batch->design->pools; pool++) {
        const ps_position position = ps_layout_position(&batch->layout, pool);
        fprintf(stream, "%u,%u,%s", pool + 1, position.plate + 1,
                ps_well_format(position.well).text);
        write_call(stream, &run->calls[pool]);
        fprintf(stream, ",%u,%s\n", batch->pool_sizes[pool],
                finding_name(poolsift_decoding_pool_findings(run->decoding, pool)));
    }
}

static void write_retests(FILE *stream, const ps_record_view *view)
{
    const ps_pool_call *calls = view->report->retests;
    fputs("number,sample,value,status,call,remark\n", stream);
    for (uint32_t sample = 0; calls != NULL && sample < view->batch->design->samples; sample++) {
        if (calls[sample].call != POOLSIFT_CALL_MISSING ||
            poolsift_decoding_lists(view->run->decoding, sample, NULL)) {
            fprintf(stream, "%u,", sample + 1);
            ps_csv_text(stream, view->batch->samples.items[sample].name);
            write_call(stream, &calls[sample]);
            fputc('\n', stream);
        }
    }
}

poolsift_status ps_calls_file_write(FILE *stream, const void *content, poolsift_error *error)
{
    (void)error;
    const ps_record_view *view = content;
    if (view->report == NULL) {
        write_pools(stream, view->batch, view->run);
    } else {
        write_retests(stream, view);
    }
    return POOLSIFT_OK;
}

typedef struct {
    ps_pool_call *calls;
    uint32_t count;
} call_table;

enum {
    KEY,
    VALUE,
    STATUS,
    CALL,
    REMARK
};

/* An unknown word is read as the last one, and left for the checksum to refuse. */
static void parse_words(const char *const *cells, ps_pool_call *call)
{
    *call = (ps_pool_call){0};
    while (call->reading.status < PS_READING_NEGATIVE &&
           strcasecmp(cells[STATUS], ps_reading_status_name(call->reading.status)) != 0) {
        call->reading.status++;
    }
    while (call->call < POOLSIFT_CALL_INVALID &&
           strcasecmp(cells[CALL], ps_call_name(call->call)) != 0) {
        call->call++;
    }
    while (call->remark < PS_COUNT(remarks) - 1 &&
           strcasecmp(cells[REMARK], remarks[call->remark]) != 0) {
        call->remark++;
    }
}

/* A spreadsheet may have saved it with a decimal comma. */
static bool parse_value(const char *text, double *value)
{
    value_text copy;
    snprintf(copy.text, sizeof copy.text, "%s", text);
    for (char *digit = copy.text; *digit != '\0'; digit++) {
        if (*digit == ',') {
            *digit = '.';
        }
    }
    return ps_parse_number(copy.text, value);
}

static poolsift_status take_row(void *context, const char *const *cells, ps_place place,
                                poolsift_error *error)
{
    const call_table *table = context;
    uint64_t number = 0;
    ps_pool_call call;
    parse_words(cells, &call);
    if (!ps_parse_unsigned(cells[KEY], &number) || number == 0 || number > table->count ||
        (call.reading.status == PS_READING_NUMBER &&
         !parse_value(cells[VALUE], &call.reading.value))) {
        return PS_BAD_INPUT(error, place, NULL,
                            "the file was edited: \"%s\" with value \"%s\" is no row of it",
                            cells[KEY], cells[VALUE]);
    }
    table->calls[number - 1] = call;
    return POOLSIFT_OK;
}

poolsift_status ps_calls_file_read(const char *path, const char *key, ps_pool_call *calls,
                                   uint32_t count, poolsift_error *error)
{
    const char *const columns[] = {key, "value", "status", "call", "remark"};
    call_table table = {calls, count};
    return ps_saved_table_read(path, columns, PS_COUNT(columns), take_row, &table, error);
}

ps_digest ps_calls_digest(const ps_pool_call *calls, uint32_t count)
{
    ps_digest digest = {0};
    for (uint32_t i = 0; i < count; i++) {
        const ps_pool_call *call = &calls[i];
        if (call->call != POOLSIFT_CALL_MISSING || call->reading.status != PS_READING_MISSING) {
            ps_digest_number(&digest, i);
            ps_digest_text(&digest, value_of(call->reading).text);
            ps_digest_text(&digest, ps_reading_status_name(call->reading.status));
            ps_digest_text(&digest, ps_call_name(call->call));
            ps_digest_text(&digest, remarks[call->remark]);
        }
    }
    return digest;
}
