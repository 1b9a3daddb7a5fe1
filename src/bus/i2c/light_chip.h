/* The chips that drive the backlight of a display with I2C of its own. They are never read. */
#pragma once

#include "bus/i2c/master.h"

struct register_value {
    uint8_t reg;
    uint8_t value;
};

struct light_chip {
    const char *spec; /* its name after light= */
    uint8_t address;
    bool plain; /* it has one colour, on the last of `channels` */
    uint8_t channels[PRIMARIES];
    uint8_t brightest;
    bool has_reset;
    struct register_value reset;
    size_t setting_count;
    struct register_value settings[4];
    /* If not 0, a register with two bits that switch each channel; without it, level 0 still
     * glows. */
    uint8_t switches;
    uint8_t update; /* if not 0, a register that must be written before colours apply */
};

/* The chip that light=SPEC names. If there is none, returns NULL with an error that lists them. */
const struct light_chip *light_chip_choose(const char *spec, struct error *error);

/* The chip that answers on the bus, or NULL. It flushes, and fails the stream if several answer. */
const struct light_chip *light_chip_find(struct i2c_master *master);

/* Sends the chip's settings, after a reset if `reset` is true. A reset makes the light blink, so a
 * run that finds nothing amiss leaves it out. */
void light_chip_set_up(struct i2c_master *master, const struct light_chip *chip, bool reset);

void light_chip_show(struct i2c_master *master, const struct light_chip *chip, rgb colour);
