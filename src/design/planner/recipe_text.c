#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "design/planner/recipe.h"

static const char SHORTENED[] = ", shortened";
static const char COPIES[] = "samples per column";
static const char POOL_SIZE[] = "pools split at";

static void add_value(char *text, size_t size, const char *name, uint32_t value)
{
    const size_t used = strlen(text);
    snprintf(text + used, size - used, ", %s=%u", name, value);
}

void ps_recipe_describe(const ps_recipe *recipe, char *text, size_t size)
{
    const ps_construction *construction = recipe->construction;
    snprintf(text, size, "%s", construction->name);
    for (size_t i = 0; i < PS_RECIPE_VALUES; i++) {
        if (construction->value_names[i] != NULL && recipe->values[i] != 0) {
            add_value(text, size, construction->value_names[i], recipe->values[i]);
        }
    }
    const size_t used = strlen(text);
    snprintf(text + used, size - used, "%s", recipe->shortened ? SHORTENED : "");
    if (recipe->copies > 1) {
        add_value(text, size, COPIES, recipe->copies);
    }
    if (recipe->pool_size != 0) {
        add_value(text, size, POOL_SIZE, recipe->pool_size);
    }
}

/* 0 when the name is absent. A malformed number is caught when the recipe is described again. */
static uint32_t find_value(const char *text, const char *name)
{
    char key[48];
    snprintf(key, sizeof key, ", %s=", name);
    const char *found = strstr(text, key);
    return found == NULL ? 0 : (uint32_t)strtoul(found + strlen(key), NULL, 10);
}

bool ps_recipe_parse(const char *text, uint32_t samples, ps_recipe *recipe)
{
    for (size_t family = 0; family < ps_construction_count; family++) {
        const ps_construction *construction = ps_constructions[family];
        *recipe = (ps_recipe){.construction = construction,
                              .samples = samples,
                              .copies = PS_MAX(find_value(text, COPIES), 1),
                              .pool_size = find_value(text, POOL_SIZE),
                              .shortened = strstr(text, SHORTENED) != NULL};
        for (size_t i = 0; i < PS_RECIPE_VALUES && construction->value_names[i] != NULL; i++) {
            recipe->values[i] = find_value(text, construction->value_names[i]);
        }
        char described[256];
        ps_recipe_describe(recipe, described, sizeof described);
        ps_shape shape;
        if (strcmp(described, text) == 0) {
            return ps_recipe_measure(recipe, &shape);
        }
    }
    return false;
}
