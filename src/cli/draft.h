/* Text on its way to the whole screen or to one field, with the text options applied. */
#ifndef LCDCTL_CLI_DRAFT_H
#define LCDCTL_CLI_DRAFT_H

#include "cli/context.h"
#include "text/reader.h"

enum draft_target {
    DRAFT_SCREEN,
    DRAFT_FIRST_LINE, /* further lines are clipped */
    DRAFT_LAST_LINE,  /* each line replaces the one before */
    DRAFT_OWN_SINK,
};

struct draft {
    const struct context *context;
    enum draft_target target;
    struct field field;
    enum align align;
    struct text_reader reader;
    struct block block; /* a field uses only its line */
    bool line_ended;
    uint64_t clipped;
    uint64_t told_clipped;
    uint64_t told_substituted;
};

/* Free it with free(). With DRAFT_OWN_SINK, set `reader.sink` afterwards. */
struct draft *draft_new(const struct context *context, enum draft_target target,
                        struct error *error);

/* Empties it for another text. */
void draft_restart(struct draft *draft);

/* The command's arguments, joined by spaces. */
void draft_add_words(struct draft *draft);

/* Reads what is there. `ended` is set at the end of the input. */
bool draft_read(struct draft *draft, int fd, bool *ended, struct error *error);

/* Refuses a bad escape, and loss under --strict; with -v it reports the loss. */
bool draft_check(struct draft *draft, struct error *error);

/* Finishes the text, and checks it. */
bool draft_end(struct draft *draft, struct error *error);

struct update draft_update(struct draft *draft);

#endif
