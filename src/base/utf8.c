#include "base/utf8.h"

#include <string.h>
#include <utf8proc.h>

struct utf8 utf8_of(uint32_t character)
{
    struct utf8 encoded = {{0}};
    utf8proc_encode_char((utf8proc_int32_t)character, (utf8proc_uint8_t *)encoded.text);
    return encoded;
}

uint32_t utf8_next(const char **text)
{
    utf8proc_int32_t character;
    const utf8proc_ssize_t size = utf8proc_iterate((const utf8proc_uint8_t *)*text,
                                                   (utf8proc_ssize_t)strnlen(*text, 4), &character);
    *text += size > 0 ? size : 1;
    return size > 0 ? (uint32_t)character : REPLACEMENT_CHARACTER;
}
