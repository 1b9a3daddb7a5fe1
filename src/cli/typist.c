#include "cli/typist.h"

#include "screen/console.h"

static void start_flood(struct typist *typist)
{
    struct context *context = typist->context;
    const bool was_open = context->session != NULL;
    struct error ignored;
    if (!context->checking && context_open(context, &ignored))
        typist->copy = *session_screen(context->session);
    else
        screen_init(&typist->copy, &context->setup.geometry);
    if (!was_open)
        context_close(context, true, &ignored);
    screen_begin(&typist->copy);
    for (size_t i = 0; i < typist->count; i++)
        console_put(&typist->copy, &typist->queue[i]);
    typist->flooded = true;
}

static void put(void *data, const struct token *token)
{
    struct typist *typist = data;
    if (!typist->flooded && typist->count == TYPIST_QUEUE)
        start_flood(typist);
    if (typist->flooded)
        console_put(&typist->copy, token);
    else
        typist->queue[typist->count++] = *token;
}

void typist_end(struct typist *typist)
{
    struct draft *draft = typist->draft;
    struct text_line *line = &draft->block.line;
    const unsigned offset = layout_offset(draft->align, line->length, draft->field.width);
    if (line->length)
        put(typist, &(struct token){.kind = TOKEN_RETURN});
    for (unsigned i = 0; line->length && i < offset + line->length; i++)
        put(typist,
            &(struct token){TOKEN_CELL, i < offset ? cell_of_code(' ') : line->cells[i - offset]});
    draft->clipped += line->overflow;
    layout_line_reset(line);
}

static void put_aligned(void *data, const struct token *token)
{
    struct typist *typist = data;
    if (token->kind != TOKEN_NEWLINE && token->kind != TOKEN_FORM_FEED) {
        layout_line_put(&typist->draft->block.line, token);
        return;
    }
    typist_end(typist);
    put(typist, token);
}

struct typist *typist_new(struct context *context, struct draft *draft)
{
    struct typist *typist = allocate(sizeof *typist);
    typist->context = context;
    typist->draft = draft;
    draft->reader.sink =
        (struct token_sink){draft->align == ALIGN_LEFT ? put : put_aligned, typist};
    return typist;
}

static void type(struct screen *screen, void *data)
{
    const struct typist *typist = data;
    for (size_t i = 0; !typist->flooded && i < typist->count; i++)
        console_put(screen, &typist->queue[i]);
    for (unsigned i = 0; typist->flooded && i < geometry_cells(&screen->geometry); i++)
        if (typist->copy.cells[i].touched)
            screen->cells[i] = typist->copy.cells[i];
    if (typist->flooded)
        screen->cursor = typist->copy.cursor;
}

struct update typist_update(struct typist *typist)
{
    return (struct update){.edit = type, .data = typist};
}

void typist_clear(struct typist *typist)
{
    typist->count = 0;
    typist->flooded = false;
}
