#include "live/live.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/wait.h"

/* Everything is drawn again after this many frames or this long, whichever comes first. That is
 * what mends a panel that cannot be read. */
#define REPAINT_FRAMES 50
#define REPAINT_NS (10 * SECOND)

#define RETRY_NS SECOND
#define LEAST_GAP_NS (2 * MS)

uint64_t live_next_time(uint64_t due_ns, uint64_t interval_ns)
{
    return max_u64(due_ns + interval_ns, clock_now_ns() + LEAST_GAP_NS);
}

void live_warn(struct live *live, const char *format, ...)
{
    char message[sizeof live->trouble.message];
    va_list arguments;
    if (live->warned || live->client->checking)
        return;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    live->warned = true;
    live->client->notify("%s", message);
}

bool live_draw_once(struct live *live, struct error *error)
{
    if (!client_update(live->client, &live->update, error))
        return false;
    if (live->ops->drawn)
        live->ops->drawn(live);
    return true;
}

void live_report(struct live *live, const char *message)
{
    const uint64_t hash = hash_bytes(message, strlen(message));
    for (size_t i = 0; i < live->report_count; i++)
        if (live->reported[i] == hash)
            return;
    if (live->report_count == LIVE_REPORTS)
        return;
    live->reported[live->report_count++] = hash;
    live->client->notify("%s%s", message,
                         live->report_count == LIVE_REPORTS ? "; no more will be reported" : "");
}

bool live_check_text(struct live *live, struct textbox *box, struct error *error)
{
    if (box->tokenizer.error.kind != ERROR_NONE && (live->started || live->watching) &&
        !box->style.strict) {
        live_report(live, box->tokenizer.error.message);
        box->tokenizer.error.kind = ERROR_NONE;
        live->failed = true;
    }
    return textbox_check(box, error);
}

/* If any line or run was bad, its reason has been printed already, so the error has no message. */
bool live_require_shown(const struct live *live, const char *where, struct error *error)
{
    if (live->shown || !live->ended)
        return true;
    return live->reported[0] ? fail(error, ERROR_DATA, "%s", "")
                             : fail(error, ERROR_DATA, "there is nothing to show in %s", where);
}

/* Whether to carry on after this failure. A first frame that cannot reach the display is not ridden
 * out, so that a mistake in the options does not look like a display that is about to come back. */
static bool can_ride_out(const struct live *live, bool first, enum error_kind kind)
{
    return !live->client->in_batch && !interrupt_pending() && kind != ERROR_DATA &&
           kind != ERROR_USAGE && kind != ERROR_VIOLATION && (!first || kind == ERROR_SILENT);
}

static bool is_over(const struct live *live)
{
    return live->until_ns ? clock_now_ns() >= live->until_ns : live->ended && !live->step_ns;
}

static struct update next_update(struct live *live)
{
    const bool unchecked_end = is_over(live) && !setup_can_read(&live->client->setup);
    const bool repaint = unchecked_end || live->trouble.kind != ERROR_NONE ||
                         clock_now_ns() >= live->repaint_ns || ++live->frames >= REPAINT_FRAMES;
    struct update update = live->update;
    update.edit = live->fresh || live->moved ? update.edit : NULL;
    if (live->notice.edit) {
        update.edit = live->fresh ? live->notice.edit : NULL;
        update.data = live->notice.data;
    }
    update.scope = update.edit ? update.scope : SCOPE_PART;
    update.needs_state &= update.edit || update.arrange;
    update.earlier = live->footing;
    update.moves = !live->fresh;
    update.frame = !live->started ? FRAME_FIRST : repaint ? FRAME_REPAINT : FRAME_LATER;
    if (update.frame != FRAME_LATER) {
        live->frames = 0;
        live->repaint_ns = clock_now_ns() + REPAINT_NS;
    }
    return update;
}

/* Draws one frame, and returns false if the command must end. After the first frame, an adapter
 * that is missing or busy only gets a warning. */
static bool draw_frame(struct live *live, struct error *error)
{
    const bool first = !live->started;
    struct update update = next_update(live);
    live->started = true;
    const bool drawn =
        client_rest(live->client, client_update(live->client, &update, error), error);
    if (update.kept) {
        const bool was_fresh = live->fresh && !live->notice.edit;
        live->footing = update.footing;
        live->fresh = live->moved = false;
        live->shown |= was_fresh;
        if (was_fresh && live->ops->drawn)
            live->ops->drawn(live);
    }
    live->urgent = false;
    live->expiry_ns = drawn ? update.next_expiry_ns : PAGE_NEVER;
    if (clock_now_ns() < live->footing.stale_ns)
        live->expiry_ns = min_u64(live->expiry_ns, live->footing.stale_ns);
    if (drawn) {
        live->trouble.kind = ERROR_NONE;
        return true;
    }
    if (!can_ride_out(live, first, error->kind) || is_over(live))
        return false;
    if (live->trouble.kind != error->kind)
        live->client->notify("%s; carrying on", error->message);
    live->trouble = *error;
    live->repaint_ns = clock_now_ns() + RETRY_NS;
    return true;
}

static uint64_t next_frame_ns(const struct live *live)
{
    return min_u64(live->repaint_ns, live->expiry_ns);
}

/* The first step is timed from the frame that shows the new content, so that nothing moves before
 * its start has been seen. While the source is busy, that frame is still to come. */
static void time_next_step(struct live *live, bool stepped, enum source_state state)
{
    if (!live->step_ns)
        live->step_due_ns = 0;
    else if (stepped || (!live->step_due_ns && state != SOURCE_BUSY))
        live->step_due_ns =
            live_next_time(live->step_due_ns ? live->step_due_ns : clock_now_ns(), live->step_ns);
}

bool live_run(struct live *live, live_source *source, void *data, struct error *error)
{
    enum source_state state = SOURCE_QUIET;
    live->ended |= !source;
    live->repaint_ns = live->expiry_ns = WAIT_FOR_EVER;
    if (live->client->checking)
        return client_update(live->client, &live->update, error);
    for (bool stepped = false; !interrupt_pending();) {
        const bool over = is_over(live);
        /* After a failure, new content waits for the next try, so that a flood does not cause a try
         * for each line. */
        const bool news =
            (live->fresh || live->moved) && (live->trouble.kind == ERROR_NONE || stepped || over);
        /* The command ends with a frame, so that its exit status speaks for the glass as it is at
         * the end. */
        const bool due =
            state == SOURCE_FRAME_DUE ||
            (over ? live->started && !live->until_ns : clock_now_ns() >= next_frame_ns(live));
        if (state != SOURCE_BUSY && (news || due) && !draw_frame(live, error))
            return false;
        if (is_over(live))
            break;
        time_next_step(live, stepped, state);

        const uint64_t deadline_ns = min_u64(
            min_u64(live->step_due_ns ? live->step_due_ns : WAIT_FOR_EVER, next_frame_ns(live)),
            live->until_ns ? live->until_ns : WAIT_FOR_EVER);
        if (!source)
            state = client_sleep(live->client, deadline_ns, error) ? SOURCE_QUIET : SOURCE_FAILED;
        else
            state = source(live, data, deadline_ns, error);
        if (state == SOURCE_FAILED)
            return false;
        stepped = live->step_ns && live->step_due_ns && clock_now_ns() >= live->step_due_ns;
        if (stepped) {
            live->ops->step(live);
            live->moved = clock_now_ns() < live->footing.stale_ns;
        }
    }
    *error = live->trouble;
    return live->trouble.kind == ERROR_NONE;
}
