/* Every option, in one table that serves parsing, help, the environment and the config file. */
#pragma once

#include "base/parse.h"
#include "base/span.h"

enum option_id {
    /* Settings: these may also come from the environment or a config file. */
    OPT_DEVICE,
    OPT_CHANNEL,
    OPT_MODULE,
    OPT_GEOMETRY,
    OPT_WIRING,
    OPT_MODE,
    OPT_ROM,
    OPT_FONT,
    OPT_CONTRAST,
    OPT_SUPPLY,
    OPT_EXEC_TIME,
    OPT_PACE,
    OPT_VERIFY,
    OPT_TIMEOUT,
    OPT_STATE_DIR,
    OPT_PAGE,
    OPT_VERBOSE,
    OPT_PROFILE,
    /* For every command. */
    OPT_CONFIG,
    OPT_TRACE,
    OPT_HELP,
    OPT_USAGE,
    OPT_VERSION,
    /* For the commands that list them. */
    OPT_ROW,
    OPT_COL,
    OPT_WIDTH,
    OPT_ALIGN,
    OPT_WRAP,
    OPT_ESCAPES,
    OPT_STRICT,
    OPT_SAVE,
    OPT_STYLE,
    OPT_CHAR,
    OPT_NAME,
    OPT_WAIT,
    OPT_JSON,
    OPT_FORMAT,
    OPT_REMEMBERED,
    OPT_COLOR,
    OPT_MIN,
    OPT_MAX,
    OPT_HEIGHT,
    OPT_SPEED,
    OPT_COUNT,
    OPT_INTERVAL,
    OPT_LIMIT,
    OPT_FOLLOW,
    OPT_EXPIRE,
    OPT_FOR,
    OPT_FLASH,
    OPT_AS,
    OPT_APPEND,
    OPT_LABEL,
    OPT_TRACK,
    OPT_ROWS,
    OPT_CLIP,
    OPT_SYSTEM,
    OPT_PICK,
    OPT_SCALE,
    OPT_DECIMALS,
    OPT_UNIT,
    OPT_VALUE,
    OPT_HOLD,
    OPT_CLEAR,
    OPT_LIST,
    OPT_FRONT,
    OPT_PAUSE,
    OPT_INVERT,
    OPT_TILES,
    OPT_STALE,
    OPT_FLIP,
    OPT_ALERTS,
    OPT_THRESHOLD,
    OPT_MATCH,
    OPTION_COUNT,

    SETTING_COUNT = OPT_CONFIG,
    FIRST_COMMAND_OPTION = OPT_ROW,
};

/* Some of the options that belong to commands. The others go with every command. */
typedef uint64_t option_set;

_Static_assert(OPTION_COUNT - FIRST_COMMAND_OPTION <= 8 * sizeof(option_set),
               "option_set has no bit left for this option");

#define OPTION(id) ((option_set)1 << ((id)-FIRST_COMMAND_OPTION))
#define OPTIONS_PAGE (OPTION(OPT_EXPIRE) | OPTION(OPT_STALE) | OPTION(OPT_FRONT))
#define OPTIONS_FIELD (OPTIONS_PAGE | OPTION(OPT_ROW) | OPTION(OPT_COL) | OPTION(OPT_WIDTH))
#define OPTIONS_READING                                                                            \
    (OPTION(OPT_MATCH) | OPTION(OPT_PICK) | OPTION(OPT_SCALE) | OPTION(OPT_DECIMALS) |             \
     OPTION(OPT_UNIT))
#define OPTIONS_PICTURE (OPTION(OPT_INVERT) | OPTION(OPT_THRESHOLD))
#define OPTIONS_GLYPH_FILE (OPTIONS_PICTURE | OPTION(OPT_TILES))
#define OPTIONS_TEXT                                                                               \
    (OPTION(OPT_ALIGN) | OPTION(OPT_ESCAPES) | OPTION(OPT_STRICT) | OPTION(OPT_CLIP))

/* Whether a command with this set takes the option. */
static inline bool option_is_taken(option_set set, enum option_id id)
{
    return id < FIRST_COMMAND_OPTION || (set & OPTION(id));
}

enum release { RELEASE_1_0, RELEASE_1_1, RELEASE_1_2, RELEASE_1_3, RELEASE_1_4, RELEASE_COUNT };

/* The headings under which --help lists the options that every command takes. */
enum option_group {
    GROUP_NONE,
    GROUP_DAILY,
    GROUP_DISPLAY,
    GROUP_TUNING,
    GROUP_PROGRAM,
    GROUP_COUNT
};

struct option_info {
    const char *name;
    char letter;
    const char *value; /* what help calls its value; NULL for a flag */
    /* A command in which it means something else has its own words, in its `option_help`. */
    const char *help;
    enum option_group group;
    const struct names *choices; /* every value that it takes; the first is the default */
    const struct names *hints;   /* some of the values that it takes, if `choices` is NULL */
    /* The release that added it, so that it takes no abbreviation from an older option. */
    enum release since;
};

extern const struct option_info option_table[OPTION_COUNT];

static inline const char *option_name(enum option_id id)
{
    return option_table[id].name;
}

/* The first `count` long names. */
static inline struct names option_names(size_t count)
{
    return (struct names){option_table, count, sizeof option_table[0]};
}

/* Makes a list of values for one option or command. Its order must be that of the enum that it
 * stands for. */
#define CHOICES(...) (&(const struct names)NAMES_OF(((const char *const[]){__VA_ARGS__})))

/* The option with this short name; -1 if there is none. */
int option_of_letter(char letter);

/* The option with this name, or else the one that it abbreviates; -1 if there is none. */
int option_find(struct span name);

/* The option that this prefix stands for: its only match in the first release that had any. It is
 * -1 if that release had several. */
int option_abbreviated(struct span prefix);

/* The value's index in the option's choices; or -1, with an error that lists them. */
int option_choose(enum option_id id, const char *text, struct error *error);
