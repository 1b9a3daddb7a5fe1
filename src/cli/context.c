#include "cli/context.h"

#include "cli/output.h"
#include "session/bench.h"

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
    const struct geometry *geometry = &context->setup.geometry;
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

bool context_open(struct context *context, struct error *error)
{
    if (!context->session)
        context->session = session_open(&context->setup, error);
    return context->session != NULL;
}

bool context_update(struct context *context, struct update *update, struct error *error)
{
    struct commit commit;
    update->strict = context_option(context, OPT_STRICT) != NULL;
    update->kept = false;
    if (context->checking)
        return !context->rehearsal || update_rehearse(update, context->rehearsal, &commit, error);
    if (!context_open(context, error) || !session_update(context->session, update, error))
        return false;
    if (context->verbose && update->recovered)
        output_complain("recovered: %s", update->recovered);
    if (context->verbose && update->degraded)
        output_complain("substituted %u characters, since no glyph slot was free",
                        update->degraded);
    return true;
}

bool context_edit(struct context *context, void (*edit)(struct screen *screen, void *data),
                  void *data, struct error *error)
{
    return context_update(context, &(struct update){.edit = edit, .data = data}, error);
}

bool context_close(struct context *context, bool done, struct error *error)
{
    struct session *session = context->session;
    context->session = NULL;
    return (!session || session_close(session, error)) && done;
}

struct mock *context_mock(const struct context *context, enum mock_access access,
                          struct error *error)
{
    const struct setting *values = context->settings->values;
    struct setup setup = context->setup;
    if (setup.device.kind == DEVICE_ONLY_FT232H)
        device_parse("mock", &setup.device, error);
    if (setup.device.kind != DEVICE_MOCK) {
        error_set(error, ERROR_USAGE, "'%s' is for --device mock[:FILE]",
                  context->cmdline->command->name);
        return NULL;
    }
    const bool shaped = values[OPT_MODULE].text || values[OPT_GEOMETRY].text ||
                        values[OPT_WIRING].text || values[OPT_ROM].text;
    return bench_load(&setup, access, !shaped || context_option(context, OPT_FOLLOW), error);
}

bool context_require_reads(const struct context *context, const char *cure, struct error *error)
{
    return setup_can_read(&context->setup) ||
           fail(error, ERROR_UNAVAILABLE, "cannot read from the LCD: %s; %s",
                setup_why_unread(&context->setup), cure);
}

bool context_require_input(const struct context *context, struct error *error)
{
    return !context->in_batch ||
           fail(error, ERROR_USAGE, "'%s' cannot read standard input in a batch; give it arguments",
                context->cmdline->command->name);
}
