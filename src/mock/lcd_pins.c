/* The controller's bus interface: strobes, nibbles, and the slowest timing of any of the sheets. */
#include "mock/model.h"

#define E_CYCLE_NS 1200
#define E_HIGH_NS 480
#define ADDRESS_SETUP_NS 100
#define ADDRESS_HOLD_NS 20
#define DATA_SETUP_NS 195
#define DATA_HOLD_NS 20
#define READ_DELAY_NS 480
#define WS0010_SYNC_ZEROS 5

static bool is_status_read(unsigned levels)
{
    return (levels & ADDRESS_LINES) == LINE_BIT(MOCK_RW);
}

static struct frame_mark mark_now(const struct mock *mock)
{
    const uint64_t *count = mock->run.count;
    /* The port byte that raised E is already counted. */
    return (struct frame_mark){mock->now_ns, count[MOCK_INSTRUCTIONS],
                               count[MOCK_PORT_BYTES] - (mock->shape.backpack != MOCK_NO_BACKPACK)};
}

static void measure_frame(struct mock *mock, const struct hd44780 *lcd)
{
    uint64_t *count = mock->run.count;
    const struct frame_mark *start = &mock->run.frame_start;
    count[MOCK_FRAME_NS] = lcd->busy_until_ns - start->ns;
    count[MOCK_FRAME_INSTRUCTIONS] = count[MOCK_INSTRUCTIONS] - start->instructions;
    count[MOCK_FRAME_PORT_BYTES] = count[MOCK_PORT_BYTES] - start->port_bytes;
}

static void execute(struct mock *mock, struct hd44780 *lcd, unsigned levels, uint8_t byte)
{
    struct run *run = &mock->run;
    if (is_status_read(levels)) {
        run->count[MOCK_STATUS_READS]++;
        return;
    }
    run->count[MOCK_INSTRUCTIONS]++;
    if (levels & LINE_BIT(MOCK_RW)) {
        run->count[MOCK_DATA_READS]++;
        hd44780_finish_read(mock, lcd);
    } else if (levels & LINE_BIT(MOCK_RS)) {
        /* A frame that continues at the address counter has no address set of its own. */
        if (!run->count[MOCK_DATA_WRITES]++ && !run->frame_start.ns)
            run->frame_start = run->byte_start;
        hd44780_write(mock, lcd, byte);
        measure_frame(mock, lcd);
    } else {
        if (!run->count[MOCK_DATA_WRITES])
            run->frame_start = byte >= 0x40 ? run->byte_start : (struct frame_mark){0};
        hd44780_command(mock, lcd, byte);
    }
}

static void put_out(const struct mock *mock, const struct hd44780 *lcd, struct lcd_pins *pins)
{
    const bool from_ram = pins->levels & LINE_BIT(MOCK_RS);
    const uint8_t byte = from_ram ? lcd->data_register : hd44780_status(mock, lcd);
    pins->output =
        lcd->eight_bit ? byte : (uint8_t)((pins->second_nibble ? byte << 4 : byte) | 0xf);
}

/* Whether an injected fault has put the controller out of step, and this strobe, the run's first to
 * it, neither reads it nor begins its reset. Such a run is a frame between a write-only command's
 * repaints, and cannot know what the controller makes of its bytes. */
static bool begins_astray(const struct mock *mock, const struct hd44780 *lcd,
                          const struct lcd_pins *pins)
{
    const uint32_t *effects = mock->stats.effects;
    const unsigned reset = is_ws0010(&mock->shape) ? 0 : 0x30;
    const bool four_wires = mock->shape.pin[0] == MOCK_UNWIRED;
    return (effects[EFFECT_STRAY_STROBE] || effects[EFFECT_LOST_STROBE] || effects[EFFECT_SPIKE] ||
            effects[EFFECT_POWER_LOSS]) &&
           (pins->second_nibble || lcd->eight_bit == four_wires) &&
           !(pins->levels & LINE_BIT(MOCK_RW)) && (pins->levels & (ADDRESS_LINES | 0xf0)) != reset;
}

static void rise(struct mock *mock, struct hd44780 *lcd, struct lcd_pins *pins)
{
    bool *strobed = &mock->run.strobed[lcd - mock->lcd];
    mock->run.astray |= !*strobed && begins_astray(mock, lcd, pins);
    *strobed = true;
    run_require_time(mock, VIOLATION_E_CYCLE, pins->rose_ns, E_CYCLE_NS);
    run_require_time(mock, VIOLATION_ADDRESS_SETUP, pins->address_ns, ADDRESS_SETUP_NS);
    pins->rose_ns = mock->now_ns;
    mock->run.count[MOCK_STROBES]++;
    if (!pins->second_nibble)
        mock->run.byte_start = mark_now(mock);

    pins->ignoring = effect_of_countdown(mock, EFFECT_LOST_STROBE, &mock->faults.lose_strobe);
    if (!pins->ignoring && mock->now_ns < lcd->busy_until_ns && !is_status_read(pins->levels)) {
        pins->ignoring = true;
        if (mock->now_ns >= lcd->powered_ns + hd44780_power_up_ns(mock))
            run_violate(mock, VIOLATION_BUSY,
                        "a strobe came %llu ns before the controller was ready",
                        (unsigned long long)(lcd->busy_until_ns - mock->now_ns));
    }
    mock->run.count[MOCK_LOST_STROBES] += pins->ignoring;

    /* A status read that is too early is counted, but is no failure: only the program knows whether
     * it relies on the answer. */
    mock->run.count[MOCK_EXCUSED_VIOLATIONS] +=
        is_status_read(pins->levels) && hd44780_status_is_early(mock, lcd);
    if (is_status_read(pins->levels))
        effect_of_status_read(mock, lcd);
    pins->driving = !pins->ignoring && (pins->levels & LINE_BIT(MOCK_RW));
    put_out(mock, lcd, pins);
}

static void latch(struct mock *mock, struct hd44780 *lcd, struct lcd_pins *pins, unsigned levels)
{
    uint8_t byte = (uint8_t)levels;
    if (!lcd->eight_bit) {
        const bool zero = !(levels & (ADDRESS_LINES | 0xf0));
        pins->zeros = zero && is_ws0010(&mock->shape) ? (uint8_t)(pins->zeros + 1) : 0;
        /* After five nibbles of 0, a WS0010 takes the next nibble as the low half of an
         * instruction. */
        if (pins->zeros == WS0010_SYNC_ZEROS) {
            pins->zeros = 0;
            pins->second_nibble = false;
        }
        pins->second_nibble = !pins->second_nibble;
        if (pins->second_nibble) {
            pins->first_nibble = byte & 0xf0;
            return;
        }
        byte = pins->first_nibble | byte >> 4;
    }
    execute(mock, lcd, levels, byte);
}

static void fall(struct mock *mock, struct hd44780 *lcd, struct lcd_pins *pins, unsigned latched)
{
    pins->fell_ns = mock->now_ns;
    pins->driving = false;
    pins->wrote = !(latched & LINE_BIT(MOCK_RW));
    run_require_time(mock, VIOLATION_E_HIGH, pins->rose_ns, E_HIGH_NS);
    if (pins->wrote)
        run_require_time(mock, VIOLATION_DATA_SETUP, pins->data_ns, DATA_SETUP_NS);
    if (mock->now_ns < lcd->powered_ns + hd44780_power_up_ns(mock)) {
        /* A strobe during power-up is a violation, unless a pull-down made it when the UART let go
         * of E, which no program can help. */
        if (mock->shape.backpack || mock->ftdi.direction)
            run_require_time(mock, VIOLATION_POWER_UP, lcd->powered_ns, hd44780_power_up_ns(mock));
        return;
    }
    const bool doubled = effect_of_countdown(mock, EFFECT_SPIKE, &mock->faults.double_strobe);
    if (pins->ignoring)
        return;
    latch(mock, lcd, pins, latched);
    if (doubled && mock->now_ns >= lcd->busy_until_ns)
        latch(mock, lcd, pins, latched);
}

/* Takes a byte for a controller with I2C of its own. It is counted, and can be lost, as a strobe
 * is. */
void lcd_pins_take_byte(struct mock *mock, bool is_data, uint8_t byte)
{
    struct hd44780 *lcd = &mock->lcd[0];
    const bool lost = effect_of_countdown(mock, EFFECT_LOST_STROBE, &mock->faults.lose_strobe);
    const bool busy = mock->now_ns < lcd->busy_until_ns;
    mock->run.count[MOCK_STROBES]++;
    mock->run.count[MOCK_LOST_STROBES] += lost || busy;
    mock->run.byte_start = mark_now(mock);
    run_require_time(mock, VIOLATION_POWER_UP, lcd->powered_ns, hd44780_power_up_ns(mock));
    if (busy)
        run_violate(mock, VIOLATION_BUSY, "a byte came %llu ns before the controller was ready",
                    (unsigned long long)(lcd->busy_until_ns - mock->now_ns));
    else if (!lost)
        execute(mock, lcd, is_data ? LINE_BIT(MOCK_RS) : 0, byte);
}

void lcd_pins_change(struct mock *mock, unsigned controller, unsigned levels)
{
    if (mock->shape.backpack == MOCK_OWN_I2C)
        return;
    struct hd44780 *lcd = &mock->lcd[controller];
    struct lcd_pins *pins = &mock->pins[controller];
    const unsigned before = pins->levels;
    const unsigned changed = before ^ levels;
    const bool was_high = before & LINE_BIT(MOCK_E);
    const bool is_high = levels & LINE_BIT(MOCK_E);
    pins->levels = (uint16_t)levels;

    if (was_high && !is_high)
        fall(mock, lcd, pins, before);
    if (changed & ADDRESS_LINES) {
        if (was_high && is_high)
            run_violate(mock, VIOLATION_ADDRESS_HOLD, "RS or R/W changed while E was high");
        run_require_time(mock, VIOLATION_ADDRESS_HOLD, pins->fell_ns, ADDRESS_HOLD_NS);
        pins->address_ns = mock->now_ns;
        const bool turned = was_high && is_high && (changed & levels & LINE_BIT(MOCK_RW));
        pins->driving = (pins->driving && (levels & LINE_BIT(MOCK_RW))) ||
                        effect_of_quirk(mock, QUIRK_LAST_ANSWER, turned);
    }
    if (changed & DATA_LINES) {
        if (pins->wrote)
            run_require_time(mock, VIOLATION_DATA_HOLD, pins->fell_ns, DATA_HOLD_NS);
        pins->data_ns = mock->now_ns;
    }
    if (!was_high && is_high)
        rise(mock, lcd, pins);
}

/* The status is not latched: it changes while E stays high. */
bool lcd_pins_refresh(struct mock *mock, unsigned controller)
{
    struct lcd_pins *pins = &mock->pins[controller];
    const uint8_t before = pins->output;
    if (pins->driving && is_status_read(pins->levels))
        put_out(mock, &mock->lcd[controller], pins);
    return pins->output != before;
}

bool lcd_pins_valid(struct mock *mock, unsigned controller, bool complain)
{
    const struct lcd_pins *pins = &mock->pins[controller];
    if (pins->driving && complain)
        run_require_time(mock, VIOLATION_READ_DELAY, pins->rose_ns, READ_DELAY_NS);
    return !pins->driving || mock->now_ns - pins->rose_ns >= READ_DELAY_NS;
}
