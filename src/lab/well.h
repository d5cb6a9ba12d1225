/* Wells and plates. Everything here counts from 0. */
#ifndef PS_LAB_WELL_H
#define PS_LAB_WELL_H

#include <stdbool.h>
#include <stdint.h>

enum {
    PS_MAX_PLATE_ROWS = 32,
    PS_MAX_PLATE_COLUMNS = 48,
    PS_MAX_PLATE_WELLS = PS_MAX_PLATE_ROWS * PS_MAX_PLATE_COLUMNS
};

typedef struct {
    uint8_t row;
    uint8_t column;
} ps_well;

typedef struct {
    uint8_t rows;
    uint8_t columns;
} ps_plate_shape;

/* Returned by value, so that it can stand in a printf call. */
typedef struct {
    char text[8];
} ps_well_name;

/* The 96, 384 or 1536-well plate: the smallest with at least this many wells. */
ps_plate_shape ps_plate_of(uint32_t wells);
/* The smallest of those three that has this well. */
ps_plate_shape ps_plate_holding(ps_well well);

static inline uint32_t ps_plate_wells(ps_plate_shape plate)
{
    return (uint32_t)plate.rows * plate.columns;
}

static inline bool ps_plate_has(ps_plate_shape plate, ps_well well)
{
    return well.row < plate.rows && well.column < plate.columns;
}

/* Wells are numbered down the columns: A1, B1, ... */
ps_well ps_well_at(ps_plate_shape plate, uint32_t index);
uint32_t ps_well_index(ps_plate_shape plate, ps_well well);

static inline bool ps_well_equal(ps_well left, ps_well right)
{
    return left.row == right.row && left.column == right.column;
}

/* Any usual spelling (A1, a01, "A 1", A-1, A:1, AF48), up to the 1536-well plate. */
bool ps_well_parse(const char *text, ps_well *well);
/* A to Z, then AA to AF, in either case, and nothing else. */
bool ps_row_parse(const char *text, uint8_t *row);

ps_well_name ps_well_format(ps_well well);
ps_well_name ps_row_format(uint8_t row);

#endif
