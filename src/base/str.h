/* Strings of bytes, whatever the locale. */
#pragma once

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

#include "base/util.h"

/* Appends to the string in `text`, and cuts off what does not fit. */
void str_append(char *text, size_t capacity, const char *format, ...) PRINTF_LIKE(3, 4);

/* Strips white space in place. */
char *str_trim(char *text);

/* Cuts the next line, ended by LF, CRLF or CR, off `*rest`. Returns NULL at the end. */
char *str_next_line(char **rest);

/* The value of a hexadecimal digit, or -1. */
int str_hex_digit(int character);

bool str_is_blank(const char *text);
bool str_starts_with(const char *text, const char *prefix);

static inline const char *str_skip_space(const char *text)
{
    return text + strspn(text, " ");
}

static inline bool str_is_in_word(char character)
{
    return isalnum((unsigned char)character) || character == '_';
}
