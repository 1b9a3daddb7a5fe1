/* Hands a source's bytes to a live command: as they come, or cut into lines. */
#pragma once

#include "live/source.h"
#include "number/picker.h"

#define FEED_LINE_LIMIT 8192

struct feed {
    struct live *live;
    struct picker picker;
    uint64_t bytes; /* how many have come */
    /* With `first_line_only`, the bytes of the line that has not ended yet wait here. */
    struct buffer tail;
    enum blank_input blank;
    bool inked; /* some input was more than white space */
    struct decoder decoder;
    struct ansi ansi;
    char line[FEED_LINE_LIMIT + 1];
    size_t length; /* of the whole line, which may be more than `line` holds */
    bool after_return;
    char taken[PICKER_EXCERPT_SIZE]; /* the start of the last line that the command took */
    bool too_long;                   /* a line was over the limit, and that has not been reported */
};

/* With `first_line_only`, the command gets only the first line that is not skipped, once the input
 * has ended. */
void feed_init(struct feed *feed, struct live *live, bool first_line_only);
void feed_free(struct feed *feed);

enum feed_result {
    FEED_TAKEN,
    FEED_FULL, /* the input was taken, but no more can be until a frame is drawn */
    FEED_ENDED,
    FEED_FAILED,
};

enum feed_result feed_read(struct feed *feed, int fd, struct error *error);

/* Whether no later line could take the place of the first, or show that there are several. */
bool feed_is_complete(const struct feed *feed);

/* Drops a last line that has not ended, since its writer was killed. Only for `first_line_only`. */
void feed_cut(struct feed *feed);

bool feed_flush(struct feed *feed, enum live_flow flow, struct error *error);

/* Fails if there is a pick, and no line has matched it. `where` names the input. */
bool feed_check_pick(const struct feed *feed, const char *where, struct error *error);

/* Hands over a text that came as arguments: whole or, with a pick, the first line that is not
 * skipped. It edits the text. Fails if there is no such line, or if the command refuses it. */
bool feed_text(struct live *live, char *text, struct error *error);
