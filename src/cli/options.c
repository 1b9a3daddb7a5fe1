#include "cli/options.h"

#define FIRST_LONG_KEY 0x100

static const struct {
    const char *name;
    char letter;
    const char *value;
    const char *help;
} options[OPTION_COUNT] = {
    [OPT_DEVICE] = {"device", 'd', "SPEC",
                    "Serial number, libftdi open string, mock or mock:FILE (default: the one "
                    "attached FT232H)"},
    [OPT_CHANNEL] = {"channel", 0, "A|B", "Channel of an FT2232H (default A)"},
    [OPT_MODULE] = {"module", 'm', "NAME",
                    "generic (default), tc1602a, lt1602i, tcb1602aa, pc1602 or tsm4002b"},
    [OPT_GEOMETRY] = {"geometry", 'g', "COLSxROWS",
                      "Size, such as 20x4 or 16x1-linear (default: the module's)"},
    [OPT_WIRING] = {"wiring", 'w', "SPEC",
                    "4bit (default), 8bit, lcdproc, ftdi-hd44780, i2c or i2c-mjkdz, and changes "
                    "such as rw=none"},
    [OPT_MODE] = {"mode", 0, "MODE", "mpsse (default) or bitbang"},
    [OPT_ROM] = {"rom", 0, "ROM", "a00 or a02 (default: the module's)"},
    [OPT_EXEC_TIME] = {"exec-time", 0, "SHORT,LONG", "Instruction times, such as 50us,2ms"},
    [OPT_PACE] = {"pace", 0, "PACE",
                  "timed (default) waits inside the stream; busy polls the flag"},
    [OPT_VERIFY] = {"verify", 0, "HOW",
                    "Read back a sample (default), the full frame, or nothing: off"},
    [OPT_TIMEOUT] = {"timeout", 0, "DURATION",
                     "How long to wait for an adapter in use (default 10s)"},
    [OPT_VERBOSE] = {"verbose", 'v', NULL, "Say what was clipped, substituted or recovered"},
    [OPT_PROFILE] = {"profile", 'p', "NAME", "Use this section of the config file"},
    [OPT_CONFIG] = {"config", 'c', "FILE", "Read this config file instead of the usual two"},
    [OPT_TRACE] = {"trace", 0, "FILE.vcd", "Record the pins of a mock run"},
    [OPT_HELP] = {"help", 'h', NULL, "Show help, for one command if one is named"},
    [OPT_USAGE] = {"usage", 0, NULL, "Show a short usage message"},
    [OPT_VERSION] = {"version", 'V', NULL, "Show the version"},
    [OPT_ROW] = {"row", 0, "R", "Row, counted from 1"},
    [OPT_COL] = {"col", 0, "C", "Column, counted from 1"},
    [OPT_WIDTH] = {"width", 0, "N", "Width of the field (default: the rest of the row)"},
    [OPT_ALIGN] = {"align", 0, "SIDE", "left (default), center or right"},
    [OPT_WRAP] = {"wrap", 0, NULL, "Wrap long lines at words"},
    [OPT_ESCAPES] = {"escapes", 'e', NULL,
                     "Understand \\n, \\\\, \\0-\\7 (slot), \\xHH (ROM code) and \\g{NAME}"},
    [OPT_STRICT] = {"strict", 0, NULL, "Fail rather than clip or substitute"},
    [OPT_SAVE] = {"save", 0, NULL, "Write the given options to the config file"},
    [OPT_STYLE] = {"style", 0, "STYLE", "off, underline, block or both"},
    [OPT_CHAR] = {"char", 0, "CHARS", "Characters to take from a BDF font, or U+XXXX"},
    [OPT_WAIT] = {"wait", 0, NULL, "Wait until the controller is not busy"},
    [OPT_JSON] = {"json", 0, NULL, "Print JSON"},
    [OPT_FORMAT] = {"format", 0, "FORMAT", "text (default), hex, json, dots or svg"},
    [OPT_REMEMBERED] = {"remembered", 0, NULL, "Use what lcdctl last wrote, for write-only wiring"},
    [OPT_COLOR] = {"color", 0, "NAME",
                   "Backlight in pictures: green (default), blue, amber or white"},
    [OPT_MIN] = {"min", 0, "NUMBER", "The value of the lowest column"},
    [OPT_MAX] = {"max", 0, "NUMBER", "The value of the highest column"},
    [OPT_HEIGHT] = {"height", 0, "2|4", "Rows to use (default: 4 where they fit)"},
    [OPT_SPEED] = {"speed", 0, "N", "Columns a second (default 4)"},
    [OPT_COUNT] = {"count", 0, "N", "Stop after N rounds (default: never)"},
    [OPT_INTERVAL] = {"interval", 'n', "SECONDS", "Time between runs (default 2)"},
    [OPT_LIMIT] = {"limit", 0, "DURATION",
                   "Kill a run after this long (default: the interval, and at least 3s)"},
    [OPT_FOLLOW] = {"follow", 0, NULL, "Keep drawing as the panel changes"},
};

const char *option_name(enum option_id id)
{
    return options[id].name;
}

struct names option_names(size_t count)
{
    return (struct names){options, count, sizeof options[0]};
}

bool option_takes_value(enum option_id id)
{
    return options[id].value != NULL;
}

static int key_of(int id)
{
    return options[id].letter ? options[id].letter : FIRST_LONG_KEY + id;
}

void options_for_argp(option_set wanted, struct argp_option table[OPTION_COUNT + 1])
{
    for (int id = 0; id < OPTION_COUNT; id++)
        if (wanted & OPTION(id))
            *table++ = (struct argp_option){options[id].name, key_of(id), options[id].value, 0,
                                            options[id].help, 0};
    *table = (struct argp_option){0};
}

int option_of_key(int key)
{
    for (int id = 0; id < OPTION_COUNT; id++)
        if (key_of(id) == key)
            return id;
    return -1;
}
