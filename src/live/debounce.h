/* From looks at the keys to presses. */
#pragma once

#include "bus/wiring/wiring.h"

/* A press of 50 ms holds still for longer than this, even if it bounces for 20. */
#define DEBOUNCE_LOOK_NS (25 * MS)

struct debounce {
    key_set held; /* reported, or down from the start; and not let go of since */
    key_set down; /* at the last look */
};

#define DEBOUNCE_START ((struct debounce){.held = UINT16_MAX})

/* Returns the new presses. A key is let go of once two looks in a row have found it up. */
static inline key_set debounce_take(struct debounce *state, key_set down)
{
    const key_set pressed = down & (key_set)~state->held;
    state->held = down | (state->held & state->down);
    state->down = down;
    return pressed;
}
