/* The adapter chip: its modes, its FIFOs, and what it does with each byte. */
#include "mock/model.h"

#define UART_OUTPUTS 0x15 /* TXD, RTS# and DTR#, all idle high */
#define FIRST_LATENCY_MS 16

static const struct {
    size_t out_bytes;
    size_t in_bytes;
    size_t packet_bytes;
    unsigned bytes_per_baud; /* the fastest that has been reported */
} chips[] = {
    [MOCK_FT232H] = {1024, 1024, 512, 5},
    [MOCK_FT2232H] = {4096, 4096, 512, 5},
    /* These last two have no FTDI pins. */
    [MOCK_FT232R] = {128, 256, 64, 32},
    [MOCK_I2C_DEV] = {1, 1, 1, 1},
    [MOCK_GPIO] = {1, 1, 1, 1},
};

size_t ftdi_out_capacity(const struct mock *mock)
{
    return chips[mock->ftdi.chip].out_bytes;
}

size_t mock_packet_bytes(const struct mock *mock)
{
    return chips[mock->ftdi.chip].packet_bytes;
}

void ftdi_power_on(struct mock *mock)
{
    mock->ftdi = (struct ftdi){.chip = mock->ftdi.chip,
                               .value = 0xffff,
                               .direction = UART_OUTPUTS,
                               .latency_ms = FIRST_LATENCY_MS,
                               .baud = 9600,
                               .divide_by_5 = true};
}

static bool is_bitbang(enum mock_mode mode)
{
    return mode == MOCK_ASYNC_BITBANG || mode == MOCK_SYNC_BITBANG;
}

void ftdi_on_open(struct mock *mock)
{
    if (effect_of_quirk(mock, QUIRK_LATENCY_DROPPED, mock->ftdi.latency_ms != FIRST_LATENCY_MS))
        mock->ftdi.latency_ms = FIRST_LATENCY_MS;
}

void ftdi_on_close(struct mock *mock)
{
    if (effect_of_quirk(mock, QUIRK_PINS_DROPPED, mock->ftdi.mode != MOCK_UART))
        ftdi_set_mode(mock, MOCK_UART, 0);
}

enum mock_result ftdi_report_pins(struct mock *mock, uint8_t *pins)
{
    if (effect_of_quirk(mock, QUIRK_PINS_REFUSED, true))
        return MOCK_REFUSED;
    *pins = board_sample(mock, 0, false);
    if (effect_of_quirk(mock, QUIRK_PINS_HIGH, !is_bitbang(mock->ftdi.mode) && *pins != 0xff))
        *pins = 0xff;
    return MOCK_OK;
}

void ftdi_set_mode(struct mock *mock, enum mock_mode mode, uint8_t directions)
{
    struct ftdi *ftdi = &mock->ftdi;
    if (mode == MOCK_MPSSE && ftdi->chip == MOCK_FT232R)
        mode = MOCK_UART;
    if (mode == MOCK_MPSSE && ftdi->mode == MOCK_MPSSE &&
        !mock_count_effect(mock, EFFECT_FORGETFUL, mock->faults.forgetful))
        return;
    if (effect_of_quirk(mock, QUIRK_RESET_NEEDED, is_bitbang(ftdi->mode) && !is_bitbang(mode)) &&
        mode == MOCK_MPSSE)
        return;
    if (effect_of_quirk(mock, QUIRK_LEVELS_DROPPED, is_bitbang(mode) && ftdi->bitbang_latch))
        ftdi->bitbang_latch = 0;
    ftdi->mode = mode;
    ftdi->open_drain = 0;
    if (mode == MOCK_UART) {
        ftdi->value = 0xffff;
        ftdi->direction = UART_OUTPUTS;
        ftdi->command_size = 0;
        ftdi->payload_left = ftdi->idle_left = 0;
    } else if (mode == MOCK_MPSSE) {
        ftdi->value = 0;
        ftdi->direction = 0;
    } else {
        ftdi->value = ftdi->bitbang_latch;
        ftdi->direction = directions;
    }
    board_settle(mock);
}

static void output(struct mock *mock, uint16_t value, uint64_t duration_ns)
{
    if (mock->ftdi.value != value) {
        mock->ftdi.value = value;
        board_settle(mock);
    }
    mock->now_ns += duration_ns;
}

static void uart_send(struct mock *mock, uint8_t byte)
{
    const unsigned frame = 0x200u | (unsigned)byte << 1;
    for (unsigned bit = 0; bit < 10; bit++)
        output(mock, (uint16_t)(0xfffe | (frame >> bit & 1)), SECOND / mock->ftdi.baud);
}

static void bitbang(struct mock *mock, uint8_t byte)
{
    struct ftdi *ftdi = &mock->ftdi;
    if (ftdi->in.size < chips[ftdi->chip].in_bytes)
        fifo_put(&ftdi->in, board_sample(mock, 0, false));
    ftdi->bitbang_latch = byte;
    output(mock, byte, SECOND / ((uint64_t)ftdi->baud * chips[ftdi->chip].bytes_per_baud));
}

/* Does the next piece of work. False if there is none, or if unread replies stall the chip. */
bool ftdi_step(struct mock *mock)
{
    struct ftdi *ftdi = &mock->ftdi;
    /* One MPSSE byte can cause two replies. */
    const size_t room = ftdi->mode == MOCK_MPSSE ? 2 : ftdi->mode == MOCK_SYNC_BITBANG;
    if (ftdi->in.size + room > chips[ftdi->chip].in_bytes)
        return false;
    if (ftdi->mode == MOCK_MPSSE && mpsse_continue(mock))
        return true;
    if (!ftdi->out.size)
        return false;
    const uint8_t byte = fifo_take(&ftdi->out);
    if (ftdi->mode == MOCK_MPSSE)
        mpsse_take(mock, byte);
    else if (ftdi->mode == MOCK_UART)
        uart_send(mock, byte);
    else
        bitbang(mock, byte);
    return true;
}
