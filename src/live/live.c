#include "live/live.h"

#include "base/wait.h"

/* Everything is drawn again after this many frames or this long, whichever comes first. That is
 * what mends a panel that cannot be read. */
#define REPAINT_FRAMES 50
#define REPAINT_NS (10 * SECOND)

#define RETRY_NS SECOND

void live_show(struct live *live)
{
    live_show_moving(live, 0);
}

void live_show_moving(struct live *live, uint64_t hash)
{
    live_show_notice(live, (struct screen_edit){0});
    live->loop.text_hash = hash;
}

void live_show_notice(struct live *live, struct screen_edit notice)
{
    live->loop.notice = notice;
    live->loop.news = NEWS_CONTENT;
    live->loop.text_hash = 0;
}

void live_withdraw(struct live *live)
{
    if (!live->loop.notice.edit)
        live->loop.news = NEWS_NONE;
}

void live_step_every(struct live *live, uint64_t step_ns)
{
    live->loop.steps.step_ns = step_ns;
}

void live_retime_step(struct live *live)
{
    metronome_reset(&live->loop.steps);
}

void live_moved(struct live *live)
{
    struct live_loop *loop = &live->loop;
    if (loop->news == NEWS_NONE && !loop->notice.edit && clock_now_ns() < loop->footing.stale_ns)
        loop->news = NEWS_MOVED;
}

void live_end_input(struct live *live)
{
    struct live_loop *loop = &live->loop;
    loop->source.wait = NULL;
    if (loop->source.reruns && (!live->ops->finishes_round || loop->notice.edit))
        loop->steps.step_ns = 0;
}

void live_stop_at(struct live *live, uint64_t until_ns)
{
    live->loop.until_ns = until_ns;
}

bool live_is_stepping(const struct live *live)
{
    const struct live_loop *loop = &live->loop;
    return loop->steps.step_ns && (!loop->claim.lost || loop->news == NEWS_CONTENT);
}

static enum live_end end_of(const struct live *live)
{
    const struct live_loop *loop = &live->loop;
    if (loop->until_ns)
        return clock_now_ns() >= loop->until_ns ? END_STOPPED : END_NOT_YET;
    return loop->source.wait || live_is_stepping(live) ? END_NOT_YET : END_FINISHED;
}

/* Whether to carry on after this failure. A first frame that cannot reach the display is not ridden
 * out, so that a mistake in the options does not look like a display that is about to come back. */
static bool can_ride_out(const struct live *live, enum frame frame, enum error_kind kind)
{
    return !live->client->in_batch && !interrupt_pending() && end_of(live) == END_NOT_YET &&
           kind != ERROR_DATA && kind != ERROR_USAGE && kind != ERROR_VIOLATION &&
           (frame != FRAME_FIRST || kind == ERROR_SILENT);
}

static bool needs_glass(const struct live *live)
{
    return live->ops->needs_glass && live->ops->needs_glass(live);
}

/* After the state was lost, it is the next step that makes the page again. */
static bool is_hidden(const struct pages *pages, const void *data)
{
    const struct live *live = data;
    const struct page *page =
        pages_find(pages, live->client->page ? live->client->page : PAGE_MAIN);
    return !footing_is_lost(&live->loop.footing, pages) && !(page && page->on_glass);
}

static struct update next_update(struct live *live, enum frame frame)
{
    struct live_loop *loop = &live->loop;
    struct update update = live->update;
    if (loop->notice.edit) {
        update.edit = loop->notice.edit;
        update.data = loop->notice.data;
        update.takes_down = true;
    }
    update.edit = loop->news == NEWS_NONE ? NULL : update.edit;
    update.scope = update.edit ? update.scope : SCOPE_PART;
    update.needs_state &= update.edit || update.arrange;
    update.earlier = loop->footing;
    update.moves = loop->news != NEWS_CONTENT;
    update.claim = loop->claim.cells.count ? &loop->claim : NULL;
    update.will_move = loop->steps.step_ns && !loop->notice.edit;
    update.repeats = loop->source.reruns && loop->text_hash == loop->drawn_hash;
    update.frame = frame;
    return update;
}

/* Draws one frame, and returns false if the command must end. After the first frame, an adapter
 * that is missing or busy only gets a warning. */
static bool draw_frame(struct live *live, enum frame frame, struct error *error)
{
    struct live_loop *loop = &live->loop;
    struct update update = next_update(live, frame);
    loop->frames = frame == FRAME_LATER ? loop->frames + 1 : 0;
    loop->repaint_ns = frame == FRAME_LATER ? loop->repaint_ns : clock_now_ns() + REPAINT_NS;
    bool drawn = client_update(live->client, &update, error);
    loop->footing = update.kept ? update.footing : loop->footing;
    if (update.kept && needs_glass(live))
        metronome_note(&loop->steps, is_hidden(session_pages(live->client->session), live));
    drawn = client_rest(live->client, drawn, error);
    if (update.kept) {
        const bool content = !update.moves && !loop->notice.edit;
        loop->news = NEWS_NONE;
        loop->drawn_hash = loop->text_hash;
        loop->has_shown |= content;
        if (content && live->ops->drawn)
            live->ops->drawn(live);
    }
    if (update.unclaimed)
        live_warn(live,
                  "warning: this text will not give way to newer text, since no pipe can be made "
                  "in the state folder: %s",
                  strerror(update.unclaimed));
    loop->expiry_ns = drawn ? update.next_expiry_ns : PAGE_NEVER;
    if (clock_now_ns() < loop->footing.stale_ns)
        loop->expiry_ns = min_u64(loop->expiry_ns, loop->footing.stale_ns);
    if (drawn) {
        loop->state = LIVE_RUNNING;
        return true;
    }
    if (!can_ride_out(live, frame, error->kind))
        return false;
    if (loop->state != LIVE_RETRYING || loop->trouble.kind != error->kind)
        live->client->notify("%s; carrying on", error->message);
    loop->state = LIVE_RETRYING;
    loop->trouble = *error;
    loop->repaint_ns = clock_now_ns() + RETRY_NS;
    return true;
}

static bool is_as_left(const struct pages *pages, const void *data)
{
    const struct live *live = data;
    return !footing_is_lost(&live->loop.footing, pages) && live->is_well(pages, live);
}

/* The wait of a command that has no input. After a frame that failed it does not read the state,
 * since the next try is planned already. */
static bool idle(struct live *live, uint64_t deadline_ns, enum live_event *event,
                 struct error *error)
{
    struct live_loop *loop = &live->loop;
    const bool peeks = live->is_well && loop->state == LIVE_RUNNING;
    if (!client_rest(live->client, true, error))
        return false;
    /* The run that has ended the claim answers for the glass, whatever became of the last frame. */
    if (wait_for_file(loop->claim.held ? loop->claim.fd : -1, 0,
                      peeks ? min_u64(deadline_ns, clock_now_ns() + LIVE_PEEK_NS) : deadline_ns)) {
        live_stop_at(live, clock_now_ns());
        loop->state = LIVE_RUNNING;
    }
    if (peeks && clock_now_ns() < deadline_ns &&
        !state_peek(&live->client->state_file, is_as_left, live))
        *event = EVENT_FRAME_DUE;
    return true;
}

/* Waits for something to happen, and takes a step if one is due. `event` holds the last event, and
 * is set to the next. */
static bool await_event(struct live *live, enum live_event *event, struct error *error)
{
    struct live_loop *loop = &live->loop;
    const uint64_t frame_ns = min_u64(loop->repaint_ns, loop->expiry_ns);
    /* The first step is timed from the frame that shows the new content, so that nothing moves
     * before its start has been seen. While more input is coming, that frame is still to come. */
    if (!live_is_stepping(live))
        metronome_reset(&loop->steps);
    else if (*event != EVENT_MORE_COMING)
        metronome_wind(&loop->steps);
    const uint64_t step_ns = metronome_wake_ns(&loop->steps, needs_glass(live));
    const uint64_t deadline_ns =
        min_u64(min_u64(frame_ns, step_ns), loop->until_ns ? loop->until_ns : WAIT_FOR_EVER);
    *event = EVENT_NONE;
    if (!(loop->source.wait ? loop->source.wait(live, loop->source.data, deadline_ns, event, error)
                            : idle(live, deadline_ns, event, error)))
        return false;
    if (*event < EVENT_FRAME_DUE && clock_now_ns() >= frame_ns)
        *event = EVENT_FRAME_DUE;
    if (clock_now_ns() < step_ns || !live_is_stepping(live))
        return true;
    metronome_note(&loop->steps,
                   needs_glass(live) && state_peek(&live->client->state_file, is_hidden, live));
    if (metronome_strikes(&loop->steps)) {
        live->ops->step(live);
        live_moved(live);
        *event = *event < EVENT_STEP ? EVENT_STEP : *event;
    }
    return true;
}

static bool run_loop(struct live *live, struct error *error)
{
    const struct live_loop *loop = &live->loop;
    for (enum live_event event = EVENT_NONE; !interrupt_pending();) {
        const struct live_plan plan = live_decide(&(struct live_case){
            loop->state, loop->news, event, end_of(live),
            .repaint_due = clock_now_ns() >= loop->repaint_ns || loop->frames + 1 >= REPAINT_FRAMES,
            .can_read = setup_can_read(&live->client->setup)});
        if (plan.draws && !draw_frame(live, plan.frame, error))
            return false;
        if (plan.ends)
            break;
        if (!await_event(live, &event, error))
            return false;
    }
    if (loop->state == LIVE_RETRYING)
        *error = loop->trouble;
    return loop->state != LIVE_RETRYING;
}

bool live_run(struct live *live, const struct live_source *source, struct error *error)
{
    struct live_loop *loop = &live->loop;
    loop->source = source ? *source : (struct live_source){0};
    loop->claim.cells = live->moves_in;
    loop->repaint_ns = loop->expiry_ns = WAIT_FOR_EVER;
    if (live->client->checking)
        return client_update(live->client, &live->update, error);
    /* The first frame may be days away. */
    live->client->was_current |= source && !state_any_later();
    /* Signals are held back throughout, so that none leaves the claim behind. */
    interrupt_defer();
    const bool done = run_loop(live, error);
    if (loop->claim.held) {
        struct state_dir dir;
        state_dir_open(&dir);
        claim_drop(&loop->claim, &dir);
        state_dir_close(&dir);
    }
    interrupt_allow();
    return done;
}
