/* Text as something live. The caller sets the box up, and then calls one of the two functions. */
#pragma once

#include "live/live.h"
#include "screen/console.h"

struct live_text {
    struct live live;
    struct textbox box;
    uint64_t shown; /* a hash of the rows that were last made ready to draw */
    bool fed;       /* bytes have come since then */
};

/* For the whole screen or a field, as the box says. */
void live_text_init(struct live_text *text, struct client *client);

/*
 * Text bound for a cursor waits as tokens, since another process may change the screen before it is
 * drawn. In a flood it goes to a private copy of the screen instead.
 */
struct live_typing {
    struct live live;
    struct textbox box;
    struct console console;
    struct buffer tokens;
    bool placed; /* the cursor is its own, whatever others do to the screen's */
    bool flooded;
    struct screen copy;
    /* As the last edit left them: */
    struct screen edited;
    struct cursor edited_cursor;
};

/* Free its tokens afterwards. */
void live_typing_init(struct live_typing *self, struct client *client, struct console console);
