/*
 * USB transfers. The host and the chip each have a clock: a write only queues bytes, and the chip
 * works through them while the host goes on, so a control request can overtake them.
 */
#include "mock/model.h"

#define TRANSFER_NS (125 * US)
#define STATUS_BYTES 2

static void run_chip_until(struct mock *mock, uint64_t time_ns)
{
    while (mock->now_ns < time_ns && ftdi_step(mock))
        continue;
    mock->now_ns = max_u64(mock->now_ns, time_ns);
}

void mock_sleep(struct mock *mock, uint64_t duration_ns)
{
    mock->ftdi.host_ns += duration_ns;
    run_chip_until(mock, mock->ftdi.host_ns);
}

static bool begin_transfer(struct mock *mock)
{
    if (!run_begin_transfer(mock))
        return false;
    mock_sleep(mock, TRANSFER_NS);
    return true;
}

enum mock_result mock_control(struct mock *mock, enum mock_request_kind kind, uint32_t value,
                              uint8_t *reply)
{
    struct ftdi *ftdi = &mock->ftdi;
    if (!begin_transfer(mock))
        return MOCK_GONE;
    mock->run.count[MOCK_CONTROL_TRANSFERS]++;
    if (kind == MOCK_RESET)
        ftdi_on_open(mock);
    if (kind == MOCK_RESET || kind == MOCK_FLUSH_IN)
        ftdi->in.size = 0;
    if (kind == MOCK_RESET || kind == MOCK_FLUSH_OUT)
        ftdi->out.size = 0;
    if (kind == MOCK_SET_BAUD && value)
        ftdi->baud = value;
    if (kind == MOCK_SET_LATENCY && value)
        ftdi->latency_ms = (uint8_t)value;
    if (kind == MOCK_SET_MODE)
        ftdi_set_mode(mock, (enum mock_mode)(value >> 8), (uint8_t)value);
    return kind == MOCK_GET_PINS ? ftdi_report_pins(mock, reply) : MOCK_OK;
}

enum mock_result mock_write(struct mock *mock, const uint8_t *bytes, size_t size)
{
    struct ftdi *ftdi = &mock->ftdi;
    if (!begin_transfer(mock))
        return MOCK_GONE;
    for (size_t i = 0; i < size; i++) {
        while (ftdi->out.size == ftdi_out_capacity(mock)) {
            ftdi->host_ns = max_u64(ftdi->host_ns, mock->now_ns);
            if (!ftdi_step(mock))
                return MOCK_TIMED_OUT;
        }
        fifo_put(&ftdi->out, bytes[i]);
        mock->run.count[MOCK_BYTES_OUT]++;
        const bool packet_ends = (i + 1) % mock_packet_bytes(mock) == 0 || i + 1 == size;
        if (packet_ends && effect_of_countdown(mock, EFFECT_KILL, &mock->faults.kill_packet)) {
            run_kill(mock);
            return MOCK_GONE;
        }
    }
    return MOCK_OK;
}

enum mock_result mock_read(struct mock *mock, uint8_t *bytes, size_t capacity, size_t *size)
{
    struct ftdi *ftdi = &mock->ftdi;
    *size = 0;
    if (!begin_transfer(mock))
        return MOCK_GONE;

    /* A packet leaves when it is full, on request, or when the latency timer runs out. */
    const size_t payload = mock_packet_bytes(mock) - STATUS_BYTES;
    const uint64_t timer_ns = max_u64(ftdi->packet_ns + ftdi->latency_ms * MS, ftdi->host_ns);
    while (ftdi->in.size < payload && !ftdi->send_now && mock->now_ns < timer_ns)
        if (!ftdi_step(mock))
            mock->now_ns = timer_ns;
    ftdi->host_ns = max_u64(ftdi->host_ns, min_u64(mock->now_ns, timer_ns));
    ftdi->packet_ns = ftdi->host_ns;

    while (ftdi->in.size && *size < min_size(capacity, payload))
        bytes[(*size)++] = fifo_take(&ftdi->in);
    ftdi->send_now = ftdi->send_now && ftdi->in.size;
    return MOCK_OK;
}
