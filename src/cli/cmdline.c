/*
 * Takes a command line apart with argp. Options may come before or after the command.
 *
 * argp is not given the user's arguments, but a stand-in for each, because getopt has two rules
 * that cannot be turned off. It refuses an abbreviation as soon as a second option begins with it,
 * so each new option would break scripts: the stand-in spells out the option that had the
 * abbreviation first. It also takes any word that begins with a dash for an option, such as "-5°C":
 * the stand-in is a plain word. argp then decides only which arguments are options and which are
 * their values, and typed_value fetches each value from what the user really typed.
 */
#include <ctype.h>
#include <errno.h>
#include <stdio.h>

#include "cli/hint.h"

#define FIRST_LONG_KEY 0x100

struct parser {
    struct cmdline *cmdline;
    char **arguments;
    /* The stand-ins that argp sees, after the program's name, so shown[i + 1] is for
     * arguments[i]. */
    char **shown;
    int done; /* arguments taken so far */
    struct error *error;
    FILE *nowhere; /* for argp-standalone's complaints, which ARGP_NO_ERRS does not stop */
};

/* "-5°C", "-->" and "- item" are text: an option has a letter after its dashes. */
static bool is_dashed_text(const char *argument)
{
    if (argument[0] != '-' || strcmp(argument, "--") == 0)
        return false;
    return !isalpha((unsigned char)argument[argument[1] == '-' ? 2 : 1]);
}

static bool is_group(const char *word)
{
    const size_t length = strlen(word);
    for (size_t i = 0; command_at(i); i++)
        if (str_starts_with(command_at(i)->name, word) && command_at(i)->name[length] == ' ')
            return true;
    return false;
}

static bool take_command(struct cmdline *cmdline, const char *word, struct error *error)
{
    char name[96];
    if (!cmdline->group && strcmp(word, "help") == 0) {
        cmdline->options[OPT_HELP] = "";
        return true;
    }
    if (!cmdline->group && is_group(word)) {
        cmdline->group = word;
        return true;
    }
    snprintf(name, sizeof name, "%s%s%s", cmdline->group ? cmdline->group : "",
             cmdline->group ? " " : "", word);
    cmdline->command = command_find(name);
    return cmdline->command || fail(error, ERROR_USAGE, "unknown command '%s'", name) ||
           hint_command(name, error);
}

/* The option's name in an argument that begins with two dashes. */
static struct span long_name(const char *argument)
{
    return (struct span){argument + 2, strcspn(argument + 2, "=")};
}

/* Sets an error that lists the options which begin with `name`. Returns false unless there are
 * several. */
static bool explain_ambiguity(struct span name, struct error *error)
{
    const char *matches[OPTION_COUNT];
    size_t count = 0;
    for (enum option_id id = 0; id < OPTION_COUNT; id++)
        if (strncmp(option_name(id), name.text, name.length) == 0)
            matches[count++] = option_name(id);
    error_set(error, ERROR_USAGE, "--%.*s may be", (int)name.length, name.text);
    for (size_t i = 0; i < count; i++)
        str_append(error->message, sizeof error->message, "%s --%s", names_joint(i, count),
                   matches[i]);
    return count > 1;
}

struct spelling {
    char text[24];
};

static struct spelling spell(enum option_id id, bool by_letter)
{
    struct spelling spelling;
    if (by_letter)
        snprintf(spelling.text, sizeof spelling.text, "-%c", option_table[id].letter);
    else
        snprintf(spelling.text, sizeof spelling.text, "--%s", option_name(id));
    return spelling;
}

static bool refuse_option(const struct command *command, const char *usage, enum option_id id,
                          bool by_letter, struct error *error)
{
    error_set(error, ERROR_USAGE, "'%s' does not take %s", usage, spell(id, by_letter).text);
    /* People give -n to a command that shows text, as they do to echo. */
    if (by_letter && id == OPT_INTERVAL && option_is_taken(command->options, OPT_ESCAPES))
        str_append(error->message, sizeof error->message, "; it adds no newline, so leave -n out");
    else if (!by_letter && !option_is_taken(command->options, id))
        hint_option(command, option_name(id), error);
    return false;
}

bool cmdline_allow(const struct cmdline *cmdline, option_set options, const char *usage,
                   struct error *error)
{
    for (enum option_id id = FIRST_COMMAND_OPTION; id < OPTION_COUNT; id++)
        if (cmdline->options[id] && !(options & OPTION(id)))
            return refuse_option(cmdline->command, usage, id, cmdline->by_letter & OPTION(id),
                                 error);
    return true;
}

static void explain_option(const struct parser *parser)
{
    const struct command *command = parser->cmdline->command;
    const char *argument = parser->arguments[parser->done];
    const bool is_long = argument[1] == '-';
    const int id = is_long       ? option_find(long_name(argument))
                   : argument[2] ? -1
                                 : option_of_letter(argument[1]);
    if (id >= 0 && !is_long && command && !option_is_taken(command->options, id)) {
        refuse_option(command, command->name, id, true, parser->error);
        return;
    }
    if (id >= 0) {
        error_set(parser->error, ERROR_USAGE, "%s %s", spell(id, !is_long).text,
                  option_table[id].value ? "needs a value" : "takes no value");
        return;
    }
    if (is_long && explain_ambiguity(long_name(argument), parser->error))
        return;
    char name[48];
    snprintf(name, sizeof name, "%.*s", (int)long_name(argument).length, argument + 2);
    error_set(parser->error, ERROR_USAGE, "unknown option '%.60s'", argument);
    hint_option(command, is_long ? name : argument + 1, parser->error);
    char *message = parser->error->message;
    str_append(message, sizeof parser->error->message, "%sf it is text, put -- before it",
               message[strlen(message) - 1] == '?' ? " I" : "; i");
}

static error_t take_word(struct parser *parser, char *word, struct argp_state *state)
{
    struct cmdline *cmdline = parser->cmdline;
    if (!cmdline->command)
        return take_command(cmdline, word, parser->error) ? 0 : EINVAL;
    cmdline->words[cmdline->count++] = word;
    while ((cmdline->command->flags & COMMAND_WRAPS_ANOTHER) && state->next < state->argc)
        cmdline->words[cmdline->count++] = parser->arguments[state->next++ - 1];
    return 0;
}

/* argp has found `value` in the stand-in that it took last. Returns the same part of the argument
 * that the user typed. */
static char *typed_value(const struct parser *parser, const char *value)
{
    const char *shown = parser->shown[parser->done];
    char *typed = parser->arguments[parser->done - 1];
    return value != shown && shown[1] == '-' ? strchr(typed, '=') + 1 : typed + (value - shown);
}

static error_t on_key(int key, char *value, struct argp_state *state)
{
    struct parser *parser = state->input;
    const int id = key >= FIRST_LONG_KEY && key < FIRST_LONG_KEY + OPTION_COUNT
                       ? key - FIRST_LONG_KEY
                   : key > 0 && key < 0x80 ? option_of_letter((char)key)
                                           : -1;
    if (key == ARGP_KEY_INIT && parser->nowhere)
        state->err_stream = parser->nowhere;
    if (key == ARGP_KEY_ERROR && parser->error->kind == ERROR_NONE)
        explain_option(parser);
    if (id < 0 && (key != ARGP_KEY_ARG || !value))
        return ARGP_ERR_UNKNOWN;
    if (id >= FIRST_COMMAND_OPTION && parser->arguments[parser->done][1] != '-')
        parser->cmdline->by_letter |= OPTION(id);
    parser->done = state->next - 1;
    value = value ? typed_value(parser, value) : NULL;
    if (id < 0)
        return take_word(parser, value, state);
    parser->cmdline->options[id] = value ? value : "";
    return 0;
}

/* A new option's whole name may once have been short for an older one, as --for was for --format.
 * It still means the older one to a command that takes only that. */
static void restore_abbreviations(struct cmdline *cmdline)
{
    const option_set taken = cmdline->command ? cmdline->command->options : 0;
    for (enum option_id id = FIRST_COMMAND_OPTION; id < OPTION_COUNT; id++) {
        if (!cmdline->options[id] || option_is_taken(taken, id))
            continue;
        const int older = option_abbreviated(span_of(option_name(id)));
        if (older >= 0 && option_is_taken(taken, older)) {
            cmdline->options[older] = cmdline->options[id];
            cmdline->options[id] = NULL;
        }
    }
}

static bool check_cmdline(const struct cmdline *cmdline, struct error *error)
{
    const struct command *command = cmdline->command;
    if (cmdline->options[OPT_HELP] || cmdline->options[OPT_USAGE] || cmdline->options[OPT_VERSION])
        return true;
    if (!command && cmdline->group) {
        error_set(error, ERROR_USAGE, "'%s' needs one of:", cmdline->group);
        for (size_t i = 0; command_at(i); i++)
            if (str_starts_with(command_at(i)->name, cmdline->group))
                str_append(error->message, sizeof error->message, "%s",
                           command_at(i)->name + strlen(cmdline->group));
        return false;
    }
    if (!command)
        return fail(error, ERROR_USAGE, "no command; try 'lcdctl show Hello', or 'lcdctl --help'");
    if (!cmdline_allow(cmdline, command->options, command->name, error))
        return false;
    const struct arity arity = parse_usage(command->arguments);
    if (cmdline->count < arity.least || cmdline->count > arity.most)
        return fail(error, ERROR_USAGE, "too %s arguments; usage: lcdctl %s%s%s",
                    cmdline->count < arity.least ? "few" : "many", command->name,
                    arity.most ? " " : "", arity.most ? command->arguments : "") ||
               hint_argument(cmdline, error);
    return true;
}

void cmdline_argp_table(option_set wanted, bool global, struct argp_option table[OPTION_COUNT + 1])
{
    for (int id = 0; id < OPTION_COUNT; id++) {
        const struct option_info *info = &option_table[id];
        if (id < FIRST_COMMAND_OPTION ? global : option_is_taken(wanted, id))
            *table++ =
                (struct argp_option){.name = info->name,
                                     .key = info->letter ? info->letter : FIRST_LONG_KEY + id,
                                     .arg = info->value,
                                     .doc = info->help};
    }
    *table = (struct argp_option){0};
}

/* The stand-in that argp is to see for this argument. The caller frees it. */
static char *show_to_argp(const char *argument, bool alone)
{
    struct buffer shown = {0};
    const int id = str_starts_with(argument, "--") ? option_find(long_name(argument)) : -1;
    if (alone && strcmp(argument, "-?") == 0)
        buffer_add_text(&shown, "--help");
    else if (is_dashed_text(argument))
        buffer_add_text(&shown, "text");
    else if (id >= 0)
        buffer_printf(&shown, "--%s%s", option_name(id), strchr(argument, '=') ? "=" : "");
    else
        buffer_add_text(&shown, argument);
    return buffer_text(&shown);
}

bool cmdline_parse(char **arguments, size_t count, struct cmdline *cmdline, struct error *error)
{
    static char program[] = "lcdctl";
    struct argp_option table[OPTION_COUNT + 1];
    struct parser parser = {cmdline, arguments, allocate((count + 2) * sizeof(char *)),
                            0,       error,     fopencookie(NULL, "w", (cookie_io_functions_t){0})};
    *cmdline = (struct cmdline){.words = allocate((count + 1) * sizeof(char *))};
    parser.shown[0] = program;
    for (size_t i = 0; i < count; i++)
        parser.shown[i + 1] = show_to_argp(arguments[i], count == 1);

    /* argp is told not to print errors or exit: its errors take two lines, and it would exit from
     * within a batch. */
    cmdline_argp_table(~(option_set)0, true, table);
    const struct argp argp = {.options = table, .parser = on_key};
    error->kind = ERROR_NONE;
    const error_t result =
        argp_parse(&argp, (int)count + 1, parser.shown,
                   ARGP_IN_ORDER | ARGP_NO_ERRS | ARGP_NO_HELP | ARGP_NO_EXIT, NULL, &parser);
    for (size_t i = 1; i <= count; i++)
        free(parser.shown[i]);
    free(parser.shown);
    if (parser.nowhere)
        fclose(parser.nowhere);
    restore_abbreviations(cmdline);
    return result == 0 && check_cmdline(cmdline, error);
}

void cmdline_free(struct cmdline *cmdline)
{
    free(cmdline->words);
    cmdline->words = NULL;
}
