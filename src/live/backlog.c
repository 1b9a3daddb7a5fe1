#include "live/backlog.h"

#include "screen/console.h"

static void start_flood(struct backlog *backlog)
{
    struct client *client = backlog->client;
    const bool was_open = client->session != NULL;
    struct error ignored;
    if (!client->checking && client_open(client, &ignored))
        backlog->copy = *session_screen(client->session);
    else
        screen_init(&backlog->copy, &client->setup.geometry);
    if (!was_open)
        client_close(client, true, &ignored);
    screen_begin(&backlog->copy);
    for (size_t i = 0; i < backlog->count; i++)
        console_put(&backlog->copy, &backlog->queue[i]);
    backlog->flooded = true;
}

static void put(void *data, const struct token *token)
{
    struct backlog *backlog = data;
    if (!backlog->flooded && backlog->count == BACKLOG_QUEUE)
        start_flood(backlog);
    if (backlog->flooded)
        console_put(&backlog->copy, token);
    else
        backlog->queue[backlog->count++] = *token;
}

void backlog_end(struct backlog *backlog)
{
    struct textbox *box = backlog->box;
    struct text_line *line = &box->block.line;
    const unsigned offset = layout_offset(box->style.align, line->length, box->style.field.width);
    if (line->length)
        put(backlog, &(struct token){.kind = TOKEN_RETURN});
    for (unsigned i = 0; line->length && i < offset + line->length; i++)
        put(backlog,
            &(struct token){TOKEN_CELL, i < offset ? cell_of_code(' ') : line->cells[i - offset]});
    box->clipped += line->overflow;
    layout_line_reset(line);
}

static void put_aligned(void *data, const struct token *token)
{
    struct backlog *backlog = data;
    if (token->kind != TOKEN_NEWLINE && token->kind != TOKEN_FORM_FEED) {
        layout_line_put(&backlog->box->block.line, token);
        return;
    }
    backlog_end(backlog);
    put(backlog, token);
}

struct backlog *backlog_new(struct client *client, struct textbox *box)
{
    struct backlog *backlog = allocate(sizeof *backlog);
    backlog->client = client;
    backlog->box = box;
    box->reader.sink =
        (struct token_sink){box->style.align == ALIGN_LEFT ? put : put_aligned, backlog};
    return backlog;
}

static void type(struct screen *screen, void *data)
{
    const struct backlog *backlog = data;
    for (size_t i = 0; !backlog->flooded && i < backlog->count; i++)
        console_put(screen, &backlog->queue[i]);
    for (unsigned i = 0; backlog->flooded && i < geometry_cells(&screen->geometry); i++)
        if (backlog->copy.cells[i].touched)
            screen->cells[i] = backlog->copy.cells[i];
    if (backlog->flooded)
        screen->cursor = backlog->copy.cursor;
}

struct update backlog_update(struct backlog *backlog)
{
    return (struct update){.edit = type, .data = backlog};
}

void backlog_clear(struct backlog *backlog)
{
    backlog->count = 0;
    backlog->flooded = false;
}
