/*
 * Bytes to characters, as they arrive: UTF-8, UTF-16 with or without a byte-order mark, and
 * Windows-1252 for each byte that is not UTF-8.
 */
#pragma once

#include <stdbool.h>

#include "base/buffer.h"
#include "base/utf8.h"

enum encoding {
    ENCODING_UNDECIDED,
    ENCODING_UTF8,
    ENCODING_1252,
    ENCODING_UTF16LE,
    ENCODING_UTF16BE
};

struct decoder {
    void (*emit)(void *data, uint32_t character);
    void *data;
    enum encoding encoding;
    uint8_t held[4];
    size_t held_size;
};

void decoder_feed(struct decoder *decoder, const uint8_t *bytes, size_t size);

/* The input has paused: emits whatever was only held back to tell the encoding. */
void decoder_pause(struct decoder *decoder);

void decoder_end(struct decoder *decoder);

/* Turns a whole file into UTF-8, without byte-order marks. A NUL becomes U+FFFD. */
void decoder_convert(struct buffer *content);

/* As decoder_convert, and no-break spaces also become plain ones. Indentation turns into those when
 * it is copied from a web page. */
void decoder_convert_source(struct buffer *content);
