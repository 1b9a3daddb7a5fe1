#include "port/gpio_port.h"

#include <errno.h>
#include <linux/gpio.h>
#include <stdio.h>

#define CONSUMER "lcdctl"

bool gpio_port_explain_open(const char *path, int number, struct error *error)
{
    if (number == EACCES || number == EPERM)
        return fail(error, ERROR_PERMISSION,
                    "no permission to open %s; join the group gpio (sudo usermod -aG gpio $USER), "
                    "and log in again",
                    path);
    if (number == ENOENT || number == ENODEV || number == ENXIO)
        return fail(error, ERROR_UNAVAILABLE, "there is no %s; 'lcdctl list' shows the GPIO chips",
                    path);
    return fail(error, ERROR_UNAVAILABLE, "%s is not a GPIO chip that can be used: %s", path,
                strerror(number));
}

static bool explain(const struct gpio_port *port, int number, struct error *error)
{
    return fail(error, ERROR_IO, "GPIO error on %s: %s", port->port.label, strerror(number));
}

static bool call(struct gpio_port *port, unsigned long request, void *argument, struct error *error)
{
    const int number = port->call(port, request, argument);
    return !number || explain(port, number, error);
}

/* Names the holder of a line. A program may let go of it, so the error is ERROR_BUSY, which is
 * waited out. The SPI driver never will. */
static bool explain_holder(const struct gpio_port *port, const struct gpio_v2_line_info *line,
                           struct error *error)
{
    const bool spi = strncmp(line->consumer, "spi", strlen("spi")) == 0;
    const bool own = strncmp(line->consumer, CONSUMER, sizeof CONSUMER) == 0;
    return fail(error, spi ? ERROR_UNAVAILABLE : ERROR_BUSY, "line %u of %s is held by %.32s; %s",
                line->offset, port->port.label, *line->consumer ? line->consumer : "a driver",
                spi ? "turn SPI off (on a Raspberry Pi, in raspi-config) and reboot, or move that "
                      "wire"
                : own ? "raise --timeout"
                      : "stop that, or move the wire");
}

static bool explain_refusal(struct gpio_port *port, int number, struct error *error)
{
    for (size_t i = 0; i < port->lines.count; i++) {
        struct gpio_v2_line_info line = {.offset = port->lines.numbers[i]};
        const int asked = port->call(port, GPIO_V2_GET_LINEINFO_IOCTL, &line);
        if (asked == EINVAL || asked == ENOTTY)
            return fail(
                error, ERROR_SYSTEM,
                "this kernel lacks version 2 of the GPIO interface; use Linux 5.10 or later");
        if (!asked && (line.flags & GPIO_V2_LINE_FLAG_USED))
            return explain_holder(port, &line, error);
    }
    /* No line is in use now, so whoever had one has let go since the request. */
    return number == EBUSY ? port_explain_busy(port->port.label, error)
                           : explain(port, number, error);
}

bool gpio_port_claim(struct gpio_port *port, const struct gpio_lines *lines, struct error *error)
{
    struct gpiochip_info chip = {0};
    struct gpio_v2_line_request request = {.consumer = CONSUMER, .num_lines = (__u32)lines->count};
    int number = port->call(port, GPIO_GET_CHIPINFO_IOCTL, &chip);
    if (number)
        return number == ENODEV ? explain(port, number, error)
                                : gpio_port_explain_open(port->port.label, number, error);
    port->lines = *lines;
    for (size_t i = 0; i < lines->count; i++) {
        request.offsets[i] = lines->numbers[i];
        if (request.offsets[i] >= chip.lines)
            return fail(error, ERROR_USAGE,
                        "%s has no line %u, but only 0-%u; check --wiring and 'lcdctl list'",
                        port->port.label, request.offsets[i], chip.lines - 1);
    }
    /* The display is identified by the first line, which is E. Displays may share every other
     * line. */
    if (!*port->port.identity)
        snprintf(port->port.identity, sizeof port->port.identity, "%.32s-%u", chip.name,
                 lines->numbers[0]);
    number = port->call(port, GPIO_V2_GET_LINE_IOCTL, &request);
    return !number || explain_refusal(port, number, error);
}

static void add_flags(struct gpio_v2_line_config *config, gpio_mask lines, uint64_t flags)
{
    if (lines)
        config->attrs[config->num_attrs++] = (struct gpio_v2_line_config_attribute){
            {GPIO_V2_LINE_ATTR_ID_FLAGS, .flags = flags}, lines};
}

/* Every output's value is restated, since the kernel would drive it low otherwise. */
bool gpio_port_configure(struct gpio_port *port, struct gpio_config config, struct error *error)
{
    struct gpio_v2_line_config request = {
        .num_attrs = 1,
        .attrs = {{{GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = config.high & config.outputs},
                   config.outputs}}};
    for (unsigned down = 0; down < 2; down++) {
        const gpio_mask lines = down ? config.pulled_down : ~config.pulled_down;
        const uint64_t pull =
            down ? GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN : GPIO_V2_LINE_FLAG_BIAS_PULL_UP;
        add_flags(&request, lines & config.inputs, GPIO_V2_LINE_FLAG_INPUT | pull);
        add_flags(&request, lines & config.outputs, GPIO_V2_LINE_FLAG_OUTPUT | pull);
    }
    return call(port, GPIO_V2_LINE_SET_CONFIG_IOCTL, &request, error);
}

bool gpio_port_set(struct gpio_port *port, gpio_mask lines, gpio_mask high, struct error *error)
{
    struct gpio_v2_line_values values = {.bits = high & lines, .mask = lines};
    return call(port, GPIO_V2_LINE_SET_VALUES_IOCTL, &values, error);
}

bool gpio_port_get(struct gpio_port *port, gpio_mask *high, struct error *error)
{
    struct gpio_v2_line_values values = {.mask = (UINT64_C(1) << port->lines.count) - 1};
    const bool got = call(port, GPIO_V2_LINE_GET_VALUES_IOCTL, &values, error);
    *high = (gpio_mask)values.bits;
    return got;
}

/* A read cannot overtake a write, so reading any line will do. */
bool gpio_port_wait_for_writes(struct gpio_port *port, struct error *error)
{
    return call(port, GPIO_V2_LINE_GET_VALUES_IOCTL, &(struct gpio_v2_line_values){.mask = 1},
                error);
}
