/* The [rule] settings as a rule. */
#ifndef PS_INPUT_RULE_SETTINGS_H
#define PS_INPUT_RULE_SETTINGS_H

#include "decode/rule.h"
#include "input/settings.h"
#include "lab/layout.h"

/* Refuses a rule that contradicts itself, or needs control wells that the layout lacks. A setting
 * that means nothing under the cut-off is refused too, unless a cut-off from elsewhere has
 * displaced the one that it came with. */
poolsift_status ps_rule_from_settings(const ps_settings *settings, const ps_layout *layout,
                                      ps_rule *rule, poolsift_error *error);

/* Whether the cut-off was typed for this command, not taken from a file. */
bool ps_rule_is_from_flag(const ps_settings *settings);

/* Whether a setting that was given has no effect: its cut-off or its choice of reads was displaced.
 */
bool ps_rule_setting_is_idle(const ps_settings *settings, ps_option_id id);

/* The read that is the internal control, or NULL. */
const char *ps_internal_control(const ps_settings *settings);

#endif
