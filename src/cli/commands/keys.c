#include <unistd.h>

#include "base/wait.h"
#include "bus/wiring/advice.h"
#include "cli/context.h"
#include "cli/output.h"
#include "live/debounce.h"
#include "session/keypad.h"

#define RETRY_NS (250 * MS)
#define STUCK_LOOKS (2 * SECOND / DEBOUNCE_LOOK_NS)

struct listener {
    struct client *client;
    struct keypad keypad;
    struct debounce debounce;
    bool json;
    bool endless;
    unsigned presses_left;
    uint64_t looks;
    key_set never_up;
    enum error_kind trouble; /* how the last look failed */
};

static bool wants_more(const struct listener *self)
{
    return self->endless || self->presses_left;
}

static void report(struct listener *self, key_set down)
{
    const struct wiring *wiring = &self->client->setup.wiring;
    const key_set pressed = debounce_take(&self->debounce, down);
    self->never_up &= down;
    self->looks++;
    for (unsigned key = 0; key < wiring->key_count && wants_more(self); key++) {
        if (self->looks == STUCK_LOOKS && (self->never_up >> key & 1))
            self->client->notify("warning: the key %s has been down from the start; check its "
                                 "wire, and that %s has a pull-up",
                                 wiring->keys[key].name,
                                 wiring_pin_name(wiring, wiring->keys[key].pin).text);
        if (!(pressed >> key & 1))
            continue;
        output_format(self->json ? "{\"key\":\"%s\"}\n" : "%s\n", wiring->keys[key].name);
        self->presses_left--;
    }
}

/* Reads the keys once. After a first look that worked, an adapter that is missing or busy gets a
 * warning and is tried again. */
static bool look(struct listener *self, struct error *error)
{
    key_set down;
    if (keypad_look(&self->keypad, &down, error)) {
        self->trouble = ERROR_NONE;
        report(self, down);
        return true;
    }
    if (!self->looks || error->kind == ERROR_VIOLATION || interrupt_pending())
        return false;
    if (self->trouble != error->kind)
        self->client->notify("%s; carrying on", error->message);
    self->trouble = error->kind;
    return true;
}

/* Waits until then. Returns false early on a signal, or if standard output is a pipe whose reader
 * has gone, which poll() reports even when no events are asked for. */
static bool has_reader_until(uint64_t until_ns)
{
    while (!wait_for_file(STDOUT_FILENO, 0, until_ns) && !interrupt_pending())
        if (clock_now_ns() >= until_ns)
            return true;
    return false;
}

static bool run(struct context *context, struct error *error)
{
    struct listener self = {.client = context->client,
                            .debounce = DEBOUNCE_START,
                            .json = context_option(context, OPT_JSON),
                            .endless = !context_option(context, OPT_COUNT),
                            .never_up = UINT16_MAX};
    if (!context_rounds(context, &self.presses_left, error))
        return false;
    const struct setup *setup = &self.client->setup;
    if (!setup->wiring.key_count) {
        error_set(error, ERROR_USAGE, "this wiring has no keys; add some");
        wiring_advise_pin(&setup->wiring, setup->mode, KEY_PREFIX "next", error);
        return false;
    }
    keypad_init(&self.keypad, setup);
    uint64_t due_ns = clock_now_ns();
    bool good;
    /* Signals are held back once for the whole loop, which saves doing so for each look. */
    interrupt_defer();
    do {
        good = look(&self, error);
        due_ns = live_next_time(due_ns, self.trouble == ERROR_NONE ? DEBOUNCE_LOOK_NS : RETRY_NS);
    } while (good && streams_flush() && wants_more(&self) && has_reader_until(due_ns));
    interrupt_allow();
    return good;
}

const struct command command_keys = {
    .name = "keys",
    .summary = "Print the name of each key that is pressed. Other runs draw meanwhile.",
    .example = "lcdctl keys --wiring i2c-plate --count 1",
    .options = OPTION(OPT_COUNT) | OPTION(OPT_JSON),
    .option_help = OPTION_HELP([OPT_COUNT] = "Stop after N presses (default: never)"),
    .flags = COMMAND_NOT_IN_BATCH | COMMAND_OWN_GEOMETRY,
    .run = run,
};
