#include "text/ansi.h"

#include <ctype.h>

#include "base/util.h"

enum { BELL = 0x07, ESCAPE = 0x1b, CSI = 0x9b, STRING_END = 0x9c };

static enum ansi_state after_escape(uint32_t character)
{
    if (character == '[')
        return ANSI_PARAMETERS;
    if (strchr("]PX^_", (int)character))
        return ANSI_STRING;
    return character < '0' ? ANSI_INTERMEDIATE : ANSI_TEXT;
}

static enum token_kind action_of(const struct ansi *ansi, uint32_t final)
{
    const unsigned parameter = ansi->parameter;
    if (final == 'K' && parameter <= 2)
        return (enum token_kind)(TOKEN_ERASE_RIGHT + parameter);
    if (final == 'J' && (parameter == 2 || (!parameter && ansi->homed)))
        return TOKEN_FORM_FEED;
    if (final == 'J' && !parameter)
        return TOKEN_ERASE_RIGHT;
    return final == 'G' && parameter <= 1 ? TOKEN_RETURN : TOKEN_CELL;
}

static void take_parameter(struct ansi *ansi, char character, enum token_kind *action)
{
    if (character >= '@') {
        *action = action_of(ansi, (uint32_t)character);
        ansi->homed = character == 'H' && ansi->parameter <= 1;
        ansi->state = character == 'L' && ansi->bare ? ANSI_CHARLCD : ANSI_TEXT;
    } else if (isdigit(character)) {
        ansi->parameter =
            (unsigned)min_u64(ansi->parameter * 10u + (unsigned)(character - '0'), 99);
    } else if (character != ';' || ansi->parameter == 1) {
        ansi->parameter = character == ';' ? 0 : 99;
    }
    ansi->bare = false;
}

/* Takes the rest of a Linux charlcd sequence: one letter, or else G, x or y with digits and a
 * semicolon. */
static bool take_charlcd(struct ansi *ansi, char character)
{
    const bool first = ansi->state == ANSI_CHARLCD;
    const bool more =
        first ? strchr("Gxy", character) != NULL : isxdigit(character) || strchr("xy", character);
    ansi->state = more ? ANSI_CHARLCD_DIGITS : ANSI_TEXT;
    return more || strchr(first ? "DdCcBb+-*FfNnlrLRkI" : ";", character);
}

bool ansi_swallows(struct ansi *ansi, uint32_t character, enum token_kind *action)
{
    *action = TOKEN_CELL;
    if (character == ESCAPE || character == CSI) {
        *ansi =
            (struct ansi){character == CSI ? ANSI_PARAMETERS : ANSI_ESCAPE, 0, true, ansi->homed};
        return true;
    }
    if (ansi->state == ANSI_STRING && character != '\n') {
        if (character == BELL || character == STRING_END)
            ansi->state = ANSI_TEXT;
        return true;
    }
    if (ansi->state == ANSI_TEXT || character < ' ' || character > '~') {
        *ansi = (struct ansi){0};
        return false;
    }
    if (ansi->state >= ANSI_CHARLCD)
        return take_charlcd(ansi, (char)character);
    if (ansi->state == ANSI_ESCAPE && character == 'c')
        *action = TOKEN_FORM_FEED;
    if (ansi->state == ANSI_ESCAPE)
        ansi->state = after_escape(character);
    else if (ansi->state == ANSI_PARAMETERS)
        take_parameter(ansi, (char)character, action);
    else if (character >= '0')
        ansi->state = ANSI_TEXT;
    return true;
}
