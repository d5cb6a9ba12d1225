#include "input/layout_settings.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "input/option_value.h"

static const char separators[] = " ,;";

/* A well ends with its digits, so that "A 1 B 1" is two wells. */
static size_t well_length(const char *text)
{
    size_t length = strcspn(text, "0123456789,;");
    if (isdigit((unsigned char)text[length])) {
        length += strcspn(text + length, separators);
    }
    return length;
}

static poolsift_status add_controls(const ps_settings *settings, ps_option_id id,
                                    ps_control control, ps_layout *layout, poolsift_error *error)
{
    const ps_place place = ps_setting_place(settings, id);
    const char *text = ps_setting_text(settings, id);
    while (text != NULL && *(text += strspn(text, separators)) != '\0') {
        const size_t length = well_length(text);
        char name[32];
        snprintf(name, sizeof name, "%.*s", (int)length, text);
        ps_well well = {0};
        if (!ps_well_parse(name, &well)) {
            return PS_BAD_INPUT(error, place, "list the wells one by one, such as G12, H12",
                                "%s names \"%s\", which is not a well",
                                ps_option_spelling(id, place).text, name);
        }
        const poolsift_status status = ps_layout_add_control(layout, well, control, error);
        if (status != POOLSIFT_OK) {
            ps_error_locate(error, place);
            return status;
        }
        text += length;
    }
    return POOLSIFT_OK;
}

poolsift_status ps_layout_from_settings(const ps_settings *settings, ps_layout *layout,
                                        poolsift_error *error)
{
    ps_layout_init(layout, ps_plate_of(ps_setting_count(settings, PS_OPT_PLATE)));
    PS_TRY(add_controls(settings, PS_OPT_POSITIVE_CONTROLS, PS_CONTROL_POSITIVE, layout, error));
    PS_TRY(add_controls(settings, PS_OPT_NEGATIVE_CONTROLS, PS_CONTROL_NEGATIVE, layout, error));
    return add_controls(settings, PS_OPT_BLANKS, PS_CONTROL_BLANK, layout, error);
}

ps_plate_shape ps_source_plate_from_settings(const ps_settings *settings)
{
    const bool differs = ps_setting_given(settings, PS_OPT_SOURCE_PLATE_WELLS);
    return ps_plate_of(
        ps_setting_count(settings, differs ? PS_OPT_SOURCE_PLATE_WELLS : PS_OPT_PLATE));
}
