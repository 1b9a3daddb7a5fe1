#include <stdio.h>

#include "base/wait.h"
#include "cli/context.h"

#define MAX_TURNS 64 /* a page may be named more than once */

/* An alert's turn is stored as this much longer than the interval. Otherwise the newest alert would
 * show for a moment whenever the next frame came late. */
#define GRACE_NS (500 * MS)

struct alert_turn {
    size_t count; /* how many alerts are up */
    size_t depth; /* how far beneath the newest is the one on top */
};

struct turn {
    char name[PAGE_NAME_LIMIT + 1];
    uint64_t length_ns;
};

struct rotation {
    struct live live;
    unsigned turns_left; /* including the present one; 0 for ever */
    uint64_t interval_ns;
    struct turn turns[MAX_TURNS];
    size_t count; /* of `turns`; 0 to rotate all pages */
    size_t next;  /* the place in `turns` where the present turn began to look for a page */
    size_t after; /* the place where the next turn will begin */
    bool showing; /* the present turn found a page, which is the one before `after` */
    bool with_alerts;
    struct alert_turn alert; /* in the present turn */
    struct alert_turn last_alert;
};

/* Whether the present turn may go on. It may not if its page has gone, if it found no page and now
 * there is one, or if a new alert has come to cover another. */
static bool is_well(const struct pages *pages, const void *data)
{
    const struct rotation *self = data;
    if (self->with_alerts && pages->alert_count > max_u64(self->alert.count, 1))
        return false;
    if (self->showing)
        return pages_has_text(pages,
                              self->turns[(self->after + self->count - 1) % self->count].name);
    for (size_t i = 0; i < self->count; i++)
        if (pages_has_text(pages, self->turns[i].name))
            return false;
    return true;
}

/* Puts the next alert on top. An alert that has only just come gets a whole turn first, and the
 * rotation's last turn goes to the newest. */
static void turn_alerts(struct rotation *self, struct pages *pages)
{
    const size_t count = pages->alert_count;
    const bool newest = !count || !live_is_stepping(&self->live) ||
                        (self->live.loop.news == NEWS_MOVED && count > self->last_alert.count);
    self->alert = (struct alert_turn){count, newest ? 0 : (self->last_alert.depth + 1) % count};
    pages_give_turn(pages, self->alert.depth, clock_now_ns() + self->interval_ns + GRACE_NS);
}

static void move_on(struct rotation *self)
{
    self->next = self->after;
    self->last_alert = self->alert;
}

static bool turn(struct pages *pages, void *data, struct error *error)
{
    struct rotation *self = data;
    struct live *live = &self->live;
    uint64_t length_ns = self->interval_ns;
    (void)error;
    /* The turn ends early if is_well says so. The loop is told, since this function may be
     * called again for the same frame. */
    if (live->loop.news == NEWS_NONE && !is_well(pages, self)) {
        live_moved(live);
        live_retime_step(live);
        move_on(self);
    }
    if (live->loop.news == NEWS_NONE)
        return true;
    if (!self->count)
        pages_turn(pages, false);
    self->showing = false;
    for (size_t i = self->next; i < self->next + self->count && !self->showing; i++) {
        self->showing = pages_turn_to(pages, self->turns[i % self->count].name);
        if (self->showing) {
            length_ns = self->turns[i % self->count].length_ns;
            self->after = (i + 1) % self->count;
        }
    }
    if (self->with_alerts)
        turn_alerts(self, pages);
    if (live_is_stepping(live))
        live_step_every(live, max_u64(self->alert.count > 1 ? self->interval_ns : length_ns, 1));
    return true;
}

static void step(struct live *live)
{
    struct rotation *self = (struct rotation *)live;
    move_on(self);
    if (self->turns_left && --self->turns_left == 1)
        live_step_every(live, 0);
}

static bool parse_turn(const char *word, struct turn *turn, struct error *error)
{
    char name[64];
    const char *colon = strchrnul(word, ':');
    snprintf(name, sizeof name, "%.*s", (int)min_size((size_t)(colon - word), sizeof name), word);
    if (!pages_check_name("page", name, error))
        return false;
    memcpy(turn->name, name, strlen(name) + 1);
    return !*colon || parse_duration(colon + 1, SECOND, &turn->length_ns) ||
           fail(error, ERROR_USAGE, "'%.60s' is not NAME:DURATION, such as clock:10s", word);
}

static bool end_alert_turn(struct pages *pages, void *data, struct error *error)
{
    (void)data;
    (void)error;
    pages_give_turn(pages, 0, 0);
    return true;
}

/* A signal puts the newest alert on top again, and then ends the process. */
static bool rotate_with_alerts(struct rotation *self, struct error *error)
{
    struct client *client = self->live.client;
    struct update last = {.arrange = end_alert_turn, .scope = SCOPE_NONE};
    interrupt_defer();
    bool done = live_run(&self->live, NULL, error);
    if (interrupt_pending() && self->alert.count > 1)
        done = client_tidy_up(client, &last, "an older alert may still be on top", error);
    done = client_rest(client, done, error);
    interrupt_allow();
    return done;
}

static bool run(struct context *context, struct error *error)
{
    static const struct live_ops ops = {.step = step};
    struct rotation self = {
        .live = {.ops = &ops,
                 .client = context->client,
                 .update = {.arrange = turn, .data = &self, .decides = true, .needs_state = true}},
        .interval_ns = 5 * SECOND,
        .with_alerts = context_option(context, OPT_ALERTS),
        .count = context->cmdline->count};
    if (self.count > MAX_TURNS)
        return fail(error, ERROR_USAGE, "too many arguments; a rotation has at most %d turns",
                    MAX_TURNS);
    if (!context_duration(context, OPT_INTERVAL, &self.interval_ns, error) ||
        !context_rounds(context, &self.turns_left, error))
        return false;
    for (size_t i = 0; i < self.count; i++) {
        self.turns[i].length_ns = self.interval_ns;
        if (!parse_turn(context->cmdline->words[i], &self.turns[i], error))
            return false;
    }
    self.live.is_well = self.count || self.with_alerts ? is_well : NULL;
    live_show(&self.live);
    live_step_every(&self.live, self.turns_left == 1 ? 0 : max_u64(self.interval_ns, 1));
    if (self.with_alerts)
        return rotate_with_alerts(&self, error);
    return live_run(&self.live, NULL, error);
}

const struct command command_page_rotate = {
    .name = "page rotate",
    .arguments = "[NAME[:DURATION]...]",
    .summary = "Keep turning the pages, or only these. Each stays for 5 seconds, or its own time.",
    .example = "lcdctl page rotate -n 0.5 --count 2 clock:1s main",
    .options = OPTION(OPT_INTERVAL) | OPTION(OPT_COUNT) | OPTION(OPT_ALERTS),
    .option_help = OPTION_HELP([OPT_INTERVAL] = "How long each page stays (default 5)",
                               [OPT_COUNT] = "Stop after N turns (default: never)"),
    .flags = COMMAND_TAKES_PAGES,
    .run = run,
};
