/*
 * Text bound for the cursor. It is kept as tokens, since another process may change the screen
 * before it is drawn. In a flood it goes to a private copy of the screen instead.
 */
#pragma once

#include "session/client.h"
#include "text/textbox.h"

#define BACKLOG_QUEUE 4096

struct backlog {
    struct client *client;
    struct textbox *box;
    struct token queue[BACKLOG_QUEUE];
    size_t count;
    bool flooded;
    struct screen copy;
};

/* Becomes the sink of the box. Free it with free(). */
struct backlog *backlog_new(struct client *client, struct textbox *box);

/* The text has ended: gives out a line that was held back to be aligned. */
void backlog_end(struct backlog *backlog);

struct update backlog_update(struct backlog *backlog);

/* Call once an update has been kept. */
void backlog_clear(struct backlog *backlog);
