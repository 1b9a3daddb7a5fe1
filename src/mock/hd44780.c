/* The HD44780's instruction set and execution times. */
#include "base/names.h"
#include "mock/model.h"

#define SLOWEST_CLOCK(ns) ((ns)*270 / 190)

/* Each module is as slow as its sheet allows. */
static const struct speed {
    const char *module;
    uint64_t command_ns;
    uint64_t ram_ns;
    uint64_t long_ns;
} speeds[] = {
    {"generic", 100 * US, 100 * US, 4100 * US},
    {"tc1602a", 100 * US, 100 * US, 4100 * US},
    {"lt1602i", 100 * US, 100 * US, 4100 * US},
    {"tcb1602aa", SLOWEST_CLOCK(37 * US), SLOWEST_CLOCK(37 * US), SLOWEST_CLOCK(1520 * US)},
    {"pc1602", SLOWEST_CLOCK(39 * US), SLOWEST_CLOCK(43 * US), SLOWEST_CLOCK(1530 * US)},
    {"tsm4002b", SLOWEST_CLOCK(40 * US), SLOWEST_CLOCK(40 * US), SLOWEST_CLOCK(1640 * US)},
    /* Its sheet gives 0 for all but Clear; working drivers wait 50 us. */
    {"ws0010", 50 * US, 50 * US, 6200 * US},
    /* No sheet was to be found for these two. Their times are a slow oscillator's, and a cautious
     * driver's waits. */
    {"aip31068", 62 * US, 62 * US, 2200 * US},
    {"st7032", 100 * US, 100 * US, 3000 * US},
};

static const struct speed *speed_of(const struct mock *mock)
{
    const int index = names_find(NAMES(speeds), mock->shape.module);
    return &speeds[index < 0 ? 0 : index];
}

static void occupy(struct mock *mock, struct hd44780 *lcd, uint64_t duration_ns)
{
    lcd->counter_before = lcd->counter;
    lcd->after_function = false;
    lcd->executed_ns = mock->now_ns;
    mock_count_effect(mock, EFFECT_SLOW, mock->faults.slowness > 1);
    lcd->busy_until_ns = mock->now_ns + duration_ns * mock->faults.slowness;
}

uint64_t hd44780_power_up_ns(const struct mock *mock)
{
    const bool aip31068 = mock->shape.backpack == MOCK_OWN_I2C && !is_st7032(&mock->shape);
    return is_ws0010(&mock->shape) ? 500 * MS : aip31068 ? 50 * MS : 40 * MS;
}

void hd44780_power_on(struct mock *mock, struct hd44780 *lcd)
{
    *lcd = (struct hd44780){.eight_bit = true,
                            .increment = true,
                            .data_register = ' ',
                            .powered_ns = mock->now_ns,
                            .busy_until_ns = mock->now_ns + hd44780_power_up_ns(mock)};
    memset(lcd->ddram, ' ', sizeof lcd->ddram);
    for (size_t i = 0; i < sizeof lcd->cgram; i++) {
        const uint64_t seed[] = {i, mock->instance, mock->now_ns};
        lcd->cgram[i] = (uint8_t)(hash_bytes(seed, sizeof seed) >> 32);
    }
}

static uint8_t *addressed(struct hd44780 *lcd)
{
    return lcd->in_cgram ? &lcd->cgram[lcd->counter & 0x3f] : &lcd->ddram[lcd->counter];
}

static void move_counter(const struct mock *mock, struct hd44780 *lcd, bool up)
{
    const uint8_t line_end = (uint8_t)(ram_cells(&mock->shape) / 2 - 1);
    const uint8_t last = lcd->two_lines ? 0x40 + line_end : 2 * line_end + 1;
    const uint8_t at = lcd->counter;
    const int next = at + (up ? 1 : -1);
    if (lcd->in_cgram)
        lcd->counter = next & 0x3f;
    else if (at == (up ? last : 0))
        lcd->counter = up ? 0 : last;
    else if (lcd->two_lines && at == (up ? line_end : 0x40))
        lcd->counter = up ? 0x40 : line_end;
    else
        lcd->counter = next & 0x7f;
}

static void shift_display(const struct mock *mock, struct hd44780 *lcd, bool left)
{
    const unsigned cells = ram_cells(&mock->shape);
    lcd->shift = (uint8_t)((lcd->shift + (left ? 1 : cells - 1)) % cells);
}

static void point(struct hd44780 *lcd, bool in_cgram, uint8_t address)
{
    if (!lcd->in_cgram)
        lcd->kept_bit6 = lcd->counter & 0x40;
    lcd->in_cgram = in_cgram;
    lcd->counter = address;
    lcd->data_register = *addressed(lcd);
}

static void function_set(struct mock *mock, struct hd44780 *lcd, uint8_t byte)
{
    static const uint64_t reset_waits_ns[] = {4100 * US, 100 * US};
    const bool oled = is_ws0010(&mock->shape);
    /* A WS0010 never goes back to eight bits, and changes its font only while it is dark. */
    lcd->eight_bit = (byte & 0x10) && (lcd->eight_bit || !oled);
    lcd->two_lines = byte & 0x08;
    if (!oled || !lcd->display)
        lcd->function_bits = byte & 0x03;
    lcd->after_function = true;
    mock_count_effect(mock, EFFECT_FUNCTION_BITS, has_quirk(mock, QUIRK_FUNCTION_BITS));
    if (!oled && !is_st7032(&mock->shape) && lcd->function_sets < COUNT(reset_waits_ns))
        lcd->busy_until_ns =
            max_u64(lcd->busy_until_ns, mock->now_ns + reset_waits_ns[lcd->function_sets++]);
}

static void set_power(struct mock *mock, struct hd44780 *lcd, uint8_t byte)
{
    if ((byte & 0x04) && !lcd->converter)
        occupy(mock, lcd, 10 * MS);
    lcd->converter = byte & 0x04;
    lcd->graphic = byte & 0x08;
}

/*
 * While the low bit of Function Set is set, these instructions take the place of an ST7032's shifts
 * and CGRAM addresses. Only the very first run must wait for the follower to settle, since nothing
 * tells a later run that there was a power cut.
 */
static void take_extended(struct mock *mock, struct hd44780 *lcd, uint8_t byte)
{
    if (byte >> 4 == 0x7) {
        lcd->contrast = (uint8_t)((lcd->contrast & 0x30) | (byte & 0x0f));
    } else if (byte >> 4 == 0x6) {
        if ((byte & 0x08) && !lcd->follower && !mock->stats.total[MOCK_INSTRUCTIONS])
            occupy(mock, lcd, 200 * MS);
        lcd->follower = byte & 0x08;
    } else if (byte >> 4 == 0x5) {
        lcd->contrast = (uint8_t)((lcd->contrast & 0x0f) | (byte & 0x03) << 4);
        lcd->booster = byte & 0x04;
        if (lcd->booster && mock->shape.five_volts)
            run_violate(mock, VIOLATION_VOLTAGE, "the booster was turned on at 5 V");
    }
}

void hd44780_command(struct mock *mock, struct hd44780 *lcd, uint8_t byte)
{
    occupy(mock, lcd, byte && byte < 4 ? speed_of(mock)->long_ns : speed_of(mock)->command_ns);
    if (byte & 0x80) {
        point(lcd, false, byte & 0x7f);
    } else if (is_st7032(&mock->shape) && (lcd->function_bits & 1) &&
               (byte >= 0x40 || byte >> 4 == 1)) {
        take_extended(mock, lcd, byte);
    } else if (byte & 0x40) {
        point(lcd, true, byte & 0x3f);
    } else if (byte & 0x20) {
        function_set(mock, lcd, byte);
    } else if ((byte & 0x13) == 0x13 && is_ws0010(&mock->shape)) {
        set_power(mock, lcd, byte);
    } else if ((byte & 0x18) == 0x18) {
        shift_display(mock, lcd, !(byte & 0x04));
    } else if (byte & 0x10) {
        move_counter(mock, lcd, byte & 0x04);
        lcd->data_register = *addressed(lcd);
    } else if (byte & 0x08) {
        mock->run.count[MOCK_BLANKINGS] += lcd->display && !(byte & 0x04);
        lcd->display = byte & 0x04;
        lcd->cursor = byte & 0x02;
        lcd->blink = byte & 0x01;
    } else if (byte & 0x04) {
        lcd->increment = byte & 0x02;
        lcd->shift_on_write = byte & 0x01;
    } else if (byte) {
        if (byte == 0x03 && is_ws0010(&mock->shape))
            run_violate(mock, VIOLATION_INSTRUCTION, "a WS0010 takes Return Home only as 0x02");
        if (byte == 0x01) {
            mock->run.count[MOCK_BLANKINGS]++;
            memset(lcd->ddram, ' ', sizeof lcd->ddram);
            lcd->increment = true;
        }
        lcd->in_cgram = false;
        lcd->counter = 0;
        lcd->shift = 0;
        if (byte != 0x01)
            lcd->data_register = *addressed(lcd);
    }
}

void hd44780_write(struct mock *mock, struct hd44780 *lcd, uint8_t byte)
{
    const bool is_brightness = lcd->after_function && has_quirk(mock, QUIRK_FUNCTION_BITS);
    occupy(mock, lcd, speed_of(mock)->ram_ns);
    if (is_brightness) {
        lcd->function_bits = byte & 0x03;
        return;
    }
    if (lcd->in_cgram && ((*addressed(lcd) ^ byte) & 0x1f) &&
        glass_shows_slot(mock, lcd, lcd->counter / 8))
        mock->run.count[MOCK_VISIBLE_REDEFINITIONS]++;
    const bool dropped = mock->faults.bad_ram && lcd->counter == 0x23 && (byte & 0x04);
    *addressed(lcd) = mock_count_effect(mock, EFFECT_BAD_RAM, dropped) ? byte & 0xfb : byte;
    /* The data register keeps the written byte, which is why a read straight after a write gives
     * the wrong one. */
    lcd->data_register = byte;
    move_counter(mock, lcd, lcd->increment);
    if (lcd->shift_on_write && !lcd->in_cgram)
        shift_display(mock, lcd, lcd->increment);
}

void hd44780_finish_read(struct mock *mock, struct hd44780 *lcd)
{
    occupy(mock, lcd, speed_of(mock)->ram_ns);
    move_counter(mock, lcd, lcd->increment);
    lcd->data_register = *addressed(lcd);
}

bool hd44780_status_is_early(const struct mock *mock, const struct hd44780 *lcd)
{
    return has_quirk(mock, QUIRK_SLOW_STATUS) && mock->now_ns < lcd->executed_ns + 80 * US;
}

uint8_t hd44780_status(const struct mock *mock, const struct hd44780 *lcd)
{
    /* A status that is read too early gives the worst possible answer: not busy, and the old
     * address. */
    if (hd44780_status_is_early(mock, lcd))
        return lcd->counter_before;
    const bool busy = mock->now_ns < lcd->busy_until_ns && !has_quirk(mock, QUIRK_NEVER_BUSY);
    const bool settled = mock->now_ns >= lcd->busy_until_ns + 8 * US;
    const bool bit6 = lcd->in_cgram && (has_quirk(mock, QUIRK_BIT6_SET) ||
                                        (has_quirk(mock, QUIRK_BIT6_KEPT) && lcd->kept_bit6));
    return (uint8_t)((busy ? 0x80 : 0) | (bit6 ? 0x40 : 0) |
                     (settled ? lcd->counter : lcd->counter_before));
}
