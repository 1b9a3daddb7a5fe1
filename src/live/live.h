/*
 * Something that is drawn again and again, with the adapter free between its frames. It may follow
 * a source of text, and it may move by itself. It begins a larger struct, which its functions cast
 * it to.
 */
#pragma once

#include "number/extract.h"
#include "session/client.h"
#include "text/textbox.h"

struct live;

/* Any may be NULL. One that takes lines has `take`; one that takes a stream has the next three. */
struct live_ops {
    bool (*take)(struct live *live, const char *line, struct error *error);
    void (*restart)(struct live *live); /* for another run of a command */
    void (*feed)(struct live *live, const uint8_t *bytes, size_t size);
    /* The input has paused, or `ended`. False refuses it, and ends the series. */
    bool (*flush)(struct live *live, bool ended, struct error *error);
    void (*step)(struct live *live);  /* moves what it shows, which is no new content */
    void (*drawn)(struct live *live); /* the update has been kept */
};

#define LIVE_REPORTS 16

struct live {
    /* Its owner sets these. */
    const struct live_ops *ops;
    struct client *client;
    struct update update;    /* every frame has its `arrange`, and one with news its `edit` */
    struct number_pick pick; /* what `take` gets of each line; one without it is skipped */
    bool fresh;              /* the update has something that the screen lacks */
    bool urgent;             /* and cannot wait for the input to pause */
    uint64_t step_ns;        /* 0 while it stands still */
    uint64_t step_due_ns;    /* set it to 0 to time the next step from now */
    bool needs_ink;          /* blank input is nothing to show, until something else has come */
    uint64_t until_ns;       /* if not 0, the series lasts just until then */
    bool finishes_round; /* it goes on stepping after a command's last run, until it stops itself */
    unsigned more_rows;  /* that a widget takes, below that of its field */

    /* The source sets these. */
    bool watching; /* a command, whose bad output must not end the series */
    bool failed;   /* the command's last run did, or some line of input was bad */
    bool paused;   /* nothing more is waiting, so a last letter will get no accent */
    bool ended;
    bool inked;                /* some input was more than white space */
    struct screen_edit notice; /* if there is one, it is drawn in place of the update's edit */

    bool started;
    bool shown; /* some content has been drawn */
    bool warned;
    bool moved;             /* it has stepped since it was drawn */
    struct footing footing; /* of its last content */
    uint64_t expiry_ns;     /* when a frame is due to take some page or alert off the glass */
    unsigned frames;        /* since everything was last drawn */
    uint64_t repaint_ns;
    struct error trouble; /* how the last frame failed */
    uint64_t reported[LIVE_REPORTS];
    size_t report_count;
};

enum source_state { SOURCE_QUIET, SOURCE_BUSY, SOURCE_FRAME_DUE, SOURCE_FAILED };

/* Waits no longer than the deadline, and hands what comes to `live`. */
typedef enum source_state live_source(struct live *live, void *data, uint64_t deadline_ns,
                                      struct error *error);

/* Until the source has ended and all stands still. With no source, until it stands still. */
bool live_run(struct live *live, live_source *source, void *data, struct error *error);

/* Follows standard input. */
bool live_follow(struct live *live, struct error *error);

/* For when the input has ended. Fails with ERROR_DATA if none of it was drawn. `where` names it. */
bool live_require_shown(const struct live *live, const char *where, struct error *error);

/* Reads standard input into the box, to its end or until shortly after the screen is full. `ink`
 * goes through hash_ink with all that is read. */
bool live_read_screenful(struct textbox *box, uint64_t *ink, struct error *error);

/* As live_run with no source, but a frame is also due whenever the state is lost or `is_well` is
 * false. That is given the pages, and `live`. */
bool live_keep_watch(struct live *live, pages_test *is_well, struct error *error);

struct watch {
    char **command;
    uint64_t interval_ns;
    uint64_t limit_ns;
    unsigned rounds; /* 0 for ever */
    struct screen_edit
        notice; /* for a run that gives nothing to show; without one, nothing changes */
};

/* Follows the output of a command, which is run again and again with no shell. */
bool live_watch(struct live *live, const struct watch *watch, struct error *error);

/* For input that is not followed, but is all there is. */
bool live_draw_once(struct live *live, struct error *error);

/* Of input that is drawn, but perhaps not as it was meant. Only the first such warning is given. */
void live_warn(struct live *live, const char *format, ...) PRINTF_LIKE(2, 3);

/* Says each thing once. */
void live_report(struct live *live, const char *message);

/* As textbox_check, but once there is no taking the frames back, a bad escape is only reported. */
bool live_check_text(struct live *live, struct textbox *box, struct error *error);

/* When the event after the one that was due at `due_ns` is. It always leaves others a gap. */
uint64_t live_next_time(uint64_t due_ns, uint64_t interval_ns);
