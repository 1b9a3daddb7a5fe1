/* A growing run of bytes. Once anything is added, a NUL follows the last byte. */
#pragma once

#include "base/util.h"

struct buffer {
    uint8_t *data;
    size_t size;
    size_t capacity;
};

void buffer_add(struct buffer *buffer, const void *data, size_t size);
void buffer_add_text(struct buffer *buffer, const char *text);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_fill(struct buffer *buffer, uint8_t byte, size_t count);
struct buffer buffer_copy(const struct buffer *buffer);
void buffer_free(struct buffer *buffer);

/* The bytes as a string, which the caller may edit in place. */
char *buffer_text(struct buffer *buffer);
