#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static uint8_t *extend(struct buffer *buffer, size_t size)
{
    const size_t needed = buffer->size + size + 1;
    if (!buffer->data || needed > buffer->capacity) {
        buffer->capacity = needed + needed / 2 + 64;
        uint8_t *grown = realloc(buffer->data, buffer->capacity);
        if (!grown)
            abort();
        buffer->data = grown;
    }
    uint8_t *start = buffer->data + buffer->size;
    buffer->size += size;
    start[size] = 0;
    return start;
}

void buffer_add(struct buffer *buffer, const void *data, size_t size)
{
    uint8_t *start = extend(buffer, size);
    if (size)
        memcpy(start, data, size);
}

void buffer_add_text(struct buffer *buffer, const char *text)
{
    buffer_add(buffer, text, strlen(text));
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    char *text;
    va_list arguments;
    va_start(arguments, format);
    if (vasprintf(&text, format, arguments) < 0)
        abort();
    va_end(arguments);
    buffer_add_text(buffer, text);
    free(text);
}

void buffer_fill(struct buffer *buffer, uint8_t byte, size_t count)
{
    memset(extend(buffer, count), byte, count);
}

struct buffer buffer_copy(const struct buffer *buffer)
{
    struct buffer copy = {0};
    buffer_add(&copy, buffer->data, buffer->size);
    return copy;
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}

char *buffer_text(struct buffer *buffer)
{
    extend(buffer, 0);
    return (char *)buffer->data;
}
