/*
 * "lcdctl --complete WORD...", which the three shells ask. The first line says whether files or
 * commands fit too, or only words. Each other line is a word, perhaps with a tab and a description.
 */

#include "base/clock.h"
#include "cli/command.h"
#include "cli/output.h"
#include "config/glyph_folder.h"
#include "config/settings.h"

static void print_names(const struct names *names)
{
    for (size_t i = 0; names && i < names->count; i++)
        output_line(names_at(*names, i));
}

/* The option that this word names, if the next word is its value; otherwise -1. */
static int awaits_value(const char *word)
{
    const int id = word[1] == '-'        ? names_find(option_names(OPTION_COUNT), word + 2)
                   : word[1] && !word[2] ? option_of_letter(word[1])
                                         : -1;
    return id >= 0 && option_table[id].value ? id : -1;
}

static void print_commands(const char *group)
{
    for (size_t i = 0; command_at(i); i++) {
        const char *name = command_at(i)->name;
        if (!str_starts_with(name, group))
            continue;
        name += strlen(group);
        const size_t length = strcspn(name, " ");
        if (!name[length])
            output_format("%s\t%s\n", name, command_at(i)->summary);
        else if (!i || strncmp(command_at(i - 1)->name, name, length + 1) != 0)
            output_format("%.*s\n", (int)length, name);
    }
}

/* What the words before the last one say. */
struct typed {
    const struct command *command;
    char name[64]; /* of the command, as far as it has been typed */
    size_t arguments;
    int option; /* the option whose value the last word is; or -1 */
    const char *options[OPTION_COUNT];
};

static void take_line(char **words, size_t count, struct typed *typed)
{
    for (size_t i = 0; i + 1 < count; i++) {
        const char *equals = strchr(words[i], '=');
        /* bash splits words at = and :, so those and what follows them belong to the word
         * before. */
        if (strcmp(words[i], "=") == 0 || strcmp(words[i], ":") == 0) {
            typed->option = typed->option < 0 ? OPT_HELP : typed->option;
        } else if (typed->option >= 0) {
            typed->options[typed->option] = words[i];
            typed->option = -1;
        } else if (str_starts_with(words[i], "--") && equals) {
            const int id =
                option_find((struct span){words[i] + 2, (size_t)(equals - words[i]) - 2});
            typed->options[id < 0 ? OPT_HELP : id] = equals + 1;
        } else if (words[i][0] == '-') {
            typed->option = awaits_value(words[i]);
        } else if (typed->command) {
            typed->arguments++;
        } else {
            str_append(typed->name, sizeof typed->name, "%s", words[i]);
            typed->command = command_find(typed->name);
            str_append(typed->name, sizeof typed->name, " ");
        }
    }
}

/* Prints the names of the pages, or of the alerts, that have not expired. It returns false so that
 * the next state file is tried too. */
static bool print_page_names(const struct pages *stored, const void *alerts)
{
    struct pages pages = {0};
    pages_copy(&pages, stored);
    pages_expire(&pages, clock_now_ns());
    for (size_t i = 0; i < pages_total(&pages); i++)
        if ((i >= pages.count) == *(const bool *)alerts && *pages.list[i].name)
            output_line(pages.list[i].name);
    pages_free(&pages);
    return false;
}

/* Prints the names from every display's state, since finding this display's would mean opening the
 * adapter. */
static void print_remembered(const struct typed *typed, bool alerts)
{
    static struct settings settings;
    struct error ignored;
    if (settings_gather(typed->options, &settings, &ignored) &&
        settings_choose_state_dir(&settings, &ignored))
        state_peek_any(print_page_names, &alerts);
}

/* A user's name comes from a file, and bash would expand one with $ or the like in it. So only
 * plain names are offered. */
static void print_glyph_names(void)
{
    struct buffer own = {0};
    struct error ignored;
    print_names(&font_icon_names);
    glyph_folder_list(&own, false);
    for (const char *name = buffer_text(&own); *name; name += strlen(name) + 1)
        if (names_check("glyph", name, NAME_MAX, &ignored) && names_find(font_icon_names, name) < 0)
            output_line(name);
    buffer_free(&own);
}

static void print_values(const struct typed *typed)
{
    const struct option_info *info = &option_table[typed->option];
    const bool is_path =
        typed->option == OPT_STATE_DIR || (info->value && str_starts_with(info->value, "FILE"));
    output_line(is_path ? "files" : "words");
    print_names(command_option_values(typed->command, (enum option_id)typed->option));
    if (typed->option == OPT_PAGE ||
        (typed->option == OPT_NAME && typed->command == &command_alert))
        print_remembered(typed, typed->option == OPT_NAME);
}

static void print_arguments(const struct typed *typed)
{
    const struct command *command = typed->command;
    const struct arity arity = parse_usage(command->arguments);
    const bool wraps = (command->flags & COMMAND_WRAPS_ANOTHER) && !typed->arguments;
    output_line(wraps ? "commands" : command->flags & COMMAND_TAKES_FILES ? "files" : "words");
    print_names(typed->arguments ? command->later_words : command->first_words);
    if ((command->flags & COMMAND_TAKES_PAGES) && typed->arguments < arity.most)
        print_remembered(typed, false);
    /* A glyph's name may come first in a command whose slot can be left out. */
    if ((command->flags & COMMAND_TAKES_GLYPHS) && typed->arguments + 1 >= arity.least)
        print_glyph_names();
}

void complete_print(char **words, size_t count)
{
    struct typed typed = {.option = -1};
    take_line(words, count, &typed);
    if (typed.option >= 0) {
        print_values(&typed);
    } else if (count && words[count - 1][0] == '-') {
        output_line("words");
        for (enum option_id id = 0; id < OPTION_COUNT; id++)
            if (option_is_taken(typed.command ? typed.command->options : 0, id))
                output_format("--%s\t%s\n", option_name(id),
                              command_option_help(typed.command, id));
    } else if (!typed.command) {
        output_line("words");
        print_commands(typed.name);
    } else {
        print_arguments(&typed);
    }
}
