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
    CODEC_FIELD(codec, shape->rom, MOCK_WESTERN);
    CODEC_FIELD(codec, shape->backpack, MOCK_MCP23008);
    FLAG(shape->backlight_active_low);
    codec_bytes(codec, shape->pin, sizeof shape->pin);

    for (size_t line = 0; line < MOCK_LINES; line++)
        codec->damaged |= shape->pin[line] > 15 && shape->pin[line] != MOCK_UNWIRED;
    codec->damaged |= shape->cols <= shape->split || !shape->rows || shape->rows > 4 ||
                      shape->cols * shape->rows > MOCK_MAX_CELLS;
    codec->damaged |= shape->split && shape->cols % 2;
}

static void ftdi_fields(struct codec *codec, struct ftdi *ftdi)
{
    CODEC_FIELD(codec, ftdi->chip, MOCK_I2C_DEV);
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
    CODEC_FIELD(codec, chip->kind, MOCK_MCP23008);
    codec_bytes(codec, chip->registers, sizeof chip->registers);
    BYTE(chip->pointer), FLAG(chip->pointed), FLAG(chip->answering);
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
    BYTE(faults->quirks), LONG(faults->double_strobe);
    WORD(faults->i2c_khz), WORD(faults->i2c_message), BYTE(faults->neighbour),
        BYTE(faults->kernel_held);
    codec->damaged |= !faults->i2c_khz;
}

static void fields(struct codec *codec, void *value)
{
    struct mock *mock = value;
    shape_fields(codec, &mock->shape);
    if (codec->version < 2) {
        mock->backpack.kind = mock->shape.backpack;
        mock->backpack.answering = true;
        mock->faults = fault_none;
    }
    LONG(mock->instance), TIME(mock->now_ns), WORD(mock->levels);
    ftdi_fields(codec, &mock->ftdi);
    backpack_fields(codec, &mock->backpack);
    for (size_t i = 0; i < COUNT(mock->lcd); i++)
        controller_fields(codec, &mock->lcd[i], &mock->pins[i]);
    fault_fields(codec, &mock->faults);
    TIME(mock->stats.runs);
    for (size_t i = 0; i < MOCK_COUNTERS; i++)
        TIME(mock->stats.last[i]), TIME(mock->stats.total[i]);
}

const struct codec_format mock_format = {.kind = "mock", .version = 2, .fields = fields};
