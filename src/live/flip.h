/* Text that has more rows than there is room for, shown a screenful at a time. */
#pragma once

#include "live/live.h"

#define FLIP_ROW_LIMIT 1024

/* The caller sets up the box for the whole screen, and the three fields that follow it. */
struct live_flip {
    struct live live;
    struct textbox box;
    bool in_field;      /* a screenful is the box's field, and not its rows */
    uint64_t length_ns; /* how long each screenful stays */
    unsigned rounds;    /* how many rounds are left once the text has ended; 0 for ever */

    struct text_row coming[FLIP_ROW_LIMIT + 1]; /* the text that is being read */
    struct text_row rows[FLIP_ROW_LIMIT];       /* the text that is being shown */
    unsigned count;
    unsigned top;
    bool up_to_date; /* `rows` has all that has come */
};

void live_flip_init(struct live_flip *self, struct client *client);
