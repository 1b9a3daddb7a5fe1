#include "cli/command.h"

/* In the order of --help. A heading begins a group. */
static const struct {
    const struct command *command;
    const char *heading;
} commands[] = {
    {&command_show, "Text"},
    {&command_print, NULL},
    {&command_clear, NULL},
    {&command_cursor, NULL},
    {&command_marquee, NULL},
    {&command_watch, NULL},
    {&command_batch, NULL},
    {&command_number, "Numbers"},
    {&command_bar, NULL},
    {&command_spark, NULL},
    {&command_big, NULL},
    {&command_page_show, "Pages and alerts"},
    {&command_page_next, NULL},
    {&command_page_prev, NULL},
    {&command_page_rotate, NULL},
    {&command_page_list, NULL},
    {&command_page_remove, NULL},
    {&command_alert, NULL},
    {&command_glyph_load, "Glyphs"},
    {&command_glyph_play, NULL},
    {&command_glyph_dump, NULL},
    {&command_glyph_free, NULL},
    {&command_glyph_list, NULL},
    {&command_picture, NULL},
    {&command_init, "The display"},
    {&command_display, NULL},
    {&command_backlight, NULL},
    {&command_keys, NULL},
    {&command_shift, NULL},
    {&command_read, NULL},
    {&command_status, NULL},
    {&command_raw, NULL},
    {&command_list, "Setting up"},
    {&command_wiring, NULL},
    {&command_charmap, NULL},
    {&command_doctor, NULL},
    {&command_mock_view, "Without hardware"},
    {&command_mock_fault, NULL},
    {&command_mock_stats, NULL},
};

const char *command_heading(size_t index)
{
    return commands[index].heading;
}

const struct command *command_at(size_t index)
{
    return index < COUNT(commands) ? commands[index].command : NULL;
}

const struct command *command_find(const char *name)
{
    for (size_t i = 0; i < COUNT(commands); i++)
        if (strcmp(commands[i].command->name, name) == 0)
            return commands[i].command;
    return NULL;
}

const char *command_option_help(const struct command *command, enum option_id id)
{
    const char *own = command && command->option_help ? command->option_help[id] : NULL;
    return own ? own : option_table[id].help;
}

const struct names *command_option_values(const struct command *command, enum option_id id)
{
    const struct option_info *info = &option_table[id];
    const struct names *own = command && command->option_values ? command->option_values[id] : NULL;
    return own ? own : info->choices && info->value ? info->choices : info->hints;
}
