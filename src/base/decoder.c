#include "base/decoder.h"

#include <string.h>
#include <utf8proc.h>

#include "base/str.h"

static uint32_t from_windows_1252(uint8_t byte)
{
    /* The five unassigned bytes stay control codes, as in Windows' own table. */
    static const uint16_t high[32] = {
        0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021, 0x2c6,  0x2030, 0x160,
        0x2039, 0x152,  0x8d,   0x17d,  0x8f,   0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
    return byte >= 0x80 && byte < 0xa0 ? high[byte - 0x80] : byte;
}

static void release_as_1252(struct decoder *decoder)
{
    for (size_t i = 0; i < decoder->held_size; i++)
        decoder->emit(decoder->data, from_windows_1252(decoder->held[i]));
    decoder->held_size = 0;
}

static void feed_utf8(struct decoder *decoder, uint8_t byte)
{
    if (decoder->held_size && (byte & 0xc0) != 0x80)
        release_as_1252(decoder);
    if (byte < 0x80) {
        decoder->emit(decoder->data, byte);
        return;
    }
    decoder->held[decoder->held_size++] = byte;
    const size_t length = (size_t)utf8proc_utf8class[decoder->held[0]];
    if (decoder->held_size < length)
        return;
    utf8proc_int32_t character;
    if (utf8proc_iterate(decoder->held, (utf8proc_ssize_t)decoder->held_size, &character) < 0) {
        release_as_1252(decoder);
        return;
    }
    decoder->held_size = 0;
    decoder->emit(decoder->data, (uint32_t)character);
}

static void feed_utf16(struct decoder *decoder, uint8_t byte)
{
    decoder->held[decoder->held_size++] = byte;
    if (decoder->held_size < 2)
        return;
    decoder->held_size = 0;
    const bool little = decoder->encoding == ENCODING_UTF16LE;
    const uint32_t unit = (uint32_t)decoder->held[little] << 8 | decoder->held[!little];
    const uint32_t high = decoder->high_surrogate;
    const bool is_low = (unit & 0xfc00) == 0xdc00;
    decoder->high_surrogate = (unit & 0xfc00) == 0xd800 ? unit : 0;
    if (high && is_low)
        decoder->emit(decoder->data, 0x10000 + ((high & 0x3ff) << 10 | (unit & 0x3ff)));
    else if (high || is_low)
        decoder->emit(decoder->data, REPLACEMENT_CHARACTER);
    if (!is_low && !decoder->high_surrogate)
        decoder->emit(decoder->data, unit);
}

static void feed_decided(struct decoder *decoder, uint8_t byte)
{
    if (decoder->encoding == ENCODING_UTF8)
        feed_utf8(decoder, byte);
    else
        feed_utf16(decoder, byte);
}

static void decide(struct decoder *decoder, enum encoding encoding)
{
    const struct decoder before = *decoder;
    decoder->encoding = encoding;
    decoder->held_size = 0;
    for (size_t i = 0; i < before.held_size; i++)
        feed_decided(decoder, before.held[i]);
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
    size_t i = 0;
    while (i < size && decoder->encoding == ENCODING_UNDECIDED) {
        decoder->held[decoder->held_size++] = bytes[i++];
        const enum encoding encoding = sniff(decoder->held, decoder->held_size);
        if (encoding != ENCODING_UNDECIDED)
            decide(decoder, encoding);
    }
    for (; i < size; i++)
        feed_decided(decoder, bytes[i]);
}

void decoder_pause(struct decoder *decoder)
{
    if (decoder->encoding == ENCODING_UNDECIDED && decoder->held_size == 1 && decoder->held[0] &&
        decoder->held[0] < 0x80)
        decide(decoder, ENCODING_UTF8);
}

void decoder_end(struct decoder *decoder)
{
    if (decoder->encoding == ENCODING_UNDECIDED)
        decide(decoder, ENCODING_UTF8);
    if (decoder->encoding == ENCODING_UTF8)
        release_as_1252(decoder);
    else if (decoder->high_surrogate)
        decoder->emit(decoder->data, REPLACEMENT_CHARACTER);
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
