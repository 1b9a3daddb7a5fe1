#include "bus/i2c/light_chip.h"

#define RESET_NS (200 * US) /* the time that an SGM31323 takes to reset */

/* The values are those that the makers' own libraries send. Where two chips share an address,
 * light=auto takes the first. */
static const struct light_chip chips[] = {
    /* A PCA9633, which starts asleep. 0xaa gives each channel its own brightness, and no
     * blinking. */
    {"0x62", 0x62, .channels = {4, 3, 2}, .brightest = 0xff, .setting_count = 3,
     .settings = {{0, 0}, {1, 0}, {8, 0xaa}}},
    {"0x60", 0x60, .channels = {4, 3, 2}, .brightest = 0xff, .setting_count = 3,
     .settings = {{0, 0}, {1, 0}, {8, 0xaa}}},
    /* An SGM31323. */
    {"0x30", 0x30, .channels = {6, 7, 8}, .brightest = 0xbf, .has_reset = true, .reset = {0, 7},
     .switches = 4},
    /* An SN3193. DFRobot's board takes 10 mA, and Waveshare's 42. */
    {"0x6b", 0x6b, .channels = {6, 5, 4}, .brightest = 0xff, .has_reset = true, .reset = {0x2f, 0},
     .setting_count = 4, .settings = {{0, 0x20}, {1, 0}, {2, 1}, {3, 4}}, .update = 7},
    {"0x6b:plain", 0x6b, .plain = true, .channels = {[PRIMARY_BLUE] = 4}, .brightest = 0xff,
     .setting_count = 4, .settings = {{0, 0x20}, {2, 0}, {3, 0}, {0x1d, 1}}, .update = 7},
    {"0x2d", 0x2d, .channels = {1, 2, 3}, .brightest = 0xff},
};

const struct light_chip *light_chip_choose(const char *spec, struct error *error)
{
    const int index = names_choose("light", spec, NAMES(chips), error);
    if (index < 0)
        str_append(error->message, sizeof error->message, "; or auto, or none");
    return index < 0 ? NULL : &chips[index];
}

const struct light_chip *light_chip_find(struct i2c_master *master)
{
    const struct light_chip *candidates[COUNT(chips)];
    const struct light_chip *found = NULL;
    uint8_t addresses[COUNT(chips)];
    bool answers[COUNT(chips)];
    size_t count = 0;
    for (const struct light_chip *chip = chips; chip < chips + COUNT(chips); chip++) {
        candidates[count] = chip;
        addresses[count] = chip->address;
        count += !count || chip->address != addresses[count - 1];
    }
    master->ops->probe(master, addresses, count, answers);
    for (size_t i = 0; i < count && !stream_failed(master->stream); i++) {
        if (answers[i] && found)
            error_set(&master->stream->error, ERROR_IO,
                      "I2C addresses %s and %s both answer; say which is the backlight, as in "
                      "--wiring %s",
                      found->spec, candidates[i]->spec,
                      advice_change(master->stream->port->wiring, "light=%s", found->spec).text);
        found = answers[i] ? candidates[i] : found;
    }
    return found;
}

/* Writes one register, in a message of its own. */
static void send(struct i2c_master *master, struct i2c_target target, uint8_t value)
{
    master->ops->write(master, target, value);
    master->ops->idle(master, 0);
}

void light_chip_set_up(struct i2c_master *master, const struct light_chip *chip, bool reset)
{
    /* A chip may not acknowledge the byte that resets it. */
    if (reset && chip->has_reset) {
        send(master, (struct i2c_target){chip->address, chip->reset.reg, .optional = true},
             chip->reset.value);
        master->ops->idle(master, master->stream->now_ns + RESET_NS);
    }
    for (size_t i = 0; i < chip->setting_count; i++)
        send(master, i2c_target(chip->address, chip->settings[i].reg), chip->settings[i].value);
}

void light_chip_show(struct i2c_master *master, const struct light_chip *chip, rgb colour)
{
    unsigned switched_on = 0;
    colour = chip->plain && colour ? RGB_WHITE : colour;
    for (enum primary primary = chip->plain ? PRIMARY_BLUE : 0; primary < PRIMARIES; primary++) {
        const unsigned level = colour_level(colour, primary);
        send(master, i2c_target(chip->address, chip->channels[primary]),
             (uint8_t)(level * chip->brightest / UINT8_MAX));
        switched_on |= (level ? 1u : 0) << 2 * primary;
    }
    if (chip->switches)
        send(master, i2c_target(chip->address, chip->switches), (uint8_t)switched_on);
    if (chip->update)
        send(master, i2c_target(chip->address, chip->update), 0);
}
