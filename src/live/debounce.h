/* Turns a series of looks at the keys into presses. */
#pragma once

#include "bus/wiring/wiring.h"

/* The time between looks. A press of 50 ms holds still for longer than this, even if it bounces for
 * 20 ms. */
#define DEBOUNCE_LOOK_NS (25 * MS)

struct debounce {
    /* Keys that were reported, or were down from the start, and are not released yet. */
    key_set held;
    key_set down; /* keys that were down at the last look */
};

#define DEBOUNCE_START ((struct debounce){.held = UINT16_MAX})

/* Returns the new presses. A key counts as released once two looks in a row have found it up. */
static inline key_set debounce_take(struct debounce *state, key_set down)
{
    const key_set pressed = down & (key_set)~state->held;
    state->held = down | (state->held & state->down);
    state->down = down;
    return pressed;
}
