/*
 * Versioned binary files: the line "lcdctl KIND VERSION", little-endian fields, then a checksum.
 * One function lists a format's fields, and serves for both reading and writing.
 */
#pragma once

#include <stdbool.h>

#include "base/buffer.h"

struct codec {
    struct buffer *file;
    unsigned version; /* of the file; fields that it lacks keep the value that they have */
    bool reading;
    bool damaged;
    size_t offset;
};

enum codec_verdict { CODEC_GOOD, CODEC_FOREIGN, CODEC_NEWER, CODEC_DAMAGED };

struct codec_format {
    const char *kind;
    unsigned version;
    void (*fields)(struct codec *codec, void *value);
};

void codec_write(const struct codec_format *format, void *value, struct buffer *file);
enum codec_verdict codec_read(const struct codec_format *format, void *value, struct buffer *file);

/* The version in the file's first line; 0 if the file is not of this format. */
unsigned long codec_version(const struct codec_format *format, struct buffer *file);

/* Writes `value` and returns it or, when reading, returns the stored number. A stored number above
 * `most` marks the file as damaged. */
uint64_t codec_number(struct codec *codec, uint64_t value, uint64_t most);

#define CODEC_FIELD(codec, field, most)                                                            \
    ((field) = (__typeof__(field))codec_number(codec, (uint64_t)(field), most))

void codec_flag(struct codec *codec, bool *flag);
void codec_bytes(struct codec *codec, void *bytes, size_t size);
