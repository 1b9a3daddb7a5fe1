#include "bus/wiring/wiring.h"

#include <stdio.h>
#include <strings.h>

#include "base/parse.h"
#include "bus/i2c/light_chip.h"

#define LAST_GPIO 1023

enum family { FAMILY_FTDI, FAMILY_ONE_PORT, FAMILY_TWO_PORTS, FAMILY_NUMBERS };

/* Each bank has eight pins. Of a bank's prefixes, the first is the one that is printed. */
static const struct {
    const char *banks[2][3];
    const char *choices;
} families[] = {
    [FAMILY_FTDI] = {{{"D", "AD", "ADBUS"}, {"C", "AC", "ACBUS"}}, "D0-D7, C0-C7"},
    [FAMILY_ONE_PORT] = {{{"P", "GP"}}, "P0-P7"},
    [FAMILY_TWO_PORTS] = {{{"A", "GPA"}, {"B", "GPB"}}, "A0-A7, B0-B7"},
    [FAMILY_NUMBERS] = {.choices = "a line number"},
};

static enum family family_of(const struct wiring *wiring)
{
    if (wiring->carrier == CARRIER_EXPANDER)
        return wiring->expander == EXPANDER_MCP23017 ? FAMILY_TWO_PORTS : FAMILY_ONE_PORT;
    return wiring->carrier == CARRIER_GPIO ? FAMILY_NUMBERS : FAMILY_FTDI;
}

uint16_t wiring_pin_for(const struct wiring *wiring, unsigned use)
{
    if (use >= USE_KEY)
        return use - USE_KEY < wiring->key_count ? wiring->keys[use - USE_KEY].pin : PIN_NONE;
    return use < LINE_COUNT   ? wiring->pin[use]
           : use < USE_GROUND ? wiring->lamps[use - USE_LAMP].pin
                              : wiring->ground;
}

pin_set wiring_bit_for(const struct wiring *wiring, unsigned use)
{
    const uint16_t pin = wiring_pin_for(wiring, use);
    return pin == PIN_NONE ? 0 : (pin_set)1 << (wiring->carrier == CARRIER_GPIO ? use : pin);
}

pin_set wiring_pins(const struct wiring *wiring, unsigned lines)
{
    pin_set pins = 0;
    for (enum line line = 0; line < LINE_COUNT; line++)
        if (lines & LINE(line))
            pins |= wiring_bit_for(wiring, line);
    return pins;
}

line_set wiring_lines(const struct wiring *wiring, pin_set pins)
{
    line_set lines = 0;
    for (enum line line = 0; line < LINE_COUNT; line++)
        if (pins & wiring_bit_for(wiring, line))
            lines |= LINE(line);
    return lines;
}

lamp_set wiring_lamps(const struct wiring *wiring)
{
    unsigned lamps = 0;
    for (enum lamp lamp = 0; lamp < LAMP_COUNT; lamp++)
        lamps |= (unsigned)(wiring->lamps[lamp].pin != PIN_NONE) << lamp;
    return (lamp_set)lamps;
}

/* A colour's lamp is lit if that primary is over half as strong as the strongest. If none of those
 * lamps is wired, every lamp that is wired is lit instead. */
lamp_set wiring_lamps_for(const struct wiring *wiring, rgb colour)
{
    const unsigned wired = wiring_lamps(wiring);
    uint64_t strongest = 0;
    unsigned lit = 0;
    for (enum primary primary = 0; primary < PRIMARIES; primary++)
        strongest = max_u64(strongest, colour_level(colour, primary));
    for (enum primary primary = 0; primary < PRIMARIES; primary++)
        lit |= (unsigned)(colour_level(colour, primary) > strongest / 2) << (LAMP_RED + primary);
    return (lamp_set)(!strongest ? 0 : lit & wired ? (lit | 1u << LAMP_PLAIN) & wired : wired);
}

rgb wiring_colour_of(lamp_set lit)
{
    rgb colour = RGB_BLACK;
    for (enum primary primary = 0; primary < PRIMARIES; primary++)
        colour |= colour_of_level(lit >> (LAMP_RED + primary) & 1 ? UINT8_MAX : 0, primary);
    return colour;
}

rgb wiring_nearest_colour(const struct wiring *wiring, rgb colour)
{
    if (wiring->finds_light_chip || (wiring->light_chip && !wiring->light_chip->plain))
        return colour;
    return wiring_colour_of(wiring_lamps_for(wiring, colour));
}

pin_set wiring_light_pins(const struct wiring *wiring)
{
    return wiring_light_levels(wiring, 0) | wiring_light_levels(wiring, LAMPS_ALL);
}

pin_set wiring_light_levels(const struct wiring *wiring, lamp_set lit)
{
    pin_set high = 0;
    for (enum lamp lamp = 0; lamp < LAMP_COUNT; lamp++)
        if ((lit >> lamp & 1) != wiring->lamps[lamp].active_low)
            high |= wiring_bit_for(wiring, USE_LAMP + lamp);
    return high;
}

lamp_set wiring_lit_lamps(const struct wiring *wiring, pin_set high)
{
    const pin_set lit_pins = high ^ wiring_light_levels(wiring, 0);
    unsigned lit = 0;
    for (enum lamp lamp = 0; lamp < LAMP_COUNT; lamp++)
        lit |= lit_pins & wiring_bit_for(wiring, USE_LAMP + lamp) ? 1u << lamp : 0;
    return (lamp_set)lit;
}

pin_set wiring_key_pins(const struct wiring *wiring)
{
    pin_set pins = 0;
    for (unsigned key = 0; key < wiring->key_count; key++)
        pins |= wiring_bit_for(wiring, USE_KEY + key);
    return pins;
}

/* E comes first. The kernel sets the lines up in this order, so no other line moves while E
 * floats. */
struct gpio_lines wiring_gpio_lines(const struct wiring *wiring, bool for_keys)
{
    struct gpio_lines lines = {0};
    const unsigned count = for_keys ? wiring->key_count : USE_KEY;
    for (unsigned i = 0; i < count && wiring->carrier == CARRIER_GPIO; i++) {
        const uint16_t pin =
            wiring_pin_for(wiring, for_keys ? USE_KEY + i : (LINE_E + i) % USE_KEY);
        if (pin != PIN_NONE)
            lines.numbers[lines.count++] = pin;
    }
    return lines;
}

struct pin_name wiring_pin_name(const struct wiring *wiring, uint16_t pin)
{
    const enum family family = family_of(wiring);
    struct pin_name name = {"none"};
    if (pin != PIN_NONE && family == FAMILY_NUMBERS)
        snprintf(name.text, sizeof name.text, "%u", pin);
    else if (pin != PIN_NONE)
        snprintf(name.text, sizeof name.text, "%s%u", families[family].banks[pin / 8][0], pin % 8u);
    return name;
}

bool wiring_parse_pin(const struct wiring *wiring, const char *text, uint16_t *pin)
{
    static const char *const nothing[] = {"none", "gnd"};
    const enum family family = family_of(wiring);
    unsigned number;
    *pin = PIN_NONE;
    if (family == FAMILY_NUMBERS && parse_unsigned(text, LAST_GPIO, &number))
        *pin = (uint16_t)number;
    for (unsigned bank = 0; bank < COUNT(families[family].banks); bank++) {
        const char *const *prefixes = families[family].banks[bank];
        for (size_t i = 0; i < COUNT(families[family].banks[bank]) && prefixes[i]; i++) {
            const size_t length = strlen(prefixes[i]);
            if (strncasecmp(text, prefixes[i], length) == 0 && text[length] >= '0' &&
                text[length] <= '7' && !text[length + 1])
                *pin = (uint16_t)(8 * bank + (unsigned)(text[length] - '0'));
        }
    }
    return *pin != PIN_NONE || names_find(NAMES(nothing), text) >= 0;
}

const char *wiring_pin_choices(const struct wiring *wiring)
{
    return families[family_of(wiring)].choices;
}

/* SPI's lines 7 and 8 are not listed. Its driver holds them, so the kernel refuses them anyway. */
const char *wiring_pi_function(const struct wiring *wiring, uint16_t pin)
{
    static const char *const functions[] = {
        [2] = "I2C",  [3] = "I2C",       [9] = "SPI",      [10] = "SPI",
        [11] = "SPI", [14] = "the UART", [15] = "the UART"};
    return wiring->carrier == CARRIER_GPIO && pin < COUNT(functions) ? functions[pin] : NULL;
}

static const char *const fields[] = {
    "db0", "db1", "db2", "db3",   "db4",  "db5",     "db6",      "db7",   "rs",    "rw",      "e",
    "e2",  "bl",  "red", "green", "blue", "address", "expander", "clock", "light", "key-NAME"};

const struct names wiring_fields = NAMES_OF(fields);

struct use_name wiring_use_name(const struct wiring *wiring, unsigned use)
{
    struct use_name name;
    if (use >= USE_KEY)
        snprintf(name.text, sizeof name.text, KEY_PREFIX "%s", wiring->keys[use - USE_KEY].name);
    else
        snprintf(name.text, sizeof name.text, "%s", fields[use == USE_GROUND ? LINE_RW : use]);
    return name;
}

const char *wiring_line_name(unsigned use)
{
    static const char *const names[USE_GROUND] = {"DB0",       "DB1", "DB2",   "DB3", "DB4", "DB5",
                                                  "DB6",       "DB7", "RS",    "R/W", "E",   "E2",
                                                  "backlight", "red", "green", "blue"};
    return names[use];
}

unsigned wiring_lcd_pin(const struct wiring *wiring, enum line line)
{
    static const uint8_t one_enable[LINE_COUNT] = {7, 8, 9, 10, 11, 12, 13, 14, 4, 5, 6};
    static const uint8_t two_enables[LINE_COUNT] = {8, 7, 6, 5, 4, 3, 2, 1, 11, 10, 9, 15};
    return wiring_has(wiring, LINE_E2) ? two_enables[line] : one_enable[line];
}
