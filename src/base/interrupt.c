#include "base/interrupt.h"

#include <signal.h>
#include <stdio.h>

#include "base/util.h"

static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
static struct sigaction previous[COUNT(signals)];
static volatile sig_atomic_t caught;
static unsigned depth;

static struct sigaction previous_stop;
static volatile sig_atomic_t stop_caught;

/* A handler and not a mask, since libusb runs a thread that could take the signal. */
static void remember(int number)
{
    *(number == SIGTSTP ? &stop_caught : &caught) = number;
}

static void catch_unless_ignored(int number, struct sigaction *before)
{
    sigaction(number, NULL, before);
    if (before->sa_handler != SIG_IGN)
        sigaction(number, &(struct sigaction){.sa_handler = remember, .sa_flags = SA_RESTART},
                  NULL);
}

void interrupt_defer(void)
{
    if (depth++)
        return;
    for (size_t i = 0; i < COUNT(signals); i++)
        catch_unless_ignored(signals[i], &previous[i]);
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

void interrupt_defer_stop(void)
{
    catch_unless_ignored(SIGTSTP, &previous_stop);
}

void interrupt_allow_stop(void)
{
    sigaction(SIGTSTP, &previous_stop, NULL);
    if (stop_caught && !caught)
        raise(SIGTSTP);
    stop_caught = 0;
}

bool interrupt_stop_pending(void)
{
    return stop_caught != 0;
}
