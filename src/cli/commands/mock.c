/* mock view, mock fault and mock stats. */
#include <stdio.h>
#include <unistd.h>

#include "cli/picture.h"
#include "session/bench.h"

#define FOLLOW_NS (40 * MS)

/* With no word on its shape, the panel is taken as it is, so that a second terminal needs none. */
static struct mock *load(const struct context *context, enum mock_access access,
                         struct error *error)
{
    const struct setting *values = context->settings->values;
    struct setup setup = context->setup;
    if (setup.device.kind == DEVICE_ONLY_FT232H)
        device_parse("mock", &setup.device, error);
    if (setup.device.kind != DEVICE_MOCK) {
        error_set(error, ERROR_USAGE, "'%s' is for --device mock[:FILE]",
                  context->call->command->name);
        return NULL;
    }
    const bool shaped = values[OPT_MODULE].text || values[OPT_GEOMETRY].text ||
                        values[OPT_WIRING].text || values[OPT_ROM].text;
    return bench_load(&setup, access, !shaped || context_option(context, OPT_FOLLOW), error);
}

static bool look(const struct context *context, struct picture *picture, struct error *error)
{
    struct mock_glass glass;
    struct mock *mock = load(context, MOCK_SNAPSHOT, error);
    if (!mock)
        return false;
    mock_look(mock, &glass);
    picture_of_glass(picture, &glass);
    return mock_release(mock, error);
}

static bool run_view(struct context *context, struct error *error)
{
    const bool following = context_option(context, OPT_FOLLOW);
    struct picture picture;
    struct picture shown = {0};
    if (!picture_init(&picture, context, error))
        return false;
    while (look(context, &picture, error)) {
        if (!picture_equal(&picture, &shown)) {
            if (following && isatty(STDOUT_FILENO))
                fputs("\033[H\033[J", stdout);
            else if (shown.cols)
                puts("\f");
            picture_print_terminal(&picture);
            shown = picture;
        }
        if (!following || fflush(stdout) != 0)
            return true;
        clock_sleep_ns(FOLLOW_NS);
    }
    return false;
}

static void list_faults(void)
{
    puts("\nFaults:");
    for (size_t i = 0; mock_fault_at(i); i++) {
        char usage[64];
        snprintf(usage, sizeof usage, "%s %s", mock_fault_at(i)->name, mock_fault_at(i)->arguments);
        printf("  %-31s %s\n", usage, mock_fault_at(i)->summary);
    }
}

static bool run_fault(struct context *context, struct error *error)
{
    struct mock *mock = load(context, MOCK_EXCLUSIVE, error);
    if (!mock)
        return false;
    const bool injected =
        mock_inject(mock, (const char *const *)context->call->words, context->call->count, error);
    return mock_release(mock, error) && injected;
}

static bool run_stats(struct context *context, struct error *error)
{
    const bool json = context_option(context, OPT_JSON);
    struct mock *mock = load(context, MOCK_SNAPSHOT, error);
    if (!mock)
        return false;
    const struct mock_stats *stats = mock_stats(mock);
    printf(json ? "{\"runs\":%llu" : "runs=%llu", (unsigned long long)stats->runs);
    for (int total = 0; total <= 1; total++)
        for (size_t i = 0; i < MOCK_COUNTERS; i++)
            printf(json ? ",\"%s%s\":%llu" : "\n%s%s=%llu", total ? "total_" : "",
                   mock_counter_names[i],
                   (unsigned long long)(total ? stats->total : stats->last)[i]);
    puts(json ? "}" : "");
    return mock_release(mock, error);
}

const struct command command_mock_view = {
    .name = "mock view",
    .arguments = "",
    .summary = "Draw the emulated panel, dot by dot.",
    .example = "lcdctl --device mock mock view",
    .options = OPTION(OPT_FOLLOW) | OPTION(OPT_COLOR),
    .flags = COMMAND_NOT_IN_BATCH,
    .run = run_view,
};

const struct command command_mock_fault = {
    .name = "mock fault",
    .arguments = "FAULT [ARG...]",
    .summary = "Inject a fault into the emulated hardware.",
    .example = "lcdctl --device mock mock fault stuck db5 low",
    .least = 1,
    .most = ANY_NUMBER,
    .flags = COMMAND_NOT_IN_BATCH,
    .run = run_fault,
    .more_help = list_faults,
};

const struct command command_mock_stats = {
    .name = "mock stats",
    .arguments = "",
    .summary = "Print the bus counters of the last run, and their totals.",
    .example = "lcdctl --device mock mock stats",
    .options = OPTION(OPT_JSON),
    .flags = COMMAND_NOT_IN_BATCH,
    .run = run_stats,
};
