#include <stdio.h>

#include "cli/context.h"
#include "session/bench.h"

#define MAX_FAULTS 64

/* The one fault that is not the hardware's. */
static const struct mock_fault_help state_fault = {"state", "missing|stale|truncated|corrupt",
                                                   "damage the remembered state"};

static size_t gather_faults(struct mock_fault_help faults[MAX_FAULTS])
{
    size_t count = 0;
    faults[count++] = state_fault;
    for (size_t i = 0; mock_fault_at(i); i++)
        faults[count++] = *mock_fault_at(i);
    return count;
}

static void list_faults(void)
{
    struct mock_fault_help faults[MAX_FAULTS];
    const size_t count = gather_faults(faults);
    puts("\nFaults:");
    for (size_t i = 0; i < count; i++)
        printf("  %s %s\n      %s\n", faults[i].name, faults[i].arguments, faults[i].summary);
}

static bool damage_state(const struct context *context, struct error *error)
{
    static const char *const kinds[] = {[STATE_MISSING] = "missing",
                                        [STATE_STALE] = "stale",
                                        [STATE_TRUNCATED] = "truncated",
                                        [STATE_CORRUPT] = "corrupt"};
    const struct cmdline *cmdline = context->cmdline;
    const int kind =
        names_choose("damage", cmdline->count == 2 ? cmdline->words[1] : "", NAMES(kinds), error);
    if (kind >= 0)
        bench_damage_state(&context->setup, (enum state_fault)kind);
    return kind >= 0;
}

static bool run(struct context *context, struct error *error)
{
    const struct cmdline *cmdline = context->cmdline;
    struct mock_fault_help faults[MAX_FAULTS];
    const struct names names = {faults, gather_faults(faults), sizeof faults[0]};
    const int fault = names_choose("fault", cmdline->words[0], names, error);
    struct mock *mock = fault < 0 ? NULL : context_mock(context, MOCK_EXCLUSIVE, error);
    if (!mock)
        return false;
    const bool injected =
        faults[fault].name == state_fault.name
            ? damage_state(context, error)
            : mock_inject(mock, (const char *const *)cmdline->words, cmdline->count, error);
    return mock_release(mock, error) && injected;
}

const struct command command_mock_fault = {
    .name = "mock fault",
    .arguments = "FAULT [ARG...]",
    .summary = "Inject a fault into the emulated hardware.",
    .example = "lcdctl --device mock mock fault stuck db5 low",
    .least = 1,
    .most = ANY_NUMBER,
    .flags = COMMAND_NOT_IN_BATCH,
    .run = run,
    .more_help = list_faults,
};
