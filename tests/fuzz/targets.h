/*
 * Each parser with the properties that must hold for any input. A target aborts if one does not.
 * libFuzzer drives them in `make fuzz`, and seeded random input in the tests.
 */
#pragma once

#include <stdio.h>

#include "base/names.h"

struct target {
    const char *name;
    void (*run)(const uint8_t *data, size_t size);
    const char *const *fragments; /* for the seeded driver to build input from; ends with NULL */
};

struct names target_names(void);

/* Ends the program if there is none. */
const struct target *target_find(const char *name);

#define REQUIRE(condition)                                                                         \
    ((condition) ? (void)0 : (fprintf(stderr, "broken: %s\n", #condition), abort()))

void fuzz_mock_file(const uint8_t *data, size_t size);
void fuzz_state_file(const uint8_t *data, size_t size);

/* pictures.c */
void fuzz_picture(const uint8_t *data, size_t size);
void fuzz_png(const uint8_t *data, size_t size);
void fuzz_bmp(const uint8_t *data, size_t size);
