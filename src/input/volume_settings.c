#include "input/volume_settings.h"

ps_stated_volume ps_setting_volume(const ps_settings *settings, ps_option_id id, ps_volume assumed)
{
    if (!ps_setting_given(settings, id)) {
        return (ps_stated_volume){.amount = assumed};
    }
    return (ps_stated_volume){ps_volume_of_microlitres(ps_setting_number(settings, id)), true,
                              ps_setting_place(settings, id)};
}

ps_volumes ps_volumes_from_settings(const ps_settings *settings)
{
    const ps_plate_shape pool_plate = ps_plate_of(ps_setting_count(settings, PS_OPT_PLATE));
    const uint32_t source_wells = ps_setting_count(settings, PS_OPT_SOURCE_PLATE_WELLS);
    const ps_volumes usual =
        ps_volumes_assumed(source_wells != 0 ? ps_plate_of(source_wells) : pool_plate, pool_plate);
    return (ps_volumes){
        .transfer = ps_setting_volume(settings, PS_OPT_TRANSFER_VOLUME, usual.transfer.amount),
        .sample = ps_setting_volume(settings, PS_OPT_SAMPLE_VOLUME, usual.sample.amount),
        .dead = ps_setting_volume(settings, PS_OPT_DEAD_VOLUME, usual.dead.amount),
        .retest = ps_setting_volume(settings, PS_OPT_RETEST_VOLUME, usual.retest.amount),
        .capacity = ps_setting_volume(settings, PS_OPT_WELL_CAPACITY, usual.capacity.amount),
    };
}
