#include "live/live.h"

#include <errno.h>
#include <unistd.h>

#include "base/interrupt.h"

/* Whichever comes first. This is what mends a panel that cannot be read. */
#define REPAINT_FRAMES 50
#define REPAINT_NS (10 * SECOND)

#define LEAST_GAP_NS (2 * MS)

bool live_read(struct textbox *box, int fd, bool *ended, struct error *error)
{
    uint8_t chunk[64 * KIB];
    const ssize_t got = read(fd, chunk, sizeof chunk);
    if (got < 0 && errno != EINTR && errno != EAGAIN)
        return fail(error, ERROR_NO_INPUT, "cannot read the text: %s", strerror(errno));
    if (got > 0)
        reader_feed(&box->reader, chunk, (size_t)got);
    *ended = got == 0 || box->reader.error.kind != ERROR_NONE;
    return true;
}

struct update live_text_update(struct textbox *box)
{
    return (struct update){.edit = textbox_draw,
                           .data = box,
                           .scope = box->target == TEXTBOX_SCREEN ? SCOPE_WHOLE : SCOPE_PART};
}

bool live_is_due(const struct live *live)
{
    return live->started &&
           (live->trouble.kind != ERROR_NONE || clock_now_ns() - live->painted_ns >= REPAINT_NS);
}

bool live_frame(struct live *live, struct update *update, struct error *error)
{
    struct client *client = live->client;
    const bool first = !live->started;
    const bool repaint = live_is_due(live) || ++live->frames >= REPAINT_FRAMES;
    update->effort = first ? EFFORT_TOUCHED : repaint ? EFFORT_REPAINT : EFFORT_CHANGED;
    if (update->effort != EFFORT_CHANGED) {
        live->frames = 0;
        live->painted_ns = clock_now_ns();
    }
    live->started = true;

    bool drawn = client_update(client, update, error);
    if (client->in_batch) {
        if (client->session)
            session_rest(client->session);
        return drawn;
    }
    drawn = client_close(client, drawn, error);
    if (drawn) {
        live->trouble.kind = ERROR_NONE;
        return true;
    }
    /* A mistake in the options should not look like a display that is about to come back. */
    if (error->kind == ERROR_DATA || error->kind == ERROR_USAGE || interrupt_pending() ||
        (first && error->kind != ERROR_SILENT) || error->kind == ERROR_VIOLATION)
        return false;
    if (live->trouble.kind != error->kind && !live->last)
        client->notify("%s; carrying on", error->message);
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
