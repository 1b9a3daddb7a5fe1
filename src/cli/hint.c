#include "cli/hint.h"

#include <stdio.h>

#include "base/span.h"

#define MAX_NAMES 64

struct synonym {
    const char *words;
    const char *meant;
};

static const struct synonym commands[] = {
    {"write text echo put puts say send log", "print"},
    {"message msg draw set", "show"},
    {"version", "--version"},
    {"cls erase blank wipe", "clear"},
    {"reset setup begin", "init"},
    {"goto move position pos setcursor", "cursor"},
    {"home", "cursor home"},
    {"blink", "cursor --style block"},
    {"light bl led", "backlight"},
    {"on off", "display"},
    {"scroll ticker", "marquee"},
    {"progress gauge meter", "bar"},
    {"graph plot chart sparkline", "spark"},
    {"get cat dump screenshot", "read"},
    {"ls devices scan detect", "list"},
    {"test check selftest diagnose", "doctor"},
    {"pins pinout", "wiring"},
    {"char createchar custom cgram load", "glyph load"},
    {"image img logo bitmap", "picture"},
    {"glyphs icons", "glyph list"},
    {"pages", "page list"},
    {"notify popup alarm", "alert"},
    {"view", "mock view"},
    {"run script", "batch"},
};

/* The first word of what is meant names an option, which the command must take. */
static const struct synonym options[] = {
    {"line y", "row"},
    {"lines", "rows"},
    {"column x pos", "col"},
    {"center centre centered", "align center"},
    {"right", "align right"},
    {"left", "align left"},
    {"svg", "format svg"},
    {"hex", "format hex"},
    {"blink block", "style block"},
    {"underline", "style underline"},
    {"size cols columns", "geometry"},
    {"port serial bus dev", "device"},
    {"address addr i2c pins", "wiring"},
    {"charset charmap", "rom"},
    {"duration time seconds", "for"},
    {"every delay period", "interval"},
    {"ttl", "expire"},
    {"title", "label"},
};

static const char *look_up(const struct synonym *table, size_t count, const char *typed)
{
    for (size_t i = 0; i < count; i++)
        if (span_is_any(span_of(typed), table[i].words))
            return table[i].meant;
    return NULL;
}

static bool suggest(struct error *error, const char *before, const char *meant, const char *after)
{
    if (meant)
        str_append(error->message, sizeof error->message, "; did you mean %s%s%s?", before, meant,
                   after);
    return false;
}

bool hint_command(const char *typed, struct error *error)
{
    const char *names[MAX_NAMES];
    size_t count = 0;
    for (; command_at(count); count++)
        names[count] = command_at(count)->name;
    const char *meant = look_up(commands, COUNT(commands), typed);
    meant = meant ? meant : names_nearest((struct names){names, count, sizeof names[0]}, typed);
    /* The word after `page` may be a page's name, even if it is near to a command's. */
    const char *page = str_starts_with(typed, "page ") ? strchr(typed, ' ') + 1 : NULL;
    if (page && !meant)
        return suggest(error, "'page show ", page, "'");
    suggest(error, "'", meant, "'");
    if (page)
        str_append(error->message, sizeof error->message,
                   " For a page of that name, use 'page show %s'", page);
    else if (!meant)
        str_append(error->message, sizeof error->message, "; 'lcdctl --help' lists them");
    return false;
}

bool hint_option(const struct command *command, const char *typed, struct error *error)
{
    const char *names[OPTION_COUNT];
    const char *meant = look_up(options, COUNT(options), typed);
    size_t count = 0;
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        if (command && !option_is_taken(command->options, id))
            continue;
        if (meant &&
            span_equal(span_of(option_name(id)), (struct span){meant, strcspn(meant, " ")}))
            return suggest(error, "--", meant, "");
        names[count++] = option_name(id);
    }
    return suggest(error, "--", names_nearest((struct names){names, count, sizeof names[0]}, typed),
                   "");
}

/* Suggests the option, if a lone argument is one of its values, as in `cursor block`. */
bool hint_argument(const struct cmdline *cmdline, struct error *error)
{
    const struct command *command = cmdline->command;
    const char *word = cmdline->count == 1 ? cmdline->words[0] : "";
    char start[64];
    unsigned row;
    for (enum option_id id = FIRST_COMMAND_OPTION; id < OPTION_COUNT && *word; id++) {
        const struct names *choices = option_table[id].choices;
        const char *value = id == OPT_STYLE && span_is_any(span_of(word), "on show") ? "underline"
                            : id == OPT_STYLE && span_is_any(span_of(word), "blink") ? "block"
                            : id == OPT_STYLE && span_is_any(span_of(word), "hide none") ? "off"
                                                                                         : word;
        snprintf(start, sizeof start, "'%s --%s ", command->name, option_name(id));
        if ((command->options & OPTION(id)) &&
            (choices ? names_find(*choices, value) >= 0
                     : id == OPT_ROW && parse_unsigned(word, MAX_ROWS, &row)))
            return suggest(error, start, value, "'");
    }
    return false;
}
