/* Hands a source's bytes to a live command: as they come, or cut into lines. */
#pragma once

#include "live/live.h"

#define FEED_LINE_LIMIT 8192

struct feed {
    struct live *live;
    /* Take only the first line that is not skipped, once the input has ended. */
    bool first_line_only;
    uint64_t bytes; /* how many have come */
    struct decoder decoder;
    struct ansi ansi;
    char line[FEED_LINE_LIMIT + 1];
    size_t length; /* goes on counting past the limit */
    bool after_return;
    bool complete;
    bool matched; /* some line had a number for --pick */
};

void feed_init(struct feed *feed, struct live *live, bool first_line_only);

/* Reads what is there. `ended` is set at the end of the input. */
bool feed_read(struct feed *feed, int fd, bool *ended, struct error *error);

bool feed_flush(struct feed *feed, bool ended, struct error *error);

/* Fails if there is a pick, and no line has matched it. `where` names the input. */
bool feed_check_pick(const struct feed *feed, const char *where, struct error *error);
