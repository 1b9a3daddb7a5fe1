
#include "base/wait.h"
#include "bus/wiring/advice.h"
#include "cli/context.h"

#define FLASHES 3
#define FLASH_NS (150 * MS)

enum action { ACTION_OFF, ACTION_ON, ACTION_FLASH, ACTION_TOGGLE };

struct light_switch {
    struct live live;
    enum action action;
    rgb colour;      /* black keeps the colour that the light has */
    uint64_t for_ns; /* 0 for no timer */
    uint64_t lit_ns; /* when the light came on, which tells this command's timer from a later one */
};

static void set_timer_and_colour(const struct light_switch *self, struct pages *pages)
{
    pages->lit_ns = self->lit_ns;
    pages->lit_for_ns = self->for_ns;
    pages->colour = self->colour ? self->colour : pages->colour;
}

static bool start(struct pages *pages, void *data, struct error *error)
{
    struct light_switch *self = data;
    (void)error;
    self->lit_ns = self->for_ns ? clock_now_ns() : 0;
    set_timer_and_colour(self, pages);
    return true;
}

static void apply(struct screen *screen, void *data)
{
    const enum action action = ((const struct light_switch *)data)->action;
    screen->backlight = action == ACTION_TOGGLE ? !screen->backlight : action == ACTION_ON;
}

static bool is_timing(const struct pages *pages, const void *data)
{
    return pages->lit_ns == ((const struct light_switch *)data)->lit_ns;
}

/* Sets the timer again if it was lost, and ends the wait if another command has taken over. */
static bool keep_timing(struct pages *pages, void *data, struct error *error)
{
    struct light_switch *self = data;
    (void)error;
    if (footing_is_lost(&self->live.loop.footing, pages) && !pages->lit_for_ns) {
        set_timer_and_colour(self, pages);
        pages_expire(pages, clock_now_ns());
    }
    if (!is_timing(pages, self))
        live_stop_at(&self->live, clock_now_ns());
    return true;
}

static void drawn(struct live *live)
{
    const struct light_switch *self = (struct light_switch *)live;
    live_stop_at(live, self->lit_ns + self->for_ns);
    live->update = (struct update){.arrange = keep_timing, .data = live};
}

/* Waits for the timer, and then makes one more update. Every update turns the light off if its time
 * is up. */
static bool wait_and_switch_off(struct light_switch *self, struct error *error)
{
    struct client *client = self->live.client;
    live_show(&self->live);
    live_stop_at(&self->live, WAIT_FOR_EVER); /* until the first frame has set the timer */
    if (!live_run(&self->live, NULL, error) && self->live.loop.state != LIVE_RETRYING)
        return false;
    return client_update(
        client, &(struct update){.arrange = keep_timing, .data = self, .scope = SCOPE_NONE}, error);
}

static bool flash(struct panel *panel, struct screen *screen, const struct evidence *found,
                  void *data, struct error *error)
{
    (void)found;
    (void)screen;
    (void)data;
    panel_flash(panel, FLASHES, FLASH_NS);
    return panel_finish(panel, error);
}

/* A colour also switches the light on, except that black switches it off. */
static bool take_setting(const char *word, struct light_switch *self, struct error *error)
{
    const int digit = names_find(*CHOICES("0", "1"), word);
    const int action = digit >= 0 ? digit : names_find(*command_backlight.first_words, word);
    if (action >= 0 && action <= ACTION_TOGGLE) {
        self->action = (enum action)action;
        return true;
    }
    if (!colour_parse("setting", word, "off, on, flash, toggle, ", &self->colour, error))
        return false;
    self->action = self->colour ? ACTION_ON : ACTION_OFF;
    return true;
}

static bool run(struct context *context, struct error *error)
{
    static const struct live_ops ops = {.drawn = drawn};
    const struct cmdline *cmdline = context->cmdline;
    const bool timed = context_option(context, OPT_FOR);
    struct light_switch self = {
        .live = {.ops = &ops, .client = context->client, .is_well = is_timing}};
    if ((cmdline->count && !take_setting(cmdline->words[0], &self, error)) ||
        !context_duration(context, OPT_FOR, &self.for_ns, error))
        return false;
    const enum action action = self.action;
    self.live.update = (struct update){.arrange = start,
                                       .edit = apply,
                                       .data = &self,
                                       .target = TARGET_COMMON,
                                       .needs_light = true,
                                       .needs_state = timed || action == ACTION_TOGGLE};
    if (timed && (action != ACTION_ON || !self.for_ns))
        return fail(error, ERROR_USAGE,
                    "--for goes with 'backlight on' or a colour, and must be longer than 0");
    const struct setup *setup = &context->client->setup;
    if (!wiring_has_light(&setup->wiring)) {
        error_set(error, ERROR_USAGE, "this wiring has no backlight pin%s",
                  setup->wiring.carrier == CARRIER_NONE ? ", nor a light chip" : "; add one");
        wiring_advise_pin(&setup->wiring, setup->mode, "bl", error);
        return false;
    }
    if (!cmdline->count)
        return context_report_switch(context, SWITCH_BACKLIGHT, error);
    if (action == ACTION_FLASH)
        return client_update(context->client,
                             &(struct update){.inspect = flash, .needs_light = true}, error);
    return timed ? wait_and_switch_off(&self, error)
                 : client_update(context->client, &self.live.update, error);
}

const struct command command_backlight = {
    .name = "backlight",
    .arguments = "[on|off|toggle|flash|COLOUR]",
    .summary = "Switch the backlight, set its colour, or flash it. With no argument, print on or "
               "off. A colour is a name such as red, or RRGGBB.",
    .example = "lcdctl backlight on --for 1s",
    .options = OPTION(OPT_FOR),
    .option_help = OPTION_HELP([OPT_FOR] = "Turn the light off again after this long"),
    .first_words = CHOICES("off", "on", "flash", "toggle", COLOUR_WORDS),
    .run = run,
};
