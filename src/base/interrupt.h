/* Holds SIGINT, SIGTERM and SIGHUP back while stopping would leave something half done. */
#pragma once

#include <stdbool.h>

#include "base/clock.h"

/* These nest. The outermost interrupt_allow ends the process if a signal came meanwhile. */
void interrupt_defer(void);
void interrupt_allow(void);

bool interrupt_pending(void);

/* Sleeps until clock_now_ns() reaches the deadline. False if a signal is pending. */
bool interrupt_sleep_until(uint64_t deadline_ns);

/* Likewise for Ctrl-Z, while stopping would keep others waiting. These do not nest. */
void interrupt_defer_stop(void);
void interrupt_allow_stop(void);
bool interrupt_stop_pending(void);
