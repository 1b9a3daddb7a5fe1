/*
 * A library for LD_PRELOAD, which makes the machine around lcdctl sleep, reboot or fill its disk.
 * It needs no privileges, and it reaches a command that is already running.
 *
 * TEST_HOST names a file of four numbers, which is read afresh for each call:
 *   the seconds that are added to the time awake, and to the time asleep;
 *   the number of the boot, or 0 for the real one;
 *   how many times one process can write its state before the disk is full, or -1.
 * A write that fails leaves an empty file of that name with ".full" added.
 *
 * TEST_HOST_TURNS is the descriptor of a socket. In place of each long wait, lcdctl then sends a
 * byte to it and waits for one in return, so that it runs only when it is given a turn. A wait for
 * a command that it has started is a real one.
 */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/str.h"

#define REAL_AS(function, symbol) ((__typeof__(&(function)))dlsym(RTLD_NEXT, symbol))
#define REAL(function) REAL_AS(function, #function)

/* Where a 32-bit machine has a 64-bit time_t, glibc's headers rename the functions that take one.
 * The old names are then those of the 32-bit functions. */
#if defined __USE_TIME_BITS64 && __TIMESIZE == 32
#define REAL_TIMED(function) REAL_AS(function, "__" #function "64")
#else
#define REAL_TIMED(function) REAL(function)
#endif

#define LONG_WAIT_NS (50 * (long)MS)

struct host {
    long awake_s;
    long asleep_s;
    long boot;
    long saves;
};

static bool is_lcdctl(void)
{
    return strncmp(program_invocation_short_name, "lcdctl", strlen("lcdctl")) == 0;
}

static struct host read_host(void)
{
    const char *path = is_lcdctl() ? nonempty_env("TEST_HOST") : NULL;
    const int fd = path ? openat(AT_FDCWD, path, O_RDONLY | O_CLOEXEC) : -1;
    char text[128] = "";
    char *rest = text;
    if (fd < 0)
        return (struct host){.saves = -1};
    if (read(fd, text, sizeof text - 1) <= 0)
        abort();
    close(fd);
    struct host host;
    host.awake_s = strtol(rest, &rest, 10);
    host.asleep_s = strtol(rest, &rest, 10);
    host.boot = strtol(rest, &rest, 10);
    host.saves = strtol(rest, &rest, 10);
    return host;
}

int clock_gettime(clockid_t clock, struct timespec *now)
{
    const struct host host = read_host();
    const int result = REAL_TIMED(clock_gettime)(clock, now);
    now->tv_sec += host.awake_s + (clock == CLOCK_MONOTONIC ? 0 : host.asleep_s);
    return result;
}

int open64(const char *path, int flags, ...)
{
    va_list arguments;
    va_start(arguments, flags);
    const mode_t mode = flags & O_CREAT ? va_arg(arguments, mode_t) : 0;
    va_end(arguments);
    const long boot = strcmp(path, "/proc/sys/kernel/random/boot_id") == 0 ? read_host().boot : 0;
    if (!boot)
        return REAL(open64)(path, flags, mode);
    const int fd = memfd_create("boot_id", MFD_CLOEXEC);
    dprintf(fd, "%036ld\n", boot);
    lseek(fd, 0, SEEK_SET);
    return fd;
}

/* This is the open() that lcdctl calls on a machine whose files have 64-bit sizes anyway. */
int open_plain(const char *path, int flags, ...) __asm__("open")
    __attribute__((alias("open64"), nonnull(1)));

static bool is_state_file(int fd)
{
    char link[32];
    char path[PATH_MAX] = "";
    snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
    return readlink(link, path, sizeof path - 1) > 0 && strstr(path, ".state");
}

ssize_t write(int fd, const void *bytes, size_t size)
{
    static long saved;
    const long saves = read_host().saves;
    if (saves < 0 || !is_state_file(fd) || saved++ < saves)
        return REAL(write)(fd, bytes, size);
    char proof[PATH_MAX];
    snprintf(proof, sizeof proof, "%s.full", nonempty_env("TEST_HOST"));
    close(openat(AT_FDCWD, proof, O_WRONLY | O_CREAT | O_CLOEXEC, 0600));
    errno = ENOSPC;
    return -1;
}

int ppoll(struct pollfd *files, nfds_t count, const struct timespec *limit, const sigset_t *mask)
{
    const char *turns = is_lcdctl() ? nonempty_env("TEST_HOST_TURNS") : NULL;
    if (limit && !limit->tv_sec && limit->tv_nsec < LONG_WAIT_NS)
        return REAL_TIMED(ppoll)(files, count, limit, mask);
    /* A wait is cut short, so that a jump of the clock is soon noticed. */
    if (!turns)
        return REAL_TIMED(ppoll)(
            files, count, limit && is_lcdctl() ? &(struct timespec){0, LONG_WAIT_NS} : limit, mask);
    if (waitid(P_ALL, 0, &(siginfo_t){0}, WEXITED | WNOHANG | WNOWAIT) == 0)
        return REAL_TIMED(ppoll)(files, count, limit, mask);
    const int fd = (int)strtol(turns, NULL, 10);
    char byte = 0;
    if (!poll(files, count, 0) && (send(fd, &byte, 1, 0) != 1 || recv(fd, &byte, 1, 0) != 1))
        _exit(EXIT_FAILURE);
    return poll(files, count, 0);
}
