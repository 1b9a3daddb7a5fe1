/* The MPSSE command processor. */
#include "mock/model.h"

enum { CLOCK_PIN = 1, OUT_PIN = 2, IN_PIN = 4 };

/* The bits of a shift command's opcode. */
enum { BY_BITS = 0x02, READ_FALLING = 0x04, LSB_FIRST = 0x08, WRITES = 0x10, READS = 0x20 };

#define DIRECTION_LAG_NS 5
#define IDLE_SLICE 1024

static uint64_t half_period_ns(const struct ftdi *ftdi, uint64_t halves)
{
    return halves * (ftdi->divisor + 1u) * (ftdi->divide_by_5 ? 5 : 1) * 1000 / 60;
}

static void toggle(struct mock *mock, uint16_t pin)
{
    mock->ftdi.value ^= pin;
    if (mock->ftdi.direction & pin)
        board_follow_adapter(mock);
}

static bool sample_input(struct mock *mock)
{
    const struct ftdi *ftdi = &mock->ftdi;
    return ftdi->loopback ? ftdi->value & OUT_PIN : board_sample(mock, 0, false) & IN_PIN;
}

/* One clock: set-up, pulse and, with three phases, hold. Each takes half a period. */
static bool clock_once(struct mock *mock, bool sample_late)
{
    const uint64_t half_ns = half_period_ns(&mock->ftdi, 1);
    mock->now_ns += half_ns;
    bool bit = sample_input(mock);
    toggle(mock, CLOCK_PIN);
    mock->now_ns += half_ns;
    if (sample_late)
        bit = sample_input(mock);
    toggle(mock, CLOCK_PIN);
    if (mock->ftdi.three_phase)
        mock->now_ns += half_ns;
    return bit;
}

/* The datasheet describes idle clocks only with D0 as an output, and does not say that they leave
 * MPSSE's other pins alone. So the LCD must be ignoring its lines meanwhile. */
static void idle(struct mock *mock, uint32_t clocks)
{
    if (!(mock->ftdi.direction & CLOCK_PIN))
        run_violate(mock, VIOLATION_IDLE_CLOCK, "they ran while D0 was an input");
    else if (board_enables_lcd(mock))
        run_violate(mock, VIOLATION_IDLE_CLOCK, "they ran while E was high");
    if (clocks > 2 && board_ignores_clock(mock)) {
        clock_once(mock, false);
        mock->now_ns +=
            half_period_ns(&mock->ftdi, (clocks - 2ull) * (2u + mock->ftdi.three_phase));
        clocks = 1;
    }
    while (clocks--)
        clock_once(mock, false);
}

static void shift(struct mock *mock, uint8_t byte, unsigned bits)
{
    struct ftdi *ftdi = &mock->ftdi;
    const uint8_t opcode = ftdi->command[0];
    unsigned received = 0;
    for (unsigned i = 0; i < bits; i++) {
        const bool out = byte >> (opcode & LSB_FIRST ? i : 7 - i) & 1;
        if ((opcode & WRITES) && out != ((ftdi->value & OUT_PIN) != 0))
            toggle(mock, OUT_PIN);
        const unsigned in = clock_once(mock, opcode & READ_FALLING);
        received = opcode & LSB_FIRST ? received >> 1 | in << 7 : received << 1 | in;
    }
    if (opcode & READS)
        fifo_put(&ftdi->in, (uint8_t)received);
}

static void set_bank(struct mock *mock, unsigned bank, uint8_t value, uint8_t direction)
{
    struct ftdi *ftdi = &mock->ftdi;
    const unsigned other = 0xff00u >> (8 * bank);
    const uint16_t values = (uint16_t)((ftdi->value & other) | (unsigned)value << (8 * bank));
    const uint16_t directions =
        (uint16_t)((ftdi->direction & other) | (unsigned)direction << (8 * bank));
    mock_count_effect(mock, EFFECT_SET_BITS, mock->faults.set_bits_ns != fault_none.set_bits_ns);
    mock->now_ns += mock->faults.set_bits_ns - DIRECTION_LAG_NS;
    if (ftdi->value != values) {
        ftdi->value = values;
        board_follow_adapter(mock);
    }
    mock->now_ns += DIRECTION_LAG_NS;
    if (ftdi->direction != directions) {
        ftdi->direction = directions;
        board_follow_adapter(mock);
    }
}

static bool is_shift(uint8_t opcode)
{
    return opcode < 0x40 && (opcode & (WRITES | READS));
}

static unsigned length_of(const struct ftdi *ftdi, uint8_t opcode)
{
    if (is_shift(opcode))
        return (opcode & BY_BITS) && !(opcode & WRITES) ? 2 : 3;
    if (opcode == 0x80 || opcode == 0x82 || opcode == 0x86 || opcode == 0x8f)
        return 3;
    if (opcode == 0x9e && ftdi->chip == MOCK_FT232H)
        return 3;
    return opcode == 0x8e ? 2 : 1;
}

static void reject(struct ftdi *ftdi, uint8_t opcode)
{
    fifo_put(&ftdi->in, 0xfa);
    fifo_put(&ftdi->in, opcode);
}

static void execute(struct mock *mock)
{
    struct ftdi *ftdi = &mock->ftdi;
    const uint8_t opcode = ftdi->command[0];
    const uint16_t word = (uint16_t)(ftdi->command[1] | ftdi->command[2] << 8);
    switch (opcode) {
    case 0x80:
    case 0x82:
        set_bank(mock, opcode == 0x82, ftdi->command[1], ftdi->command[2]);
        break;
    case 0x81:
    case 0x83:
        fifo_put(&ftdi->in, board_sample(mock, opcode == 0x83, true));
        break;
    case 0x84:
    case 0x85:
        ftdi->loopback = opcode == 0x84;
        break;
    case 0x86:
        ftdi->divisor = word;
        break;
    case 0x87:
        ftdi->send_now = true;
        break;
    case 0x8a:
    case 0x8b:
        ftdi->divide_by_5 = opcode == 0x8b;
        break;
    case 0x8c:
    case 0x8d:
        ftdi->three_phase = opcode == 0x8c;
        break;
    case 0x8e:
        idle(mock, (ftdi->command[1] & 7u) + 1);
        break;
    case 0x8f:
        ftdi->idle_left = 8 * (word + 1u);
        break;
    case 0x97:
        break;
    default:
        if (opcode == 0x9e && ftdi->chip == MOCK_FT232H) {
            ftdi->open_drain = word;
            board_follow_adapter(mock);
        } else if (!is_shift(opcode)) {
            reject(ftdi, opcode);
        } else if (opcode & BY_BITS) {
            shift(mock, ftdi->command[2], (ftdi->command[1] & 7u) + 1);
        } else {
            ftdi->payload_left = word + 1u;
        }
    }
}

/* Does work that needs no further bytes. A long idle goes in slices, so that a reset can end it. */
bool mpsse_continue(struct mock *mock)
{
    const uint32_t slice = (uint32_t)min_u64(mock->ftdi.idle_left, IDLE_SLICE);
    if (slice) {
        mock->ftdi.idle_left -= slice;
        idle(mock, slice);
        return true;
    }
    if (!mock->ftdi.payload_left || (mock->ftdi.command[0] & WRITES))
        return false;
    mock->ftdi.payload_left--;
    shift(mock, 0, 8);
    return true;
}

void mpsse_take(struct mock *mock, uint8_t byte)
{
    struct ftdi *ftdi = &mock->ftdi;
    if (ftdi->payload_left) {
        ftdi->payload_left--;
        shift(mock, byte, 8);
        return;
    }
    ftdi->command[ftdi->command_size++] = byte;
    if (ftdi->command_size >= length_of(ftdi, ftdi->command[0])) {
        ftdi->command_size = 0;
        execute(mock);
    }
}
