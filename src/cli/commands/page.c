/* The page commands, but for `page rotate`. */
#include "cli/commands/listing.h"

/* Every name is checked first, so that a wrong one changes nothing. */
static bool rearrange(struct pages *pages, void *data, struct error *error)
{
    const struct cmdline *cmdline = ((const struct context *)data)->cmdline;
    for (size_t i = 0; i < cmdline->count; i++)
        if (!pages_require(pages, cmdline->words[i], error))
            return false;
    if (cmdline->command == &command_page_show)
        pages_show(pages, cmdline->words[0]);
    else if (!cmdline->count)
        pages_turn(pages, cmdline->command == &command_page_prev);
    for (size_t i = 0; cmdline->command == &command_page_remove && i < cmdline->count; i++)
        if (pages_find(pages, cmdline->words[i]))
            pages_remove(pages, pages_find(pages, cmdline->words[i]));
    return true;
}

static bool arrange(struct context *context, struct error *error)
{
    for (size_t i = 0; i < context->cmdline->count; i++)
        if (!pages_check_name("page", context->cmdline->words[i], error))
            return false;
    return client_update(
        context->client,
        &(struct update){
            .arrange = rearrange, .data = context, .decides = true, .needs_state = true},
        error);
}

static bool list(struct context *context, struct error *error)
{
    return listing_print(context, LISTING_PAGES, error);
}

const struct command command_page_show = {
    .name = "page show",
    .arguments = "NAME",
    .summary = "Bring a page to the front.",
    .example = "lcdctl show --page news Hello && lcdctl page show news",
    .flags = COMMAND_TAKES_PAGES,
    .run = arrange,
};

const struct command command_page_next = {
    .name = "page next",
    .summary = "Turn to the next page that is not blank.",
    .example = "lcdctl page next",
    .run = arrange,
};

const struct command command_page_prev = {
    .name = "page prev",
    .summary = "Turn back to the last page that is not blank.",
    .example = "lcdctl page prev",
    .run = arrange,
};

const struct command command_page_list = {
    .name = "page list",
    .summary = "List the pages, with their ages and which is in front.",
    .example = "lcdctl page list --json",
    .options = OPTION(OPT_JSON),
    .run = list,
};

const struct command command_page_remove = {
    .name = "page remove",
    .arguments = "NAME...",
    .summary = "Drop pages. The main page is only blanked.",
    .example = "lcdctl page remove main",
    .flags = COMMAND_TAKES_PAGES,
    .run = arrange,
};
