/* The host's clock. */
#ifndef LCDCTL_BASE_CLOCK_H
#define LCDCTL_BASE_CLOCK_H

#include "base/util.h"

uint64_t clock_now_ns(void);

/* Returns early when a signal is caught. */
void clock_sleep_ns(uint64_t duration_ns);

#endif
