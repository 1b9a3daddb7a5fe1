/* --help, from the tables of options and commands. */
#include <stdio.h>

#include "cli/command.h"
#include "cli/output.h"

#define SUMMARY                                                                                    \
    "Drive an HD44780 character LCD through an FTDI adapter, or on a Linux I2C bus or GPIO pins. " \
    "Most days need only show, print, clear, bar, watch, alert, backlight and doctor."

static const char *const headings[GROUP_COUNT] = {
    [GROUP_DAILY] = "Options for every command:",
    [GROUP_DISPLAY] = "Options that describe the display ('lcdctl init --save' keeps them):",
    [GROUP_TUNING] = "Options for tuning and fault-finding:",
    [GROUP_PROGRAM] = "Help:",
};

/* Writes the option's help, and then its values from the table that they belong to. The first of a
 * full list is the default, unless the help names another. */
static const char *describe(const struct command *command, enum option_id id, char *text,
                            size_t capacity)
{
    const struct option_info *info = &option_table[id];
    const struct names *values = command_option_values(command, id);
    snprintf(text, capacity, "%s", command_option_help(command, id));
    const bool first_is_default = info->choices && !strstr(text, "(default");
    for (size_t i = 0; values && values->count > 1 && i < values->count; i++)
        str_append(text, capacity, "%s %s%s", i ? "," : ":", names_at(*values, i),
                   !i && first_is_default ? " (default)" : "");
    return text;
}

/* argp puts --help and --version in its group -1, which comes last. */
static int argp_group(enum option_group group)
{
    return group == GROUP_PROGRAM ? -1 : (int)group;
}

/* Prints these parts of argp's help: for a command and its own options or, with NULL, for the
 * program and the options that every command takes. */
static void print_parts(const struct command *command, unsigned parts)
{
    struct argp_option table[OPTION_COUNT + GROUP_COUNT];
    char program[64];
    char texts[OPTION_COUNT][256];
    size_t count = 0;
    cmdline_argp_table(command ? command->options : 0, !command, table);
    for (; table[count].name; count++) {
        const int id = names_find(option_names(OPTION_COUNT), table[count].name);
        table[count].doc = describe(command, id, texts[count], sizeof texts[count]);
        table[count].group = argp_group(option_table[id].group);
    }
    for (enum option_group group = GROUP_NONE + 1; group < GROUP_COUNT && !command; group++)
        table[count++] = (struct argp_option){.doc = headings[group], .group = argp_group(group)};
    table[count] = (struct argp_option){0};

    snprintf(program, sizeof program, "lcdctl%s%s", command ? " " : "",
             command ? command->name : "");
    const struct argp argp = {.options = table,
                              .args_doc = command ? command->arguments : "COMMAND [ARG...]",
                              .doc = command ? command->summary : SUMMARY};
    argp_help(&argp, streams_output(), parts, program);
}

/* Lists the commands that begin with the word `group`; all of them if that is NULL. */
static void print_commands(const char *group)
{
    const char *heading = NULL;
    for (size_t i = 0; command_at(i); i++) {
        const struct command *command = command_at(i);
        heading = command_heading(i) ? command_heading(i) : heading;
        if (group && !str_starts_with(command->name, group))
            continue;
        if (heading)
            output_format("\n%s:\n", heading);
        heading = NULL;
        output_format("  %-12s  %.*s\n", command->name, (int)strcspn(command->summary, "."),
                      command->summary);
    }
}

void help_print(const struct cmdline *cmdline)
{
    const struct command *command = cmdline->command;
    const unsigned top = ARGP_HELP_SHORT_USAGE | ARGP_HELP_PRE_DOC;
    if (!cmdline->options[OPT_HELP]) {
        print_parts(command, ARGP_HELP_USAGE);
    } else if (command) {
        print_parts(command, top | ARGP_HELP_LONG);
        if (command->more_help)
            command->more_help();
        output_format(
            "\nExample:\n  $ %s\n\n'lcdctl --help' shows the options that every command takes.\n",
            command->example);
    } else {
        print_parts(NULL, top);
        print_commands(cmdline->group);
        output_char('\n');
        print_parts(NULL, ARGP_HELP_LONG);
        output_line("\n'lcdctl COMMAND --help' shows a command's own options, and an example.\n"
                    "'man lcdctl' has the rest.");
    }
}
