
#include "cli/commands/mock.h"
#include "cli/output.h"

static bool run(struct context *context, struct error *error)
{
    const bool json = context_option(context, OPT_JSON);
    struct port port;
    struct mock *mock = mock_command_load(context, MOCK_SNAPSHOT, &port, error);
    if (!mock)
        return false;
    const struct mock_stats *stats = mock_stats(mock);
    output_format(json ? "{\"runs\":%llu" : "runs=%llu", (unsigned long long)stats->runs);
    for (int total = 0; total <= 1; total++)
        for (size_t i = 0; i < MOCK_COUNTERS; i++)
            output_format(json ? ",\"%s%s\":%llu" : "\n%s%s=%llu", total ? "total_" : "",
                          mock_counter_names[i],
                          (unsigned long long)(total ? stats->total : stats->last)[i]);
    output_line(json ? "}" : "");
    return mock_release(mock, error);
}

const struct command command_mock_stats = {
    .name = "mock stats",
    .summary = "Print the bus counters of the last run, and their totals.",
    .example = "lcdctl --device mock mock stats",
    .options = OPTION(OPT_JSON),
    .flags = COMMAND_NOT_IN_BATCH | COMMAND_OWN_GEOMETRY,
    .run = run,
};
