/* Panel sizes, and where each cell lies in the controllers' RAM. */
#pragma once

#include "base/error.h"

#define MAX_CONTROLLERS 2
#define MAX_ROWS 4
#define MAX_COLS 80
#define MAX_CELLS 160

struct geometry {
    uint8_t cols;
    uint8_t rows;
    bool split; /* one row whose right half is the controller's second line */
    uint8_t controllers;
    /* Cells of DDRAM in each controller; in two-line mode a line has half of them. */
    uint8_t ram_cells;
};

/* Counted from 0. */
struct position {
    uint8_t row;
    uint8_t col;
};

struct location {
    uint8_t controller;
    uint8_t address;
};

/* Parses "20x4", "16x1" (which is split) or "16x1-linear". `controllers` is set to the fewest that
 * can drive that size. */
bool geometry_parse(const char *text, struct geometry *geometry, struct error *error);

static inline unsigned geometry_cells(const struct geometry *geometry)
{
    return (unsigned)geometry->cols * geometry->rows;
}

static inline struct position geometry_position(const struct geometry *geometry, unsigned cell)
{
    return (struct position){(uint8_t)(cell / geometry->cols), (uint8_t)(cell % geometry->cols)};
}

bool geometry_is_possible(const struct geometry *geometry);

/* Whether two geometries show the same cells, whatever the size of their controllers' RAM. */
bool geometry_looks_same(const struct geometry *a, const struct geometry *b);

/* The Function Set for this geometry, without the bit for the interface width. */
uint8_t geometry_function(const struct geometry *geometry);

unsigned geometry_controller(const struct geometry *geometry, unsigned row);

/* The controller and the DDRAM address of a cell. `shift` counts the steps that the display has
 * moved left. */
struct location geometry_locate(const struct geometry *geometry, struct position position,
                                unsigned shift);

/* The reverse of geometry_locate. Returns false if the address is not on the glass. */
bool geometry_find(const struct geometry *geometry, struct location location, unsigned shift,
                   struct position *position);
