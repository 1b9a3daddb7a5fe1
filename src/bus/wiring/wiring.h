/* Which pin goes to which line of the LCD, and which to its lamps and keys. */
#pragma once

#include "base/colour.h"
#include "port/backend.h"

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
    LINE_COUNT
};

/* A set of lines. Its low byte is the data bus. */
typedef uint16_t line_set;

#define LINE(line) ((line_set)(1u << (line)))
#define LINES_DATA ((line_set)0xff)
#define LINES_ADDRESS ((line_set)(LINE(LINE_RS) | LINE(LINE_RW)))
#define LINES_ENABLE ((line_set)(LINE(LINE_E) | LINE(LINE_E2)))
#define LINES_ALL ((line_set)(LINE(LINE_COUNT) - 1))

/* A set of pins. A bit is a pin's number; but on GPIO, whose numbers may be large, it is its use.
 */
typedef uint32_t pin_set;

#define PIN_NONE UINT16_MAX

enum mode { MODE_MPSSE, MODE_BITBANG };

/* What has the pins. */
enum carrier {
    CARRIER_FTDI,     /* D0-D7 are 0-7, and C0-C7 are 8-15 */
    CARRIER_EXPANDER, /* P0-P7 are 0-7; with two ports, A0-A7 are 0-7 and B0-B7 are 8-15 */
    CARRIER_NONE,     /* the controller is on an I2C bus itself */
    CARRIER_GPIO,     /* by the kernel's line numbers */
};

enum expander_kind { EXPANDER_PCF8574, EXPANDER_MCP23008, EXPANDER_MCP23017 };

/* The parts of a backlight that a pin can switch: a plain one, and then each enum primary. */
enum lamp { LAMP_PLAIN, LAMP_RED, LAMP_COUNT = LAMP_RED + PRIMARIES };

/* A bit for each. */
typedef uint8_t lamp_set;

#define LAMPS_ALL ((lamp_set)((1u << LAMP_COUNT) - 1))

struct lamp_switch {
    uint16_t pin;
    bool active_low;
};

#define MAX_KEYS 12
#define KEY_NAME_LIMIT 16

/* A bit for each of a wiring's keys. */
typedef uint16_t key_set;

/* A button, which joins its pin to ground. */
struct key {
    char name[KEY_NAME_LIMIT + 1];
    uint16_t pin;
};

/* What a pin can be for: each line, each lamp, `ground`, and each key. */
enum {
    USE_LAMP = LINE_COUNT,
    USE_GROUND = USE_LAMP + LAMP_COUNT,
    USE_KEY,
    USE_COUNT = USE_KEY + MAX_KEYS
};

_Static_assert(USE_COUNT <= 8 * sizeof(pin_set), "pin_set has no bit left for this use");

struct wiring {
    const char *text; /* as the user gave it, for advice; NULL for the default */
    uint16_t pin[LINE_COUNT];
    struct lamp_switch lamps[LAMP_COUNT];
    uint16_t ground;   /* a pin on R/W that must never go high, and so is not that line's */
    uint16_t board_rw; /* a backpack's own pin for R/W, if the wiring has no use for it */
    struct key keys[MAX_KEYS];
    unsigned key_count;
    enum carrier carrier;
    enum expander_kind expander;
    uint8_t address;                     /* 0: find it */
    const struct light_chip *light_chip; /* beside a controller with I2C of its own; or NULL */
    bool finds_light_chip;               /* whichever answers, in place of that */
    uint32_t clock_hz;                   /* that an I2C bus does not exceed; 0 if it is not known */
};

static inline bool wiring_has(const struct wiring *wiring, enum line line)
{
    return wiring->pin[line] != PIN_NONE;
}

static inline bool wiring_is_i2c(const struct wiring *wiring)
{
    return wiring->carrier == CARRIER_EXPANDER || wiring->carrier == CARRIER_NONE;
}

uint16_t wiring_pin_for(const struct wiring *wiring, unsigned use);

/* The set of that pin alone; empty if there is none. */
pin_set wiring_bit_for(const struct wiring *wiring, unsigned use);

/* Between a set of lines and a set of pins. Whatever is not wired drops out. */
pin_set wiring_pins(const struct wiring *wiring, unsigned lines);
line_set wiring_lines(const struct wiring *wiring, pin_set pins);

lamp_set wiring_lamps(const struct wiring *wiring);

static inline bool wiring_has_light(const struct wiring *wiring)
{
    return wiring_lamps(wiring) || wiring->light_chip || wiring->finds_light_chip;
}

/* Between a colour and the lamps that come nearest to it. Only black lights none. */
lamp_set wiring_lamps_for(const struct wiring *wiring, rgb colour);
rgb wiring_colour_of(lamp_set lit);

/* What the light makes of this colour; black if it is a plain one. */
rgb wiring_nearest_colour(const struct wiring *wiring, rgb colour);

/* The pins of all the lamps; those of them that are high while these are lit; and the reverse. */
pin_set wiring_light_pins(const struct wiring *wiring);
pin_set wiring_light_levels(const struct wiring *wiring, lamp_set lit);
lamp_set wiring_lit_lamps(const struct wiring *wiring, pin_set high);

pin_set wiring_key_pins(const struct wiring *wiring);

/* What a run must claim of a GPIO chip: the keys' lines, or all the others. The kernel sets them up
 * and lets them go in this order. */
struct gpio_lines wiring_gpio_lines(const struct wiring *wiring, bool for_keys);

struct pin_name {
    char text[8];
};

/* As boards label it: "D5", "P3", "B7" or "25". */
struct pin_name wiring_pin_name(const struct wiring *wiring, uint16_t pin);

/* False if this carrier has no such pin. "none" gives PIN_NONE. */
bool wiring_parse_pin(const struct wiring *wiring, const char *text, uint16_t *pin);

/* All of its pins, for messages: "P0-P7". */
const char *wiring_pin_choices(const struct wiring *wiring);

#define PI_HEADER_LINES 28

/*
 * What else a Raspberry Pi does with this GPIO line, such as "I2C"; or NULL. The kernel does not
 * refuse such a line, but takes it from that function.
 */
const char *wiring_pi_function(const struct wiring *wiring, uint16_t pin);

#define KEY_PREFIX "key-"

/* What may come before an = in a wiring: the lines, the lamps, the settings of an I2C bus, a key.
 */
extern const struct names wiring_fields;

enum { WIRING_FIRST_SETTING = USE_GROUND };

struct use_name {
    char text[sizeof KEY_PREFIX + KEY_NAME_LIMIT];
};

/* As a wiring spells it: "db5", "bl", "key-up". */
struct use_name wiring_use_name(const struct wiring *wiring, unsigned use);

/* Of a line, as printed on the module: "DB5", "R/W". Or of a lamp. */
const char *wiring_line_name(unsigned use);

/* On the common 16-pin header, or on the 18-pin header of a 40x4. */
unsigned wiring_lcd_pin(const struct wiring *wiring, enum line line);
