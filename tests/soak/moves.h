/* Random commands, each with its effect on the model. */
#ifndef LCDCTL_TESTS_SOAK_MOVES_H
#define LCDCTL_TESTS_SOAK_MOVES_H

#include "tests/soak/model.h"
#include "tests/support/dice.h"

struct move {
    char words[16][256];
    size_t count;
    bool reads;
    bool shifts;
};

void move_choose(struct dice *dice, struct model *model, struct move *move);

#endif
