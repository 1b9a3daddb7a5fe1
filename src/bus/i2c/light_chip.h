/* The chips that drive the backlight of a display with I2C of its own. They are never read. */
#pragma once

#include "bus/i2c/master.h"

struct register_value {
    uint8_t reg;
    uint8_t value;
};

struct light_chip {
    const char *spec; /* as in light= */
    uint8_t address;
    bool plain; /* it has one colour, on its last channel */
    uint8_t channels[PRIMARIES];
    uint8_t brightest;
    bool has_reset;
    struct register_value reset;
    size_t setting_count;
    struct register_value settings[4];
    uint8_t
        switches; /* if not 0, a register with two bits for each channel, without which it glows */
    uint8_t update; /* if not 0, a register that must be written before colours apply */
};

/* NULL, with an error that lists them, if there is none with that address. */
const struct light_chip *light_chip_choose(const char *spec, struct error *error);

/* The one that answers, or NULL. It flushes, and fails the stream if several do. */
const struct light_chip *light_chip_find(struct i2c_master *master);

/* Only a reset makes the light blink, so a run that finds nothing amiss does without it. */
void light_chip_set_up(struct i2c_master *master, const struct light_chip *chip, bool reset);

void light_chip_show(struct i2c_master *master, const struct light_chip *chip, rgb colour);
