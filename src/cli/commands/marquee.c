#include "cli/context.h"

#define GAP 4 /* spaces between the end of the text and its next start */
#define PAUSE_STEPS 4

struct marquee {
    struct live live;
    struct textbox box; /* the text that is being read */
    struct text_line text;
    uint64_t text_hash;
    uint64_t step_ns;
    uint64_t pause_ns;
    unsigned offset;
    unsigned period;
    unsigned rounds; /* how many rounds are left; 0 for ever */
    unsigned walked; /* steps taken in this round, which a return to the start does not reset */
    bool spent;      /* it has had its rounds, and stops when its start is next in view */
    bool hidden;     /* its page was not on the glass for the last frame */
    bool parked; /* its page was hidden for some frame since the last step, so it shows its start */
};

static void take_token(void *line, const struct token *token)
{
    layout_line_put(line, token->kind == TOKEN_NEWLINE
                              ? &(struct token){TOKEN_CELL, cell_of_code(' ')}
                              : token);
}

static void draw(struct screen *screen, void *data)
{
    struct marquee *marquee = data;
    const struct field *field = &marquee->box.style.field;
    marquee->hidden = screen->hidden;
    marquee->parked |= screen->hidden;
    for (unsigned i = 0; i < field->width; i++) {
        const unsigned at = ((marquee->parked ? 0 : marquee->offset) + i) % marquee->period;
        screen_put(screen, field->row, field->col + i,
                   at < marquee->text.length ? marquee->text.cells[at] : cell_of_code(' '));
    }
}

static void begin_text(struct marquee *marquee)
{
    textbox_restart(&marquee->box);
    marquee->box.tokenizer.sink = (struct token_sink){take_token, &marquee->box.block.line};
}

static bool end_text(struct marquee *marquee, struct error *error)
{
    const struct text_line *line = &marquee->box.block.line;
    tokenizer_end(&marquee->box.tokenizer);
    if (!live_check_text(&marquee->live, &marquee->box, error))
        return false;
    if (line->overflow)
        return fail(error, ERROR_DATA, "the text is longer than %d characters", LINE_MAX_CELLS);
    marquee->text = *line;
    marquee->offset = marquee->walked = 0;
    live_retime_step(&marquee->live);
    marquee->period = (unsigned)max_u64(line->length + GAP, marquee->box.style.field.width);
    return true;
}

/* Takes a new text. If that is scrolling already, it goes on from where it is. A text that fits its
 * field stands still. */
static bool take(struct live *live, const char *line, struct error *error)
{
    struct marquee *marquee = (struct marquee *)live;
    const uint64_t hash = hash_bytes(line, strlen(line));
    if (hash != marquee->text_hash || live->loop.claim.lost) {
        begin_text(marquee);
        tokenizer_feed(&marquee->box.tokenizer, line, strlen(line));
        if (!end_text(marquee, error))
            return false;
        marquee->text_hash = hash;
        live_step_every(live, marquee->text.length > marquee->box.style.field.width
                                  ? marquee->pause_ns + marquee->step_ns
                                  : 0);
    }
    live_show_moving(live, hash);
    return true;
}

static bool flush(struct live *live, enum live_flow flow, struct error *error)
{
    struct marquee *marquee = (struct marquee *)live;
    (void)error;
    if (flow == FLOW_ENDED && !live->loop.source.reruns && !marquee->rounds)
        marquee->rounds = 1;
    return true;
}

/* A round begins and ends with the start of the text in view. */
static void step(struct live *live)
{
    struct marquee *marquee = (struct marquee *)live;
    if (marquee->parked && !marquee->hidden) {
        /* Its page has come up, and has shown the start for one step already. */
        marquee->parked = false;
        marquee->offset = 0;
        live_step_every(live, max_u64(marquee->pause_ns, 1));
        return;
    }
    marquee->offset = (marquee->offset + 1) % marquee->period;
    marquee->walked = (marquee->walked + 1) % marquee->period;
    marquee->spent |= !marquee->walked && marquee->rounds && !--marquee->rounds;
    live_step_every(live, marquee->step_ns +
                              (marquee->offset || marquee->hidden ? 0 : marquee->pause_ns));
    if (marquee->spent && (!marquee->offset || marquee->hidden)) {
        live_step_every(live, 0);
        live_end_input(live);
    }
}

static bool take_times(const struct context *context, struct marquee *marquee, struct error *error)
{
    if (!context_speed(context, &marquee->step_ns, error))
        return false;
    marquee->pause_ns = PAUSE_STEPS * marquee->step_ns;
    return context_duration(context, OPT_PAUSE, &marquee->pause_ns, error);
}

static struct live *make_widget(const struct context *context, struct error *error)
{
    static const struct live_ops ops = {.take = take, .flush = flush, .step = step};
    struct marquee *marquee = allocate(sizeof *marquee);
    marquee->live = (struct live){.ops = &ops,
                                  .client = context->client,
                                  .update = {.edit = draw, .data = marquee, .loose_cursor = true}};
    if (context_textbox(context, TEXTBOX_OWN_SINK, &marquee->box, error) &&
        take_times(context, marquee, error) && context_pick(context, &marquee->live.pick, error)) {
        marquee->live.moves_in = textbox_field_cells(&marquee->box);
        return &marquee->live;
    }
    free(marquee);
    return NULL;
}

static bool scroll(struct context *context, struct marquee *marquee, struct error *error)
{
    const struct cmdline *cmdline = context->cmdline;
    if (!context_rounds(context, &marquee->rounds, error))
        return false;
    if (!cmdline->count)
        return context_require_input(context, error) &&
               live_follow(&marquee->live, BLANK_SHOWN, error);
    begin_text(marquee);
    textbox_add_words(&marquee->box, cmdline->words, cmdline->count);
    live_show(&marquee->live);
    live_step_every(&marquee->live, marquee->pause_ns + marquee->step_ns);
    return end_text(marquee, error) && live_run(&marquee->live, NULL, error);
}

static bool run(struct context *context, struct error *error)
{
    struct live *live = make_widget(context, error);
    const bool done = live && scroll(context, (struct marquee *)live, error);
    free(live);
    return done;
}

const struct command command_marquee = {
    .name = "marquee",
    .arguments = "[TEXT...]",
    .summary = "Scroll text through one row or field. Without TEXT, follow stdin.",
    .example = "lcdctl marquee --row 2 --speed 20 --count 1 \"Now playing: Blue in Green\"",
    .options = OPTIONS_FIELD | OPTION(OPT_ESCAPES) | OPTION(OPT_STRICT) | OPTION(OPT_SPEED) |
               OPTION(OPT_COUNT) | OPTION(OPT_PAUSE),
    .run = run,
    .make_widget = make_widget,
};
