#include "cli/context.h"
#include "cli/output.h"

static bool run(struct context *context, struct error *error)
{
    struct adapter adapters[PORT_MAX_ADAPTERS];
    size_t count;
    (void)context;
    if (!port_list(adapters, &count, error))
        return false;
    for (size_t i = 0; i < count; i++) {
        const struct adapter *adapter = &adapters[i];
        printf("%s  %-7s  ", adapter->node, adapter->product);
        output_plain(stdout, !adapter->accessible ? "(no permission)"
                             : adapter->serial[0] ? adapter->serial
                                                  : "(no serial number)");
        puts(adapter->chip ? "" : "  (not supported)");
    }
    if (!count)
        output_complain("no adapter is attached");
    return true;
}

const struct command command_list = {
    .name = "list",
    .arguments = "",
    .summary = "List the attached adapters: open string, chip and serial number.",
    .example = "lcdctl list",
    .flags = COMMAND_NOT_IN_BATCH | COMMAND_NEEDS_NO_SETUP,
    .run = run,
};
