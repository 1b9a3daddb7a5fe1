/* What a live command does next. docs/architecture.md has the table. */
#pragma once

#include "session/recovery.h"

enum live_state {
    LIVE_STARTING, /* it has tried no frame yet */
    LIVE_RUNNING,
    LIVE_RETRYING, /* its last frame failed */
};

/* What it has that is not drawn yet. Each kind outranks those before it. */
enum live_news { NEWS_NONE, NEWS_MOVED, NEWS_CONTENT };

/* What ended its last wait. Each kind outranks those before it. */
enum live_event {
    EVENT_NONE,
    EVENT_STEP,
    EVENT_FRAME_DUE,   /* a repaint, a retry or an expiry is due, or the source asks for a frame */
    EVENT_MORE_COMING, /* input is arriving, and has not paused yet */
};

enum live_end {
    END_NOT_YET,
    END_FINISHED, /* the input has ended, and nothing moves any more */
    END_STOPPED,  /* its time is up, or it has no input and has given way to newer text */
};

struct live_case {
    enum live_state state;
    enum live_news news;
    enum live_event event;
    enum live_end end;
    bool repaint_due;
    bool can_read;
};

struct live_plan {
    bool draws;
    enum frame frame;
    bool ends;
};

struct live_plan live_decide(const struct live_case *now);
