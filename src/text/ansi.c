#include "text/ansi.h"

#include <string.h>

enum { BELL = 0x07, ESCAPE = 0x1b, CSI = 0x9b, STRING_END = 0x9c };

static enum ansi_state after_escape(uint32_t character)
{
    if (character == '[')
        return ANSI_PARAMETERS;
    if (strchr("]PX^_", (int)character))
        return ANSI_STRING;
    return character < '0' ? ANSI_INTERMEDIATE : ANSI_TEXT;
}

bool ansi_swallows(enum ansi_state *state, uint32_t character)
{
    if (character == ESCAPE || character == CSI) {
        *state = character == CSI ? ANSI_PARAMETERS : ANSI_ESCAPE;
        return true;
    }
    if (*state == ANSI_STRING && character != '\n') {
        if (character == BELL || character == STRING_END)
            *state = ANSI_TEXT;
        return true;
    }
    if (*state == ANSI_TEXT || character < ' ' || character > '~') {
        *state = ANSI_TEXT;
        return false;
    }
    if (*state == ANSI_ESCAPE)
        *state = after_escape(character);
    else if (character >= (*state == ANSI_PARAMETERS ? '@' : '0'))
        *state = ANSI_TEXT;
    return true;
}
