/* Small helpers that every layer uses. */
#pragma once

#include <stdint.h>
#include <stdlib.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))

#define US UINT64_C(1000)
#define MS (1000 * US)
#define SECOND (1000 * MS)
#define KIB ((size_t)1024)
#define MIB (1024 * KIB)

static inline uint64_t max_u64(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

static inline uint64_t min_u64(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static inline size_t min_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline uint64_t divide_up(uint64_t value, uint64_t divisor)
{
    return (value + divisor - 1) / divisor;
}

/* Zeroed memory. Every size here is bounded and small, so running out aborts. */
static inline void *allocate(size_t size)
{
    void *memory = calloc(1, size ? size : 1);
    if (!memory)
        abort();
    return memory;
}

/* FNV-1a: a checksum against accidents, not against attackers. */
uint64_t hash_bytes(const void *data, size_t size);

/* Adds to a hash the bytes that are not white space. Start with 0: the hash then stays 0 for as
 * long as the text is blank. */
uint64_t hash_ink(uint64_t hash, const void *data, size_t size);

/* An environment variable; NULL if it is unset or empty. */
static inline const char *nonempty_env(const char *name)
{
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}
