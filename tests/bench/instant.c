/*
 * Linked with the program, this stands in for /dev/gpiochip0 and for a plate on /dev/i2c-1, with no
 * key down. Each call is a real one on /dev/zero, whose answer is then replaced, so that what is
 * timed is lcdctl and its system calls, with no mock and no driver.
 */
#undef _FORTIFY_SOURCE
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdarg.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/str.h"
#include "tests/support/ioctl.h"

static int bus_fd = -1;
static uint8_t pointer;

int open(const char *file, int oflag, ...)
{
    va_list arguments;
    va_start(arguments, oflag);
    const mode_t mode = oflag & O_CREAT ? va_arg(arguments, mode_t) : 0;
    va_end(arguments);
    const bool is_bus = str_starts_with(file, "/dev/i2c");
    const bool is_chip = str_starts_with(file, "/dev/gpiochip");
    const int fd = openat(AT_FDCWD, is_bus || is_chip ? "/dev/zero" : file, oflag, mode);
    bus_fd = is_bus ? fd : bus_fd;
    return fd;
}

int ioctl(int fd, ioctl_request request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    syscall(SYS_ioctl, fd, request, argument);
    if (request == (ioctl_request)I2C_FUNCS)
        *(unsigned long *)argument = I2C_FUNC_I2C;
    if (request == (ioctl_request)GPIO_GET_CHIPINFO_IOCTL)
        *(struct gpiochip_info *)argument = (struct gpiochip_info){.lines = 54};
    if (request == (ioctl_request)GPIO_V2_GET_LINE_IOCTL)
        ((struct gpio_v2_line_request *)argument)->fd = dup(fd);
    if (request == (ioctl_request)GPIO_V2_LINE_GET_VALUES_IOCTL)
        ((struct gpio_v2_line_values *)argument)->bits = UINT64_MAX;
    return 0;
}

ssize_t write(int fd, const void *buf, size_t n)
{
    pointer = fd == bus_fd ? *(const uint8_t *)buf : pointer;
    return syscall(SYS_write, fd, buf, n);
}

/* IOCON reads as lcdctl sets it, and every other register as all ones. */
ssize_t read(int fd, void *buf, size_t nbytes)
{
    const ssize_t got = syscall(SYS_read, fd, buf, nbytes);
    if (fd == bus_fd && got == 1)
        *(uint8_t *)buf = pointer == 0x05 ? 0xa0 : 0xff;
    return got;
}
