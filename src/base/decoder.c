#include "base/decoder.h"

#include <errno.h>
#include <iconv.h>
#include <sys/types.h>
#include <utf8proc.h>

#include "base/str.h"

/* Converts the first character, and returns how many bytes it took. If that is 0, `character` is as
 * it was, and errno is EINVAL if more bytes are needed. */
static ssize_t convert(enum encoding encoding, uint8_t *bytes, size_t size, int32_t *character)
{
    static const char *const names[] = {[ENCODING_1252] = "CP1252", "UTF-16LE", "UTF-16BE"};
    static iconv_t converters[COUNT(names)];
    char *in = (char *)bytes;
    if (!converters[encoding])
        converters[encoding] = iconv_open("WCHAR_T", names[encoding]);
    iconv(converters[encoding], &in, &size, &(char *){(char *)character}, &(size_t){4});
    return in - (char *)bytes;
}

/* Emits the characters that are held. A part of one stays, unless the input has ended. */
static void release(struct decoder *decoder, bool ended)
{
    uint8_t *held = decoder->held;
    const bool wide = decoder->encoding != ENCODING_UTF8;
    for (size_t size; (size = decoder->held_size) > wide;) {
        int32_t character = REPLACEMENT_CHARACTER;
        const ssize_t taken = wide ? convert(decoder->encoding, held, size, &character)
                                   : utf8proc_iterate(held, (ssize_t)size, &character);
        const bool partial = wide ? errno == EINVAL
                                  : size < (size_t)utf8proc_utf8class[*held] &&
                                        (size == 1 || (held[size - 1] & 0xc0) == 0x80);
        if (taken <= 0 && partial && !ended)
            return;
        /* The five bytes that Windows-1252 does not assign stay control codes. */
        if (taken <= 0 && !wide && !convert(ENCODING_1252, held, 1, &character))
            character = *held;
        decoder->held_size -= taken > 0 ? (size_t)taken : 1u + wide;
        memmove(held, held + size - decoder->held_size, decoder->held_size);
        decoder->emit(decoder->data, (uint32_t)character);
    }
}

/* Tells the encoding from the first bytes. Without a byte-order mark, UTF-16 shows as a NUL in
 * every other byte of the first four. */
static enum encoding sniff(const uint8_t *start, size_t size)
{
    if (size < 2)
        return ENCODING_UNDECIDED;
    if (start[0] == 0xff && start[1] == 0xfe)
        return ENCODING_UTF16LE;
    if (start[0] == 0xfe && start[1] == 0xff)
        return ENCODING_UTF16BE;
    for (size_t i = 1; i < size; i++)
        if (!start[i] == !start[i - 1])
            return ENCODING_UTF8;
    if (size < 4)
        return ENCODING_UNDECIDED;
    return start[0] ? ENCODING_UTF16LE : ENCODING_UTF16BE;
}

void decoder_feed(struct decoder *decoder, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (decoder->encoding == ENCODING_UTF8 && !decoder->held_size && bytes[i] < 0x80) {
            decoder->emit(decoder->data, bytes[i]);
            continue;
        }
        decoder->held[decoder->held_size++] = bytes[i];
        if (decoder->encoding == ENCODING_UNDECIDED)
            decoder->encoding = sniff(decoder->held, decoder->held_size);
        if (decoder->encoding != ENCODING_UNDECIDED)
            release(decoder, false);
    }
}

void decoder_pause(struct decoder *decoder)
{
    if (decoder->encoding == ENCODING_UNDECIDED && decoder->held_size == 1 && decoder->held[0] &&
        decoder->held[0] < 0x80) {
        decoder->encoding = ENCODING_UTF8;
        release(decoder, false);
    }
}

void decoder_end(struct decoder *decoder)
{
    if (decoder->encoding == ENCODING_UNDECIDED)
        decoder->encoding = ENCODING_UTF8;
    release(decoder, true);
    *decoder = (struct decoder){.emit = decoder->emit, .data = decoder->data};
}

static void add_character(void *text, uint32_t character)
{
    if (character != BYTE_ORDER_MARK)
        buffer_add_text(text, utf8_of(character ? character : REPLACEMENT_CHARACTER).text);
}

static bool is_plain_ascii(const struct buffer *content)
{
    for (size_t i = 0; i < content->size; i++)
        if (!content->data[i] || content->data[i] >= 0x80)
            return false;
    return true;
}

void decoder_convert(struct buffer *content)
{
    if (is_plain_ascii(content))
        return;
    struct buffer text = {0};
    struct decoder decoder = {.emit = add_character, .data = &text};
    decoder_feed(&decoder, content->data, content->size);
    decoder_end(&decoder);
    buffer_text(&text);
    buffer_free(content);
    *content = text;
}

void decoder_convert_source(struct buffer *content)
{
    decoder_convert(content);
    char *out = strstr(buffer_text(content), NO_BREAK_SPACE);
    if (!out)
        return;
    for (const char *at = out; *at; out++) {
        const bool space = str_starts_with(at, NO_BREAK_SPACE);
        *out = *(space ? " " : at);
        at += space ? strlen(NO_BREAK_SPACE) : 1;
    }
    *out = '\0';
    content->size = strlen((const char *)content->data);
}
