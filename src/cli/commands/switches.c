/* display, backlight and shift: settings that hold through later commands. */
#include "cli/context.h"

#define FLASHES 3
#define FLASH_NS (150 * MS)

enum action { ACTION_OFF, ACTION_ON, ACTION_FLASH };

static const char *const actions[] = {"off", "on", "flash"};

static void set_display(struct screen *screen, void *data)
{
    screen->display = *(const int *)data == ACTION_ON;
}

static bool run_display(struct context *context, struct error *error)
{
    const struct names choices = {actions, ACTION_FLASH, sizeof actions[0]};
    int action = parse_choice("setting", context->call->words[0], choices, error);
    return action >= 0 && context_edit(context, set_display, &action, error);
}

static void set_backlight(struct screen *screen, void *data)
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

static bool run_backlight(struct context *context, struct error *error)
{
    int action = parse_choice("setting", context->call->words[0], NAMES(actions), error);
    if (action < 0)
        return false;
    if (!wiring_has(&context->setup.wiring, LINE_BL))
        return fail(error, ERROR_USAGE, "this wiring has no backlight pin; add one, as in bl=D7");
    return action == ACTION_FLASH
               ? context_update(context, &(struct update){.inspect = flash}, error)
               : context_edit(context, set_backlight, &action, error);
}

static void shift(struct screen *screen, void *data)
{
    screen_shift(screen, *(const int *)data);
}

static bool run_shift(struct context *context, struct error *error)
{
    static const char *const directions[] = {"left", "right"};
    const struct call *call = context->call;
    const int right = parse_choice("direction", call->words[0], NAMES(directions), error);
    unsigned steps = 1;
    if (right < 0 ||
        (call->count > 1 && !parse_range("N", call->words[1], 0, 1000000, &steps, error)))
        return false;
    int left = right ? -(int)steps : (int)steps;
    return context_edit(context, shift, &left, error);
}

const struct command command_display = {
    .name = "display",
    .arguments = "on|off",
    .summary = "Show or hide the text, keeping it.",
    .example = "lcdctl display on",
    .least = 1,
    .most = 1,
    .run = run_display,
};

const struct command command_backlight = {
    .name = "backlight",
    .arguments = "on|off|flash",
    .summary = "Switch the backlight, or flash it three times.",
    .example = "lcdctl backlight flash",
    .least = 1,
    .most = 1,
    .run = run_backlight,
};

const struct command command_shift = {
    .name = "shift",
    .arguments = "left|right [N]",
    .summary = "Shift the whole display by N columns, until show, clear or init.",
    .example = "lcdctl shift left 2",
    .least = 1,
    .most = 2,
    .run = run_shift,
};
