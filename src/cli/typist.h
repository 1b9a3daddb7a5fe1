/*
 * Text bound for the cursor. It is kept as tokens, since another process may change the screen
 * before it is drawn. In a flood it goes to a private copy of the screen instead.
 */
#ifndef LCDCTL_CLI_TYPIST_H
#define LCDCTL_CLI_TYPIST_H

#include "cli/draft.h"

#define TYPIST_QUEUE 4096

struct typist {
    struct context *context;
    struct draft *draft;
    struct token queue[TYPIST_QUEUE];
    size_t count;
    bool flooded;
    struct screen copy;
};

/* Becomes the sink of the draft. Free it with free(). */
struct typist *typist_new(struct context *context, struct draft *draft);

/* The text has ended: gives out a line that was held back to be aligned. */
void typist_end(struct typist *typist);

struct update typist_update(struct typist *typist);

/* Call once an update has been kept. */
void typist_clear(struct typist *typist);

#endif
