/* Volumes, and the strokes that move them. */
#include "support/check.h"

#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "input/volume_settings.h"
#include "lab/transfers.h"

enum {
    POOLS = 7,
    SAMPLES = 30
};

static poolsift_design *random_design(ps_random *random)
{
    uint8_t cells[POOLS * SAMPLES];
    for (size_t i = 0; i < sizeof cells; i++) {
        cells[i] = ps_random_below(random, 3) == 0;
    }
    poolsift_design *design = NULL;
    assert_ok(poolsift_design_from_matrix(cells, POOLS, SAMPLES, &design, NULL), NULL);
    return design;
}

static void volumes_print_exactly(void **state)
{
    (void)state;
    assert_string_equal(ps_volume_format(0).text, "0 uL");
    assert_string_equal(ps_volume_format(ps_volume_of_microlitres(0.0025)).text, "0.0025 uL");
    assert_string_equal(ps_volume_format(ps_volume_of_microlitres(100.07)).text, "100.07 uL");
    assert_string_equal(ps_volume_number(2500, PS_NANOLITRE).text, "2.5");
    assert_string_equal(ps_volume_format_stated((ps_stated_volume){.amount = UINT64_MAX}).text,
                        "18446744073709.551615 uL (assumed)");
    assert_string_equal(ps_dilution_format(16).text, "1:16");
    assert_string_equal(ps_dilution_format(0).text, "-");
}

static void defaults_follow_the_plates(void **state)
{
    (void)state;
    ps_settings settings = {0};
    assert_int_equal(ps_volumes_from_settings(&settings).transfer.amount, 5 * PS_MICROLITRE);
    assert_ok(ps_settings_set(&settings, PS_OPT_SOURCE_PLATE_WELLS, "384", PS_NOWHERE, NULL), NULL);
    assert_ok(ps_settings_set(&settings, PS_OPT_DEAD_VOLUME, "0", PS_AT("a.ini", 3), NULL), NULL);
    const ps_volumes volumes = ps_volumes_from_settings(&settings);
    assert_int_equal(volumes.transfer.amount, PS_MICROLITRE);
    assert_int_equal(volumes.sample.amount, 60 * PS_MICROLITRE);
    assert_int_equal(volumes.capacity.amount, 2000 * PS_MICROLITRE);
    assert_false(volumes.capacity.given);
    assert_true(volumes.dead.given && volumes.dead.amount == 0 && volumes.dead.place.line == 3);
    ps_settings_free(&settings);
}

/* Pipettes the design one transfer at a time. */
static bool plainly_fits(const ps_volumes *volumes, const poolsift_design *design)
{
    ps_volume wells[POOLS] = {0};
    bool fits = true;
    for (uint32_t sample = 0; sample < SAMPLES; sample++) {
        ps_volume needed = volumes->dead.amount + volumes->retest.amount;
        for (uint32_t i = 0; i < ps_design_weight(design, sample); i++) {
            needed += volumes->transfer.amount;
            ps_volume *well = &wells[ps_design_column(design, sample)[i]];
            *well += volumes->transfer.amount;
            fits &= *well <= volumes->capacity.amount;
        }
        fits &= needed <= volumes->sample.amount;
    }
    return fits && volumes->retest.amount <= volumes->capacity.amount;
}

static ps_stated_volume random_volume(ps_random *random, uint32_t least, uint32_t most)
{
    const uint32_t microlitres = least + ps_random_below(random, most - least + 1);
    return (ps_stated_volume){.amount = microlitres * PS_MICROLITRE, .given = true};
}

static void check_agrees_with_pipetting(void **state)
{
    (void)state;
    ps_random random = ps_random_seeded(1, 0);
    unsigned mended = 0;
    for (int round = 0; round < 2000; round++) {
        poolsift_design *design = random_design(&random);
        uint32_t *sizes = ps_design_pool_sizes(design);
        ps_volumes volumes;
        volumes.transfer = random_volume(&random, 1, 5);
        volumes.sample = random_volume(&random, 10, 60);
        volumes.dead = random_volume(&random, 0, 10);
        volumes.retest = random_volume(&random, 0, 20);
        volumes.capacity = random_volume(&random, 15, 80);
        const bool fits = plainly_fits(&volumes, design);
        ps_notes notes = {0};
        poolsift_error error = {0};
        assert_int_equal(ps_volumes_check(&volumes, design, sizes, &notes, &error),
                         fits ? POOLSIFT_OK : POOLSIFT_BAD_INPUT);

        const char *offer = strstr(error.remedy, "--transfer-volume ");
        if (offer != NULL && volumes.retest.amount <= volumes.capacity.amount) {
            ps_volumes smaller = volumes;
            smaller.transfer.amount = ps_volume_of_microlitres(strtod(strchr(offer, ' '), NULL));
            assert_true(smaller.transfer.amount > 0 && plainly_fits(&smaller, design));
            mended++;
        }

        volumes.sample.given = volumes.capacity.given = false;
        assert_ok(ps_volumes_check(&volumes, design, sizes, &notes, &error), &error);
        assert_int_equal(notes.count == 0, fits);
        assert_int_equal(ps_notes_warnings(&notes), 0);
        ps_notes_free(&notes);
        free(sizes);
        poolsift_design_free(design);
    }
    assert_true(mended > 500);
}

static void check_strokes(const ps_transfers *transfers, const ps_pipetting *pipetting)
{
    const ps_plate_shape plate = ps_plate_of(96);
    ps_volume moved[SAMPLES][POOLS] = {{0}};
    ps_volume smallest = UINT64_MAX;
    uint64_t count = 0;
    uint32_t last_plate = 0;
    ps_stroke_cursor cursor = {0};
    for (ps_stroke stroke; ps_stroke_next(transfers, pipetting, &cursor, &stroke); count++) {
        const uint32_t sample = ps_well_index(plate, stroke.well);
        assert_string_equal(transfers->samples->items[sample].plate,
                            ps_source_plate_name(&transfers->plates, transfers->samples,
                                                 transfers->used_plates[stroke.plate]));
        assert_in_range(stroke.plate, last_plate, last_plate + 1);
        assert_in_range(stroke.volume * stroke.target_count, 1, pipetting->most);
        assert_int_equal(stroke.volume % pipetting->step, 0);
        assert_true(pipetting->share_tips || stroke.target_count == 1);
        for (uint32_t i = 0; i < stroke.target_count; i++) {
            moved[sample][stroke.targets[i]] += stroke.volume;
        }
        smallest = PS_MIN(smallest, stroke.volume);
        last_plate = stroke.plate;
    }
    ps_volume expected[SAMPLES][POOLS] = {{0}};
    for (uint32_t sample = 0; sample < SAMPLES; sample++) {
        for (uint32_t i = 0; i < ps_design_weight(transfers->routes, sample); i++) {
            expected[sample][ps_design_column(transfers->routes, sample)[i]] = pipetting->volume;
        }
    }
    assert_memory_equal(moved, expected, sizeof moved);
    assert_int_equal(count, ps_stroke_count(transfers, pipetting));
    assert_int_equal(smallest, ps_smallest_dispense(pipetting));
}

static void strokes_add_up_to_the_design(void **state)
{
    (void)state;
    static const char *const plates[] = {"c", "a", "b", "e", "d", "f", "g", "h", "i", "j"};
    ps_random random = ps_random_seeded(2, 0);
    for (int round = 0; round < 500; round++) {
        ps_samples samples = {0};
        assert_ok(ps_samples_numbered(&samples, SAMPLES, ps_plate_of(96), NULL), NULL);
        for (uint32_t sample = 0; sample < SAMPLES; sample++) {
            samples.items[sample].plate = plates[ps_random_below(&random, PS_COUNT(plates))];
        }
        poolsift_design *design = random_design(&random);
        ps_pipetting pipetting = {.step = 25, .share_tips = round % 2 == 0};
        pipetting.volume = pipetting.step * (1 + ps_random_below(&random, 30));
        pipetting.most = pipetting.step * (1 + ps_random_below(&random, 40));
        ps_transfers transfers = {0};
        assert_ok(ps_transfers_list(&samples, design, &transfers, NULL), NULL);
        check_strokes(&transfers, &pipetting);
        ps_transfers_free(&transfers);
        poolsift_design_free(design);
        ps_samples_free(&samples);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(volumes_print_exactly),
        cmocka_unit_test(defaults_follow_the_plates),
        cmocka_unit_test(check_agrees_with_pipetting),
        cmocka_unit_test(strokes_add_up_to_the_design),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
