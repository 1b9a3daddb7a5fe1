#include "cli/draft.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/output.h"

static void put_in_field(void *data, const struct token *token)
{
    struct draft *draft = data;
    struct text_line *line = &draft->block.line;
    if (draft->line_ended && draft->target == DRAFT_FIRST_LINE) {
        draft->clipped += token->kind == TOKEN_CELL && !cell_is_blank(&token->cell);
        return;
    }
    if (draft->line_ended) {
        draft->clipped += layout_line_clipped(line, draft->field.width);
        layout_line_reset(line);
    }
    draft->line_ended = token->kind == TOKEN_NEWLINE;
    if (!draft->line_ended)
        layout_line_put(line, token);
}

void draft_restart(struct draft *draft)
{
    const struct context *context = draft->context;
    const struct token_sink sink = draft->target == DRAFT_SCREEN
                                       ? (struct token_sink){layout_block_put, &draft->block}
                                       : (struct token_sink){put_in_field, draft};
    reader_init(&draft->reader, context->setup.rom, context_option(context, OPT_ESCAPES) != NULL,
                sink);
    layout_block_init(&draft->block, &context->setup.geometry,
                      context_option(context, OPT_WRAP) != NULL);
    draft->line_ended = false;
    draft->clipped = 0;
}

struct draft *draft_new(const struct context *context, enum draft_target target,
                        struct error *error)
{
    static const char *const sides[] = {
        [ALIGN_LEFT] = "left", [ALIGN_CENTER] = "center", [ALIGN_RIGHT] = "right"};
    const char *side = context_option(context, OPT_ALIGN);
    if (side && strcmp(side, "centre") == 0)
        side = "center";
    const int align = side ? names_choose("alignment", side, NAMES(sides), error) : ALIGN_LEFT;
    struct field field;
    if (align < 0 || !context_field(context, &field, error))
        return NULL;
    struct draft *draft = allocate(sizeof *draft);
    draft->context = context;
    draft->target = target;
    draft->field = field;
    draft->align = (enum align)align;
    draft_restart(draft);
    return draft;
}

void draft_add_words(struct draft *draft)
{
    const struct cmdline *cmdline = draft->context->cmdline;
    for (size_t i = 0; i < cmdline->count; i++) {
        if (i)
            reader_feed(&draft->reader, " ", 1);
        reader_feed(&draft->reader, cmdline->words[i], strlen(cmdline->words[i]));
    }
}

bool draft_read(struct draft *draft, int fd, bool *ended, struct error *error)
{
    uint8_t chunk[64 * KIB];
    const ssize_t got = read(fd, chunk, sizeof chunk);
    if (got < 0 && errno != EINTR && errno != EAGAIN)
        return fail(error, ERROR_NO_INPUT, "cannot read the text: %s", strerror(errno));
    if (got > 0)
        reader_feed(&draft->reader, chunk, (size_t)got);
    *ended = got == 0 || draft->reader.error.kind != ERROR_NONE;
    return true;
}

bool draft_check(struct draft *draft, struct error *error)
{
    const struct context *context = draft->context;
    const struct text_reader *reader = &draft->reader;
    const bool in_field = draft->target == DRAFT_FIRST_LINE || draft->target == DRAFT_LAST_LINE;
    const uint64_t clipped =
        draft->clipped + draft->block.clipped +
        (in_field ? layout_line_clipped(&draft->block.line, draft->field.width) : 0);
    const bool strict = context_option(context, OPT_STRICT);
    if (reader->error.kind != ERROR_NONE) {
        *error = reader->error;
        return false;
    }
    if (strict && reader->substituted)
        return fail(error, ERROR_DATA, "--strict: the panel cannot show '%s' (U+%04X) as typed",
                    utf8_of(reader->first_substituted).text, reader->first_substituted);
    if (strict && clipped)
        return fail(error, ERROR_DATA, "--strict: %llu characters do not fit and would be clipped",
                    (unsigned long long)clipped);

    const bool telling = context->verbose && !context->checking;
    if (telling && reader->substituted && reader->substituted != draft->told_substituted)
        output_complain("substituted %llu characters, the first being '%s' (U+%04X)",
                        (unsigned long long)reader->substituted,
                        utf8_of(reader->first_substituted).text, reader->first_substituted);
    if (telling && clipped && clipped != draft->told_clipped)
        output_complain("clipped %llu characters", (unsigned long long)clipped);
    draft->told_substituted = reader->substituted;
    draft->told_clipped = clipped;
    return true;
}

bool draft_end(struct draft *draft, struct error *error)
{
    reader_end(&draft->reader);
    if (draft->target == DRAFT_SCREEN)
        layout_block_end(&draft->block);
    return draft_check(draft, error);
}

static void lay_out(struct screen *screen, void *data)
{
    const struct draft *draft = data;
    if (draft->target == DRAFT_SCREEN)
        layout_block(screen, &draft->block, draft->align);
    else
        layout_field(screen, &draft->field, draft->block.line.cells, draft->block.line.length,
                     draft->align);
}

struct update draft_update(struct draft *draft)
{
    return (struct update){.edit = lay_out,
                           .data = draft,
                           .scope = draft->target == DRAFT_SCREEN ? SCOPE_WHOLE : SCOPE_PART};
}
