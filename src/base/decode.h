/*
 * Bytes to characters, as they arrive: UTF-8, UTF-16 with or without a byte-order mark, and
 * Windows-1252 for each byte that is not UTF-8.
 */
#ifndef LCDCTL_BASE_DECODE_H
#define LCDCTL_BASE_DECODE_H

#include <stdbool.h>

#include "base/buffer.h"

enum encoding { ENCODING_UNDECIDED, ENCODING_UTF8, ENCODING_UTF16LE, ENCODING_UTF16BE };

struct decoder {
    void (*emit)(void *context, uint32_t character);
    void *context;
    enum encoding encoding;
    uint8_t held[4];
    size_t held_size;
    uint32_t high_surrogate;
};

void decoder_feed(struct decoder *decoder, const uint8_t *bytes, size_t size);

/* The input has paused: emits whatever was only held back to tell the encoding. */
void decoder_pause(struct decoder *decoder);

void decoder_end(struct decoder *decoder);

/* Turns a whole file into UTF-8, without byte-order marks. A NUL becomes U+FFFD. */
void decode_file(struct buffer *content);

struct utf8 {
    char text[5];
};

struct utf8 utf8_of(uint32_t character);

/* Reads one character and steps over it. A byte that is not UTF-8 gives U+FFFD. */
uint32_t utf8_next(const char **text);

#define REPLACEMENT_CHARACTER 0xfffdu

#endif
