/* Prints the tables of commands and options, for the tests that hold the manual against them. */
#include <stdio.h>

#include "cli/command.h"

int main(void)
{
    for (ps_option_id id = 0; id < PS_OPTION_COUNT; id++) {
        const ps_option *option = ps_option_get(id);
        if (option->section != PS_SECTION_NONE) {
            printf("key %s %s\n", ps_section_name(option->section), ps_option_key_of(id).text);
        }
        for (size_t i = 0; ps_command_at(i) != NULL; i++) {
            if (ps_command_takes(ps_command_at(i), id)) {
                printf("flag %s --%s\n", ps_command_at(i)->name, option->flag);
            }
        }
    }
    return 0;
}
