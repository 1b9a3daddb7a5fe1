#include "cli/context.h"

#define FLASHES 3
#define FLASH_NS (150 * MS)

enum action { ACTION_OFF, ACTION_ON, ACTION_FLASH };

static void apply(struct screen *screen, void *data)
{
    screen->backlight = *(const int *)data == ACTION_ON;
}

static bool flash(struct panel *panel, struct screen *screen, void *data, struct error *error)
{
    (void)screen;
    (void)data;
    panel_flash(panel, FLASHES, FLASH_NS);
    return panel_finish(panel, error);
}

static bool run(struct context *context, struct error *error)
{
    int action =
        names_choose("setting", context->cmdline->words[0], *command_backlight.first_words, error);
    if (action < 0)
        return false;
    if (!wiring_has(&context->client->setup.wiring, LINE_BL))
        return fail(error, ERROR_USAGE, "this wiring has no backlight pin; add one, as in bl=D7");
    return action == ACTION_FLASH
               ? client_update(context->client, &(struct update){.inspect = flash}, error)
               : client_edit_common(context->client, apply, &action, error);
}

const struct command command_backlight = {
    .name = "backlight",
    .arguments = "on|off|flash",
    .summary = "Switch the backlight, or flash it three times.",
    .example = "lcdctl backlight flash",
    .least = 1,
    .most = 1,
    .first_words = CHOICES("off", "on", "flash"),
    .run = run,
};
