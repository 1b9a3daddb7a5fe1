#include "cli/context.h"

static const char *const slot_names[] = {"0", "1", "2", "3", "4", "5", "6", "7"};
const struct names context_slot_names = NAMES_OF(slot_names);

bool context_number(const struct context *context, enum option_id id, unsigned least, unsigned most,
                    unsigned *value, struct error *error)
{
    char name[32];
    snprintf(name, sizeof name, "--%s", option_name(id));
    return !context_option(context, id) ||
           parse_range(name, context_option(context, id), least, most, value, error);
}

bool context_duration(const struct context *context, enum option_id id, uint64_t *value_ns,
                      struct error *error)
{
    const char *text = context_option(context, id);
    return !text || parse_duration(text, SECOND, value_ns) ||
           fail(error, ERROR_USAGE, "--%s must be a time such as 2 or 500ms, not '%.60s'",
                option_name(id), text);
}

bool context_field(const struct context *context, struct field *field, struct error *error)
{
    const struct geometry *geometry = &context->client->setup.geometry;
    unsigned row = 1;
    unsigned col = 1;
    unsigned width = MAX_COLS;
    if (!context_number(context, OPT_ROW, 1, geometry->rows, &row, error) ||
        !context_number(context, OPT_COL, 1, geometry->cols, &col, error) ||
        !context_number(context, OPT_WIDTH, 1, LINE_MAX_CELLS, &width, error))
        return false;
    *field =
        (struct field){row - 1, col - 1, (unsigned)min_size(width, geometry->cols - col + 1),
                       !context_option(context, OPT_COL) || context_option(context, OPT_WIDTH)};
    return true;
}

bool context_choice(const struct context *context, enum option_id id, size_t *choice,
                    struct error *error)
{
    const char *text = context_option(context, id);
    const int index =
        text ? option_choose(id, strcmp(text, "centre") == 0 ? "center" : text, error) : 0;
    *choice = index < 0 ? 0 : (size_t)index;
    return index >= 0;
}

struct textbox *context_textbox(const struct context *context, enum textbox_target target,
                                struct error *error)
{
    const struct client *client = context->client;
    struct textbox_style style = {.rom = client->setup.rom,
                                  .geometry = client->setup.geometry,
                                  .escapes = context_option(context, OPT_ESCAPES),
                                  .wrap = context_option(context, OPT_WRAP),
                                  .strict = client->strict,
                                  .notify =
                                      client->verbose && !client->checking ? client->notify : NULL};
    size_t align;
    if (!context_choice(context, OPT_ALIGN, &align, error) ||
        !context_field(context, &style.field, error))
        return NULL;
    style.align = (enum align)align;
    return textbox_new(&style, target);
}

bool context_slots(const struct context *context, uint8_t *slots, struct error *error)
{
    const struct cmdline *cmdline = context->cmdline;
    unsigned slot = 0;
    if (cmdline->count &&
        !parse_range("the slot", cmdline->words[0], 0, HD_SLOTS - 1, &slot, error))
        return false;
    *slots = cmdline->count ? (uint8_t)(1u << slot) : UINT8_MAX;
    return true;
}

bool context_require_reads(const struct context *context, const char *cure, struct error *error)
{
    return setup_can_read(&context->client->setup) ||
           fail(error, ERROR_UNAVAILABLE, "cannot read from the LCD: %s; %s",
                setup_why_unread(&context->client->setup), cure);
}

bool context_require_input(const struct context *context, struct error *error)
{
    return !context->client->in_batch ||
           fail(error, ERROR_USAGE, "'%s' cannot read standard input in a batch; give it arguments",
                context->cmdline->command->name);
}
