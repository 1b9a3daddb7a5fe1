/* Live commands that show text. The caller sets up the box, and then calls the struct's init
 * function. */
#pragma once

#include "live/live.h"
#include "screen/console.h"

struct live_text {
    struct live live;
    struct textbox box;
    uint64_t shown; /* a hash of the rows that were last made ready to draw */
    bool fed;       /* bytes have come since then */
};

/* For text that replaces the whole screen or a field, as the box says. */
void live_text_init(struct live_text *text, struct client *client);

/*
 * Text that is written at a cursor. It waits as tokens, since another process may change the screen
 * before it is drawn. If too much comes at once, it is written to a private copy of the screen
 * instead.
 */
struct live_typing {
    struct live live;
    struct textbox box;
    struct console console;
    struct buffer tokens;
    /* After the first frame it keeps its own cursor, whatever others do to the screen's. */
    bool placed;
    bool flooded;
    struct screen copy;
    /* The screen and the cursor as the last edit left them: */
    struct screen edited;
    struct cursor edited_cursor;
};

/* The caller frees `tokens` afterwards. */
void live_typing_init(struct live_typing *self, struct client *client, struct console console);
