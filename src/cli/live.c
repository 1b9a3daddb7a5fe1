#include "cli/live.h"

#include "base/interrupt.h"
#include "cli/output.h"

/* Whichever comes first. This is what mends a panel that cannot be read. */
#define REPAINT_FRAMES 50
#define REPAINT_NS (10 * SECOND)

#define LEAST_GAP_NS (2 * MS)

bool live_is_due(const struct live *live)
{
    return live->started &&
           (live->trouble.kind != ERROR_NONE || clock_now_ns() - live->painted_ns >= REPAINT_NS);
}

bool live_frame(struct live *live, struct update *update, struct error *error)
{
    struct context *context = live->context;
    const bool first = !live->started;
    const bool repaint = live_is_due(live) || ++live->frames >= REPAINT_FRAMES;
    update->effort = first ? EFFORT_TOUCHED : repaint ? EFFORT_REPAINT : EFFORT_CHANGED;
    if (update->effort != EFFORT_CHANGED) {
        live->frames = 0;
        live->painted_ns = clock_now_ns();
    }
    live->started = true;

    bool drawn = context_update(context, update, error);
    if (context->in_batch) {
        if (context->session)
            session_rest(context->session);
        return drawn;
    }
    drawn = context_close(context, drawn, error);
    if (drawn) {
        live->trouble.kind = ERROR_NONE;
        return true;
    }
    /* A mistake in the options should not look like a display that is about to come back. */
    if (error->kind == ERROR_DATA || error->kind == ERROR_USAGE || interrupt_pending() ||
        (first && error->kind != ERROR_SILENT) || error->kind == ERROR_VIOLATION)
        return false;
    if (live->trouble.kind != error->kind && !live->last)
        output_complain("%s; carrying on", error->message);
    live->trouble = *error;
    return true;
}

uint64_t live_next_frame(uint64_t due_ns, uint64_t interval_ns)
{
    return max_u64(due_ns + interval_ns, clock_now_ns() + LEAST_GAP_NS);
}

bool live_end(const struct live *live, struct error *error)
{
    *error = live->trouble;
    return live->trouble.kind == ERROR_NONE;
}
