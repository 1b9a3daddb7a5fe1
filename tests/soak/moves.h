/* Random commands, each with its effect on the model. */
#pragma once

#include "tests/soak/model.h"
#include "tests/support/dice.h"

struct move {
    char words[16][256];
    size_t count;
    bool reads;
    bool shifts;
};

void move_choose(struct dice *dice, struct model *model, struct move *move);
