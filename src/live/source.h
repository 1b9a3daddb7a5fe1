/* Where a live command's text comes from: standard input, or a command that is run for it. */
#pragma once

#include "live/live.h"

/* What to do with input that is only white space, until other input has come. */
enum blank_input { BLANK_SHOWN, BLANK_SKIPPED };

/* Calls live_run with standard input as the source. It also fails, with ERROR_DATA, if the input
 * ends and nothing of it was drawn or matched --pick. */
bool live_follow(struct live *live, enum blank_input blank, struct error *error);

/*
 * Reads standard input into the box: to its end, or until shortly after the screen is full. It
 * draws nothing. All that it reads is added to `ink` with hash_ink. Fails if the input cannot be
 * read.
 */
bool live_read_screenful(struct textbox *box, uint64_t *ink, struct error *error);

/* Hands standard input to a widget, and draws nothing. The widget gets the first line that is not
 * skipped or, if it keeps samples, all of them. Fails as live_follow does. */
bool live_read_value(struct live *live, struct error *error);

struct watch {
    char **command;
    uint64_t interval_ns;
    uint64_t limit_ns;
    unsigned rounds; /* how many runs to make; 0 for ever */
    /* Is drawn after a run that gives nothing to show; without it, the old output stays. */
    struct screen_edit notice;
};

/*
 * Calls live_run with a command's output as the source. The command is run again and again, with no
 * shell. A run that fails is reported and does not end the watch. The call also fails if the first
 * run cannot start, or if the last run ends and none gave anything to show.
 */
bool live_watch(struct live *live, const struct watch *watch, struct error *error);
