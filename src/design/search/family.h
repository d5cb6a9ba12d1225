/* The columns of a growing design, orbit after orbit, indexed both by column and by row. */
#ifndef PS_DESIGN_SEARCH_FAMILY_H
#define PS_DESIGN_SEARCH_FAMILY_H

#include "design/search/symmetry.h"

enum {
    PS_NO_ORBIT = UINT16_MAX
};

typedef struct {
    uint32_t count;
    uint32_t orbits;
    uint32_t lanes; /* in use by a set of these columns */
    ps_rows columns[PS_SEARCH_COLUMNS];
    uint16_t orbit_of[PS_SEARCH_COLUMNS];
    uint16_t first[PS_SEARCH_COLUMNS + 1]; /* each orbit's base column, then `count` */
    /* The columns in each row. The extra row is full: ps_rows_take names it when it runs out. */
    ps_columns in_row[PS_SEARCH_ROWS + 1];
} ps_family;

static inline uint32_t ps_orbit_size(const ps_family *family, uint32_t orbit)
{
    return (uint32_t)(family->first[orbit + 1] - family->first[orbit]);
}

void ps_family_clear(ps_family *family);

/* Adds the distinct columns among a base column's images under each of `order` elements, its own
 * first, as one orbit. False, with nothing added, when there is no room. */
bool ps_family_add_images(ps_family *family, const ps_rows *images, uint32_t order);

/* The same, working the images out. */
bool ps_family_add_orbit(ps_family *family, const ps_symmetry *symmetry, ps_rows base);

/* Later orbits move down by one. Cheap for the last orbit. */
void ps_family_remove(ps_family *family, uint32_t orbit);

/* Every column outside one orbit, which may be PS_NO_ORBIT. */
void ps_family_all_but(const ps_family *family, uint32_t orbit, ps_columns *set);

#endif
