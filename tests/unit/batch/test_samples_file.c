/* The quick reader of samples.csv against the general one, on seeded names full of trouble. */
#include "support/check.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/random.h"
#include "batch/samples_file.h"
#include "lab/names.h"

enum {
    POOLS = 120
};

static const char *random_name(ps_random *random, ps_arena *arena)
{
    static const char *const pieces[] = {"a",       "007",          ",",       ";", "\"", "'",
                                         "\n",      "\r\n",         "=",       "-", "@",  " x",
                                         "\033[2J", "\xe6\xa0\xb7", "\xc2\x9b"};
    const char *text = "";
    for (uint32_t count = ps_random_below(random, 5); count > 0; count--) {
        text =
            ps_arena_format(arena, "%s%s", pieces[ps_random_below(random, PS_COUNT(pieces))], text);
    }
    text = ps_arena_format(arena, "%sz", text + strspn(text, " \r\n"));
    return ps_name_clean(arena, text, strlen(text));
}

static void fill_batch(ps_batch *batch, uint32_t samples, ps_random *random)
{
    assert_int_equal(ps_design_new(POOLS, 0, 0, &batch->design, NULL), POOLSIFT_OK);
    for (uint32_t i = 0; i < samples; i++) {
        uint32_t pools[POOLS];
        uint32_t weight = 0;
        for (uint32_t pool = 0; pool < POOLS; pool++) {
            pools[weight] = pool;
            weight += ps_random_below(random, 30) == 0;
        }
        ps_sample sample = {.well = ps_well_at(ps_plate_of(1536), i % 1536)};
        sample.name = random_name(random, &batch->samples.arena);
        sample.plate = random_name(random, &batch->samples.arena);
        assert_int_equal(ps_samples_add(&batch->samples, sample, NULL), POOLSIFT_OK);
        assert_int_equal(ps_design_append(batch->design, pools, weight, NULL), POOLSIFT_OK);
    }
}

static void assert_same_samples(const ps_batch *read, const ps_batch *written)
{
    assert_int_equal(read->samples.count, written->samples.count);
    for (uint32_t i = 0; i < read->samples.count; i++) {
        assert_string_equal(read->samples.items[i].name, written->samples.items[i].name);
        assert_string_equal(read->samples.items[i].plate, written->samples.items[i].plate);
        assert_true(ps_well_equal(read->samples.items[i].well, written->samples.items[i].well));
        assert_int_equal(read->design->start[i + 1], written->design->start[i + 1]);
    }
    assert_memory_equal(read->design->entries, written->design->entries,
                        ps_design_transfers(written->design) * sizeof(uint32_t));
}

static void both_readers_give_back_what_was_written(void **state)
{
    (void)state;
    char path[] = "/tmp/poolsift-test-XXXXXX";
    close(mkstemp(path));
    for (uint64_t seed = 0; seed < 40; seed++) {
        ps_random random = ps_random_seeded(seed, 0);
        poolsift_error error = {0};
        ps_batch written = {0};
        ps_batch read = {0};
        /* The first is long enough for records to straddle the reader's chunks. */
        fill_batch(&written, seed == 0 ? 30000 : 1 + ps_random_below(&random, 50), &random);
        fill_batch(&read, 0, &random);
        assert_ok(ps_file_replace(path, ps_samples_file_write, &written, &error), &error);
        assert_ok(ps_samples_file_read_untouched(path, &read, &error), &error);
        assert_same_samples(&read, &written);
        assert_ok(ps_samples_file_read_resaved(path, &read, &error), &error);
        assert_same_samples(&read, &written);
        ps_batch_free(&written);
        ps_batch_free(&read);
    }
    unlink(path);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(both_readers_give_back_what_was_written)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
