#include "text/textbox.h"

static void put_in_field(void *data, const struct token *token)
{
    struct textbox *box = data;
    struct text_line *line = &box->block.line;
    if (box->line_ended && (box->target == TEXTBOX_FIRST_LINE || token_erases(token))) {
        box->clipped += token->kind == TOKEN_CELL && !cell_is_blank(&token->cell);
        return;
    }
    if (box->line_ended) {
        box->clipped += layout_line_clipped(line, box->style.field.width);
        layout_line_reset(line);
    }
    box->line_ended = token->kind == TOKEN_NEWLINE;
    if (!box->line_ended)
        layout_line_put(line, token);
}

void textbox_restart(struct textbox *box)
{
    const struct token_sink sink = box->target == TEXTBOX_SCREEN
                                       ? (struct token_sink){layout_block_put, &box->block}
                                       : (struct token_sink){put_in_field, box};
    tokenizer_init(&box->tokenizer, box->style.charset, box->style.escapes, sink);
    struct geometry room = box->style.geometry;
    room.rows = box->style.rows.count ? (uint8_t)box->style.rows.count : room.rows;
    layout_block_init(&box->block, &room, box->style.wrap);
    box->line_ended = false;
    box->clipped = 0;
}

void textbox_init(struct textbox *box, const struct textbox_style *style,
                  enum textbox_target target)
{
    box->style = *style;
    box->target = target;
    box->told_clipped = box->told_substituted = 0;
    textbox_restart(box);
}

void textbox_add_words(struct textbox *box, char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (i)
            tokenizer_feed(&box->tokenizer, " ", 1);
        tokenizer_feed(&box->tokenizer, words[i], strlen(words[i]));
    }
}

void textbox_add_rows(struct textbox *box, char *const *rows, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (i)
            layout_block_put(&box->block, &(struct token){.kind = TOKEN_NEWLINE});
        tokenizer_feed(&box->tokenizer, rows[i], strlen(rows[i]));
        tokenizer_end(&box->tokenizer);
    }
}

static void add_notes(const struct textbox *box, uint64_t clipped)
{
    const struct tokenizer *tokenizer = &box->tokenizer;
    struct notes *notes = box->style.notes;
    if (!notes)
        return;
    if (clipped && box->style.clip_advice)
        notes_add(notes, NOTE_CUT_OFF, "%llu character%s cut off; %s", (unsigned long long)clipped,
                  clipped == 1 ? " was" : "s were", box->style.clip_advice);
    if (tokenizer->kept_newline)
        notes_add(notes, NOTE_AS_TYPED, "\\n is shown as it was typed; for a new line, add -e");
    notes->named_slots |= tokenizer->named_slots;
    notes->octal_code = tokenizer->octal_code ? tokenizer->octal_code : notes->octal_code;
}

bool textbox_check(struct textbox *box, struct error *error)
{
    const struct tokenizer *tokenizer = &box->tokenizer;
    const bool in_field = box->target == TEXTBOX_FIRST_LINE || box->target == TEXTBOX_LAST_LINE;
    const uint64_t clipped =
        box->clipped + box->block.clipped +
        (in_field ? layout_line_clipped(&box->block.line, box->style.field.width) : 0);
    const bool strict = box->style.strict;
    if (tokenizer->error.kind != ERROR_NONE) {
        *error = tokenizer->error;
        return false;
    }
    if (strict && tokenizer->substituted)
        return fail(error, ERROR_DATA, "--strict: the panel cannot show '%s' (U+%04X) as typed",
                    utf8_of(tokenizer->first_substituted).text, tokenizer->first_substituted);
    if (strict && clipped)
        return fail(error, ERROR_DATA, "--strict: %llu characters do not fit and would be clipped",
                    (unsigned long long)clipped);

    add_notes(box, clipped);
    error_notify *notify = box->style.notify;
    if (notify && tokenizer->substituted && tokenizer->substituted != box->told_substituted)
        notify("substituted %llu characters, the first being '%s' (U+%04X)",
               (unsigned long long)tokenizer->substituted,
               utf8_of(tokenizer->first_substituted).text, tokenizer->first_substituted);
    if (notify && clipped && clipped != box->told_clipped)
        notify("clipped %llu characters", (unsigned long long)clipped);
    box->told_substituted = tokenizer->substituted;
    box->told_clipped = clipped;
    return true;
}

bool textbox_end(struct textbox *box, struct error *error)
{
    tokenizer_end(&box->tokenizer);
    if (box->target == TEXTBOX_SCREEN)
        layout_block_end(&box->block);
    return textbox_check(box, error);
}

bool textbox_take(struct textbox *box, const char *text, struct error *error)
{
    textbox_restart(box);
    tokenizer_feed(&box->tokenizer, text, strlen(text));
    return textbox_end(box, error);
}

void textbox_draw(struct screen *screen, void *data)
{
    const struct textbox *box = data;
    if (box->target == TEXTBOX_SCREEN)
        layout_block(screen, &box->block, box->style.rows, box->style.align);
    else
        layout_field(screen, &box->style.field, box->block.line.cells, box->block.line.length,
                     box->style.align);
}
