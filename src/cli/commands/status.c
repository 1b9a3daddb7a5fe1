#include "cli/context.h"
#include "cli/output.h"

static bool run(struct context *context, struct error *error)
{
    struct status_query query = {.wait = context_option(context, OPT_WAIT)};
    struct update update = inspect_status(&query);
    if (!context_require_reads(context, "'lcdctl cursor' gives the remembered position", error))
        return false;
    if (!client_update(context->client, &update, error))
        return false;
    output_status(&query.status, context_option(context, OPT_JSON));
    return true;
}

const struct command command_status = {
    .name = "status",
    .summary = "Read the controller's busy flag and address counter.",
    .example = "lcdctl status --json",
    .options = OPTION(OPT_WAIT) | OPTION(OPT_JSON),
    .run = run,
};
