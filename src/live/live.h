/*
 * A live command: one that draws again and again, and frees the adapter between its frames. It may
 * follow a source of text, such as a pipe, and it may move by itself, as a marquee does.
 *
 * Its owner puts a `struct live` at the start of its own struct, fills in the first group of
 * fields, and calls one of live_run, live_follow, live_watch and live_keep_watch. The functions in
 * `live_ops` cast the pointer back to the owner's struct. They only change that struct, and set
 * `fresh` when it has something new. Drawing is left to the update's `edit`.
 */
#pragma once

#include "number/extract.h"
#include "session/client.h"
#include "text/textbox.h"

struct live;

/* Any of these may be NULL. A command that takes its input in lines has `take`. One that takes it
 * as a stream has `restart`, `feed` and `flush`. */
struct live_ops {
    /* Takes one line, or the number that --pick found in it. If it fails, the error is reported
     * once and the line is skipped, so it must leave its struct as it was. */
    bool (*take)(struct live *live, const char *line, struct error *error);
    /* Forgets the input so far, since another run of the watched command begins. */
    void (*restart)(struct live *live);
    /* Takes bytes as they come, which may end in the middle of a character. */
    void (*feed)(struct live *live, const uint8_t *bytes, size_t size);
    /* Is called when the input pauses, and when it has `ended`. If it fails, the command ends with
     * that error. */
    bool (*flush)(struct live *live, bool ended, struct error *error);
    /* Moves what is shown, every `step_ns`. That is not new content, so it renews no page. */
    void (*step)(struct live *live);
    /* Is called once new content has been drawn, and is part of the state. */
    void (*drawn)(struct live *live);
};

#define LIVE_REPORTS 16

struct live {
    /* The owner sets these. */
    const struct live_ops *ops;
    struct client *client;
    /* Every frame runs its `arrange`; only one with a change runs its `edit`. */
    struct update update;
    /* The part of each line that `take` gets; a line without it is skipped. */
    struct number_pick pick;
    bool keeps_samples;   /* it shows the values of many lines together */
    bool fresh;           /* there is new content to draw */
    bool urgent;          /* draw it without waiting for the input to pause */
    uint64_t step_ns;     /* the time between steps; 0 while it stands still */
    uint64_t step_due_ns; /* set it to 0 to time the next step from the next frame */
    bool needs_ink;    /* input that is only white space is not shown, until other input has come */
    uint64_t until_ns; /* if not 0, the command ends at this time */
    /* It keeps stepping after a watched command's last run, until `step_ns` is 0. */
    bool finishes_round;
    unsigned more_rows; /* how many rows a widget takes below the row of its field */

    /* The source sets these. */
    bool watching; /* the source is a watched command, so bad output is reported and not fatal */
    bool failed;   /* that command's last run failed, or some line of input was bad */
    bool paused;   /* no more input is waiting, so the last letter will get no accent */
    bool ended;
    bool inked; /* some input was more than white space */
    /* The text of --stale, while that is to be drawn in place of the update's edit. */
    struct screen_edit notice;

    /* live.c keeps the rest. */
    bool started;
    bool shown; /* some content has been drawn */
    bool warned;
    bool moved;             /* it has stepped since it was last drawn */
    struct footing footing; /* of the last content that it drew */
    uint64_t expiry_ns; /* when a frame is due, to take something that has expired off the glass */
    unsigned frames;    /* how many since everything was last drawn */
    uint64_t repaint_ns;
    struct error trouble; /* how the last frame failed; ERROR_NONE if it did not */
    uint64_t reported[LIVE_REPORTS];
    size_t report_count;
};

/* What a source asks for: a frame if there is anything new; no frame yet, since more input is
 * coming; a frame in any case; or an end, with its error. */
enum source_state { SOURCE_QUIET, SOURCE_BUSY, SOURCE_FRAME_DUE, SOURCE_FAILED };

/* A source waits no longer than the deadline, and hands what comes to `live`. It sets `ended` at
 * the end of its input. */
typedef enum source_state live_source(struct live *live, void *data, uint64_t deadline_ns,
                                      struct error *error);

/*
 * Draws frames until the source has ended and `step_ns` is 0, until `until_ns`, or until a signal.
 * `source` may be NULL.
 *
 * It fails if the source does, if the first frame cannot be drawn, or if the last one could not. A
 * later frame that finds the adapter missing or busy gets a warning, and is tried again.
 */
bool live_run(struct live *live, live_source *source, void *data, struct error *error);

/* Calls live_run with standard input as the source. It also fails, with ERROR_DATA, if the input
 * ends and nothing of it was drawn or matched --pick. */
bool live_follow(struct live *live, struct error *error);

/* Fails with ERROR_DATA if the input has ended and none of it was drawn. `where` names the input in
 * the message. */
bool live_require_shown(const struct live *live, const char *where, struct error *error);

/*
 * Reads standard input into the box: to its end, or until shortly after the screen is full. It
 * draws nothing. All that it reads is added to `ink` with hash_ink. Fails if the input cannot be
 * read.
 */
bool live_read_screenful(struct textbox *box, uint64_t *ink, struct error *error);

/* As live_run with no source, but it also reads the state file five times a second. It draws a
 * frame if the state has been lost, or if `is_well` is false for the pages and `live`. */
bool live_keep_watch(struct live *live, pages_test *is_well, struct error *error);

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

/* Draws one frame and calls `drawn`, for input that came as arguments. Fails as client_update
 * does. */
bool live_draw_once(struct live *live, struct error *error);

/* Warns of input that is drawn, but perhaps not as it was meant. Only the first warning is
 * printed. */
void live_warn(struct live *live, const char *format, ...) PRINTF_LIKE(2, 3);

/* Prints a message about bad input, unless the same one has been printed already. It stops after
 * LIVE_REPORTS of them. */
void live_report(struct live *live, const char *message);

/* As textbox_check, except that once frames have been drawn or a command is being watched, a bad
 * escape is only reported. */
bool live_check_text(struct live *live, struct textbox *box, struct error *error);

/* When the next of a series of events is due, if the last was due at `due_ns`. That is always a
 * little after now, so that other runs get a turn at the adapter. */
uint64_t live_next_time(uint64_t due_ns, uint64_t interval_ns);
