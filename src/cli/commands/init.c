#include <stdio.h>
#include <unistd.h>

#include "cli/context.h"
#include "cli/output.h"
#include "port/advice.h"

static void clear(struct screen *screen, void *data)
{
    (void)data;
    screen_clear(screen);
}

/* The text that --save writes for a setting, or NULL. It skips what came from a file, and variables
 * that belong to one try or one job and not to the display. */
static const char *value_to_save(const struct context *context, enum option_id id)
{
    const struct setting *setting = &context->settings->values[id];
    const bool passing = id == OPT_PAGE || id == OPT_STATE_DIR ||
                         (id == OPT_DEVICE && context->client->setup.device.backend->emulated);
    return setting->file || (setting->from_environment && passing) ? NULL : setting->text;
}

static bool save(const struct context *context, const char *path, uint8_t address,
                 struct error *error)
{
    const struct device *device = &context->client->setup.device;
    const char *values[SETTING_COUNT] = {0};
    char directory[PATH_MAX];
    char spec[2 * PATH_MAX];
    char font[PATH_MAX];
    char state[PATH_MAX];
    struct advice wiring;
    bool any = false;
    /* --verbose is not saved, since cron would then send mail for every run. */
    for (enum option_id id = 0; id < OPT_VERBOSE; id++) {
        values[id] = value_to_save(context, id);
        any = any || values[id];
    }
    /* An address that was found by a search is saved, so that adding another chip to the bus
     * changes nothing. */
    if (address && !context->client->setup.wiring.address) {
        const char *given = context->settings->values[OPT_WIRING].text;
        wiring = advice_change(given ? given : "i2c", "address=0x%02x", address);
        values[OPT_WIRING] = wiring.text;
        any = true;
    }
    /* Paths are saved whole, since later runs start in other directories. */
    const char *colon =
        values[OPT_DEVICE] && device->backend->emulated ? strchr(device->spec, ':') : NULL;
    if (colon && colon[1] != '/' && getcwd(directory, sizeof directory)) {
        snprintf(spec, sizeof spec, "mock:%s/%s", directory, colon + 1);
        values[OPT_DEVICE] = spec;
    }
    if (values[OPT_FONT] && !context_open_font(context, error))
        return false;
    if (values[OPT_FONT] && realpath(values[OPT_FONT], font))
        values[OPT_FONT] = font;
    if (values[OPT_STATE_DIR] && realpath(values[OPT_STATE_DIR], state))
        values[OPT_STATE_DIR] = state;
    if (!config_save(path, context->settings->values[OPT_PROFILE].text, values, error))
        return false;
    if (!any)
        output_complain("there was no setting to save; give some, as in --geometry 20x4");
    return true;
}

static bool run(struct context *context, struct error *error)
{
    const bool saving = context_option(context, OPT_SAVE);
    const bool system = context_option(context, OPT_SYSTEM);
    const char *path = system ? SYSTEM_CONFIG : context->settings->user_path;
    if (system && (!saving || context_option(context, OPT_CONFIG)))
        return fail(error, ERROR_USAGE, "--system goes with --save, and without --config");
    if (saving && context->client->in_batch)
        return fail(error, ERROR_USAGE, "--save cannot be used in a batch");
    if (saving && !*path)
        return fail(error, ERROR_CONFIG,
                    "this user has no home directory to save in; give --config FILE");
    struct update update = {.edit = clear, .target = TARGET_COMMON, .scope = SCOPE_RESET};
    if (!client_update(context->client, &update, error))
        return false;
    if (!saving)
        return true;
    /* Every user's runs read the system's file, and would fail on one that they may not read. */
    if (system)
        umask(022);
    const uint8_t address = session_port(context->client->session)->address;
    return client_close(context->client, true, error) && save(context, path, address, error);
}

const struct command command_init = {
    .name = "init",
    .summary = "Reset the display. That clears the screen, frees the slots, drops the pages and "
               "alerts, and restores the defaults.",
    .example = "lcdctl init --geometry 20x4 --save",
    .options = OPTION(OPT_SAVE) | OPTION(OPT_SYSTEM),
    .flags = COMMAND_OWN_GEOMETRY,
    .run = run,
};
