#include "live/decision.h"

static bool draws(const struct live_case *now)
{
    if (now->end == END_STOPPED || now->event == EVENT_MORE_COMING)
        return false;
    if (now->event == EVENT_FRAME_DUE)
        return true;
    /* A last frame makes the exit status speak for the glass as it is at the end. */
    if (now->end == END_FINISHED)
        return now->news != NEWS_NONE || now->state != LIVE_STARTING;
    /* After a failure, new content waits, so that a flood does not cause a try for each line. */
    return now->news != NEWS_NONE && (now->state != LIVE_RETRYING || now->event == EVENT_STEP);
}

struct live_plan live_decide(const struct live_case *now)
{
    const bool ends = now->end != END_NOT_YET;
    const bool repaints =
        now->repaint_due || now->state == LIVE_RETRYING || (ends && !now->can_read);
    return (struct live_plan){draws(now),
                              now->state == LIVE_STARTING ? FRAME_FIRST
                              : repaints                  ? FRAME_REPAINT
                                                          : FRAME_LATER,
                              ends};
}
