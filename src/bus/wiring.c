#include "bus/wiring.h"

#include <ctype.h>
#include <stdio.h>
#include <strings.h>

#include "base/parse.h"

#define NO PIN_NONE

static const struct preset {
    const char *name;
    struct wiring wiring;
} presets[] = {
    /*                         DB0 .. DB3      DB4 .. DB7  RS RW E  E2  BL */
    {"4bit", {.pin = {NO, NO, NO, NO, 1, 5, 6, 7, 0, 2, 3, NO, 4}}},
    {"8bit", {.pin = {8, 9, 10, 11, 1, 5, 6, 7, 0, 2, 3, NO, 4}}},
    {"lcdproc", {.pin = {NO, NO, NO, NO, 0, 1, 2, 3, 5, 6, 4, NO, 7}}},
    {"ftdi-hd44780", {.pin = {NO, NO, NO, NO, 0, 1, 2, 3, 6, 5, 4, NO, NO}}},
    {"i2c", {.pin = {NO, NO, NO, NO, 4, 5, 6, 7, 0, 1, 2, NO, 3}, .i2c = true}},
    {"i2c-mjkdz",
     {.pin = {NO, NO, NO, NO, 0, 1, 2, 3, 6, 5, 4, NO, 7},
      .i2c = true,
      .backlight_active_low = true}},
    {"i2c-adafruit",
     {.pin = {NO, NO, NO, NO, 3, 4, 5, 6, 1, NO, 2, NO, 7},
      .i2c = true,
      .expander = EXPANDER_MCP23008}},
};

const struct names wiring_preset_names = NAMES_OF(presets);

enum { KEY_ADDRESS = LINE_COUNT, KEY_EXPANDER };

static const char *const keys[] = {"db0", "db1", "db2", "db3", "db4", "db5",     "db6",     "db7",
                                   "rs",  "rw",  "e",   "e2",  "bl",  "address", "expander"};

const char *wiring_line_name(enum line line)
{
    static const char *const names[LINE_COUNT] = {"DB0", "DB1", "DB2",      "DB3", "DB4",
                                                  "DB5", "DB6", "DB7",      "RS",  "R/W",
                                                  "E",   "E2",  "backlight"};
    return names[line];
}

unsigned wiring_lcd_pin(const struct wiring *wiring, enum line line)
{
    static const uint8_t one_enable[LINE_COUNT] = {7, 8, 9, 10, 11, 12, 13, 14, 4, 5, 6};
    static const uint8_t two_enables[LINE_COUNT] = {8, 7, 6, 5, 4, 3, 2, 1, 11, 10, 9, 15};
    return wiring_has(wiring, LINE_E2) ? two_enables[line] : one_enable[line];
}

struct pin_name wiring_pin_name(const struct wiring *wiring, enum line line)
{
    const uint8_t pin = wiring->pin[line];
    struct pin_name name = {"none"};
    if (pin != PIN_NONE)
        snprintf(name.text, sizeof name.text, "%c%u",
                 wiring->i2c ? 'P'
                 : pin < 8   ? 'D'
                             : 'C',
                 pin % 8u);
    return name;
}

uint16_t wiring_pins(const struct wiring *wiring, unsigned lines)
{
    unsigned pins = 0;
    for (enum line line = 0; line < LINE_COUNT; line++)
        if ((lines & LINE(line)) && wiring_has(wiring, line))
            pins |= 1u << wiring->pin[line];
    return (uint16_t)pins;
}

line_set wiring_lines(const struct wiring *wiring, unsigned pins)
{
    line_set lines = 0;
    for (enum line line = 0; line < LINE_COUNT; line++)
        if (wiring_has(wiring, line) && (pins >> wiring->pin[line] & 1))
            lines |= LINE(line);
    return lines;
}

static bool parse_pin(const char *text, bool i2c, uint8_t *pin)
{
    static const char *const nothing[] = {"none", "gnd"};
    /* The same pins as boards label them. */
    static const struct {
        const char *prefix;
        bool i2c;
        uint8_t first;
    } banks[] = {{"d", false, 0}, {"c", false, 8}, {"ad", false, 0},    {"ac", false, 8},
                 {"p", true, 0},  {"gp", true, 0}, {"adbus", false, 0}, {"acbus", false, 8}};
    *pin = PIN_NONE;
    for (size_t i = 0; i < COUNT(banks); i++) {
        const size_t length = strlen(banks[i].prefix);
        if (banks[i].i2c == i2c && strncasecmp(text, banks[i].prefix, length) == 0 &&
            text[length] >= '0' && text[length] <= '7' && !text[length + 1])
            *pin = (uint8_t)(banks[i].first + text[length] - '0');
    }
    return *pin != PIN_NONE || names_find(NAMES(nothing), text) >= 0;
}

static bool set_address(struct wiring *wiring, const char *value, struct error *error)
{
    unsigned address;
    if (!wiring->i2c)
        return fail(error, ERROR_USAGE, "address= needs an i2c preset, as in i2c,address=0x27");
    if (!parse_unsigned(value, 0x3f, &address) || (address >> 3 != 4 && address >> 3 != 7))
        return fail(error, ERROR_USAGE, "bad address '%s'; a backpack is at 0x20-0x27 or 0x38-0x3f",
                    value);
    wiring->address = (uint8_t)address;
    return true;
}

static bool set_expander(struct wiring *wiring, const char *value, struct error *error)
{
    static const char *const kinds[] = {
        [EXPANDER_PCF8574] = "pcf8574", [EXPANDER_MCP23008] = "mcp23008"};
    if (!wiring->i2c)
        return fail(error, ERROR_USAGE,
                    "expander= needs an i2c preset, as in i2c,expander=mcp23008");
    const int kind = names_choose("expander", value, NAMES(kinds), error);
    wiring->expander = kind < 0 ? wiring->expander : (enum expander_kind)kind;
    return kind >= 0;
}

static bool apply_change(struct wiring *wiring, const char *name, char *value, struct error *error)
{
    static const char *const polarities[] = {"high", "low"};
    const int key = names_choose("line", name, NAMES(keys), error);
    if (key < 0)
        return false;
    if (key == KEY_ADDRESS)
        return set_address(wiring, value, error);
    if (key == KEY_EXPANDER)
        return set_expander(wiring, value, error);
    char *colon = key == LINE_BL ? strchr(value, ':') : NULL;
    if (colon) {
        *colon = '\0';
        const int low = names_choose("polarity", str_trim(colon + 1), NAMES(polarities), error);
        if (low < 0)
            return false;
        wiring->backlight_active_low = low;
    }
    return parse_pin(str_trim(value), wiring->i2c, &wiring->pin[key]) ||
           fail(error, ERROR_USAGE, "bad pin '%s' for %s; use %s or none", value, keys[key],
                wiring->i2c ? "P0-P7" : "D0-D7, C0-C7");
}

static bool check_complete(const struct wiring *wiring, struct error *error)
{
    const bool eight_bit = wiring_lines(wiring, UINT16_MAX) & 0x0f;
    if (wiring->expander == EXPANDER_MCP23008 && wiring->address > 0x27)
        return fail(error, ERROR_USAGE, "bad address 0x%02x; an MCP23008 is at 0x20-0x27",
                    wiring->address);
    for (enum line line = 0; line < LINE_COUNT; line++) {
        const bool needed = line < LINE_DB4 ? eight_bit : line <= LINE_RS || line == LINE_E;
        if (needed && !wiring_has(wiring, line))
            return fail(error, ERROR_USAGE, "%s needs a pin%s", keys[line],
                        line < LINE_DB4 ? ": wire all of db0-db3, or none of them" : "");
        for (enum line other = 0; other < line; other++)
            if (wiring_has(wiring, line) && wiring->pin[line] == wiring->pin[other])
                return fail(error, ERROR_USAGE, "pin %s is used twice, for %s and %s",
                            wiring_pin_name(wiring, line).text, keys[other], keys[line]);
    }
    return true;
}

bool wiring_parse(const char *spec, bool i2c, struct wiring *wiring, struct error *error)
{
    char copy[256];
    if (snprintf(copy, sizeof copy, "%s", spec) >= (int)sizeof copy)
        return fail(error, ERROR_USAGE, "the wiring is longer than %zu bytes", sizeof copy - 1);
    *wiring = presets[i2c ? names_find(NAMES(presets), "i2c") : 0].wiring;
    char *rest = copy;
    for (bool first = true; rest; first = false) {
        char *item = str_trim(strsep(&rest, ","));
        char *equals = strchr(item, '=');
        if (equals) {
            *equals = '\0';
            if (!apply_change(wiring, str_trim(item), str_trim(equals + 1), error))
                return false;
        } else if (first) {
            const int preset = names_choose("wiring", item, NAMES(presets), error);
            if (preset < 0)
                return false;
            *wiring = presets[preset].wiring;
        } else if (*item) {
            return fail(error, ERROR_USAGE, "'%s' is not LINE=PIN; a preset must come first", item);
        }
    }
    return check_complete(wiring, error);
}

bool wiring_check_mode(const struct wiring *wiring, enum mode mode, struct error *error)
{
    if (wiring->i2c)
        return mode == MODE_MPSSE || fail(error, ERROR_USAGE, "an i2c wiring needs --mode mpsse");
    for (enum line line = 0; line < LINE_COUNT; line++) {
        if (mode == MODE_BITBANG && wiring_has(wiring, line) && wiring->pin[line] >= 8)
            return fail(error, ERROR_USAGE, "%s is on %s, but bitbang mode has only D0-D7",
                        keys[line], wiring_pin_name(wiring, line).text);
        if (mode == MODE_MPSSE && line >= LINE_E && wiring->pin[line] == 0)
            return fail(error, ERROR_USAGE,
                        "%s is on D0, where MPSSE's idle clock would %s it; move it, or use "
                        "--mode bitbang",
                        keys[line], line == LINE_BL ? "flicker" : "strobe");
    }
    return true;
}
