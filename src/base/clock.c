#include "base/clock.h"

#include <time.h>

uint64_t clock_now_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * SECOND + (uint64_t)now.tv_nsec;
}

void clock_sleep_ns(uint64_t duration_ns)
{
    const struct timespec pause = {(time_t)(duration_ns / SECOND), (long)(duration_ns % SECOND)};
    nanosleep(&pause, NULL);
}
