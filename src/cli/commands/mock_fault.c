#include <stdio.h>

#include "cli/context.h"

static void list_faults(void)
{
    puts("\nFaults:");
    for (size_t i = 0; mock_fault_at(i); i++) {
        char usage[64];
        snprintf(usage, sizeof usage, "%s %s", mock_fault_at(i)->name, mock_fault_at(i)->arguments);
        printf("  %-31s %s\n", usage, mock_fault_at(i)->summary);
    }
}

static bool run(struct context *context, struct error *error)
{
    struct mock *mock = context_mock(context, MOCK_EXCLUSIVE, error);
    if (!mock)
        return false;
    const bool injected =
        mock_inject(mock, (const char *const *)context->call->words, context->call->count, error);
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
