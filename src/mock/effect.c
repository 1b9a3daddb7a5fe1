/* Counts the times that each fault has made a difference, so that a test can prove that it did. */
#include "mock/model.h"

/* The names are those of `mock fault`, except that each quirk has its own. */
const char *const mock_effect_names[MOCK_EFFECTS] = {
    [EFFECT_STATE] = "state",
    [EFFECT_REPLUG] = "replug",
    [EFFECT_POWER_LOSS] = "power-loss",
    [EFFECT_STRAY_STROBE] = "stray-strobe",
    [EFFECT_PRESS] = "press",
    [EFFECT_LOST_STROBE] = "lost-strobe",
    [EFFECT_SPIKE] = "spike",
    [EFFECT_KILL] = "kill",
    [EFFECT_UNPLUG] = "unplug",
    [EFFECT_HALF_COMMAND] = "half-command",
    [EFFECT_MODE] = "mode",
    [EFFECT_SLOW] = "slow",
    [EFFECT_RW_GROUNDED] = "rw-grounded",
    [EFFECT_OPEN] = "open",
    [EFFECT_STUCK] = "stuck",
    [EFFECT_DEAD] = "dead",
    [EFFECT_SHORT] = "short",
    [EFFECT_BRIDGE] = "bridge",
    [EFFECT_SWAP] = "swap",
    [EFFECT_NO_LCD] = "no-lcd",
    [EFFECT_BAD_RAM] = "bad-ram",
    [EFFECT_ADDRESS] = "address",
    [EFFECT_NEIGHBOUR] = "neighbour",
    [EFFECT_DRIVER] = "driver",
    [EFFECT_ADAPTER] = "adapter",
    [EFFECT_FORGETFUL] = "forgetful",
    [EFFECT_PULL_DOWN] = "pull-down",
    [EFFECT_SET_BITS] = "set-bits",
    [EFFECT_CHIP] = "chip",
    [EFFECT_EXPANDER] = "expander",
    [EFFECT_LIGHT] = "light",
    [EFFECT_GPIO] = "gpio",
    [EFFECT_I2C_CLOCK] = "i2c-clock",
    [EFFECT_I2C_MESSAGE] = "i2c-message",
    [EFFECT_I2C_NACK] = "i2c-nack",
    [EFFECT_BIT6_SET] = "bit6-set",
    [EFFECT_BIT6_KEPT] = "bit6-kept",
    [EFFECT_FUNCTION_BITS] = "function-bits",
    [EFFECT_SLOW_STATUS] = "slow-status",
    [EFFECT_NEVER_BUSY] = "never-busy",
    [EFFECT_LAST_ANSWER] = "last-answer",
    [EFFECT_PINS_DROPPED] = "pins-dropped",
    [EFFECT_PINS_REFUSED] = "pins-refused",
    [EFFECT_PINS_HIGH] = "pins-high",
    [EFFECT_RESET_NEEDED] = "reset-needed",
    [EFFECT_LEVELS_DROPPED] = "levels-dropped",
    [EFFECT_LATENCY_DROPPED] = "latency-dropped",
};

bool mock_count_effect(struct mock *mock, enum mock_effect effect, bool happened)
{
    mock->stats.effects[effect] += happened;
    return happened;
}

bool effect_of_countdown(struct mock *mock, enum mock_effect effect, uint32_t *left)
{
    return mock_count_effect(mock, effect, *left && --*left == 0);
}

bool effect_of_quirk(struct mock *mock, enum quirk quirk, bool matters)
{
    return mock_count_effect(mock, EFFECT_BIT6_SET + quirk, has_quirk(mock, quirk) && matters);
}

static bool differ(unsigned levels, unsigned pair)
{
    return (levels & pair) && (levels & pair) != pair;
}

void effect_of_wires(struct mock *mock, struct drive host, struct drive lcd)
{
    const struct faults *faults = &mock->faults;
    const unsigned low = host.low | lcd.low;
    const unsigned levels = mock->levels;
    /* The controller pulls up every input but E. */
    const unsigned astray = ~(levels ^ ENABLE_LINES) | (mock->pins[0].driving ? DATA_LINES : 0);
    const unsigned undriven = ~(host.low | host.high);
    const unsigned enables = LINE_BIT(MOCK_E) | (controller_count(mock) == 2 ? ENABLE_LINES : 0);
    mock_count_effect(mock, EFFECT_OPEN, astray & faults->open);
    mock_count_effect(mock, EFFECT_STUCK, (low & faults->stuck_high) | (~low & faults->stuck_low));
    mock_count_effect(mock, EFFECT_DEAD, levels & faults->dead);
    mock_count_effect(mock, EFFECT_RW_GROUNDED, levels & faults->dead & LINE_BIT(MOCK_RW));
    mock_count_effect(mock, EFFECT_SHORT, differ(low, faults->shorted));
    mock_count_effect(mock, EFFECT_BRIDGE, differ(levels, faults->bridged));
    mock_count_effect(mock, EFFECT_SWAP, differ(levels, faults->swapped));
    mock_count_effect(mock, EFFECT_NO_LCD, faults->no_lcd && (levels & enables));
    mock_count_effect(mock, EFFECT_PULL_DOWN, faults->pull_down && (undriven & enables));
}

void effect_of_status_read(struct mock *mock, const struct hd44780 *lcd)
{
    effect_of_quirk(mock, QUIRK_BIT6_SET, lcd->in_cgram);
    effect_of_quirk(mock, QUIRK_BIT6_KEPT, lcd->in_cgram && lcd->kept_bit6);
    effect_of_quirk(mock, QUIRK_SLOW_STATUS, true);
    effect_of_quirk(mock, QUIRK_NEVER_BUSY, mock->now_ns < lcd->busy_until_ns);
}

void effect_of_message(struct mock *mock, uint8_t address)
{
    const struct expander_chip *chip = &mock->backpack;
    mock_count_effect(mock, EFFECT_ADDRESS, chip->address != mock->shape.address);
    mock_count_effect(mock, EFFECT_NEIGHBOUR, mock->faults.neighbours[0]);
    mock_count_effect(mock, EFFECT_EXPANDER,
                      address == chip->address && chip->kind != mock->shape.backpack);
    mock_count_effect(mock, EFFECT_LIGHT,
                      chip->kind == MOCK_OWN_I2C && mock->light.address != MOCK_USUAL_LIGHT);
}

uint64_t effect_hash_board(const struct mock *mock)
{
    struct mock *board = allocate(sizeof *board);
    struct buffer file = {0};
    *board = *mock;
    board->now_ns = board->faults.cut_transfer = board->faults.excused = 0;
    board->stats = (struct mock_stats){0};
    codec_write(&mock_format, board, &file);
    const uint64_t hash = hash_bytes(file.data, file.size);
    buffer_free(&file);
    free(board);
    return hash;
}
