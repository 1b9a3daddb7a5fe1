/* Random commands, each with its effect on the model. */
#pragma once

#include "tests/soak/model.h"
#include "tests/support/dice.h"

struct move {
    char words[16][256];
    size_t count;
    bool lights; /* it needs a backlight pin */
    bool reads;
    bool shifts;
    bool stays; /* an alert or a light timer, which runs on until it is killed */
};

void move_choose(struct dice *dice, struct book *book, struct move *move);
