#include "base/clock.h"

#include <errno.h>

#include "base/file.h"

static uint64_t read_ns(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (uint64_t)now.tv_sec * SECOND + (uint64_t)now.tv_nsec;
}

uint64_t clock_now_ns(void)
{
    return read_ns(CLOCK_BOOTTIME);
}

uint64_t clock_asleep_ns(void)
{
    const uint64_t now_ns = clock_now_ns();
    return now_ns - min_u64(now_ns, read_ns(CLOCK_MONOTONIC));
}

uint64_t clock_boot_id(void)
{
    static uint64_t id;
    struct buffer text = {0};
    struct error ignored;
    if (!id && file_read("/proc/sys/kernel/random/boot_id", MIB, &text, &ignored))
        id = hash_bytes(text.data, text.size);
    buffer_free(&text);
    return id;
}

struct timespec clock_timespec(uint64_t duration_ns)
{
    return (struct timespec){(time_t)(duration_ns / SECOND), (long)(duration_ns % SECOND)};
}

void clock_sleep_ns(uint64_t duration_ns)
{
    struct timespec left = clock_timespec(duration_ns);
    while (nanosleep(&left, &left) != 0 && errno == EINTR)
        continue;
}
