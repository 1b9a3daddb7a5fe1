/* Small helpers that every layer uses. */
#ifndef LCDCTL_BASE_UTIL_H
#define LCDCTL_BASE_UTIL_H

#include <stddef.h>
#include <stdint.h>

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
void *allocate(size_t size);

/* Appends to the string in `text`, and cuts off what does not fit. */
void append(char *text, size_t capacity, const char *format, ...) PRINTF_LIKE(3, 4);

/* FNV-1a: a checksum against accidents, not against attackers. */
uint64_t hash_bytes(const void *data, size_t size);

/* An environment variable; NULL if it is unset or empty. */
const char *nonempty_env(const char *name);

uint64_t clock_now_ns(void);

/* Returns early when a signal is caught. */
void clock_sleep_ns(uint64_t duration_ns);

#endif
