#include "config/option.h"

#include "bus/wiring/spec.h"
#include "text/rom.h"

const struct option_info option_table[OPTION_COUNT] = {
    [OPT_DEVICE] = {"device", 'd', "SPEC",
                    "The adapter (default: the one FT232H). A serial number, a libftdi open "
                    "string, /dev/i2c-N, /dev/gpiochipN, mock:FILE, or one of",
                    GROUP_DISPLAY, .hints = CHOICES("gpio", "mock")},
    [OPT_CHANNEL] = {"channel", 0, "CHANNEL", "The channel of an FT2232H", GROUP_DISPLAY,
                     .choices = CHOICES("A", "B")},
    [OPT_MODULE] = {"module", 'm', "NAME",
                    "The module, which sets the size, ROM and instruction times", GROUP_DISPLAY,
                    .choices = &module_names},
    [OPT_GEOMETRY] = {"geometry", 'g', "COLSxROWS", "The size (default: the module's), such as",
                      GROUP_DISPLAY,
                      .hints = CHOICES("8x2", "16x1", "16x1-linear", "16x2", "16x4", "20x2", "20x4",
                                       "40x2", "40x4")},
    [OPT_WIRING] =
        {"wiring", 'w', "SPEC",
         "A preset, changes such as rw=none, or both (default: 4bit, or i2c on an I2C bus)",
         GROUP_DISPLAY, .hints = &wiring_preset_names},
    [OPT_MODE] = {"mode", 0, "MODE", "How an FTDI chip drives its pins", GROUP_TUNING,
                  .choices = CHOICES("mpsse", "bitbang")},
    [OPT_ROM] = {"rom", 0, "ROM", "The character ROM (default: the module's)", GROUP_DISPLAY,
                 .choices = &rom_names},
    [OPT_FONT] = {"font", 0, "FILE.bdf", "Where to look first for characters that the ROM lacks",
                  GROUP_DAILY, .since = RELEASE_1_1},
    [OPT_CONTRAST] = {"contrast", 0, "0-63", "The contrast of an ST7032 (default 35)",
                      GROUP_DISPLAY, .since = RELEASE_1_2},
    [OPT_SUPPLY] = {"supply", 0, "VOLTS", "The supply voltage of an ST7032", GROUP_DISPLAY,
                    .choices = CHOICES("3.3", "5"), .since = RELEASE_1_2},
    [OPT_EXEC_TIME] = {"exec-time", 0, "SHORT,LONG", "Instruction times, such as 50us,2ms",
                       GROUP_TUNING},
    [OPT_PACE] = {"pace", 0, "PACE", "Wait for each instruction by the clock, or by the busy flag",
                  GROUP_TUNING, .choices = CHOICES("timed", "busy")},
    [OPT_VERIFY] = {"verify", 0, "HOW", "How much of each frame to read back", GROUP_TUNING,
                    .choices = CHOICES("sample", "full", "off"), .since = RELEASE_1_1},
    [OPT_TIMEOUT] = {"timeout", 0, "DURATION",
                     "How long to wait for an adapter in use (default 10s)", GROUP_DAILY},
    [OPT_STATE_DIR] = {"state-dir", 0, "FOLDER", "Where to remember the pages, alerts and glyphs",
                       GROUP_DAILY, .since = RELEASE_1_3},
    [OPT_PAGE] = {"page", 0, "NAME", "The page to draw on (default main), or to read", GROUP_DAILY,
                  .since = RELEASE_1_1},
    [OPT_VERBOSE] =
        {"verbose", 'v', NULL,
         "Say what was clipped, substituted or recovered, and give the notes that a terminal gets",
         GROUP_DAILY, .choices = CHOICES("no", "yes", "false", "true", "off", "on", "0", "1")},
    [OPT_PROFILE] = {"profile", 'p', "NAME", "Use this section of the config file", GROUP_DAILY},
    [OPT_CONFIG] = {"config", 'c', "FILE",
                    "Read this config file, and not the user's or the system's", GROUP_DAILY},
    [OPT_TRACE] = {"trace", 0, "FILE.vcd", "Record the pins of a mock run", GROUP_TUNING},
    [OPT_HELP] = {"help", 'h', NULL, "Show help, for one command if one is named", GROUP_PROGRAM},
    [OPT_USAGE] = {"usage", 0, NULL, "Show a short usage message", GROUP_PROGRAM},
    [OPT_VERSION] = {"version", 'V', NULL, "Show the version", GROUP_PROGRAM},
    [OPT_ROW] = {"row", 0, "R", "Row, counted from 1"},
    [OPT_COL] = {"col", 0, "C", "Column, counted from 1"},
    [OPT_WIDTH] = {"width", 0, "N", "Columns of the field (default: the rest of the row)"},
    [OPT_ALIGN] = {"align", 0, "SIDE", "Where the text goes",
                   .choices = CHOICES("left", "center", "right")},
    [OPT_WRAP] = {"wrap", 0, NULL, "Wrap long lines at words"},
    [OPT_ESCAPES] = {"escapes", 'e', NULL,
                     .help =
                         "Understand \\n, \\\\, \\0-\\7 (slot), \\xHH (ROM code) and \\g{NAME}"},
    [OPT_STRICT] = {"strict", 0, NULL, "Fail rather than clip or substitute"},
    [OPT_SAVE] = {"save", 0, NULL, "Write the given settings to the config file"},
    [OPT_STYLE] = {"style", 0, "STYLE", "The cursor's shape (default: as it is)",
                   .choices = CHOICES("off", "block", "underline", "both")},
    [OPT_CHAR] = {"char", 0, "CHARS", "Characters to take from a BDF font, or U+XXXX"},
    [OPT_NAME] = {"name", 0, "NAME",
                  "The glyphs to take from a file, with commas between their names",
                  .since = RELEASE_1_1},
    [OPT_WAIT] = {"wait", 0, NULL, "Wait until the controller is not busy"},
    [OPT_JSON] = {"json", 0, NULL, "Print JSON"},
    [OPT_FORMAT] = {"format", 0, "FORMAT", "What to print",
                    .choices = CHOICES("text", "hex", "json", "dots", "svg")},
    [OPT_REMEMBERED] = {"remembered", 0, NULL, "Use what lcdctl last wrote, for write-only wiring"},
    [OPT_COLOR] = {"color", 0, "COLOUR", "The colour to draw the panel in: RRGGBB, or one of",
                   .hints = CHOICES(COLOUR_WORDS)},
    [OPT_MIN] = {"min", 0, "NUMBER", "The value at the bottom of the scale"},
    [OPT_MAX] = {"max", 0, "NUMBER", "The value at the top of the scale"},
    [OPT_HEIGHT] = {"height", 0, "ROWS", "Rows for big digits or for a graph",
                    .hints = CHOICES("2", "4")},
    [OPT_SPEED] = {"speed", 0, "N", "Columns to scroll each second (default 4)"},
    [OPT_COUNT] = {"count", 0, "N", "Stop after N rounds (default: never)"},
    [OPT_INTERVAL] = {"interval", 'n', "SECONDS", "Time between runs (default 2)"},
    [OPT_LIMIT] = {"limit", 0, "DURATION",
                   "Kill a run after this long (default: the interval, and at least 3s)"},
    [OPT_FOLLOW] = {"follow", 0, NULL, "Keep drawing as the panel changes"},
    [OPT_EXPIRE] = {"expire", 0, "DURATION",
                    "With --page: drop the page if nothing writes to it for this long",
                    .since = RELEASE_1_1},
    [OPT_FOR] = {"for", 0, "DURATION", "How long the alert stays up (default 5s)",
                 .since = RELEASE_1_1},
    [OPT_FLASH] = {"flash", 0, NULL, "Flash the backlight as the alert appears",
                   .since = RELEASE_1_1},
    [OPT_AS] = {"as", 0, "WIDGET", "Feed the first line to a widget, with that widget's options",
                .hints = CHOICES("number", "bar", "spark", "big", "marquee"), .since = RELEASE_1_1},
    [OPT_APPEND] = {"append", 0, NULL, "Add to the samples that are remembered for this field",
                    .since = RELEASE_1_1},
    [OPT_LABEL] = {"label", 0, "TEXT", "Text to show at the start of the field",
                   .since = RELEASE_1_1},
    [OPT_TRACK] = {"track", 0, NULL, "Show the empty part of the bar", .since = RELEASE_1_1},
    [OPT_ROWS] = {"rows", 0, "FIRST-LAST", "Keep to these rows", .since = RELEASE_1_1},
    [OPT_CLIP] = {"clip", 0, NULL, "Cut off what does not fit, with no note", .since = RELEASE_1_1},
    [OPT_SYSTEM] = {"system", 0, NULL, "With --save: write the config file of the whole system",
                    .since = RELEASE_1_1},
    [OPT_PICK] = {"pick", 0, "N|%|TEXT",
                  "Take each line's Nth number (-1 is the last), its first percentage, or the "
                  "number after TEXT",
                  .since = RELEASE_1_2},
    [OPT_SCALE] = {"scale", 0, "FACTOR", "Multiply by this, such as 0.001 or 1/1000",
                   .since = RELEASE_1_2},
    [OPT_DECIMALS] = {"decimals", 0, "N", "Round to N decimals", .since = RELEASE_1_2},
    [OPT_UNIT] = {"unit", 0, "TEXT",
                  "The unit to show, which is also that of a bare --min or --max",
                  .since = RELEASE_1_2},
    [OPT_VALUE] = {"value", 0, NULL, "Also show the number, at the end of the field",
                   .since = RELEASE_1_2},
    [OPT_HOLD] = {"hold", 0, NULL, "Return at once, and leave the alert up until it is cleared",
                  .since = RELEASE_1_2},
    [OPT_CLEAR] = {"clear", 0, NULL, "Take down the alert with that --name, or all",
                   .since = RELEASE_1_2},
    [OPT_LIST] = {"list", 0, NULL, "List the alerts, the top one first", .since = RELEASE_1_2},
    [OPT_FRONT] = {"front", 0, NULL, "Also bring the page to the front", .since = RELEASE_1_2},
    [OPT_PAUSE] = {"pause", 0, "DURATION",
                   "How long the text rests at its start (default: four steps)",
                   .since = RELEASE_1_2},
    [OPT_INVERT] = {"invert", 0, NULL, "Swap the dots that are on and off", .since = RELEASE_1_3},
    [OPT_TILES] = {"tiles", 0, NULL,
                   "Cut a picture larger than 5 by 8 into glyphs, in reading order",
                   .since = RELEASE_1_3},
    [OPT_STALE] = {"stale", 0, "TEXT",
                   "With --expire: keep the expired page, and show this text on it",
                   .since = RELEASE_1_3},
    [OPT_FLIP] = {"flip", 0, "DURATION",
                  "Show text that has too many rows a screenful at a time, each for this long",
                  .since = RELEASE_1_3},
    [OPT_ALERTS] = {"alerts", 0, NULL, "While several alerts are up, have them take turns too",
                    .since = RELEASE_1_3},
    [OPT_THRESHOLD] = {"threshold", 0, "PERCENT",
                       "How dark a dot must be to be on, from 1 to 99 (default: 50, or less for a "
                       "pale icon)",
                       .since = RELEASE_1_4},
    [OPT_MATCH] = {"match", 0, "TEXT", "Read only the lines that contain TEXT",
                   .since = RELEASE_1_4},
};

int option_of_letter(char letter)
{
    for (int id = 0; id < OPTION_COUNT; id++)
        if (letter && option_table[id].letter == letter)
            return id;
    return -1;
}

int option_abbreviated(struct span prefix)
{
    int found = -1;
    unsigned matches = 0;
    for (enum release release = 0; release < RELEASE_COUNT && !matches; release++) {
        for (int id = 0; id < OPTION_COUNT; id++) {
            if (option_table[id].since == release &&
                strncmp(option_name(id), prefix.text, prefix.length) == 0) {
                found = id;
                matches++;
            }
        }
    }
    return matches == 1 ? found : -1;
}

int option_find(struct span name)
{
    if (span_equal(name, span_of("colour")))
        return OPT_COLOR;
    for (int id = 0; id < OPTION_COUNT; id++)
        if (span_equal(span_of(option_name(id)), name))
            return id;
    return option_abbreviated(name);
}

int option_choose(enum option_id id, const char *text, struct error *error)
{
    return names_choose(option_name(id), text, *option_table[id].choices, error);
}
