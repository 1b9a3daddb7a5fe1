/* One character at a time, to and from UTF-8. */
#pragma once

#include <stdint.h>

struct utf8 {
    char text[5];
};

struct utf8 utf8_of(uint32_t character);

/* Reads one character and steps over it. A byte that is not UTF-8 gives U+FFFD. */
uint32_t utf8_next(const char **text);

#define NO_BREAK_SPACE "\u00a0"
#define BYTE_ORDER_MARK 0xfeffu
#define REPLACEMENT_CHARACTER 0xfffdu
