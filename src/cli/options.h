/* Every option, in one table that serves parsing, help, the environment and the config file. */
#ifndef LCDCTL_CLI_OPTIONS_H
#define LCDCTL_CLI_OPTIONS_H

#include <argp.h>
#include <stdint.h>

#include "base/parse.h"

enum option_id {
    /* Settings: these may also come from the environment or a config file. */
    OPT_DEVICE,
    OPT_CHANNEL,
    OPT_MODULE,
    OPT_GEOMETRY,
    OPT_WIRING,
    OPT_MODE,
    OPT_ROM,
    OPT_EXEC_TIME,
    OPT_PACE,
    OPT_VERIFY,
    OPT_TIMEOUT,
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
    OPTION_COUNT,

    SETTING_COUNT = OPT_CONFIG,
    FIRST_COMMAND_OPTION = OPT_ROW,
};

typedef uint64_t option_set;

#define OPTION(id) ((option_set)1 << (id))
#define OPTIONS_GLOBAL (OPTION(FIRST_COMMAND_OPTION) - 1)
#define OPTIONS_FIELD (OPTION(OPT_ROW) | OPTION(OPT_COL) | OPTION(OPT_WIDTH))
#define OPTIONS_TEXT (OPTION(OPT_ALIGN) | OPTION(OPT_ESCAPES) | OPTION(OPT_STRICT))

const char *option_name(enum option_id id);

/* The first `count` long names. */
struct names option_names(size_t count);

/* Fills in argp's table for these options, with its terminator. */
void options_for_argp(option_set options, struct argp_option table[OPTION_COUNT + 1]);

/* -1 if `key` is not an option's. */
int option_of_key(int key);

bool option_takes_value(enum option_id id);

#endif
