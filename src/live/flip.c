#include "live/flip.h"

/* How many rows a screenful has. */
static unsigned room_of(const struct live_flip *self)
{
    return self->box.block.geometry.rows;
}

static void draw(struct screen *screen, void *data)
{
    struct live_flip *self = data;
    const struct textbox_style *style = &self->box.style;
    const struct text_row *rows = self->rows + self->top;
    const unsigned count = (unsigned)min_size(self->count - self->top, room_of(self));
    if (self->in_field)
        layout_widget(screen, &style->field, rows->cells, count ? rows->length : 0, style->align);
    else
        layout_rows(screen, rows, count, style->rows, style->align);
}

static void restart(struct live *live)
{
    struct live_flip *self = (struct live_flip *)live;
    struct block *block = &self->box.block;
    textbox_restart(&self->box);
    block->store = self->coming;
    block->capacity = COUNT(self->coming);
    if (self->in_field) {
        block->geometry.cols = (uint8_t)self->box.style.field.width;
        block->geometry.rows = 1;
    }
    self->up_to_date = false;
}

static bool feed(struct live *live, const uint8_t *bytes, size_t size)
{
    struct live_flip *self = (struct live_flip *)live;
    tokenizer_feed(&self->box.tokenizer, bytes, size);
    self->up_to_date = false;
    return true;
}

/* Makes the new text the one that is shown. It goes on from the same screenful, so that its end is
 * reached however often it is replaced. */
static void show_rows(struct live_flip *self, unsigned count)
{
    while (count > room_of(self) &&
           cell_all_blank(self->coming[count - 1].cells, self->coming[count - 1].length))
        count--;
    memcpy(self->rows, self->coming, count * sizeof self->rows[0]);
    self->count = count;
    self->top = self->top < count && !self->live.loop.claim.lost ? self->top : 0;
    self->up_to_date = true;
    live_show_moving(&self->live, layout_rows_hash(self->rows, count));
    live_step_every(&self->live, count > room_of(self) ? self->length_ns : 0);
}

static bool flush(struct live *live, enum live_flow flow, struct error *error)
{
    struct live_flip *self = (struct live_flip *)live;
    struct textbox *box = &self->box;
    const bool ended = flow == FLOW_ENDED;
    if (ended) {
        tokenizer_end(&box->tokenizer);
        layout_block_end(&box->block);
    } else if (flow == FLOW_PAUSED) {
        tokenizer_pause(&box->tokenizer);
    }
    /* The rows are counted on a copy, which includes any line that has not ended yet. */
    struct block whole = box->block;
    layout_block_end(&whole);
    if (whole.row_count > FLIP_ROW_LIMIT) {
        error_set(error, ERROR_DATA, "the text has more than the %d rows that --flip takes",
                  FLIP_ROW_LIMIT);
        if (!live->loop.source.reruns)
            return false;
        live_report(live, error->message);
        whole.row_count = FLIP_ROW_LIMIT;
    }
    if (!self->up_to_date && (ended || (!box->style.strict && whole.row_count >= room_of(self))))
        show_rows(self, whole.row_count);
    return live_check_text(live, box, error);
}

/* Rounds are counted on a hidden page too, since that page may never come up. */
static bool needs_glass(const struct live *live)
{
    return live->loop.source.wait || !((const struct live_flip *)live)->rounds;
}

/* The last screenful has its whole turn too, and is then left up. */
static void step(struct live *live)
{
    struct live_flip *self = (struct live_flip *)live;
    /* A frame that was held up must not shorten the next screenful. */
    live_retime_step(live);
    if (self->top + room_of(self) < self->count)
        self->top += room_of(self);
    else if (!needs_glass(live) && !--self->rounds)
        live_step_every(live, 0);
    else
        self->top = 0;
}

void live_flip_init(struct live_flip *self, struct client *client)
{
    static const struct live_ops ops = {.restart = restart,
                                        .feed = feed,
                                        .flush = flush,
                                        .step = step,
                                        .needs_glass = needs_glass,
                                        .finishes_round = true};
    const bool whole = !self->in_field && !self->box.style.rows.count;
    self->live = (struct live){
        .ops = &ops,
        .client = client,
        .update = {.edit = draw, .data = self, .scope = whole ? SCOPE_WHOLE : SCOPE_PART}};
    restart(&self->live);
    const unsigned cols = self->box.style.geometry.cols;
    self->live.moves_in =
        self->in_field ? textbox_field_cells(&self->box)
                       : (struct cell_run){self->box.style.rows.first * cols, room_of(self) * cols};
}
