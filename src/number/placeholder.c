#include "number/placeholder.h"

#include <stdio.h>
#include <strings.h>

#include "number/parse.h"

/* Whether a key's value is empty, as a's is in {"a":"","b":1}, {"a":[],"b":1}, a=,b=1 and a=
 * b=1. */
static bool is_empty(const char *text)
{
    const char *value = str_skip_space(text);
    const char *end = value;
    while (str_is_in_word(*end))
        end++;
    return strchr(",;|}", *value) || span_is_any((struct span){value, 2}, "\"\" '' [] {}") ||
           (text[-1] == '=' && value > text && *end == '=');
}

/* Whether the value is dashes or question marks, such as --, --.- and ?, and not a minus sign or an
 * arrow. */
static bool is_dashes(const char *text)
{
    const char *end = text + strspn(text, "-?.:");
    return (*text == '-' || *text == '?') && *end != '>' &&
           !isdigit((unsigned char)*number_skip_currency(end));
}

/* Whether the text is a battery's state and then its charge, as acpi prints "Unknown, 87%". */
static bool is_state(const char *text)
{
    int length = 0;
    sscanf(text, " %*[Uu]nknown, %*[0-9]%%%n", &length);
    return length && strchr(",", text[length]);
}

/* Whether what follows a key's colon or = says that its value is missing. */
static bool is_placeholder(const char *text)
{
    static const char *const words[] = {"n/a",           "n.a",         "na",
                                        "nan",           "inf",         "+inf",
                                        "null",          "nil",         "none",
                                        "undefined",     "unknown",     "unavailable",
                                        "not available", "unsupported", "not supported",
                                        "no data",       "no reading",  "missing",
                                        "invalid",       "disabled",    "offline",
                                        "timeout",       "fault",       "error",
                                        "err",           "fail",        "failed",
                                        "false"};
    const char *value = text + strspn(text, " \"'([<");
    for (size_t i = 0; i < COUNT(words); i++)
        if (strncasecmp(value, words[i], strlen(words[i])) == 0 &&
            !str_is_in_word(value[strlen(words[i])]))
            return !is_state(text);
    return is_empty(text) || is_dashes(value);
}

/* Skips a lone dash that only parts a key from its value, as in "CPU - 45%". A dash stands for
 * the value if a unit, a bracket or a slash follows it, or the wide gap of a table's column. */
static const char *skip_separator(const char *text)
{
    struct unit unit;
    if (!str_starts_with(text, "- "))
        return text;
    const char *next = str_skip_space(text + 1);
    const bool is_value = str_starts_with(text, "-    ") || strchr("([/", *next) ||
                          unit_parse((struct span){next, strcspn(next, " ")}, &unit);
    return is_value ? text : next;
}

bool placeholder_follows(const char *line, const char *from, const char *number)
{
    const char *end = number ? number : from + strlen(from);
    while (from > line && strchr(" \"':=,;|", from[-1]))
        from--;
    while (from > line && from < end && str_is_in_word(from[-1]) &&
           str_is_in_word(from[*from == '-']))
        from += 1 + (*from == '-');
    from = str_skip_space(from + strspn(from, "\"'"));
    const char *joint = from + strcspn(from, ":=");
    from = *from && strchr(":=,;|", *from) ? from + 1 : skip_separator(from);
    return (from > line && from < end && !str_is_blank(from) && is_placeholder(from)) ||
           (number && joint + 1 < number && is_placeholder(joint + 1));
}
