/* --help, from the tables of options and commands. */
#include <stdio.h>

#include "cli/command.h"
#include "cli/output.h"

/* The option's help, with its values from the table that they belong to. */
static const char *describe(const char *name, char *text, size_t capacity)
{
    const struct option_info *info = &option_table[names_find(option_names(OPTION_COUNT), name)];
    const struct names *values = info->choices && info->value ? info->choices : info->hints;
    snprintf(text, capacity, "%s", info->help);
    for (size_t i = 0; values && values->count > 1 && i < values->count; i++)
        str_append(text, capacity, "%s %s", i ? "," : ":", names_at(*values, i));
    return text;
}

static void print_options(option_set options, const char *name, const char *arguments,
                          const char *summary, unsigned parts)
{
    struct argp_option table[OPTION_COUNT + 1];
    char program[64];
    char texts[OPTION_COUNT][256];
    cmdline_argp_table(options, !*name, table);
    for (size_t i = 0; table[i].name; i++)
        table[i].doc = describe(table[i].name, texts[i], sizeof texts[i]);
    snprintf(program, sizeof program, "lcdctl%s%s", *name ? " " : "", name);
    const struct argp argp = {
        .options = table, .args_doc = *arguments ? arguments : NULL, .doc = summary};
    argp_help(&argp, streams_output(), parts, program);
}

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
    output_line(
        "\n'lcdctl COMMAND --help' shows a command's own options, and an example. Where an\n"
        "option lists its values, the first is the default. See also lcdctl(1).");
}

void help_print(const struct cmdline *cmdline)
{
    const struct command *command = cmdline->command;
    const unsigned parts = cmdline->options[OPT_HELP]
                               ? ARGP_HELP_SHORT_USAGE | ARGP_HELP_PRE_DOC | ARGP_HELP_LONG
                               : ARGP_HELP_USAGE;
    if (command)
        print_options(command->options, command->name, command->arguments, command->summary, parts);
    else
        print_options(0, "", "COMMAND [ARG...]",
                      "Drive an HD44780 character LCD through an FTDI adapter.", parts);
    if (!cmdline->options[OPT_HELP])
        return;
    if (!command) {
        print_commands(cmdline->group);
        return;
    }
    if (command->more_help)
        command->more_help();
    output_format(
        "\nExample:\n  $ %s\n\n'lcdctl --help' shows the options that every command takes.\n",
        command->example);
}
