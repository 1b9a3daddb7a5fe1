/* A Linux GPIO chip. */
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/names.h"
#include "port/gpio_port.h"

/* The kernel oversleeps by about this much, which is more than an instruction takes. */
#define SLEEP_SLACK_NS (150 * US)

struct gpio_dev {
    struct gpio_port gpio;
    int fd; /* of the chip, and then of the lines */
};

struct found_chip {
    char path[32];
    int number; /* 0, or the errno with which opening or querying the chip failed */
    struct gpiochip_info info;
};

static int call(struct gpio_port *port, unsigned long request, void *argument)
{
    struct gpio_dev *self = (struct gpio_dev *)port;
    if (ioctl(self->fd, request, argument) < 0)
        return errno;
    if (request == GPIO_V2_GET_LINE_IOCTL) {
        close(self->fd);
        self->fd = ((const struct gpio_v2_line_request *)argument)->fd;
    }
    return 0;
}

static uint64_t now_ns(const struct gpio_port *port)
{
    (void)port;
    return clock_now_ns();
}

static void sleep_closely(struct port *port, uint64_t duration_ns)
{
    const uint64_t until_ns = clock_now_ns() + duration_ns;
    if (duration_ns > SLEEP_SLACK_NS)
        port_sleep(port, duration_ns - SLEEP_SLACK_NS);
    while (clock_now_ns() < until_ns)
        continue;
}

static bool close_port(struct port *port, struct error *error)
{
    (void)error;
    close(((struct gpio_dev *)port)->fd);
    free(port);
    return true;
}

/* Adds a struct found_chip for each. On a Raspberry Pi, gpiochip4 may be a link to gpiochip0. */
static void find_chips(struct buffer *found)
{
    bool present[FILE_NODES];
    file_find_nodes("gpiochip", present);
    for (unsigned i = 0; i < FILE_NODES; i++) {
        struct found_chip chip = {0};
        struct stat file;
        if (!present[i])
            continue;
        snprintf(chip.path, sizeof chip.path, "/dev/gpiochip%u", i);
        if (lstat(chip.path, &file) != 0 || S_ISLNK(file.st_mode))
            continue;
        const int fd = open(chip.path, O_RDWR | O_CLOEXEC | O_NOCTTY);
        chip.number = fd < 0 || ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, &chip.info) < 0 ? errno : 0;
        if (fd >= 0)
            close(fd);
        buffer_add(found, &chip, sizeof chip);
    }
}

static bool is_header(const struct found_chip *chip)
{
    static const char *const labels[] = {"pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1"};
    return names_find(NAMES(labels), chip->info.label) >= 0;
}

static bool find_header(char *path, size_t size, struct error *error)
{
    struct buffer found = {0};
    find_chips(&found);
    const struct found_chip *chips = (const void *)found.data;
    error_set(error, ERROR_UNAVAILABLE,
              "no GPIO chip here is a Raspberry Pi's header; see 'lcdctl list', and give one as "
              "--device /dev/gpiochipN");
    for (size_t i = 0; i < found.size / sizeof *chips && !*path; i++) {
        if (is_header(&chips[i]))
            snprintf(path, size, "%s", chips[i].path);
        else if (chips[i].number == EACCES || chips[i].number == EPERM)
            gpio_port_explain_open(chips[i].path, chips[i].number, error);
    }
    buffer_free(&found);
    return *path;
}

static struct port *open_chip(const struct port_request *request, struct error *error)
{
    const char *spec = request->device->spec;
    char header[sizeof((struct found_chip *)0)->path] = "";
    if (*spec != '/' && !find_header(header, sizeof header, error))
        return NULL;
    const char *path = *header ? header : spec;
    struct gpio_dev *self = allocate(sizeof *self);
    struct port *port = &self->gpio.port;
    self->gpio =
        (struct gpio_port){{PORT_GPIO, sleep_closely, .close = close_port}, call, .now_ns = now_ns};
    snprintf(port->label, sizeof port->label, "%s", path);
    self->fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
    if (self->fd < 0 ? gpio_port_explain_open(path, errno, error)
                     : gpio_port_claim(&self->gpio, &request->lines, error))
        return port;
    close_port(port, error);
    return NULL;
}

static bool list(struct buffer *found, struct error *error)
{
    struct buffer all = {0};
    (void)error;
    find_chips(&all);
    const struct found_chip *chips = (const void *)all.data;
    for (size_t i = 0; i < all.size / sizeof *chips; i++) {
        struct listed_device listed = {.what = "GPIO"};
        snprintf(listed.spec, sizeof listed.spec, "%s", chips[i].path);
        if (chips[i].number)
            snprintf(listed.detail, sizeof listed.detail, "(%s)",
                     chips[i].number == EACCES ? "no permission" : strerror(chips[i].number));
        else
            snprintf(listed.detail, sizeof listed.detail, "%.32s, %u lines%s", chips[i].info.label,
                     chips[i].info.lines, is_header(&chips[i]) ? "  (--device gpio)" : "");
        buffer_add(found, &listed, sizeof listed);
    }
    buffer_free(&all);
    return true;
}

static enum spec_match match(const char *spec, struct error *error)
{
    (void)error;
    return strcasecmp(spec, "gpio") == 0 || str_starts_with(spec, "/dev/gpiochip") ? SPEC_GOOD
                                                                                   : SPEC_FOREIGN;
}

const struct backend backend_gpio = {
    .spelling = "gpio, /dev/gpiochipN",
    .kind = PORT_GPIO,
    .match = match,
    .list = list,
    .open = open_chip,
};
