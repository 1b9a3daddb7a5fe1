#include "cli/script.h"

#include "base/utf8.h"

void script_add_word(struct words *words, char *word)
{
    buffer_add(&words->pointers, &word, sizeof word);
    words->count++;
}

char **script_words(struct words *words)
{
    return (char **)(void *)buffer_text(&words->pointers);
}

void script_free_words(struct words *words)
{
    buffer_free(&words->pointers);
    words->count = 0;
}

/* Takes the next character. Any kind of line ending comes out as one newline. */
static char take(struct script *script)
{
    const char character = *script->rest;
    if (!character)
        return character;
    script->rest += character == '\r' && script->rest[1] == '\n' ? 2 : 1;
    if (character != '\r' && character != '\n')
        return character;
    script->lines_read++;
    return '\n';
}

/* Outside quotes, a no-break space is indentation that was copied from a web page. */
static char take_unquoted(struct script *script)
{
    if (!str_starts_with(script->rest, NO_BREAK_SPACE))
        return take(script);
    script->rest += strlen(NO_BREAK_SPACE);
    return ' ';
}

static bool take_quoted(struct script *script, char quote, char **out, struct error *error)
{
    for (char character; (character = take(script)) != quote;) {
        if (!character)
            return fail(error, ERROR_USAGE, "the quote %c is never closed", quote);
        if (quote == '"' && character == '\\' && *script->rest &&
            strchr("\"\\$`\r\n", *script->rest)) {
            character = take(script);
            if (character == '\n')
                continue;
        }
        *(*out)++ = character;
    }
    return true;
}

/* `ending` is the character that ended the word. */
static bool take_word(struct script *script, struct words *words, char *ending, struct error *error)
{
    char *word = script->rest;
    char *out = word;
    bool quoted = false;
    while ((*ending = take_unquoted(script)) && !strchr(" \t\n", *ending)) {
        if (*ending == '"' || *ending == '\'') {
            quoted = true;
            if (!take_quoted(script, *ending, &out, error))
                return false;
        } else if (*ending != '\\' || !*script->rest) {
            *out++ = *ending;
        } else if ((*out = take(script)) != '\n') {
            out++;
        }
    }
    if (out > word || quoted) {
        *out = '\0';
        script_add_word(words, word);
    }
    return true;
}

bool script_next(struct script *script, struct words *words, struct error *error)
{
    words->pointers.size = words->count = 0;
    for (char ending = ' '; ending && (ending != '\n' || !words->count);) {
        if (!words->count)
            script->line = script->lines_read + 1;
        if (*script->rest == '#')
            script->rest += strcspn(script->rest, "\r\n");
        if (!take_word(script, words, &ending, error))
            return false;
    }
    return true;
}
