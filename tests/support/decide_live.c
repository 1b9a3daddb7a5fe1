/*
 * decide-live WORD...: prints what a live command does next, as "FRAME THEN". The words, which are
 * those of the table in docs/architecture.md, say how the case differs from that of a running
 * command to which nothing has happened.
 */
#include <stdio.h>

#include "live/decision.h"
#include "tests/support/place.h"

static bool take_word(struct live_case *now, const char *word)
{
    int at;
    if (PLACE("starting", "running", "retrying"))
        now->state = (enum live_state)at;
    else if (PLACE("moved", "content"))
        now->news = (enum live_news)(NEWS_MOVED + at);
    else if (PLACE("step", "due", "more-coming"))
        now->event = (enum live_event)(EVENT_STEP + at);
    else if (PLACE("finished", "stopped"))
        now->end = (enum live_end)(END_FINISHED + at);
    else if (PLACE("repaint"))
        now->repaint_due = true;
    else if (PLACE("write-only"))
        now->can_read = false;
    return at >= 0;
}

int main(int argc, char **argv)
{
    static const char *const frames[] = {
        [FRAME_FIRST] = "first", [FRAME_LATER] = "changes", [FRAME_REPAINT] = "repaint"};
    struct live_case now = {.state = LIVE_RUNNING, .can_read = true};
    for (int i = 1; i < argc; i++) {
        if (!take_word(&now, argv[i])) {
            fprintf(stderr, "unknown word '%s'\n", argv[i]);
            return EXIT_FAILURE;
        }
    }
    const struct live_plan plan = live_decide(&now);
    printf("%s %s\n", plan.draws ? frames[plan.frame] : "none", plan.ends ? "end" : "wait");
    return EXIT_SUCCESS;
}
