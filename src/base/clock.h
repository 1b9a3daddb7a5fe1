/* The host's clock. */
#pragma once

#include <time.h>

#include "base/util.h"

/* The time since the machine booted, including any time that it was asleep. */
uint64_t clock_now_ns(void);

/* How much of that time the machine was asleep. */
uint64_t clock_asleep_ns(void);

/* A number that differs for each boot, and so tells whether two times can be compared. It is 0 if
 * it is not known. */
uint64_t clock_boot_id(void);

struct timespec clock_timespec(uint64_t duration_ns);

/* Sleeps for one of the hardware's delays, which no signal may cut short. Other waits are in
 * wait.h. */
void clock_sleep_ns(uint64_t duration_ns);
