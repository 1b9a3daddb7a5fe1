#include "base/interrupt.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/eventfd.h>

#include "base/util.h"

static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
static struct sigaction previous[COUNT(signals)];
static volatile sig_atomic_t caught;
static unsigned depth;

static struct sigaction previous_stop;
static volatile sig_atomic_t stop_caught;
static volatile sig_atomic_t resumed;
static int bell = -1;

/* Notes the signal, and wakes any wait through an eventfd. libusb runs a thread that may be the one
 * to take the signal, so neither a signal mask nor EINTR could be relied on. */
static void remember(int number)
{
    const int cause = errno;
    if (number != SIGCHLD)
        *(number == SIGTSTP ? &stop_caught : number == SIGCONT ? &resumed : &caught) = number;
    eventfd_write(bell, 1);
    errno = cause;
}

static void catch_signal(int number)
{
    if (bell < 0)
        bell = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    sigaction(number, &(struct sigaction){.sa_handler = remember, .sa_flags = SA_RESTART}, NULL);
}

static void catch_unless_ignored(int number, struct sigaction *before)
{
    sigaction(number, NULL, before);
    if (before->sa_handler != SIG_IGN)
        catch_signal(number);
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

int interrupt_set_aside(void)
{
    const int number = caught;
    if (number)
        caught = 0;
    return number;
}

void interrupt_take_back(int number)
{
    if (number)
        caught = number;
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

void interrupt_follow_children(void)
{
    sigset_t both;
    sigemptyset(&both);
    sigaddset(&both, SIGCHLD);
    sigaddset(&both, SIGCONT);
    catch_signal(SIGCHLD);
    catch_signal(SIGCONT);
    sigprocmask(SIG_UNBLOCK, &both, NULL);
}

bool interrupt_was_resumed(void)
{
    if (!resumed)
        return false;
    resumed = 0;
    return true;
}

int interrupt_bell(void)
{
    return bell;
}
