#include <stdio.h>
#include <unistd.h>

#include "base/clock.h"
#include "cli/picture.h"

#define FOLLOW_NS (40 * MS)

static bool look(const struct context *context, struct picture *picture, struct error *error)
{
    struct mock_glass glass;
    struct mock *mock = context_mock(context, MOCK_SNAPSHOT, error);
    if (!mock)
        return false;
    mock_look(mock, &glass);
    picture_of_glass(picture, &glass);
    return mock_release(mock, error);
}

static bool run(struct context *context, struct error *error)
{
    const bool following = context_option(context, OPT_FOLLOW);
    struct picture picture;
    struct picture shown = {0};
    if (!picture_init(&picture, context, error))
        return false;
    while (look(context, &picture, error)) {
        if (!picture_equal(&picture, &shown)) {
            if (following && isatty(STDOUT_FILENO))
                fputs("\033[H\033[J", stdout);
            else if (shown.cols)
                puts("\f");
            picture_print_terminal(&picture);
            shown = picture;
        }
        if (!following || fflush(stdout) != 0)
            return true;
        clock_sleep_ns(FOLLOW_NS);
    }
    return false;
}

const struct command command_mock_view = {
    .name = "mock view",
    .arguments = "",
    .summary = "Draw the emulated panel, dot by dot.",
    .example = "lcdctl --device mock mock view",
    .options = OPTION(OPT_FOLLOW) | OPTION(OPT_COLOR),
    .flags = COMMAND_NOT_IN_BATCH,
    .run = run,
};
