/* Seeded random numbers that are the same on every machine. */
#pragma once

#include "base/util.h"

struct dice {
    uint64_t state;
};

/* From 0 to `count` - 1. */
static inline unsigned roll(struct dice *dice, size_t count)
{
    dice->state = dice->state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (unsigned)((dice->state >> 33) % count);
}
