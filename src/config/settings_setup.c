/* From the text of the settings to a checked description of the display. */
#include <stdio.h>

#include "bus/wiring/advice.h"
#include "bus/wiring/check.h"
#include "bus/wiring/spec.h"
#include "config/settings.h"
#include "screen/pages.h"
#include "text/rom.h"

#define DEFAULT_TIMEOUT_NS (10 * SECOND)
#define DEFAULT_CONTRAST 35 /* which suits an AQM1602 at either supply */
#define LONGEST_SHORT_NS (10 * MS)
#define LONGEST_LONG_NS (200 * MS)

static bool parse_exec_time(const char *text, struct timing *timing, struct error *error)
{
    char copy[64];
    snprintf(copy, sizeof copy, "%s", text);
    /* The two times are parted by the first comma after a unit. A comma inside a number is a
     * decimal point. */
    char *comma = strchr(copy + strcspn(copy, "s"), ',');
    for (char *at = copy; (at = strchr(at, ',')); at++)
        *at = '.';
    if (comma)
        *comma = '\0';
    if (!comma || !parse_duration(str_trim(copy), 0, &timing->short_ns) ||
        !parse_duration(str_trim(comma + 1), 0, &timing->long_ns))
        return fail(error, ERROR_USAGE,
                    "bad exec-time '%.60s'; give two times with units, as in 50us,2ms", text);
    if (timing->short_ns < US || timing->short_ns > LONGEST_SHORT_NS ||
        timing->long_ns < timing->short_ns || timing->long_ns > LONGEST_LONG_NS)
        return fail(error, ERROR_USAGE,
                    "bad exec-time '%.60s'; SHORT is 1us to 10ms, and LONG from SHORT to 200ms",
                    text);
    return true;
}

static void use_module(struct setup *setup, const struct module *module, struct error *error)
{
    setup->module = module;
    geometry_parse(module->geometry, &setup->geometry, error);
    setup->rom = module->rom;
    setup->timing = module->timing;
}

static enum carrier carrier_of(const struct device *device)
{
    static const enum carrier carriers[] = {
        [PORT_FTDI] = CARRIER_FTDI, [PORT_I2C] = CARRIER_EXPANDER, [PORT_GPIO] = CARRIER_GPIO};
    return carriers[device->backend->kind];
}

/* The mock has whichever pins the wiring names. So for the mock, a wiring that does not parse is
 * tried again as GPIO line numbers. */
static bool parse_wiring(const char *text, struct setup *setup, struct error *error)
{
    const bool own_i2c = setup->module->variant->has_own_i2c;
    struct error ignored;
    if (!wiring_parse(text, own_i2c ? CARRIER_NONE : carrier_of(&setup->device), &setup->wiring,
                      error) &&
        (own_i2c || !setup->device.backend->emulated ||
         !wiring_parse(text, CARRIER_GPIO, &setup->wiring, &ignored)))
        return false;
    if (setup->wiring.carrier == CARRIER_NONE && setup->module == module_at(0)) {
        setup->module = &module_aip31068;
        setup->timing = module_aip31068.timing;
    }
    return true;
}

static bool parse_contrast(const char *text, struct contrast *contrast, struct error *error)
{
    unsigned level = 0;
    const bool good = parse_range("the contrast", text, 0, 63, &level, error);
    contrast->level = (uint8_t)level;
    return good;
}

/* Applies one setting. They come in the order of enum option_id, so the device and the module set
 * their defaults before other settings override them. */
static bool apply(enum option_id id, const char *text, struct setup *setup, bool *verbose,
                  struct error *error)
{
    const int choice = option_table[id].choices
                           ? option_choose(id, id == OPT_ROM ? rom_usual_name(text) : text, error)
                           : 0;
    if (choice < 0)
        return false;
    switch (id) {
    case OPT_DEVICE:
        return backend_choose(text, &setup->device, error);
    case OPT_GEOMETRY:
        return geometry_parse(text, &setup->geometry, error);
    case OPT_WIRING:
        return parse_wiring(text, setup, error);
    case OPT_CONTRAST:
        return parse_contrast(text, &setup->contrast, error);
    case OPT_EXEC_TIME:
        return parse_exec_time(text, &setup->timing, error);
    case OPT_TIMEOUT:
        return parse_duration(text, SECOND, &setup->timeout_ns) ||
               fail(error, ERROR_USAGE, "bad timeout '%.60s'; give a time such as 10s or 500ms",
                    text);
    case OPT_PAGE:
        return pages_check_name("page", text, error);
    case OPT_CHANNEL:
        setup->channel = (unsigned)choice;
        break;
    case OPT_MODULE:
        use_module(setup, module_at((size_t)choice), error);
        break;
    case OPT_MODE:
        setup->mode = (enum mode)choice;
        break;
    case OPT_ROM:
        setup->rom = (enum rom)choice;
        break;
    case OPT_SUPPLY:
        setup->contrast.boosted = !choice;
        break;
    case OPT_PACE:
        setup->pace = (enum pace)choice;
        break;
    case OPT_VERIFY:
        setup->verify = (enum verify)choice;
        break;
    case OPT_VERBOSE:
        *verbose = choice % 2;
        break;
    default:
        break;
    }
    return true;
}

static bool match_controllers(struct setup *setup, struct error *error)
{
    struct geometry *geometry = &setup->geometry;
    const bool second = wiring_has(&setup->wiring, LINE_E2);
    if (geometry->controllers == 2 && !second) {
        error_set(error, ERROR_USAGE,
                  "a %ux%u panel has two controllers; say where the second E is", geometry->cols,
                  geometry->rows);
        wiring_advise_pin(&setup->wiring, setup->mode, "e2", error);
        return false;
    }
    if (second && geometry->rows < 3)
        return fail(error, ERROR_USAGE,
                    "e2 is for a panel with two controllers; add --geometry 40x4");
    geometry->controllers = second ? 2 : 1;
    geometry->ram_cells = setup->module->variant->ram_cells;
    return true;
}

static bool choose_font(struct setup *setup, struct error *error)
{
    const struct variant *variant = setup->module->variant;
    if (!variant_has_fonts(variant))
        return true;
    if (!variant->fonts[setup->rom].present)
        return fail(error, ERROR_USAGE, "the %s has no font like the %s ROM", setup->module->name,
                    names_at(rom_names, setup->rom));
    setup->font = variant->fonts[setup->rom].bits;
    setup->rom = variant->fonts[setup->rom].rom;
    return true;
}

/* Two settings clash. That is a usage error if either was typed as an option, and otherwise an
 * error in the configuration. Returns false. */
static bool blame_clash(const struct settings *settings, enum option_id one, enum option_id other,
                        struct error *error)
{
    const struct setting *setting = &settings->values[one];
    const bool typed = setting->text && !setting->file && !setting->from_environment;
    return settings_blame(settings, typed || !settings->values[other].text ? one : other, error);
}

static bool match_hardware(const struct settings *settings, const struct setup *setup,
                           struct error *error)
{
    const struct module *module = setup->module;
    const struct wiring *wiring = &setup->wiring;
    const enum port_kind kind = setup->device.backend->kind;
    if (module->variant->has_own_i2c != (wiring->carrier == CARRIER_NONE)) {
        error_set(error, ERROR_USAGE,
                  module->variant->has_own_i2c
                      ? "the %s has I2C of its own; leave --wiring out"
                      : "this wiring is for a controller with I2C of its own, which the %s lacks",
                  module->name);
        return blame_clash(settings, OPT_MODULE, OPT_WIRING, error);
    }
    if ((kind == PORT_I2C && !wiring_is_i2c(wiring)) ||
        (kind == PORT_GPIO && wiring->carrier != CARRIER_GPIO)) {
        error_set(error, ERROR_USAGE, "%s needs %s", setup->device.spec,
                  kind == PORT_I2C ? "a backpack's wiring, such as --wiring i2c"
                                   : "a wiring of line numbers, such as --wiring pi-spy");
        return blame_clash(settings, OPT_DEVICE, OPT_WIRING, error);
    }
    for (enum option_id id = OPT_CONTRAST; id <= OPT_SUPPLY; id++) {
        if (settings->values[id].text && !module->variant->has_contrast) {
            error_set(error, ERROR_USAGE, "%s is a setting of --module st7032 only",
                      option_name(id));
            return blame_clash(settings, id, OPT_MODULE, error);
        }
    }
    return true;
}

bool settings_to_setup(const struct settings *settings, struct setup *setup, bool *verbose,
                       struct error *error)
{
    *setup = (struct setup){.contrast = {DEFAULT_CONTRAST, true}, .timeout_ns = DEFAULT_TIMEOUT_NS};
    backend_choose(NULL, &setup->device, error);
    use_module(setup, module_at(0), error);
    for (enum option_id id = 0; id < SETTING_COUNT; id++)
        if (settings->values[id].text &&
            !apply(id, settings->values[id].text, setup, verbose, error))
            return settings_blame(settings, id, error);
    if (!settings->values[OPT_WIRING].text && !parse_wiring(NULL, setup, error))
        return false;

    setup->geometry_assumed =
        !settings->values[OPT_GEOMETRY].text && !settings->values[OPT_MODULE].text;

    if (!match_hardware(settings, setup, error))
        return false;
    if (!choose_font(setup, error))
        return blame_clash(settings, OPT_ROM, OPT_MODULE, error);
    if (!wiring_check_mode(&setup->wiring, setup->mode, error))
        return blame_clash(settings, OPT_MODE, OPT_WIRING, error);
    if (!match_controllers(setup, error))
        return blame_clash(settings, OPT_GEOMETRY, OPT_WIRING, error);
    if (setup->pace == PACE_BUSY && !setup_can_read(setup))
        return fail(error, ERROR_UNAVAILABLE, "--pace busy reads the busy flag, but %s",
                    setup_why_unread(setup));
    return true;
}
