#include "base/interrupt.h"

#include <signal.h>
#include <stdio.h>

#include "base/util.h"

static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
static struct sigaction previous[COUNT(signals)];
static volatile sig_atomic_t caught;
static unsigned depth;

/* A handler and not a mask, since libusb runs a thread that could take the signal. */
static void remember(int number)
{
    caught = number;
}

void interrupt_defer(void)
{
    if (depth++)
        return;
    const struct sigaction action = {.sa_handler = remember, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < COUNT(signals); i++) {
        sigaction(signals[i], NULL, &previous[i]);
        if (previous[i].sa_handler != SIG_IGN)
            sigaction(signals[i], &action, NULL);
    }
}

void interrupt_allow(void)
{
    if (--depth)
        return;
    for (size_t i = 0; i < COUNT(signals); i++)
        sigaction(signals[i], &previous[i], NULL);
    if (caught) {
        fflush(NULL);
        raise(caught);
    }
}

bool interrupt_pending(void)
{
    return caught != 0;
}

bool interrupt_sleep_until(uint64_t deadline_ns)
{
    /* In slices, in case the signal comes between the test and the sleep. */
    for (uint64_t now_ns = clock_now_ns(); !caught && now_ns < deadline_ns; now_ns = clock_now_ns())
        clock_sleep_ns(min_u64(deadline_ns - now_ns, 250 * MS));
    return !caught;
}
