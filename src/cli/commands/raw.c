#include "cli/context.h"
#include "cli/output.h"

#define MAX_READ 256
#define MAX_STEPS 65536

enum { STEP_CONTROLLER = RAW_STATUS + 1 };

struct parsed {
    int kind;
    unsigned value;
};

static bool parse_step(const struct context *context, const char *word, struct parsed *step,
                       struct error *error)
{
    static const char *const kinds[] = {[RAW_COMMAND] = "cmd",
                                        [RAW_DATA] = "data",
                                        [RAW_READ] = "read",
                                        [RAW_STATUS] = "status",
                                        [STEP_CONTROLLER] = "controller"};
    char name[24];
    const size_t length = strcspn(word, ":");
    const char *value = word + length + (word[length] != '\0');
    snprintf(name, sizeof name, "%.*s", (int)length, word);
    *step = (struct parsed){names_choose("step", name, NAMES(kinds), error), 1};
    switch (step->kind) {
    case RAW_COMMAND:
    case RAW_DATA:
        return parse_range(name, value, 0, UINT8_MAX, &step->value, error);
    case STEP_CONTROLLER:
        return parse_range(name, value, 1, context->client->setup.geometry.controllers,
                           &step->value, error);
    case RAW_READ:
    case RAW_STATUS:
        if (word[length] && step->kind == RAW_STATUS)
            return fail(error, ERROR_USAGE, "the step 'status' takes no value");
        return (!word[length] || parse_range(name, value, 1, MAX_READ, &step->value, error)) &&
               context_require_reads(context, "wire R/W", error);
    default:
        return false;
    }
}

static bool parse_steps(const struct context *context, struct buffer *steps, struct error *error)
{
    uint8_t controller = 0;
    for (size_t i = 0; i < context->cmdline->count; i++) {
        struct parsed parsed;
        if (!parse_step(context, context->cmdline->words[i], &parsed, error))
            return false;
        if (parsed.kind == STEP_CONTROLLER) {
            controller = (uint8_t)(parsed.value - 1);
            continue;
        }
        struct raw_step step = {.kind = (enum raw_kind)parsed.kind,
                                .controller = controller,
                                .value = (uint8_t)parsed.value};
        for (unsigned left = step.kind == RAW_READ ? parsed.value : 1; left; left--) {
            step.ends_word = left == 1;
            buffer_add(steps, &step, sizeof step);
        }
        if (steps->size > MAX_STEPS * sizeof step)
            return fail(error, ERROR_USAGE, "more than %d steps", MAX_STEPS);
    }
    return steps->size || fail(error, ERROR_USAGE, "there is no step to take");
}

static void print_replies(const struct raw_script *script)
{
    for (size_t i = 0; i < script->count; i++) {
        const struct raw_step *step = &script->steps[i];
        if (step->kind == RAW_STATUS)
            output_status(&step->status, false);
        else if (step->kind == RAW_READ)
            output_format("0x%02x%c", step->value, step->ends_word ? '\n' : ' ');
    }
}

static bool run(struct context *context, struct error *error)
{
    struct buffer steps = {0};
    bool done = parse_steps(context, &steps, error);
    struct raw_script script = {(struct raw_step *)(void *)steps.data,
                                steps.size / sizeof(struct raw_step)};
    struct update update = inspect_raw(&script);
    done = done && client_update(context->client, &update, error);
    if (done)
        print_replies(&script);
    buffer_free(&steps);
    return done;
}

const struct command command_raw = {
    .name = "raw",
    .arguments = "STEP...",
    .summary = "Send instructions as they are. A step is cmd:BYTE, data:BYTE, read[:N], status or "
               "controller:N.",
    .example = "lcdctl raw cmd:0x01 status",
    .first_words = CHOICES("cmd:", "data:", "read", "status"),
    .later_words = CHOICES("cmd:", "data:", "read", "status"),
    .run = run,
};
