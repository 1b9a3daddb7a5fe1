#include "bus/wiring/spec.h"

#include <stdio.h>
#include <strings.h>

#include "base/parse.h"
#include "base/quantity.h"
#include "bus/i2c/light_chip.h"
#include "bus/wiring/check.h"
#include "port/i2c_port.h"

#define LONGEST_SPEC 255

/* The first preset for an FTDI chip is its default wiring, and so is the first for an expander.
 * GPIO has no default, since a guessed line could drive a relay. The man page lists these rows. */
static const struct preset {
    const char *name;
    enum carrier carrier;
    const char *changes;
} presets[] = {
    {"4bit", CARRIER_FTDI, "rs=D0,rw=D2,e=D3,bl=D4,db4=D1,db5=D5,db6=D6,db7=D7"},
    {"8bit", CARRIER_FTDI,
     "rs=D0,rw=D2,e=D3,bl=D4,db4=D1,db5=D5,db6=D6,db7=D7,db0=C0,db1=C1,db2=C2,db3=C3"},
    {"lcdproc", CARRIER_FTDI, "rs=D5,rw=D6,e=D4,bl=D7,db4=D0,db5=D1,db6=D2,db7=D3"},
    {"ftdi-hd44780", CARRIER_FTDI, "rs=D6,rw=D5,e=D4,db4=D0,db5=D1,db6=D2,db7=D3"},
    {"i2c", CARRIER_EXPANDER, "rs=P0,rw=P1,e=P2,bl=P3,db4=P4,db5=P5,db6=P6,db7=P7"},
    {"i2c-mjkdz", CARRIER_EXPANDER, "rs=P6,rw=P5,e=P4,bl=P7:low,db4=P0,db5=P1,db6=P2,db7=P3"},
    {"i2c-adafruit", CARRIER_EXPANDER,
     "expander=mcp23008,rs=P1,e=P2,bl=P7,db4=P3,db5=P4,db6=P5,db7=P6"},
    {"i2c-plate", CARRIER_EXPANDER,
     "expander=mcp23017,rs=B7,rw=B6,e=B5,db4=B4,db5=B3,db6=B2,db7=B1,"
     "red=A6:low,green=A7:low,blue=B0:low,"
     "key-select=A0,key-right=A1,key-down=A2,key-up=A3,key-left=A4"},
    {"i2c-grove", CARRIER_NONE, "light=auto"},
    {"pi-spy", CARRIER_GPIO, "rs=7,e=8,db4=25,db5=24,db6=23,db7=18"},
    {"pi-adafruit", CARRIER_GPIO, "rs=22,e=17,db4=25,db5=24,db6=23,db7=18"},
};

const struct names wiring_preset_names = NAMES_OF(presets);

static bool set_address(struct wiring *wiring, const char *value, struct error *error)
{
    unsigned address;
    if (!parse_unsigned(value, 0x3f, &address) || (address >> 3 != 4 && address >> 3 != 7))
        return fail(error, ERROR_USAGE, "bad address '%s'; a backpack is at 0x20-0x27 or 0x38-0x3f",
                    value);
    wiring->address = (uint8_t)address;
    return true;
}

static bool set_expander(struct wiring *wiring, const char *value, struct error *error)
{
    static const char *const kinds[] = {[EXPANDER_PCF8574] = "pcf8574",
                                        [EXPANDER_MCP23008] = "mcp23008",
                                        [EXPANDER_MCP23017] = "mcp23017"};
    if (wiring->carrier == CARRIER_NONE)
        return fail(error, ERROR_USAGE, "a display with I2C of its own has no expander");
    const int kind = names_choose("expander", value, NAMES(kinds), error);
    wiring->expander = kind < 0 ? wiring->expander : (enum expander_kind)kind;
    return kind >= 0;
}

static bool set_clock(struct wiring *wiring, const char *value, struct error *error)
{
    static const struct {
        const char *name;
        double hz;
    } units[] = {{"", 1}, {"hz", 1}, {"k", 1e3}, {"khz", 1e3}, {"m", 1e6}, {"mhz", 1e6}};
    double number = 0;
    const char *rest = quantity_take_digits(value, COMMA_GROUPS, &number);
    const int unit = rest ? names_find(NAMES(units), rest + strspn(rest, " ")) : -1;
    const double hz = unit < 0 ? 0 : number * units[unit].hz;
    if (hz < I2C_SLOWEST_HZ || hz > I2C_FASTEST_HZ)
        return fail(error, ERROR_USAGE, "bad clock '%s'; give one from 1k to 5M, as in clock=100k",
                    value);
    wiring->clock_hz = (uint32_t)hz;
    return true;
}

static bool set_light_chip(struct wiring *wiring, const char *value, struct error *error)
{
    if (wiring->carrier != CARRIER_NONE)
        return fail(error, ERROR_USAGE, "light= is for i2c-grove; on a backpack, give bl=PIN");
    wiring->finds_light_chip = strcasecmp(value, "auto") == 0;
    wiring->light_chip = NULL;
    return wiring->finds_light_chip || strcasecmp(value, "none") == 0 ||
           (wiring->light_chip = light_chip_choose(value, error));
}

static bool take_pin(const struct wiring *wiring, unsigned use, char *text, uint16_t *pin,
                     struct error *error)
{
    text = str_trim(text);
    if (wiring->carrier == CARRIER_NONE &&
        !(wiring_parse_pin(wiring, text, pin) && *pin == PIN_NONE))
        return fail(error, ERROR_USAGE, "a display with I2C of its own has no pin for %s",
                    wiring_use_name(wiring, use).text);
    return wiring_parse_pin(wiring, text, pin) ||
           fail(error, ERROR_USAGE, "bad pin '%s' for %s; use %s or none", text,
                wiring_use_name(wiring, use).text, wiring_pin_choices(wiring));
}

static bool set_lamp(struct wiring *wiring, unsigned use, char *value, struct error *error)
{
    static const char *const polarities[] = {"high", "low"};
    struct lamp_switch *lamp = &wiring->lamps[use - USE_LAMP];
    char *pin = strsep(&value, ":");
    const int low = value ? names_choose("polarity", str_trim(value), NAMES(polarities), error)
                          : lamp->active_low;
    lamp->active_low = low > 0;
    return low >= 0 && take_pin(wiring, use, pin, &lamp->pin, error);
}

/* On GPIO, R/W is held low unless the user adds :3v3. A module that is read drives the data lines
 * at its own supply voltage, and 5 V can destroy a Raspberry Pi. */
static bool set_gpio_rw(struct wiring *wiring, char *value, struct error *error)
{
    static const char *const supplies[] = {"3v3"};
    char *pin = strsep(&value, ":");
    if (value && names_find(NAMES(supplies), str_trim(value)) < 0)
        return fail(error, ERROR_USAGE,
                    "bad supply '%s' for rw; add :3v3 only if the module runs on 3.3 V", value);
    wiring->ground = wiring->pin[LINE_RW] = PIN_NONE;
    return take_pin(wiring, LINE_RW, pin, value ? &wiring->pin[LINE_RW] : &wiring->ground, error);
}

/* Adds a key. If the wiring has one of that name, it is moved or, with the pin "none", dropped. */
static bool set_key(struct wiring *wiring, const char *name, char *value, struct error *error)
{
    unsigned place = 0;
    if (!names_check("key", name, KEY_NAME_LIMIT, error))
        return false;
    while (place < wiring->key_count && strcasecmp(wiring->keys[place].name, name) != 0)
        place++;
    if (place == MAX_KEYS)
        return fail(error, ERROR_USAGE, "a wiring may have %d keys", MAX_KEYS);
    struct key *key = &wiring->keys[place];
    wiring->key_count += place == wiring->key_count;
    snprintf(key->name, sizeof key->name, "%s", name);
    if (!take_pin(wiring, USE_KEY + place, value, &key->pin, error))
        return false;
    if (key->pin == PIN_NONE)
        memmove(key, key + 1, (--wiring->key_count - place) * sizeof *key);
    return true;
}

static bool apply_change(struct wiring *wiring, const char *name, char *value, struct error *error)
{
    static bool (*const setters[])(struct wiring *, const char *, struct error *) = {
        set_address, set_expander, set_clock, set_light_chip};
    if (strncasecmp(name, KEY_PREFIX, strlen(KEY_PREFIX)) == 0)
        return set_key(wiring, name + strlen(KEY_PREFIX), value, error);
    const int field = names_choose("line", name, wiring_fields, error);
    if (field < 0)
        return false;
    if (field >= WIRING_FIRST_SETTING && !wiring_is_i2c(wiring))
        return fail(error, ERROR_USAGE, "%s= needs an i2c preset, as in i2c,%s=%s",
                    names_at(wiring_fields, (size_t)field), names_at(wiring_fields, (size_t)field),
                    value);
    if (field >= WIRING_FIRST_SETTING)
        return setters[field - WIRING_FIRST_SETTING](wiring, value, error);
    if (field >= USE_LAMP)
        return set_lamp(wiring, (unsigned)field, value, error);
    if (field == LINE_RW && wiring->carrier == CARRIER_GPIO)
        return set_gpio_rw(wiring, value, error);
    return take_pin(wiring, (unsigned)field, value, &wiring->pin[field], error);
}

static bool apply_changes(struct wiring *wiring, const char *changes, struct error *error)
{
    char copy[LONGEST_SPEC + 1];
    snprintf(copy, sizeof copy, "%s", changes);
    for (char *rest = copy; rest;) {
        char *value = str_trim(strsep(&rest, ","));
        char *name = strsep(&value, "=");
        if (!value && *name)
            return fail(error, ERROR_USAGE, "'%s' is not LINE=PIN; a preset must come first", name);
        if (value && !apply_change(wiring, str_trim(name), str_trim(value), error))
            return false;
    }
    return true;
}

static const struct preset *usual_preset(enum carrier carrier)
{
    for (size_t i = 0; i < COUNT(presets) && carrier <= CARRIER_EXPANDER; i++)
        if (presets[i].carrier == carrier)
            return &presets[i];
    return NULL;
}

/* The pin that a backpack's preset has for R/W, if the wiring leaves it unused; else PIN_NONE. The
 * wiring is taken to be that same board if its data lines and RS are where the preset has them. */
static uint16_t spare_rw(const struct wiring *wiring, const struct wiring *board)
{
    bool spare = wiring->carrier == CARRIER_EXPANDER && wiring->expander == board->expander &&
                 !wiring_has(wiring, LINE_RW);
    for (unsigned use = 0; use < USE_COUNT && spare; use++)
        spare = use <= LINE_RS ? wiring->pin[use] == board->pin[use]
                               : wiring_pin_for(wiring, use) != board->pin[LINE_RW];
    return spare ? board->pin[LINE_RW] : PIN_NONE;
}

bool wiring_parse(const char *spec, enum carrier carrier, struct wiring *wiring,
                  struct error *error)
{
    const struct preset *preset = usual_preset(carrier);
    const char *text = spec;
    char first[LONGEST_SPEC + 1];
    if (spec && strlen(spec) > LONGEST_SPEC)
        return fail(error, ERROR_USAGE, "the wiring is longer than %d bytes", LONGEST_SPEC);
    if (spec && spec[strcspn(spec, ",=")] != '=') {
        snprintf(first, sizeof first, "%.*s", (int)strcspn(spec, ","), spec);
        const int index = names_choose("wiring", str_trim(first), NAMES(presets), error);
        if (index < 0)
            return false;
        preset = &presets[index];
        spec += strcspn(spec, ",");
    }
    *wiring = (struct wiring){
        .text = text, .ground = PIN_NONE, .carrier = preset ? preset->carrier : carrier};
    wiring->address = wiring->carrier == CARRIER_NONE ? I2C_CONTROLLER_ADDRESS : 0;
    for (enum line line = 0; line < LINE_COUNT; line++)
        wiring->pin[line] = PIN_NONE;
    for (enum lamp lamp = 0; lamp < LAMP_COUNT; lamp++)
        wiring->lamps[lamp].pin = PIN_NONE;
    if (preset && !apply_changes(wiring, preset->changes, error))
        return false;
    const struct wiring board = *wiring;
    if (spec && !apply_changes(wiring, spec, error))
        return false;
    wiring->board_rw = spare_rw(wiring, &board);
    return wiring_check_pins(wiring, error);
}
