/* The fields of a mock file. Changing this list means a new version and a migration. */
#include "mock/model.h"

#define BYTE(field) CODEC_FIELD(codec, field, UINT8_MAX)
#define WORD(field) CODEC_FIELD(codec, field, UINT16_MAX)
#define LONG(field) CODEC_FIELD(codec, field, UINT32_MAX)
#define TIME(field) CODEC_FIELD(codec, field, UINT64_MAX)
#define FLAG(field) codec_flag(codec, &(field))

static void shape_fields(struct codec *codec, struct mock_shape *shape)
{
    codec_bytes(codec, shape->module, sizeof shape->module - 1);
    BYTE(shape->cols), BYTE(shape->rows), BYTE(shape->address);
    FLAG(shape->split);
    CODEC_FIELD(codec, shape->rom, MOCK_ST7032);
    CODEC_FIELD(codec, shape->backpack, MOCK_OWN_I2C);
    const size_t lamps = codec->version < 3 ? 1 : MOCK_LAMPS;
    for (size_t lamp = 0; lamp < lamps; lamp++)
        FLAG(shape->active_low[lamp]);
    codec_bytes(codec, shape->pin, MOCK_BL + lamps);
    memset(shape->pin + MOCK_BL + lamps, MOCK_UNWIRED, MOCK_LAMPS - lamps);
    if (codec->version >= 3)
        FLAG(shape->gpio), FLAG(shape->five_volts),
            CODEC_FIELD(codec, shape->key_count, MOCK_MAX_KEYS);
    for (struct mock_key *key = shape->keys; key < shape->keys + shape->key_count; key++)
        codec_bytes(codec, key->name, sizeof key->name - 1), BYTE(key->pin);

    for (size_t line = 0; line < MOCK_LINES && !shape->gpio; line++)
        codec->damaged |= shape->pin[line] > 15 && shape->pin[line] != MOCK_UNWIRED;
    codec->damaged |= shape->cols <= shape->split || !shape->rows || shape->rows > 4 ||
                      shape->cols * shape->rows > MOCK_MAX_CELLS;
    codec->damaged |= shape->split && shape->cols % 2;
}

static void ftdi_fields(struct codec *codec, struct ftdi *ftdi)
{
    CODEC_FIELD(codec, ftdi->chip, MOCK_GPIO);
    CODEC_FIELD(codec, ftdi->mode, MOCK_SYNC_BITBANG);
    WORD(ftdi->value), WORD(ftdi->direction), WORD(ftdi->open_drain), WORD(ftdi->divisor);
    BYTE(ftdi->bitbang_latch), BYTE(ftdi->latency_ms), LONG(ftdi->baud);
    FLAG(ftdi->divide_by_5), FLAG(ftdi->three_phase), FLAG(ftdi->loopback);
    codec_bytes(codec, ftdi->command, sizeof ftdi->command);
    CODEC_FIELD(codec, ftdi->command_size, sizeof ftdi->command - 1);
    CODEC_FIELD(codec, ftdi->payload_left, 0x10000);
    codec->damaged |= !ftdi->baud || !ftdi->latency_ms;
}

static void backpack_fields(struct codec *codec, struct expander_chip *chip)
{
    BYTE(chip->address), BYTE(chip->port), BYTE(chip->shifter);
    CODEC_FIELD(codec, chip->phase, I2C_READING);
    CODEC_FIELD(codec, chip->bit, 8);
    FLAG(chip->pulling_sda), FLAG(chip->scl), FLAG(chip->sda), FLAG(chip->started);
    TIME(chip->scl_ns), TIME(chip->sda_ns);
    if (codec->version < 2)
        return;
    CODEC_FIELD(codec, chip->kind, MOCK_OWN_I2C);
    codec_bytes(codec, chip->registers[0], sizeof chip->registers[0]);
    BYTE(chip->pointer), FLAG(chip->pointed), BYTE(chip->called);
    if (codec->version >= 3)
        codec_bytes(codec, chip->registers[1], sizeof chip->registers[1]);
}

static void controller_fields(struct codec *codec, struct hd44780 *lcd, struct lcd_pins *pins)
{
    codec_bytes(codec, lcd->ddram, sizeof lcd->ddram);
    codec_bytes(codec, lcd->cgram, sizeof lcd->cgram);
    CODEC_FIELD(codec, lcd->counter, 0x7f);
    BYTE(lcd->counter_before), BYTE(lcd->data_register), BYTE(lcd->shift), BYTE(lcd->function_sets);
    FLAG(lcd->in_cgram), FLAG(lcd->eight_bit), FLAG(lcd->two_lines), FLAG(lcd->display);
    FLAG(lcd->cursor), FLAG(lcd->blink), FLAG(lcd->increment), FLAG(lcd->shift_on_write);
    TIME(lcd->powered_ns), TIME(lcd->busy_until_ns);
    if (codec->version >= 2) {
        BYTE(lcd->function_bits), FLAG(lcd->after_function), FLAG(lcd->kept_bit6);
        TIME(lcd->executed_ns), FLAG(lcd->converter), FLAG(lcd->graphic), BYTE(pins->zeros);
    }

    WORD(pins->levels), BYTE(pins->first_nibble), BYTE(pins->output);
    FLAG(pins->second_nibble), FLAG(pins->ignoring), FLAG(pins->wrote), FLAG(pins->driving);
    TIME(pins->rose_ns), TIME(pins->fell_ns), TIME(pins->address_ns), TIME(pins->data_ns);
}

/* Migrates a WS0010 from before version 3, when its line had 40 cells and not 64. Text that had
 * wrapped round the shorter line is moved, so that the glass looks the same. */
static void lengthen_lines(const struct mock_shape *shape, struct hd44780 *lcd)
{
    const unsigned lines = lcd->two_lines ? 2 : 1;
    const unsigned old = 80 / lines;
    const unsigned added = ram_cells(shape) / lines - old;
    const unsigned shift = lcd->shift %= (uint8_t)old;
    if (!shift || shift + shape->cols * (shape->rows > 2 ? 2u : 1u) <= old)
        return;
    for (unsigned line = 0; line < lines; line++)
        memmove(lcd->ddram + line * 0x40 + shift + added, lcd->ddram + line * 0x40 + shift,
                old - shift);
    lcd->shift = (uint8_t)(shift + added);
}

static void own_i2c_fields(struct codec *codec, struct mock *mock)
{
    struct light_driver *light = &mock->light;
    BYTE(mock->i2c_lcd.control), FLAG(mock->i2c_lcd.hung);
    FLAG(mock->lcd[0].follower), FLAG(mock->lcd[0].booster), BYTE(mock->lcd[0].contrast);
    BYTE(light->address), BYTE(light->pointer), BYTE(light->count), TIME(light->ready_ns);
    codec_bytes(codec, light->registers, sizeof light->registers);
    codec_bytes(codec, light->applied, sizeof light->applied);
}

static void fault_fields(struct codec *codec, struct faults *faults)
{
    CODEC_FIELD(codec, faults->presence, HELD);
    FLAG(faults->no_lcd), FLAG(faults->bad_ram), FLAG(faults->pull_down), FLAG(faults->forgetful);
    BYTE(faults->slowness), LONG(faults->set_bits_ns);
    WORD(faults->open), WORD(faults->stuck_low), WORD(faults->stuck_high), WORD(faults->dead);
    WORD(faults->shorted), WORD(faults->bridged), WORD(faults->swapped), WORD(faults->excused);
    LONG(faults->lose_strobe), LONG(faults->kill_packet), LONG(faults->unplug_transfer);
    if (codec->version < 2)
        return;
    CODEC_FIELD(codec, faults->quirks, codec->version < 5 ? UINT8_MAX : UINT16_MAX);
    LONG(faults->double_strobe);
    WORD(faults->i2c_khz), WORD(faults->i2c_message), BYTE(faults->neighbours[0]),
        BYTE(faults->kernel_held);
    codec->damaged |= !faults->i2c_khz;
    if (codec->version < 3)
        return;
    codec_bytes(codec, faults->neighbours + 1, sizeof faults->neighbours - 1);
    CODEC_FIELD(codec, faults->nack, i2c_dev_nacks.count - 1);
    CODEC_FIELD(codec, faults->gpio, codec->version < 4 ? GPIO_V1 : GPIO_BUNCHES);
    LONG(faults->cut_transfer);
}

static void fields(struct codec *codec, void *value)
{
    struct mock *mock = value;
    shape_fields(codec, &mock->shape);
    if (codec->version < 2) {
        mock->backpack.kind = mock->shape.backpack;
        mock->faults = fault_none;
    }
    LONG(mock->instance), TIME(mock->now_ns), WORD(mock->levels);
    ftdi_fields(codec, &mock->ftdi);
    codec->damaged |= mock->shape.gpio != (mock->ftdi.chip == MOCK_GPIO) ||
                      (mock->shape.gpio && mock->shape.backpack);
    if (mock->shape.gpio)
        TIME(mock->gpio.outputs), TIME(mock->gpio.values), TIME(mock->gpio.pulled_down);
    backpack_fields(codec, &mock->backpack);
    /* Version 2 kept only whether the last message was to the backpack. */
    if (codec->version < 3 && (codec->version < 2 || mock->backpack.called))
        mock->backpack.called = mock->backpack.address;
    if (codec->version < 3)
        mock->backpack.registers[1][IODIR] = 0xff;
    for (size_t i = 0; i < COUNT(mock->lcd); i++)
        controller_fields(codec, &mock->lcd[i], &mock->pins[i]);
    for (size_t i = 0; i < COUNT(mock->lcd) && codec->version < 3 && is_ws0010(&mock->shape); i++)
        lengthen_lines(&mock->shape, &mock->lcd[i]);
    if (mock->shape.backpack == MOCK_OWN_I2C)
        own_i2c_fields(codec, mock);
    if (codec->version >= 3)
        CODEC_FIELD(codec, mock->finger.count, FINGER_LOOKS);
    for (size_t i = 0; i < mock->finger.count; i++)
        WORD(mock->finger.down[i]);
    fault_fields(codec, &mock->faults);
    TIME(mock->stats.runs);
    for (size_t i = 0; i < MOCK_COUNTERS; i++)
        TIME(mock->stats.last[i]), TIME(mock->stats.total[i]);
    const size_t effects = codec->version < 4    ? 0
                           : codec->version == 4 ? EFFECT_LAST_ANSWER
                                                 : MOCK_EFFECTS;
    for (size_t i = 0; i < effects; i++)
        LONG(mock->stats.effects[i]);
}

const struct codec_format mock_format = {.kind = "mock", .version = 5, .fields = fields};
