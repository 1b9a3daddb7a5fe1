/* A port that is some lines of a GPIO chip, through version 2 of the kernel's character device. */
#pragma once

#include "port/backend.h"

/* Bit N stands for the Nth of the port's lines, whatever its number on the chip. */
typedef uint32_t gpio_mask;

struct gpio_port {
    struct port port;
    /* Makes an ioctl: on the chip until the lines are claimed, and then on them. Returns 0 or an
     * errno. */
    int (*call)(struct gpio_port *port, unsigned long request, void *argument);
    uint64_t (*now_ns)(const struct gpio_port *port);
    struct gpio_lines lines;
};

/* A line that is neither an input nor an output is left as it is. */
struct gpio_config {
    gpio_mask inputs;
    gpio_mask outputs;
    gpio_mask high;
    gpio_mask pulled_down; /* the others are pulled up, on a chip that has pulls */
};

/* Moves no line. Fails with ERROR_BUSY while another process has one. */
bool gpio_port_claim(struct gpio_port *port, const struct gpio_lines *lines, struct error *error);

/* These set the lines' directions, set their levels, and read them. The kernel may change the lines
 * of one call one at a time. */
bool gpio_port_configure(struct gpio_port *port, struct gpio_config config, struct error *error);
bool gpio_port_set(struct gpio_port *port, gpio_mask lines, gpio_mask high, struct error *error);
bool gpio_port_get(struct gpio_port *port, gpio_mask *high, struct error *error);

/*
 * Returns once the calls before it have reached the pins. On a Raspberry Pi 5 they cross PCIe, and
 * may otherwise arrive late and together.
 */
bool gpio_port_wait_for_writes(struct gpio_port *port, struct error *error);

/* Says what an errno from opening the chip means. Returns false. */
bool gpio_port_explain_open(const char *path, int number, struct error *error);
