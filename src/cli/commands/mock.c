#include "cli/commands/mock.h"

#include "base/clock.h"
#include "bus/i2c/light_chip.h"
#include "session/lock.h"

_Static_assert(MAX_KEYS <= MOCK_MAX_KEYS, "the mock has too few keys");

static uint8_t pin_of(uint16_t pin)
{
    return (uint8_t)min_u64(pin, MOCK_UNWIRED);
}

void mock_command_equip(struct setup *setup, const char *trace_path)
{
    static const enum mock_rom roms[] = {[ROM_A00] = MOCK_A00,
                                         [ROM_A02] = MOCK_A02,
                                         [ROM_CYRILLIC] = MOCK_CYRILLIC,
                                         [ROM_WESTERN] = MOCK_WESTERN,
                                         [ROM_WESTERN_II] = MOCK_WESTERN,
                                         [ROM_ST7032] = MOCK_ST7032};
    static const enum mock_backpack backpacks[] = {[EXPANDER_PCF8574] = MOCK_PCF8574,
                                                   [EXPANDER_MCP23008] = MOCK_MCP23008,
                                                   [EXPANDER_MCP23017] = MOCK_MCP23017};
    static struct mock_emulation emulation;
    const struct wiring *wiring = &setup->wiring;
    struct mock_shape *shape = &emulation.shape;
    if (setup->device.backend != &backend_mock)
        return;
    *shape =
        (struct mock_shape){.cols = setup->geometry.cols,
                            .rows = setup->geometry.rows,
                            .split = setup->geometry.split,
                            .rom = roms[setup->rom],
                            .backpack = wiring->carrier == CARRIER_NONE ? MOCK_OWN_I2C
                                        : wiring_is_i2c(wiring) ? backpacks[wiring->expander]
                                                                : MOCK_NO_BACKPACK,

                            .address = wiring->address,
                            .gpio = wiring->carrier == CARRIER_GPIO,
                            .five_volts = wiring->ground != PIN_NONE || !setup->contrast.boosted,
                            .light_address = wiring->light_chip ? wiring->light_chip->address
                                             : wiring->finds_light_chip ? MOCK_USUAL_LIGHT
                                                                        : 0};
    snprintf(shape->module, sizeof shape->module, "%s", setup->module->name);
    for (enum line line = 0; line < LINE_COUNT; line++)
        shape->pin[line] = pin_of(wiring->pin[line]);
    if (wiring->ground != PIN_NONE)
        shape->pin[MOCK_RW] = pin_of(wiring->ground);
    for (enum lamp lamp = 0; lamp < LAMP_COUNT; lamp++) {
        shape->pin[MOCK_BL + lamp] = pin_of(wiring->lamps[lamp].pin);
        shape->active_low[lamp] = wiring->lamps[lamp].active_low;
    }
    for (; shape->key_count < wiring->key_count; shape->key_count++) {
        const struct key *key = &wiring->keys[shape->key_count];
        struct mock_key *own = &shape->keys[shape->key_count];
        own->pin = pin_of(key->pin);
        snprintf(own->name, sizeof own->name, "%s", key->name);
    }
    emulation.trace_path = trace_path;
    setup->device.emulation = &emulation;
}

struct mock *mock_command_load(const struct context *context, enum mock_access access,
                               struct port *port, struct error *error)
{
    const struct setting *values = context->settings->values;
    struct setup setup = context->client->setup;
    const struct port_request request = {.device = &setup.device};
    if (!setup.device.spec)
        backend_choose("mock", &setup.device, error);
    mock_command_equip(&setup, NULL);
    if (!setup.device.emulation) {
        error_set(error, ERROR_USAGE, "'%s' is for --device mock[:FILE]",
                  context->cmdline->command->name);
        return NULL;
    }
    const bool shaped = values[OPT_MODULE].text || values[OPT_GEOMETRY].text ||
                        values[OPT_WIRING].text || values[OPT_ROM].text;
    const enum mock_if_different if_different =
        !shaped || context_option(context, OPT_FOLLOW) ? MOCK_KEEP : MOCK_REPLACE;
    const uint64_t deadline_ns = clock_now_ns() + setup.timeout_ns;
    struct mock *mock;
    while (!(mock = backend_mock_load(&request, access, if_different, port, error)) &&
           error->kind == ERROR_BUSY && lock_pause(deadline_ns))
        continue;
    return mock;
}
