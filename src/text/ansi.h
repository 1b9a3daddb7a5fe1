/* Recognises terminal control sequences (ECMA-48), so that they can be dropped. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum ansi_state { ANSI_TEXT, ANSI_ESCAPE, ANSI_INTERMEDIATE, ANSI_PARAMETERS, ANSI_STRING };

/* True if the character belongs to a sequence. One that is never closed ends with its line. */
bool ansi_swallows(enum ansi_state *state, uint32_t character);
