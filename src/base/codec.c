#include "base/codec.h"

#include <endian.h>
#include <stdio.h>
#include <string.h>

#include "base/util.h"

void codec_bytes(struct codec *codec, void *bytes, size_t size)
{
    if (!codec->reading)
        buffer_add(codec->file, bytes, size);
    else if (codec->offset + size > codec->file->size)
        codec->damaged = true;
    else
        memcpy(bytes, codec->file->data + codec->offset, size);
    codec->offset += size;
}

/* The width on disk follows from `most`: 1, 2, 4 or 8 bytes. */
uint64_t codec_number(struct codec *codec, uint64_t value, uint64_t most)
{
    const size_t width = most <= UINT8_MAX    ? 1
                         : most <= UINT16_MAX ? 2
                         : most <= UINT32_MAX ? 4
                                              : 8;
    uint64_t bytes = codec->reading ? 0 : htole64(value);
    codec_bytes(codec, &bytes, width);
    if (!codec->reading)
        return value;
    const uint64_t stored = le64toh(bytes);
    codec->damaged |= stored > most;
    return codec->damaged ? 0 : stored;
}

void codec_flag(struct codec *codec, bool *flag)
{
    *flag = codec_number(codec, *flag, 1) != 0;
}

void codec_write(const struct codec_format *format, void *value, struct buffer *file)
{
    buffer_printf(file, "lcdctl %s %u\n", format->kind, format->version);
    struct codec codec = {.file = file, .version = format->version};
    format->fields(&codec, value);
    codec_number(&codec, hash_bytes(file->data, file->size), UINT64_MAX);
}

/* The text that follows "lcdctl KIND " at the start of the file; NULL if the file starts
 * otherwise. */
static const char *after_kind(const struct codec_format *format, struct buffer *file)
{
    char header[64];
    const size_t length = (size_t)snprintf(header, sizeof header, "lcdctl %s ", format->kind);
    return strncmp(buffer_text(file), header, length) == 0 ? buffer_text(file) + length : NULL;
}

unsigned long codec_version(const struct codec_format *format, struct buffer *file)
{
    const char *text = after_kind(format, file);
    return text && text[strspn(text, "0123456789")] == '\n' ? strtoul(text, NULL, 10) : 0;
}

enum codec_verdict codec_read(const struct codec_format *format, void *value, struct buffer *file)
{
    const unsigned long version = codec_version(format, file);
    if (!version)
        return after_kind(format, file) ? CODEC_DAMAGED : CODEC_FOREIGN;
    if (version > format->version)
        return CODEC_NEWER;

    struct codec codec = {.file = file,
                          .version = (unsigned)version,
                          .reading = true,
                          .offset = strcspn(buffer_text(file), "\n") + 1};
    format->fields(&codec, value);
    if (codec.damaged)
        return CODEC_DAMAGED;
    const uint64_t expected = hash_bytes(file->data, codec.offset);
    const bool whole = codec_number(&codec, 0, UINT64_MAX) == expected;
    return whole && codec.offset == file->size ? CODEC_GOOD : CODEC_DAMAGED;
}
