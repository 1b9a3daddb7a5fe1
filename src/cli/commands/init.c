#include <stdio.h>
#include <unistd.h>

#include "cli/context.h"

static void clear(struct screen *screen, void *data)
{
    (void)data;
    screen_clear(screen);
}

static bool save(const struct context *context, struct error *error)
{
    const struct device *device = &context->client->setup.device;
    const char *values[SETTING_COUNT] = {0};
    char directory[PATH_MAX];
    char spec[2 * PATH_MAX];
    /* Not -v, which would have cron send mail from then on. */
    for (enum option_id id = 0; id < OPT_VERBOSE; id++)
        values[id] = context_option(context, id);
    /* Later runs start in other directories. */
    if (values[OPT_DEVICE] && device->kind == DEVICE_MOCK && device->name && *device->name != '/' &&
        getcwd(directory, sizeof directory)) {
        snprintf(spec, sizeof spec, "mock:%s/%s", directory, device->name);
        values[OPT_DEVICE] = spec;
    }
    return config_save(context->settings->user_path, context->settings->values[OPT_PROFILE].text,
                       values, error);
}

static bool run(struct context *context, struct error *error)
{
    const bool saving = context_option(context, OPT_SAVE);
    if (saving && context->client->in_batch)
        return fail(error, ERROR_USAGE, "--save cannot be used in a batch");
    if (saving && !context->settings->user_path[0])
        return fail(error, ERROR_CONFIG,
                    "this user has no home directory to save in; give --config FILE");
    if (!client_update(context->client, &(struct update){.edit = clear, .scope = SCOPE_RESET},
                       error))
        return false;
    return !saving || (client_close(context->client, true, error) && save(context, error));
}

const struct command command_init = {
    .name = "init",
    .arguments = "",
    .summary = "Reset: clear the screen, free the glyph slots, restore the defaults.",
    .example = "lcdctl init --geometry 20x4 --save",
    .options = OPTION(OPT_SAVE),
    .run = run,
};
