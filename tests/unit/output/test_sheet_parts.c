#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "base/text.h"
#include "lab/source_plates.h"
#include "output/text/typewriter.h"
#include "output/wording.h"
#include "support/check.h"

static void promise_follows_the_proof(void **state)
{
    (void)state;
    ps_promise promise = {POOLSIFT_SELECTOR, .max_positives = 2, .max_retests = 3};
    assert_string_equal(ps_promise_sentence(promise, POOLSIFT_PROOF_EXHAUSTIVE).text,
                        "If at most 2 samples are positive and every pool is read right, every "
                        "positive is on a list of at most 3 retests.");
    assert_contains(ps_promise_sentence(promise, POOLSIFT_PROOF_NONE).text, "Nothing is promised");
    promise = (ps_promise){POOLSIFT_SUPERIMPOSED, 1, .max_retests = 1, .errors = 1};
    assert_string_equal(ps_promise_sentence(promise, POOLSIFT_PROOF_ALGEBRAIC).text,
                        "If at most 1 sample is positive and at most 1 pool is read wrong, the "
                        "pools point to exactly the positive samples.");
    assert_contains(ps_proof_sentence(POOLSIFT_PROOF_PROBABILISTIC, -41.9).text, "at most 2^-41.");
}

/* Without the heads of the pages, and without spaces or line ends. Checks every page's size. */
static char *body_of(char *pages)
{
    char *body = calloc(strlen(pages) + 1, 1);
    assert_non_null(body);
    size_t length = 0;
    for (char *page = strsep(&pages, "\f"); page != NULL; page = strsep(&pages, "\f")) {
        size_t lines = 0;
        for (char *line = strsep(&page, "\n"); page != NULL; line = strsep(&page, "\n")) {
            assert_true(ps_text_width(line) <= PS_TEXT_COLUMNS);
            for (; lines >= 2 && *line != '\0'; line++) {
                body[length] = *line;
                length += *line != ' ';
            }
            lines++;
        }
        assert_true(lines <= PS_TEXT_LINES);
    }
    body[length] = '\0';
    return body;
}

static void typewriter_loses_nothing_and_fits_the_page(void **state)
{
    (void)state;
    static const char *const given[] = {"a", "b", "é", "样", "\n", "\f", "\xff", " "};
    static const char *const shown[] = {"a", "b", "é", "样", "␊", "␌", "\uFFFD", ""};
    char *pages = NULL;
    char *expected = NULL;
    size_t sizes[2];
    ps_typewriter writer = {.stream = open_memstream(&pages, &sizes[0]), .batch_id = "ps-0"};
    FILE *plain = open_memstream(&expected, &sizes[1]);
    assert_true(writer.stream != NULL && plain != NULL);
    ps_random random = ps_random_seeded(7, 0);
    ps_type_page(&writer);
    for (int round = 0; round < 2000; round++) {
        char text[4 * 120] = "";
        char *end = text;
        for (uint32_t left = ps_random_below(&random, 120); left > 0; left--) {
            const uint32_t piece = ps_random_below(&random, PS_COUNT(given));
            end = stpcpy(end, given[piece]);
            fputs(shown[piece], plain);
        }
        ps_type_tab(&writer, ps_random_below(&random, PS_TEXT_COLUMNS));
        (round % 2 == 0 ? ps_type_whole : ps_type_words)(&writer, text,
                                                         ps_random_below(&random, 40));
    }
    ps_type_end_line(&writer);
    assert_int_equal(fclose(writer.stream), 0);
    assert_int_equal(fclose(plain), 0);
    char *body = body_of(pages);
    assert_string_equal(body, expected);
    assert_int_equal(ps_text_width("a样é😀"), 6);
    free(body);
    free(expected);
    free(pages);
}

static void source_plates_agree_with_a_plain_count(void **state)
{
    (void)state;
    static const char *const names[] = {"b", "a", "10", "9", "ab"};
    const ps_plate_shape shape = ps_plate_of(96);
    ps_random random = ps_random_seeded(3, 0);
    poolsift_error error;
    for (uint32_t count = 1; count <= 96; count++) {
        ps_samples samples = {0};
        uint32_t expected[96];
        uint32_t number_of[PS_COUNT(names)] = {0};
        uint32_t seen = 0;
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t name = ps_random_below(&random, PS_COUNT(names));
            number_of[name] = number_of[name] != 0 ? number_of[name] : ++seen;
            expected[i] = number_of[name] - 1;
            const ps_sample sample = {"s", names[name], ps_well_at(shape, i * 37 % 96)};
            assert_ok(ps_samples_add(&samples, sample, &error), &error);
        }
        ps_source_plates plates = {0};
        assert_ok(ps_source_plates_find(&samples, &plates, &error), &error);
        assert_int_equal(plates.count, seen);
        assert_memory_equal(plates.plate_of, expected, count * sizeof *expected);
        assert_int_equal(plates.start[seen], count);
        for (uint32_t plate = 0; plate < seen; plate++) {
            for (uint32_t i = plates.start[plate]; i < plates.start[plate + 1]; i++) {
                assert_int_equal(expected[plates.order[i]], plate);
                assert_true(i == plates.start[plate] ||
                            plates.order[i - 1] * 37 % 96 < plates.order[i] * 37 % 96);
            }
        }
        ps_source_plates_free(&plates);
        ps_samples_free(&samples);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(promise_follows_the_proof),
                                       cmocka_unit_test(typewriter_loses_nothing_and_fits_the_page),
                                       cmocka_unit_test(source_plates_agree_with_a_plain_count)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
