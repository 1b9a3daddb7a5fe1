/* Which pin of the adapter, or of the backpack, goes to which line of the LCD. */
#pragma once

#include "base/error.h"
#include "base/names.h"

enum line {
    LINE_DB0,
    LINE_DB4 = 4,
    LINE_DB5,
    LINE_DB6,
    LINE_DB7,
    LINE_RS,
    LINE_RW,
    LINE_E,
    LINE_E2,
    LINE_BL,
    LINE_COUNT
};

/* A set of lines. Its low byte is the data bus. */
typedef uint16_t line_set;

#define LINE(line) ((line_set)(1u << (line)))
#define LINES_DATA ((line_set)0xff)
#define LINES_ADDRESS ((line_set)(LINE(LINE_RS) | LINE(LINE_RW)))
#define LINES_ENABLE ((line_set)(LINE(LINE_E) | LINE(LINE_E2)))
#define LINES_ALL ((line_set)(LINE(LINE_COUNT) - 1))

#define PIN_NONE 0xff

enum mode { MODE_MPSSE, MODE_BITBANG };

enum expander_kind { EXPANDER_PCF8574, EXPANDER_MCP23008 };

struct wiring {
    uint8_t pin[LINE_COUNT]; /* D0-D7 are 0-7 and C0-C7 are 8-15; on a backpack, P0-P7 */
    bool backlight_active_low;
    bool i2c;
    enum expander_kind expander;
    uint8_t address; /* 0: find it */
};

extern const struct names wiring_preset_names;

/* A preset, changes to one, or both, as in "4bit,e2=C4,bl=D4:low". The default preset depends on
 * `i2c`. */
bool wiring_parse(const char *spec, bool i2c, struct wiring *wiring, struct error *error);

/* Refuses what `mode` cannot drive. */
bool wiring_check_mode(const struct wiring *wiring, enum mode mode, struct error *error);

static inline bool wiring_has(const struct wiring *wiring, enum line line)
{
    return wiring->pin[line] != PIN_NONE;
}

/* Between a set of lines and a mask of pins. Whatever is not wired drops out. */
uint16_t wiring_pins(const struct wiring *wiring, unsigned lines);
line_set wiring_lines(const struct wiring *wiring, unsigned pins);

struct pin_name {
    char text[8];
};

struct pin_name wiring_pin_name(const struct wiring *wiring, enum line line);

/* As printed on the module: "DB5", "R/W". */
const char *wiring_line_name(enum line line);

/* On the common 16-pin header, or on the 18-pin header of a 40x4. 0 for the backlight switch. */
unsigned wiring_lcd_pin(const struct wiring *wiring, enum line line);
