/*
 * Linked with the program, this stands in for the kernel behind /dev/gpiochipN, as a preloaded
 * library would. Those names are plain files in ./dev, and each holds its chip's label. The chip
 * whose label begins with "pinctrl" is the mock in $FAKE_GPIO, on whose clock real time passes.
 */
#undef _FORTIFY_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/clock.h"
#include "tests/support/ioctl.h"
#include "tests/support/mock_file.h"

static struct mock *mock; /* while its lines are claimed */
static int lines_fd = -1;
static uint64_t idle_since_ns;

static void pass_time(void)
{
    const uint64_t now_ns = clock_now_ns();
    mock_sleep(mock, now_ns - idle_since_ns);
    idle_since_ns = now_ns;
}

static void end_run(void)
{
    struct error error;
    pass_time();
    struct mock *ended = mock;
    mock = NULL;
    lines_fd = -1;
    if (!mock_end_run(ended, &error) || !mock_release(ended, &error)) {
        fprintf(stderr, "%s\n", error.message);
        _exit(EXIT_FAILURE);
    }
}

static int claim(int fd, struct gpio_v2_line_request *request)
{
    struct error error;
    mock = mock_file_open(getenv("FAKE_GPIO"), MOCK_EXCLUSIVE);
    if (!mock || !mock_begin_run(mock, NULL, &error))
        return EBUSY;
    idle_since_ns = clock_now_ns();
    const int number = mock_gpio_call(mock, GPIO_V2_GET_LINE_IOCTL, request);
    if (number)
        end_run();
    else
        request->fd = lines_fd = dup(fd);
    return number;
}

static int serve_chip(int fd, unsigned long request, void *argument)
{
    struct error error;
    char label[GPIO_MAX_NAME_SIZE] = "";
    if (pread(fd, label, sizeof label - 1, 0) <= 0)
        return ENOTTY;
    if (request == GPIO_V2_GET_LINE_IOCTL)
        return str_starts_with(label, "pinctrl") ? claim(fd, argument) : EIO;
    struct mock *snapshot = mock_file_open(getenv("FAKE_GPIO"), MOCK_SNAPSHOT);
    const int number = mock_gpio_call(snapshot, request, argument);
    mock_release(snapshot, &error);
    if (request == GPIO_GET_CHIPINFO_IOCTL)
        memcpy(((struct gpiochip_info *)argument)->label, label, sizeof label);
    return number;
}

int ioctl(int fd, ioctl_request request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    if (_IOC_TYPE(request) != _IOC_TYPE(GPIO_GET_CHIPINFO_IOCTL))
        return (int)syscall(SYS_ioctl, fd, request, argument);
    if (fd == lines_fd)
        pass_time();
    errno = fd == lines_fd ? mock_gpio_call(mock, (unsigned)request, argument)
                           : serve_chip(fd, (unsigned)request, argument);
    return errno ? -1 : 0;
}

int close(int fd)
{
    if (fd >= 0 && fd == lines_fd)
        end_run();
    return (int)syscall(SYS_close, fd);
}

static const char *redirect(const char *path)
{
    return path + (strcmp(path, "/dev") == 0 || str_starts_with(path, "/dev/gpiochip"));
}

int open(const char *file, int oflag, ...)
{
    va_list arguments;
    va_start(arguments, oflag);
    const mode_t mode = oflag & O_CREAT ? va_arg(arguments, mode_t) : 0;
    va_end(arguments);
    return openat(AT_FDCWD, redirect(file), oflag, mode);
}

int lstat(const char *restrict file, struct stat *restrict buf)
{
    return fstatat(AT_FDCWD, redirect(file), buf, AT_SYMLINK_NOFOLLOW);
}

DIR *opendir(const char *name)
{
    const int fd = open(name, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    return fd < 0 ? NULL : fdopendir(fd);
}
