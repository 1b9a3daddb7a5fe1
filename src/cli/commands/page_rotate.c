#include <stdio.h>

#include "cli/context.h"

#define MAX_TURNS 64 /* a page may be named more than once */

struct turn {
    char name[PAGE_NAME_LIMIT + 1];
    uint64_t length_ns;
};

struct rotation {
    struct live live;
    unsigned turns_left; /* with the one in hand; 0 for ever */
    uint64_t interval_ns;
    struct turn turns[MAX_TURNS];
    size_t count; /* 0 for all pages */
    size_t next;  /* where the turn in hand began to look for a page */
    size_t after; /* and where the next one will */
    bool showing; /* that turn found a page, which is the one before `after` */
};

/* False if the page that it brought up has gone or, if it found none, once there is one. */
static bool is_well(const struct pages *pages, const void *data)
{
    const struct rotation *self = data;
    if (self->showing)
        return pages_has_text(pages,
                              self->turns[(self->after + self->count - 1) % self->count].name);
    for (size_t i = 0; i < self->count; i++)
        if (pages_has_text(pages, self->turns[i].name))
            return false;
    return true;
}

static bool turn(struct pages *pages, void *data, struct error *error)
{
    struct rotation *self = data;
    struct live *live = &self->live;
    uint64_t length_ns = self->interval_ns;
    (void)error;
    /* A turn that comes early is still due when the update is applied a second time. */
    if (!live->fresh && !live->moved && !is_well(pages, self)) {
        live->moved = true;
        live->step_due_ns = 0;
        self->next = self->after;
    }
    if (!live->fresh && !live->moved)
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
    if (live->step_ns)
        live->step_ns = max_u64(length_ns, 1);
    return true;
}

static void step(struct live *live)
{
    struct rotation *self = (struct rotation *)live;
    self->next = self->after;
    if (self->turns_left && --self->turns_left == 1)
        live->step_ns = 0;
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

static bool run(struct context *context, struct error *error)
{
    static const struct live_ops ops = {.step = step};
    struct rotation self = {
        .live = {.ops = &ops,
                 .client = context->client,
                 .update = {.arrange = turn, .data = &self, .decides = true, .needs_state = true},
                 .fresh = true},
        .interval_ns = 5 * SECOND,
        .count = context->cmdline->count};
    if (!context_duration(context, OPT_INTERVAL, &self.interval_ns, error) ||
        !context_rounds(context, &self.turns_left, error))
        return false;
    for (size_t i = 0; i < self.count; i++) {
        self.turns[i].length_ns = self.interval_ns;
        if (!parse_turn(context->cmdline->words[i], &self.turns[i], error))
            return false;
    }
    self.live.step_ns = self.turns_left == 1 ? 0 : max_u64(self.interval_ns, 1);
    return self.count ? live_keep_watch(&self.live, is_well, error)
                      : live_run(&self.live, NULL, NULL, error);
}

const struct command command_page_rotate = {
    .name = "page rotate",
    .arguments = "[NAME[:DURATION]...]",
    .summary = "Keep turning the pages, or only these. Each stays for 5 seconds, or its own time.",
    .example = "lcdctl page rotate -n 0.5 --count 2 clock:1s main",
    .options = OPTION(OPT_INTERVAL) | OPTION(OPT_COUNT),
    .most = MAX_TURNS,
    .run = run,
};
