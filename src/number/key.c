#include "number/key.h"

#include <utf8proc.h>

#include "base/str.h"
#include "base/utf8.h"

bool key_is_letter(const char *line, const char *at)
{
    if (!(*at & 0x80))
        return isalpha((unsigned char)*at);
    while (at > line && (*at & 0xc0) == 0x80)
        at--;
    const char *category = utf8proc_category_string((utf8proc_int32_t)utf8_next(&at));
    return *category == 'L' || *category == 'M';
}

static bool is_in_word(const char *line, const char *at)
{
    return str_is_in_word(*at) || key_is_letter(line, at);
}

static bool is_in_key(const char *line, const char *at)
{
    if (*at == '.' || *at == '-')
        return at > line && is_in_word(line, at - 1) && is_in_word(line, at + 1);
    return is_in_word(line, at);
}

/* Whether a key runs on across this place. */
static bool runs_on(const char *line, const char *at)
{
    return at > line && is_in_key(line, at - 1) && is_in_key(line, at);
}

/* Skips the labels that begin here, if any do. Braces that end the line hold the value itself. */
static const char *skip_braces(const char *start)
{
    bool quoted = false;
    if (*start != '{')
        return start;
    for (const char *at = start + 1; *at && (quoted || *at != '{'); at++) {
        if (!quoted && *at == '}')
            return str_is_blank(at + 1) ? start : at + 1;
        quoted ^= *at == '"';
        at += *at == '\\' && at[1];
    }
    return start;
}

const char *key_skip_labels(const char *line, const char *end)
{
    const char *at = end;
    while (runs_on(line, at))
        at++;
    return at > line && is_in_key(line, at - 1) && skip_braces(at) > at ? skip_braces(at) : end;
}

const char *key_find_whole(const char *line, const char *text)
{
    const size_t length = strlen(text);
    for (const char *at = line; *at;) {
        if (strncmp(at, text, length) == 0 && !runs_on(line, at + length))
            return at;
        const bool in_key = is_in_key(line, at);
        for (at++; runs_on(line, at);)
            at++;
        at = in_key ? skip_braces(at) : at;
    }
    return NULL;
}
