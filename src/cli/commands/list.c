#include "cli/context.h"
#include "cli/output.h"
#include "port/backend.h"

static bool run(struct context *context, struct error *error)
{
    struct buffer found = {0};
    const bool listed = backend_list(&found, error);
    const struct listed_device *devices = (const void *)found.data;
    (void)context;
    for (size_t i = 0; listed && i < found.size / sizeof *devices; i++) {
        output_format("%s  %-7s  ", devices[i].spec, devices[i].what);
        output_plain(devices[i].detail);
        output_char('\n');
    }
    if (listed && !found.size)
        output_complain("no adapter is attached");
    buffer_free(&found);
    return listed;
}

const struct command command_list = {
    .name = "list",
    .summary = "List the adapters, I2C buses and GPIO chips.",
    .example = "lcdctl list",
    .flags = COMMAND_NOT_IN_BATCH | COMMAND_NEEDS_NO_SETUP,
    .run = run,
};
