/*
 * "lcdctl --complete WORD...", which the three shells ask. The first line says whether files or
 * commands fit too, or only words. Each other line is a word, perhaps with a tab and a description.
 */
#include <stdio.h>

#include "cli/command.h"
#include "cli/output.h"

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

void complete_print(char **words, size_t count)
{
    const struct command *command = NULL;
    char name[64] = "";
    size_t arguments = 0;
    int option = -1;
    for (size_t i = 0; i + 1 < count; i++) {
        /* bash splits words at = and :, so those and what follows them belong to the word before.
         */
        if (strcmp(words[i], "=") == 0 || strcmp(words[i], ":") == 0) {
            option = option < 0 ? OPT_HELP : option;
        } else if (option >= 0 || words[i][0] == '-') {
            option = option < 0 ? awaits_value(words[i]) : -1;
        } else if (command) {
            arguments++;
        } else {
            str_append(name, sizeof name, "%s", words[i]);
            command = command_find(name);
            str_append(name, sizeof name, " ");
        }
    }
    if (option >= 0) {
        const struct option_info *info = &option_table[option];
        output_line(option == OPT_STATE_DIR || (info->value && str_starts_with(info->value, "FILE"))
                        ? "files"
                        : "words");
        print_names(info->choices ? info->choices : info->hints);
    } else if (count && words[count - 1][0] == '-') {
        output_line("words");
        for (enum option_id id = 0; id < OPTION_COUNT; id++)
            if (option_is_taken(command ? command->options : 0, id))
                output_format("--%s\t%s\n", option_name(id), option_table[id].help);
    } else if (!command) {
        output_line("words");
        print_commands(name);
    } else {
        const bool wraps = (command->flags & COMMAND_WRAPS_ANOTHER) && !arguments;
        output_line(wraps ? "commands" : command->flags & COMMAND_TAKES_FILES ? "files" : "words");
        print_names(arguments ? command->later_words : command->first_words);
    }
}
