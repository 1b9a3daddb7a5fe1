/* The table of commands, and what each is given. */
#pragma once

#include <argp.h>

#include "config/option.h"
#include "session/session.h"

struct context;
struct live;

enum command_flag {
    COMMAND_NOT_IN_BATCH = 1,
    COMMAND_WRAPS_ANOTHER = 2, /* its first argument ends lcdctl's options, as in `watch` */
    COMMAND_NEEDS_NO_SETUP = 4,
    COMMAND_TAKES_FILES = 8,
    /* It never takes the remembered geometry: it drops the state, or has no use for it. */
    COMMAND_OWN_GEOMETRY = 16,
    /* It runs even if the adapter cannot be opened, since it reports why. */
    COMMAND_DIAGNOSES = 32,
    COMMAND_TAKES_PAGES = 64,
    COMMAND_TAKES_GLYPHS = 128,
};

/* A command's own help for some of its options, as in OPTION_HELP([OPT_FOR] = "..."). */
#define OPTION_HELP(...) ((const char *const[OPTION_COUNT]){__VA_ARGS__})

/* The same for the values that they take, as in OPTION_VALUES([OPT_AS] = CHOICES("bar")). */
#define OPTION_VALUES(...) ((const struct names *const[OPTION_COUNT]){__VA_ARGS__})

struct command {
    const char *name;      /* one word or two */
    const char *arguments; /* also sets how many it takes, through parse_usage */
    const char *summary;   /* its first sentence is the command's line in --help */
    const char *example;
    option_set options;
    const char *const *option_help;           /* from OPTION_HELP; or NULL */
    const struct names *const *option_values; /* from OPTION_VALUES; or NULL */
    unsigned flags;
    /* What completion offers for the first argument; `later_words` is for the rest. */
    const struct names *first_words;
    const struct names *later_words;
    bool (*run)(struct context *context, struct error *error);
    void (*more_help)(void);
    /* Only for a command that `watch --as` can feed: makes its widget. Free the result with
     * free(). */
    struct live *(*make_widget)(const struct context *context, struct error *error);
};

/* The command at this place in the table; NULL past the last. */
const struct command *command_at(size_t index);

/* The heading of the group in --help that this command begins; NULL if it begins none. */
const char *command_heading(size_t index);

/* The command with this name; NULL if there is none. */
const struct command *command_find(const char *name);

/* What the option does in this command, which may be NULL. */
const char *command_option_help(const struct command *command, enum option_id id);

/* The values that help and completion offer for the option in this command; or NULL. */
const struct names *command_option_values(const struct command *command, enum option_id id);

/* One command line, taken apart. The strings are the caller's. */
struct cmdline {
    const struct command *command;
    const char *options[OPTION_COUNT]; /* "" for a flag that is set */
    char **words;
    size_t count;
    const char *group;    /* the first word of a two-word command */
    option_set by_letter; /* the command's options that were typed in their short form */
};

/* Takes a command line apart. `arguments` does not include the program's name. Free the result with
 * cmdline_free, even after a failure. */
bool cmdline_parse(char **arguments, size_t count, struct cmdline *cmdline, struct error *error);
void cmdline_free(struct cmdline *cmdline);

/* Refuses any command option but these, and names it as it was typed. `usage` is the command, or
 * one way of using it, such as "alert --list". */
bool cmdline_allow(const struct cmdline *cmdline, option_set options, const char *usage,
                   struct error *error);

/* Fills in argp's table, with its terminator. `global` adds the options of every command. */
void cmdline_argp_table(option_set wanted, bool global, struct argp_option table[OPTION_COUNT + 1]);

void help_print(const struct cmdline *cmdline);

/* Prints what may come in place of the last word, for the shells' completions. */
void complete_print(char **words, size_t count);

extern const struct command command_init, command_print, command_show, command_clear,
    command_cursor, command_glyph_load, command_glyph_dump, command_glyph_free, command_glyph_list,
    command_status, command_read, command_display, command_backlight, command_shift, command_raw,
    command_bar, command_big, command_spark, command_marquee, command_watch, command_batch,
    command_list, command_wiring, command_charmap, command_doctor, command_mock_view,
    command_mock_fault, command_mock_stats, command_glyph_play, command_alert, command_page_show,
    command_page_next, command_page_prev, command_page_rotate, command_page_list,
    command_page_remove, command_keys, command_picture, command_number;
