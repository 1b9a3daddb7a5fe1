#include "base/interrupt.h"
#include "cli/context.h"
#include "live/live.h"
#include "text/number.h"

#define GAP 4 /* spaces between the end of the text and its next start */

struct marquee {
    struct textbox *box;
    unsigned offset;
    unsigned period;
};

static void take_token(void *line, const struct token *token)
{
    layout_line_put(line, token->kind == TOKEN_NEWLINE
                              ? &(struct token){TOKEN_CELL, cell_of_code(' ')}
                              : token);
}

static void draw(struct screen *screen, void *data)
{
    const struct marquee *marquee = data;
    const struct text_line *line = &marquee->box->block.line;
    const struct field *field = &marquee->box->style.field;
    for (unsigned i = 0; i < field->width; i++) {
        const unsigned at = (marquee->offset + i) % marquee->period;
        screen_put(screen, field->row, field->col + i,
                   at < line->length ? line->cells[at] : cell_of_code(' '));
    }
}

static bool take_pace(const struct context *context, uint64_t *step_ns, unsigned *rounds,
                      struct error *error)
{
    struct number speed = {4, false};
    const char *text = context_option(context, OPT_SPEED);
    if (text && (!number_parse(text, &speed, error) || speed.is_share || speed.value < 0.01 ||
                 speed.value > 1e6))
        return fail(error, ERROR_USAGE,
                    "--speed must be columns a second, such as 4 or 0.5, not '%.60s'", text);
    *step_ns = (uint64_t)((double)SECOND / speed.value);
    if (!context_number(context, OPT_COUNT, 1, UINT32_MAX, rounds, error))
        return false;
    return *rounds || !context->client->in_batch ||
           fail(error, ERROR_USAGE, "in a batch, marquee needs --count");
}

/* It begins and ends with the start of the text in view. */
static bool scroll(struct context *context, struct marquee *marquee, struct error *error)
{
    struct live live = {.client = context->client};
    struct update update = {.edit = draw, .data = marquee, .loose_cursor = true};
    uint64_t step_ns;
    unsigned rounds = 0;
    if (!take_pace(context, &step_ns, &rounds, error))
        return false;
    const uint64_t last = context->client->checking ? 0
                          : rounds                  ? (uint64_t)rounds * marquee->period
                                                    : UINT64_MAX;
    uint64_t next_ns = clock_now_ns();
    for (uint64_t step = 0; !live.last && interrupt_sleep_until(next_ns); step++) {
        marquee->offset = (unsigned)(step % marquee->period);
        live.last = step == last;
        if (!live_frame(&live, &update, error))
            return false;
        next_ns = live_next_frame(next_ns, step_ns);
    }
    return live_end(&live, error);
}

static bool run(struct context *context, struct error *error)
{
    struct marquee marquee = {.box = context_textbox(context, TEXTBOX_OWN_SINK, error)};
    if (!marquee.box)
        return false;
    struct text_line *line = &marquee.box->block.line;
    marquee.box->reader.sink = (struct token_sink){take_token, line};
    textbox_add_words(marquee.box, context->cmdline->words, context->cmdline->count);
    bool done = textbox_end(marquee.box, error) &&
                (!line->overflow ||
                 fail(error, ERROR_DATA, "the text is longer than %d characters", LINE_MAX_CELLS));
    marquee.period = (unsigned)max_u64(line->length + GAP, marquee.box->style.field.width);
    done = done && scroll(context, &marquee, error);
    free(marquee.box);
    return done;
}

const struct command command_marquee = {
    .name = "marquee",
    .arguments = "TEXT...",
    .summary = "Scroll text through one row or field while the rest stays still.",
    .example = "lcdctl marquee --row 2 --speed 20 --count 1 \"Now playing: Blue in Green\"",
    .options = OPTIONS_FIELD | OPTION(OPT_ESCAPES) | OPTION(OPT_STRICT) | OPTION(OPT_SPEED) |
               OPTION(OPT_COUNT),
    .least = 1,
    .most = ANY_NUMBER,
    .run = run,
};
