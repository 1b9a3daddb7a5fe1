/* The wires between the chips, with their pull-ups and their faults. */
#include "mock/model.h"

#define ALL_LINES (LINE_BIT(MOCK_LINES) - 1)
#define SCL_PIN 0x1u
#define SDA_PINS 0x6u
#define PULLED_DOWN_PINS 0x8000u /* C7 */

static struct drive adapter_pins(const struct mock *mock)
{
    const struct ftdi *ftdi = &mock->ftdi;
    const unsigned value = ftdi->value;
    return (struct drive){ftdi->direction & ~value,
                          ftdi->direction & value & ~(unsigned)ftdi->open_drain};
}

void board_wire(struct mock *mock)
{
    memset(mock->lines_on, 0, sizeof mock->lines_on);
    for (unsigned line = 0; line < MOCK_LINES; line++) {
        const unsigned pin = mock->shape.pin[line];
        for (unsigned pins = 0; pins < 256 && pin < 16; pins++)
            mock->lines_on[pin / 8][pins] |= (uint16_t)((pins >> pin % 8 & 1) << line);
    }
}

static unsigned lines_on(const struct mock *mock, unsigned pins)
{
    return mock->lines_on[0][pins & 0xff] | mock->lines_on[1][pins >> 8 & 0xff];
}

static struct drive host_lines(const struct mock *mock)
{
    const struct gpio_chip *gpio = &mock->gpio;
    if (mock->shape.gpio)
        return (struct drive){gpio_dev_lines(mock, gpio->outputs & ~gpio->values),
                              gpio_dev_lines(mock, gpio->outputs & gpio->values)};
    const struct drive pins = mock->shape.backpack ? expander_pins(mock) : adapter_pins(mock);
    return (struct drive){lines_on(mock, pins.low), lines_on(mock, pins.high)};
}

/* Maps a set of lines from one end of the wires to the other, with any two that are swapped. */
static unsigned cross(const struct faults *faults, unsigned lines)
{
    const unsigned pair = lines & faults->swapped;
    return pair && pair != faults->swapped ? lines ^ faults->swapped : lines;
}

/* Faults inside the LCD, which the adapter's end of a wire does not show. */
static unsigned through_pads(const struct faults *faults, unsigned levels)
{
    const unsigned joined_low = ~levels & faults->bridged ? faults->bridged : 0;
    return levels & ~(faults->dead | joined_low);
}

static struct drive lcd_lines(const struct mock *mock)
{
    struct drive drive = {0, 0};
    for (unsigned i = 0; i < controller_count(mock) && !mock->faults.no_lcd; i++) {
        if (!mock->pins[i].driving)
            continue;
        const unsigned output =
            through_pads(&mock->faults, mock->pins[i].output | ~DATA_LINES) & DATA_LINES;
        drive.low |= ~output & DATA_LINES;
        drive.high |= output;
    }
    const unsigned wired =
        mock->shape.gpio ? gpio_dev_lines(mock, UINT64_MAX) : lines_on(mock, 0xffff);
    const unsigned joined = wired & ~(unsigned)mock->faults.open;
    return (struct drive){cross(&mock->faults, drive.low) & joined,
                          cross(&mock->faults, drive.high) & joined};
}

/*
 * The lines that are low unless something drives them high. E's resistor and a lamp's transistor
 * are modelled at the LCD's end of their wires, since that is the hard case when a wire is crossed.
 */
static unsigned sinking_lines(const struct mock *mock)
{
    unsigned loads = mock->faults.pull_down ? ENABLE_LINES : 0;
    if (!mock->shape.gpio)
        return mock->shape.backpack
                   ? 0
                   : lines_on(mock, PULLED_DOWN_PINS) | cross(&mock->faults, loads);
    /* The LCD's own pull-ups beat the chip's pulls, and no pull can feed a transistor's base. */
    for (unsigned lamp = 0; lamp < MOCK_LAMPS; lamp++)
        loads |= mock->shape.active_low[lamp] ? 0 : LINE_BIT(MOCK_BL + lamp);
    return (gpio_dev_lines(mock, mock->gpio.pulled_down) & ENABLE_LINES) |
           cross(&mock->faults, loads);
}

/* Works out the lines' levels. Where two outputs fight, low wins. */
static unsigned resolve(const struct mock *mock, struct drive host, struct drive lcd)
{
    const struct faults *faults = &mock->faults;
    unsigned low = host.low | lcd.low;
    unsigned high = host.high | lcd.high;
    low |= low & faults->shorted ? faults->shorted : 0;
    high |= high & faults->shorted ? faults->shorted : 0;
    low |= sinking_lines(mock) & ~high;
    return (~low | faults->stuck_high) & ~(unsigned)faults->stuck_low & ALL_LINES;
}

/* The controller pulls up every input but E. An unwired R/W is tied to ground. */
static unsigned seen_by(const struct mock *mock, unsigned controller)
{
    const struct faults *faults = &mock->faults;
    unsigned levels = (mock->levels | faults->open) & ~(faults->open & ENABLE_LINES);
    levels = through_pads(faults, cross(faults, levels));
    if (mock->shape.pin[MOCK_RW] == MOCK_UNWIRED)
        levels &= ~LINE_BIT(MOCK_RW);
    const bool enabled = levels & LINE_BIT(MOCK_E + controller);
    return (levels & (DATA_LINES | ADDRESS_LINES)) | (enabled ? LINE_BIT(MOCK_E) : 0);
}

static void check_contention(struct mock *mock, struct drive host, struct drive lcd)
{
    /* What the UART drives before a program takes over is the wiring's fault, and is not
     * counted. */
    const bool in_charge = mock->ftdi.mode != MOCK_UART || mock->ftdi.chip >= MOCK_I2C_DEV;
    const unsigned held = (host.low | host.high) & (lcd.low | lcd.high);
    const bool both = (host.high & ENABLE_LINES) == ENABLE_LINES && mock->pins[0].driving &&
                      mock->pins[1].driving;
    const bool fighting = in_charge && (held || both);
    if (fighting && !mock->run.fighting)
        run_violate(mock, VIOLATION_CONTENTION, "%s",
                    both ? "both controllers were read at once"
                         : "a data line was driven while R/W and E were high");
    mock->run.fighting = fighting;
    if (in_charge)
        keys_check(mock, mock->shape.gpio       ? mock->gpio.outputs & mock->gpio.values
                         : mock->shape.backpack ? expander_pins(mock).high
                                                : adapter_pins(mock).high);
}

static void settle_i2c(struct mock *mock)
{
    const struct drive pins = adapter_pins(mock);
    /* Two passes are needed, since the backpack answers an edge of SCL by changing SDA. */
    for (int pass = 0; pass < 2; pass++)
        i2c_pins_change(mock, !(pins.low & SCL_PIN),
                        !(pins.low & SDA_PINS) && !mock->backpack.pulling_sda);
    if (mock->backpack.pulling_sda && (pins.high & SDA_PINS) && mock->ftdi.mode != MOCK_UART)
        run_violate(mock, VIOLATION_CONTENTION, "SDA was driven high against the backpack");
}

static void settle_lines(struct mock *mock)
{
    const struct drive host = host_lines(mock);
    const unsigned before = mock->levels;
    /* Two passes are needed, since a controller answers an edge of E by changing the data lines. */
    for (int pass = 0; pass < 2; pass++) {
        mock->levels = (uint16_t)resolve(mock, host, lcd_lines(mock));
        for (unsigned i = 0; i < controller_count(mock) && !mock->faults.no_lcd; i++)
            lcd_pins_change(mock, i, seen_by(mock, i));
    }
    const struct drive lcd = lcd_lines(mock);
    check_contention(mock, host, lcd);
    effect_of_wires(mock, host, lcd);
    mock->run.count[MOCK_BACKLIGHT_CHANGES] += (before ^ mock->levels) >> MOCK_BL != 0;
    vcd_record(mock);
}

void board_settle(struct mock *mock)
{
    if (has_i2c_pins(mock))
        settle_i2c(mock);
    settle_lines(mock);
}

/* A quicker board_settle, for when only the adapter's pins have changed. Most edges of I2C never
 * reach the LCD. */
void board_follow_adapter(struct mock *mock)
{
    const uint64_t written = mock->run.count[MOCK_PORT_BYTES];
    if (has_i2c_pins(mock))
        settle_i2c(mock);
    if (!mock->shape.backpack || mock->run.count[MOCK_PORT_BYTES] != written || mock->run.trace)
        settle_lines(mock);
}

static void board_power_lcd(struct mock *mock)
{
    if (mock->shape.backpack)
        expander_power_on(mock);
    for (unsigned i = 0; i < COUNT(mock->lcd); i++) {
        hd44780_power_on(mock, &mock->lcd[i]);
        mock->pins[i] = (struct lcd_pins){0};
    }
    mock->levels = (uint16_t)resolve(mock, host_lines(mock), (struct drive){0, 0});
    for (unsigned i = 0; i < controller_count(mock); i++) {
        struct lcd_pins *pins = &mock->pins[i];
        pins->levels = (uint16_t)seen_by(mock, i);
        pins->driving = (pins->levels & LINE_BIT(MOCK_E)) && (pins->levels & LINE_BIT(MOCK_RW));
        pins->output = mock->lcd[i].data_register;
    }
    board_settle(mock);
}

/* Cuts and restores the power of the LCD and whatever is on its board. They have had time to power
 * up when this returns. */
void board_cut_power(struct mock *mock)
{
    board_power_lcd(mock);
    mock->now_ns += hd44780_power_up_ns(mock) + 60 * MS;
}

void board_replug(struct mock *mock)
{
    ftdi_power_on(mock);
    gpio_dev_power_on(mock);
    board_power_lcd(mock);
    /* Such a display shares the computer's power. So a program that ran before does not run again
     * until the system has booted. */
    if ((mock->shape.gpio || (mock->shape.backpack == MOCK_OWN_I2C && !has_i2c_pins(mock))) &&
        mock->stats.runs)
        mock->now_ns += SECOND;
}

/* A spike on the first controller's E, with every other line as it stands. */
void board_glitch(struct mock *mock)
{
    for (int edge = 0; edge < 2; edge++) {
        mock->now_ns += 2 * US;
        lcd_pins_change(mock, 0, mock->pins[0].levels ^ LINE_BIT(MOCK_E));
    }
}

/* Returns the levels of all the lines. `lines` are those that the reader needs: data that is read
 * too early comes out inverted and, with `complain`, is a violation. */
unsigned board_sample_levels(struct mock *mock, unsigned lines, bool complain)
{
    for (unsigned i = 0; i < controller_count(mock); i++)
        if (lcd_pins_refresh(mock, i))
            settle_lines(mock);
    unsigned levels = mock->levels;
    for (unsigned i = 0; i < controller_count(mock) && (lines & DATA_LINES); i++)
        if (!lcd_pins_valid(mock, i, complain))
            levels ^= DATA_LINES;
    return levels;
}

/* Returns the wired lines of one bank as pins, with unwired pins high. */
unsigned board_sample_lines(struct mock *mock, unsigned bank, bool complain)
{
    const unsigned in_bank = lines_on(mock, 0xffu << (8 * bank));
    const unsigned levels = board_sample_levels(mock, in_bank, complain);
    unsigned pins = 0xff;
    for (unsigned line = 0; line < MOCK_LINES; line++)
        if (in_bank & ~levels & LINE_BIT(line))
            pins &= ~(1u << mock->shape.pin[line] % 8);
    return pins;
}

uint8_t board_sample(struct mock *mock, unsigned bank, bool complain)
{
    const struct drive drive = adapter_pins(mock);
    unsigned low = drive.low | (PULLED_DOWN_PINS & ~drive.high);
    if (mock->shape.backpack)
        return (uint8_t)(~(low | (mock->backpack.sda ? 0 : SDA_PINS)) >> (8 * bank));
    for (unsigned line = 0; line < MOCK_LINES; line++)
        if (mock->shape.pin[line] != MOCK_UNWIRED)
            low &= ~(1u << mock->shape.pin[line]);
    low |= (unsigned)keys_low_pins(mock, UINT64_MAX);
    return (uint8_t)(board_sample_lines(mock, bank, complain) & ~low >> (8 * bank));
}

bool board_enables_lcd(const struct mock *mock)
{
    return mock->levels & lines_on(mock, 0xffff) & ENABLE_LINES;
}

/* Whether the middle of a long run of idle clocks can be skipped without anyone noticing. */
bool board_ignores_clock(const struct mock *mock)
{
    if (!(mock->ftdi.direction & SCL_PIN))
        return true;
    const unsigned moved = lines_on(mock, SCL_PIN) | mock->faults.shorted;
    return !mock->shape.backpack && !mock->run.trace && !(moved & ENABLE_LINES);
}
