#include "cli/commands/mock.h"

#include "base/clock.h"
#include "session/lock.h"

struct mock *mock_command_load(const struct context *context, enum mock_access access,
                               struct port *port, struct error *error)
{
    const struct setting *values = context->settings->values;
    struct port_request request = setup_port_request(&context->client->setup);
    if (request.device.kind == DEVICE_ONLY_FT232H)
        device_parse("mock", &request.device, error);
    if (request.device.kind != DEVICE_MOCK) {
        error_set(error, ERROR_USAGE, "'%s' is for --device mock[:FILE]",
                  context->cmdline->command->name);
        return NULL;
    }
    const bool shaped = values[OPT_MODULE].text || values[OPT_GEOMETRY].text ||
                        values[OPT_WIRING].text || values[OPT_ROM].text;
    const bool keep_shape = !shaped || context_option(context, OPT_FOLLOW);
    const uint64_t deadline_ns = clock_now_ns() + context->client->setup.timeout_ns;
    struct mock *mock;
    while (!(mock = mock_port_load(&request, access, keep_shape, port, error)) &&
           error->kind == ERROR_BUSY && lock_pause(deadline_ns))
        continue;
    return mock;
}
