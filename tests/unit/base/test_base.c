#include "support/check.h"

#include <stdlib.h>
#include <string.h>

#include "base/arena.h"
#include "base/digest.h"
#include "base/memory.h"
#include "base/text.h"

static void numbers_are_parsed_whole_or_not_at_all(void **state)
{
    (void)state;
    uint64_t count = 0;
    double number = 0;
    assert_true(ps_parse_unsigned("010", &count));
    assert_int_equal(count, 10);
    assert_true(ps_parse_unsigned("18446744073709551615", &count));
    assert_true(ps_parse_number("-1.5e3", &number));
    assert_near(number, -1500, 0);
    const char *not_counts[] = {"", "12abc", "-1", "1.0", " 1", "18446744073709551616"};
    const char *not_numbers[] = {"", "nan", "inf", "0x10", "1,5", "1e999", "1-", "."};
    for (size_t i = 0; i < PS_COUNT(not_counts); i++) {
        assert_false(ps_parse_unsigned(not_counts[i], &count));
    }
    for (size_t i = 0; i < PS_COUNT(not_numbers); i++) {
        assert_false(ps_parse_number(not_numbers[i], &number));
    }
}

static void every_character_survives_utf8(void **state)
{
    (void)state;
    for (uint32_t character = 1; character <= 0x10FFFF; character++) {
        char bytes[5] = {0};
        const size_t length = ps_utf8_encode(character, bytes);
        const char *cursor = bytes;
        const bool surrogate = character >= 0xD800 && character <= 0xDFFF;
        assert_int_equal(ps_utf8_next(&cursor), surrogate ? PS_REPLACEMENT_CHARACTER : character);
        assert_int_equal(cursor - bytes, surrogate ? 1 : length);
    }
    const char *malformed[] = {"\x80", "\xC0\x9B", "\xE2\x82", "\xF5\x80\x80\x80"};
    for (size_t i = 0; i < PS_COUNT(malformed); i++) {
        assert_int_equal(ps_utf8_next(&malformed[i]), PS_REPLACEMENT_CHARACTER);
    }
}

static void edit_distance_ignores_case(void **state)
{
    (void)state;
    assert_int_equal(ps_edit_distance("Kitten", "sitting"), 3);
    assert_int_equal(ps_edit_distance("GAP", "gap"), 0);
    assert_int_equal(ps_edit_distance("", "gap"), 3);
}

/* The published first outputs of SplitMix64 from a state of 0. */
static void the_generator_is_splitmix64(void **state)
{
    (void)state;
    ps_random random = {0};
    assert_true(ps_random_next(&random) == UINT64_C(0xe220a8397b1dcdaf));
    assert_true(ps_random_next(&random) == UINT64_C(0x6e789e6aa1b965f4));
}

static void a_digest_knows_where_each_text_ends(void **state)
{
    (void)state;
    const char text[] = "abcdefghijklmnopq";
    uint64_t seen[sizeof text];
    for (size_t cut = 0; cut < sizeof text; cut++) {
        char head[sizeof text] = {0};
        memcpy(head, text, cut);
        ps_digest digest = {0};
        ps_digest_text(&digest, head);
        ps_digest_text(&digest, text + cut);
        seen[cut] = digest.value;
        for (size_t earlier = 0; earlier < cut; earlier++) {
            assert_true(seen[earlier] != digest.value);
        }
    }
}

static void sizes_that_overflow_are_refused(void **state)
{
    (void)state;
    size_t capacity = 0;
    ps_arena arena = {0};
    assert_null(ps_grow(NULL, &capacity, SIZE_MAX / 4, 8));
    assert_int_equal(capacity, 0);
    assert_null(ps_arena_allocate(&arena, SIZE_MAX / 4, 8));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_parsed_whole_or_not_at_all),
        cmocka_unit_test(every_character_survives_utf8),
        cmocka_unit_test(edit_distance_ignores_case),
        cmocka_unit_test(the_generator_is_splitmix64),
        cmocka_unit_test(a_digest_knows_where_each_text_ends),
        cmocka_unit_test(sizes_that_overflow_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
