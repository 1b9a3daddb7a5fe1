#include "live/text.h"

static void restart(struct live *live)
{
    textbox_restart(&((struct live_text *)live)->box);
    live_withdraw(live);
}

static bool feed(struct live *live, const uint8_t *bytes, size_t size)
{
    struct live_text *self = (struct live_text *)live;
    tokenizer_feed(&self->box.tokenizer, bytes, size);
    self->fed = true;
    return true;
}

/* Text for the whole screen is not drawn until it fills the screen or ends. It is drawn again only
 * if later input changes it. */
static bool flush(struct live *live, enum live_flow flow, struct error *error)
{
    struct live_text *self = (struct live_text *)live;
    struct textbox *box = &self->box;
    const bool ended = flow == FLOW_ENDED;
    if (ended)
        tokenizer_end(&box->tokenizer);
    else if (flow == FLOW_PAUSED)
        tokenizer_pause(&box->tokenizer);
    if (box->target != TEXTBOX_SCREEN) {
        /* The line is drawn only if bytes came. The end of a pipe is not new content, and must not
         * bring back a line that another job has replaced. */
        const uint64_t line = layout_block_hash(&box->block);
        if (self->fed || line != self->shown || live->loop.source.reruns)
            live_show(live);
        self->shown = line;
        self->fed = false;
        return live_check_text(live, box, error);
    }
    if (ended)
        layout_block_end(&box->block);
    const uint64_t hash = layout_block_hash(&box->block);
    const bool ready = ended || (!box->style.strict && layout_block_is_full(&box->block));
    if (ready && (hash != self->shown || live->loop.source.reruns))
        live_show(live);
    self->shown = ready ? hash : self->shown;
    const bool worth_checking =
        ended || box->style.strict || box->tokenizer.error.kind != ERROR_NONE;
    return !worth_checking || live_check_text(live, box, error);
}

void live_text_init(struct live_text *text, struct client *client)
{
    static const struct live_ops ops = {.restart = restart, .feed = feed, .flush = flush};
    const enum scope scope = text->box.target == TEXTBOX_SCREEN && !text->box.style.rows.count
                                 ? SCOPE_WHOLE
                                 : SCOPE_PART;
    text->live =
        (struct live){.ops = &ops,
                      .client = client,
                      .update = {.edit = textbox_draw, .data = &text->box, .scope = scope}};
}
