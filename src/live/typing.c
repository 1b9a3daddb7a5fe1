/* Text that is written at a cursor as it arrives. */
#include "live/text.h"

#define QUEUE_LIMIT 4096 /* tokens */

static void replay(const struct live_typing *self, struct screen *screen, struct console *console)
{
    const struct token *tokens = (const void *)self->tokens.data;
    for (size_t i = 0; i < self->tokens.size / sizeof *tokens; i++)
        console_put(screen, console, &tokens[i]);
}

static void put(void *data, const struct token *token)
{
    struct live_typing *self = data;
    if (self->flooded) {
        console_put(&self->copy, &self->console, token);
        return;
    }
    buffer_add(&self->tokens, token, sizeof *token);
    if (self->tokens.size < QUEUE_LIMIT * sizeof *token)
        return;
    /* The queue is full. Before the first frame the cursor's place is not known, so a frame is
     * asked for at once. After it, the text can go to the private copy. */
    self->flooded = self->placed;
    if (self->flooded)
        replay(self, &self->copy, &self->console);
}

/* Gives out the line that was held back to be aligned. */
static void put_line(struct live_typing *self)
{
    struct textbox *box = &self->box;
    struct text_line *line = &box->block.line;
    const unsigned offset = layout_offset(box->style.align, line->length, box->style.field.width);
    if (line->length)
        put(self, &(struct token){.kind = TOKEN_RETURN});
    for (unsigned i = 0; line->length && i < offset + line->length; i++)
        put(self,
            &(struct token){TOKEN_CELL, i < offset ? cell_of_code(' ') : line->cells[i - offset]});
    box->clipped += line->overflow;
    layout_line_reset(line);
}

static void put_aligned(void *data, const struct token *token)
{
    struct live_typing *self = data;
    if (token->kind != TOKEN_NEWLINE && token->kind != TOKEN_FORM_FEED) {
        layout_line_put(&self->box.block.line, token);
        return;
    }
    put_line(self);
    put(self, token);
}

static void edit(struct screen *screen, void *data)
{
    struct live_typing *self = data;
    struct console console = self->console;
    struct cursor *kept = console_kept_cursor(screen, &console);
    if (!self->placed)
        console.cursor = *kept;
    if (!self->flooded)
        replay(self, screen, &console);
    for (unsigned i = 0; self->flooded && i < geometry_cells(&screen->geometry); i++)
        if (self->copy.cells[i].touched)
            screen->cells[i] = self->copy.cells[i];
    screen->clipped += self->flooded ? self->copy.clipped : 0;
    *kept = self->edited_cursor = console.cursor;
    self->edited = *screen;
}

static void drawn(struct live *live)
{
    struct live_typing *self = (struct live_typing *)live;
    self->tokens.size = 0;
    self->flooded = false;
    self->placed = true;
    self->console.cursor = self->edited_cursor;
    self->copy = self->edited;
    self->copy.clipped = 0;
    for (size_t i = 0; i < MAX_CELLS; i++)
        self->copy.cells[i].touched = false;
}

static bool feed(struct live *live, const uint8_t *bytes, size_t size)
{
    struct live_typing *self = (struct live_typing *)live;
    tokenizer_feed(&self->box.tokenizer, bytes, size);
    return self->placed || self->tokens.size < QUEUE_LIMIT * sizeof(struct token);
}

static bool flush(struct live *live, enum live_flow flow, struct error *error)
{
    struct live_typing *self = (struct live_typing *)live;
    if (flow == FLOW_ENDED) {
        tokenizer_end(&self->box.tokenizer);
        put_line(self);
    } else if (flow == FLOW_PAUSED) {
        tokenizer_pause(&self->box.tokenizer);
    }
    /* With nothing new there is no edit, which would move the screen's cursor back from wherever
     * another job has put it. */
    if (self->tokens.size || self->flooded || live->loop.state == LIVE_STARTING)
        live_show(live);
    return live_check_text(live, &self->box, error);
}

void live_typing_init(struct live_typing *self, struct client *client, struct console console)
{
    static const struct live_ops ops = {.feed = feed, .flush = flush, .drawn = drawn};
    self->live =
        (struct live){.ops = &ops, .client = client, .update = {.edit = edit, .data = self}};
    self->console = console;
    self->box.tokenizer.sink =
        (struct token_sink){self->box.style.align == ALIGN_LEFT ? put : put_aligned, self};
}
