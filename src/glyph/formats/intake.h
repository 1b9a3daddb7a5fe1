/* Reads through a catalog's file once, and keeps only the piece in hand. A large picture then takes
 * no memory but that of its pixels. */
#pragma once

#include "glyph/catalog.h"

#define INTAKE_END (-1)

struct intake {
    struct catalog *catalog;
    size_t at; /* in the content */
};

/* The next byte, or INTAKE_END. */
int intake_peek(struct intake *intake);
int intake_take(struct intake *intake);

/* False if the file ends first. With NULL for `bytes`, they are skipped. */
bool intake_read(struct intake *intake, uint8_t *bytes, size_t size);
