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

/* A set of pins. Bit N is pin N, except on GPIO: line numbers may be large there, so bit N is the
 * pin whose use is N (see USE_COUNT). */
typedef uint32_t pin_set;

#define PIN_NONE UINT16_MAX

enum mode { MODE_MPSSE, MODE_BITBANG };

/* The chip whose pins the LCD's lines go to, and how `struct wiring` numbers those pins. */
enum carrier {
    CARRIER_FTDI,     /* D0-D7 are 0-7, and C0-C7 are 8-15 */
    CARRIER_EXPANDER, /* P0-P7 are 0-7; with two ports, A0-A7 are 0-7 and B0-B7 are 8-15 */
    CARRIER_NONE,     /* the controller is on an I2C bus itself */
    CARRIER_GPIO,     /* by the kernel's line numbers */
};

enum expander_kind { EXPANDER_PCF8574, EXPANDER_MCP23008, EXPANDER_MCP23017 };

/* The parts of a backlight that a pin can switch: a plain one, and then each enum primary. */
enum lamp { LAMP_PLAIN, LAMP_RED, LAMP_COUNT = LAMP_RED + PRIMARIES };

/* A set of lamps, with a bit for each. */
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
    /* A GPIO pin that goes to R/W but is only ever held low, so it is not in `pin`. */
    uint16_t ground;
    /* The pin that a backpack has on R/W, if the wiring is write-only. It is held low. */
    uint16_t board_rw;
    struct key keys[MAX_KEYS];
    unsigned key_count;
    enum carrier carrier;
    enum expander_kind expander;
    uint8_t address;                     /* on the I2C bus; 0 to search for it */
    const struct light_chip *light_chip; /* for a controller with I2C of its own; or NULL */
    bool finds_light_chip;               /* light=auto: use whichever light chip answers */
    uint32_t clock_hz; /* from clock=: the I2C bus is no faster than this; 0 if it was not given */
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

/* A set that holds only the pin for this use. It is empty if that use has no pin. */
pin_set wiring_bit_for(const struct wiring *wiring, unsigned use);

/* Convert a set of lines to their pins, and back. Whatever is not wired drops out. */
pin_set wiring_pins(const struct wiring *wiring, unsigned lines);
line_set wiring_lines(const struct wiring *wiring, pin_set pins);

lamp_set wiring_lamps(const struct wiring *wiring);

static inline bool wiring_has_light(const struct wiring *wiring)
{
    return wiring_lamps(wiring) || wiring->light_chip || wiring->finds_light_chip;
}

/* Convert a colour to the lamps that come nearest to it, and back. Only black lights no lamp. */
lamp_set wiring_lamps_for(const struct wiring *wiring, rgb colour);
rgb wiring_colour_of(lamp_set lit);

/* The colour that this wiring's light really shows for `colour`; black if the light is a plain
 * one. */
rgb wiring_nearest_colour(const struct wiring *wiring, rgb colour);

pin_set wiring_light_pins(const struct wiring *wiring);

/* Convert the lamps that are lit to the pins that are high then, and back. */
pin_set wiring_light_levels(const struct wiring *wiring, lamp_set lit);
lamp_set wiring_lit_lamps(const struct wiring *wiring, pin_set high);

pin_set wiring_key_pins(const struct wiring *wiring);

/* The lines that a run must claim of a GPIO chip: the keys' lines, or all the others. The kernel
 * sets them up, and lets them go, in this order. */
struct gpio_lines wiring_gpio_lines(const struct wiring *wiring, bool for_keys);

struct pin_name {
    char text[8];
};

/* A pin's name, as boards label it: "D5", "P3", "B7" or "25". */
struct pin_name wiring_pin_name(const struct wiring *wiring, uint16_t pin);

/* False if this carrier has no such pin. "none" gives PIN_NONE. */
bool wiring_parse_pin(const struct wiring *wiring, const char *text, uint16_t *pin);

/* The names of all the carrier's pins, for messages: "P0-P7". */
const char *wiring_pin_choices(const struct wiring *wiring);

#define PI_HEADER_LINES 28

/*
 * What else a Raspberry Pi does with this GPIO line, such as "I2C"; or NULL. The kernel does not
 * refuse such a line, but takes it from that function.
 */
const char *wiring_pi_function(const struct wiring *wiring, uint16_t pin);

#define KEY_PREFIX "key-"

/* What may come before an = in a wiring: the lines, the lamps, the settings of an I2C bus, a
 * key. */
extern const struct names wiring_fields;

enum { WIRING_FIRST_SETTING = USE_GROUND };

struct use_name {
    char text[sizeof KEY_PREFIX + KEY_NAME_LIMIT];
};

/* A use's name, as a wiring spells it: "db5", "bl", "key-up". */
struct use_name wiring_use_name(const struct wiring *wiring, unsigned use);

/* The name of a line as it is printed on the module, such as "DB5" or "R/W", or of a lamp. */
const char *wiring_line_name(unsigned use);

/* A line's pin on the LCD: on the common 16-pin header, or on the 18-pin header of a 40x4. */
unsigned wiring_lcd_pin(const struct wiring *wiring, enum line line);
