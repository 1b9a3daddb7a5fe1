#include "cli/command.h"

static const struct command *const commands[] = {
    &command_init,       &command_print,       &command_show,       &command_clear,
    &command_cursor,     &command_glyph_load,  &command_glyph_play, &command_glyph_dump,
    &command_glyph_free, &command_glyph_list,  &command_status,     &command_read,
    &command_display,    &command_backlight,   &command_shift,      &command_raw,
    &command_bar,        &command_big,         &command_spark,      &command_marquee,
    &command_watch,      &command_page_show,   &command_page_next,  &command_page_rotate,
    &command_page_list,  &command_page_remove, &command_alert,      &command_batch,
    &command_list,       &command_wiring,      &command_charmap,    &command_doctor,
    &command_mock_view,  &command_mock_fault,  &command_mock_stats,
};

const struct command *command_at(size_t index)
{
    return index < COUNT(commands) ? commands[index] : NULL;
}

const struct command *command_find(const char *name)
{
    for (size_t i = 0; i < COUNT(commands); i++)
        if (strcmp(commands[i]->name, name) == 0)
            return commands[i];
    return NULL;
}
