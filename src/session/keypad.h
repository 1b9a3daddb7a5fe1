/* Looking at the keys, which needs neither the panel nor the state. */
#pragma once

#include "session/setup.h"

struct keypad {
    struct setup setup; /* a copy, which keeps a backpack's address once that is found */
    enum bus_trust trust;
};

void keypad_init(struct keypad *keypad, const struct setup *setup);

/* Takes the adapter, reads the keys, and frees it. */
bool keypad_look(struct keypad *keypad, key_set *down, struct error *error);
