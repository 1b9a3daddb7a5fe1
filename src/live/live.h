/*
 * A live command: one that draws again and again, and frees the adapter between its frames. It may
 * follow a source of text, such as a pipe, and it may move by itself, as a marquee does.
 *
 * Its owner puts a `struct live` at the start of its own struct, fills in all but `loop` and
 * `reports`, and calls live_run, live_follow or live_watch. The functions in `live_ops` cast the
 * pointer back to the owner's struct. They change that struct, and tell the loop through the calls
 * below. Drawing is left to the update's `edit`.
 */
#pragma once

#include "live/decision.h"
#include "live/metronome.h"
#include "live/report.h"
#include "number/extract.h"

struct live;

enum live_flow {
    FLOW_RUNNING,
    FLOW_PAUSED, /* no more input is waiting, so the last letter will get no accent */
    FLOW_ENDED,
};

/* Any function may be NULL. A command that takes its input in lines has `take`. One that takes it
 * as a stream has `restart`, `feed` and `flush`. */
struct live_ops {
    /* Takes one line, or the number that --pick found in it. If it fails, the error is reported
     * once and the line is skipped, so it must leave its struct as it was. */
    bool (*take)(struct live *live, const char *line, struct error *error);
    /* Forgets the input so far, since another run of the watched command begins. */
    void (*restart)(struct live *live);
    /* Takes bytes as they come, which may end in the middle of a character. Returns false if it can
     * hold no more until a frame has been drawn. */
    bool (*feed)(struct live *live, const uint8_t *bytes, size_t size);
    /* Is called before input is drawn. If it fails, the command ends with that error. */
    bool (*flush)(struct live *live, enum live_flow flow, struct error *error);
    /* Moves what is shown. That is not new content, so it renews no page. */
    void (*step)(struct live *live);
    /* Whether only time for which its page is on the glass counts towards the next step. */
    bool (*needs_glass)(const struct live *live);
    /* Is called once new content has been drawn, and is part of the state. */
    void (*drawn)(struct live *live);
    bool keeps_samples;  /* it shows the values of many lines together */
    bool finishes_round; /* it goes on stepping after a watched command's last run */
};

struct live_source {
    /* Waits no longer than the deadline, and hands what comes to `live`. It may set `event`. If it
     * fails, the command ends with that error. */
    bool (*wait)(struct live *live, void *data, uint64_t deadline_ns, enum live_event *event,
                 struct error *error);
    void *data;
    bool reruns; /* it is a watched command, each of whose runs replaces the last */
};

/* Only live.c writes these fields. */
struct live_loop {
    struct live_source source; /* its `wait` is NULL once the input has ended */
    enum live_state state;
    enum live_news news;
    struct screen_edit notice; /* the text of --stale, while it takes the place of the content */
    bool has_shown;
    struct claim claim; /* while this is lost, the command draws no text */
    /* Hashes of the newest text that moves, and of the last that had a frame; 0 for a notice. */
    uint64_t text_hash;
    uint64_t drawn_hash;
    struct error trouble;   /* how the last frame failed */
    struct footing footing; /* when its pages, its page and its last content were made */
    unsigned frames;        /* how many frames there have been since the last repaint */
    struct metronome steps;
    uint64_t repaint_ns;
    uint64_t expiry_ns; /* when something expires, and has to be taken off the glass */
    uint64_t until_ns;  /* 0 unless live_stop_at was called */
};

struct live {
    const struct live_ops *ops;
    struct client *client;
    /* Every frame runs its `arrange`; only one with a change runs its `edit`. */
    struct update update;
    /* The part of each line that `take` gets; a line without it is skipped. */
    struct number_pick pick;
    unsigned more_rows; /* how many rows a widget takes below the row of its field */
    /* For text that moves. When another run replaces these cells with text, the command gives way:
     * it rests until it has new text, or ends if it has no input. */
    struct cell_run moves_in;
    /* For a command with no input. If it is set, the state file is read five times a second. A
     * frame is drawn if the state has been lost, or if this is false for the pages and the `live`.
     */
    pages_test *is_well;
    struct reports reports;
    struct live_loop loop;
};

/* What an owner or a source tells the loop. */

void live_show(struct live *live);                                   /* there is new content */
void live_show_notice(struct live *live, struct screen_edit notice); /* until live_show */
/* As live_show, with `moves_in`. The hash tells this text from a watched command's last. */
void live_show_moving(struct live *live, uint64_t hash);
void live_withdraw(struct live *live); /* the content that is not drawn yet has gone */
void live_step_every(struct live *live, uint64_t step_ns); /* 0 to stand still */
void live_retime_step(struct live *live); /* the next step is timed from the next frame */
void live_moved(struct live *live);       /* it has taken a step early */
void live_end_input(struct live *live);   /* it ends once it stands still */
void live_stop_at(struct live *live, uint64_t until_ns); /* it ends then, and no sooner */

bool live_is_stepping(const struct live *live);

/*
 * Draws frames until live_decide says that the command ends, or until a signal. `source` may be
 * NULL.
 *
 * It fails if the source does, if the first frame cannot be drawn, or if the last one could not. A
 * later frame that finds the adapter missing or busy gets a warning, and is tried again.
 */
bool live_run(struct live *live, const struct live_source *source, struct error *error);
