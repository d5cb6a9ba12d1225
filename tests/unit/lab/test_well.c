#include "support/check.h"

#include "lab/layout.h"

static void every_well_reads_back_from_its_name(void **state)
{
    (void)state;
    const ps_plate_shape plate = ps_plate_of(1536);
    for (uint32_t index = 0; index < 1536; index++) {
        ps_well well = {0};
        assert_true(ps_well_parse(ps_well_format(ps_well_at(plate, index)).text, &well));
        assert_int_equal(ps_well_index(plate, well), index);
    }
    assert_string_equal(ps_well_format(ps_well_at(plate, 1535)).text, "AF48");
    assert_string_equal(ps_well_format(ps_well_at(ps_plate_of(96), 8)).text, "A2");
}

static void usual_spellings_are_read_and_others_are_not(void **state)
{
    (void)state;
    const char *good[] = {"B3", "b03", "B 3", " B-3 ", "b:003"};
    const char *bad[] = {"", "B", "3", "B0", "B49", "AG1", "B3x", "B3.5", "B0003", "\xc3\xa9"};
    ps_well well = {0};
    for (size_t i = 0; i < PS_COUNT(good); i++) {
        assert_true(ps_well_parse(good[i], &well));
        assert_string_equal(ps_well_format(well).text, "B3");
    }
    for (size_t i = 0; i < PS_COUNT(bad); i++) {
        assert_false(ps_well_parse(bad[i], &well));
    }
}

static void pools_skip_the_controls_on_every_plate(void **state)
{
    (void)state;
    ps_layout layout;
    ps_layout_init(&layout, ps_plate_of(96));
    const ps_well b1 = {1, 0};
    assert_int_equal(ps_layout_add_control(&layout, b1, PS_CONTROL_BLANK, NULL), POOLSIFT_OK);
    assert_int_equal(ps_layout_add_control(&layout, b1, PS_CONTROL_BLANK, NULL),
                     POOLSIFT_BAD_INPUT);
    assert_string_equal(ps_well_format(ps_layout_position(&layout, 1).well).text, "C1");
    assert_int_equal(ps_layout_position(&layout, 95).plate, 1);
    assert_int_equal(ps_layout_plates(&layout, 96), 2);
    uint32_t index = 0;
    for (uint32_t pool = 0; pool < 300; pool++) {
        assert_true(ps_layout_index(&layout, ps_layout_position(&layout, pool), &index));
        assert_int_equal(index, pool);
    }
    assert_false(ps_layout_index(&layout, (ps_position){2, b1}, &index));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_well_reads_back_from_its_name),
        cmocka_unit_test(usual_spellings_are_read_and_others_are_not),
        cmocka_unit_test(pools_skip_the_controls_on_every_plate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
