/* The host's clock. */
#pragma once

#include "base/util.h"

uint64_t clock_now_ns(void);

/* Returns early when a signal is caught. */
void clock_sleep_ns(uint64_t duration_ns);
