/* One program's turn with the adapter: what it did, and the first rule that it broke. */
#include <errno.h>
#include <signal.h>
#include <stdarg.h>

#include "base/file.h"
#include "mock/model.h"

const char *const mock_counter_names[MOCK_COUNTERS] = {
    [MOCK_TRANSFERS] = "transfers",
    [MOCK_CONTROL_TRANSFERS] = "control_transfers",
    [MOCK_BYTES_OUT] = "bytes_out",
    [MOCK_STROBES] = "strobes",
    [MOCK_LOST_STROBES] = "lost_strobes",
    [MOCK_INSTRUCTIONS] = "instructions",
    [MOCK_DATA_WRITES] = "data_writes",
    [MOCK_DATA_READS] = "data_reads",
    [MOCK_STATUS_READS] = "status_reads",
    [MOCK_BLANKINGS] = "blankings",
    [MOCK_VISIBLE_REDEFINITIONS] = "visible_redefinitions",
    [MOCK_BACKLIGHT_CHANGES] = "backlight_changes",
    [MOCK_PORT_BYTES] = "port_bytes",
    [MOCK_VIOLATIONS] = "violations",
    [MOCK_EXCUSED_VIOLATIONS] = "excused",
    [MOCK_ELAPSED_NS] = "elapsed_ns",
    [MOCK_FRAME_NS] = "frame_ns",
    [MOCK_FRAME_INSTRUCTIONS] = "frame_instructions",
    [MOCK_FRAME_PORT_BYTES] = "frame_port_bytes",
};

static const char *const parameters[] = {
    [VIOLATION_POWER_UP] = "power-up wait",
    [VIOLATION_BUSY] = "execution time (busy)",
    [VIOLATION_E_CYCLE] = "E cycle time (tcycE)",
    [VIOLATION_E_HIGH] = "E pulse width (PWEH)",
    [VIOLATION_ADDRESS_SETUP] = "address setup (tAS)",
    [VIOLATION_ADDRESS_HOLD] = "address hold (tAH)",
    [VIOLATION_DATA_SETUP] = "data setup (tDSW)",
    [VIOLATION_DATA_HOLD] = "data hold (tH)",
    [VIOLATION_READ_DELAY] = "read delay (tDDR)",
    [VIOLATION_CONTENTION] = "bus contention",
    [VIOLATION_SCL_HIGH] = "SCL high time (tHIGH)",
    [VIOLATION_SCL_LOW] = "SCL low time (tLOW)",
    [VIOLATION_SDA_SETUP] = "SDA setup (tSU;DAT)",
    [VIOLATION_START_STOP] = "START and STOP timing",
    [VIOLATION_IDLE_CLOCK] = "the use of idle clocks",
    [VIOLATION_INSTRUCTION] = "the instruction set",
    [VIOLATION_NEIGHBOUR] = "a shared bus",
    [VIOLATION_VOLTAGE] = "a voltage limit",
};

/* A driver cannot be blamed for what an injected fault makes of its signals. */
static bool is_excused(const struct mock *mock, enum violation kind)
{
    const struct faults *faults = &mock->faults;
    if (kind == VIOLATION_NEIGHBOUR || kind == VIOLATION_VOLTAGE)
        return false;
    if (mock->backpack.kind != mock->shape.backpack)
        return true;
    if (faults->open | faults->stuck_low | faults->stuck_high | faults->dead | faults->shorted |
        faults->bridged | faults->swapped)
        return true;
    if (mock->run.astray && (kind == VIOLATION_BUSY || kind == VIOLATION_INSTRUCTION))
        return true;
    return (faults->excused >> kind & 1) || (faults->slowness > 1 && kind == VIOLATION_BUSY);
}

void run_violate(struct mock *mock, enum violation kind, const char *format, ...)
{
    if (is_excused(mock, kind)) {
        mock->run.count[MOCK_EXCUSED_VIOLATIONS]++;
        return;
    }
    if (mock->run.count[MOCK_VIOLATIONS]++)
        return;
    char detail[128];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(detail, sizeof detail, format, arguments);
    va_end(arguments);
    error_set(&mock->run.violation, ERROR_VIOLATION, "mock: violation of %s at %llu ns: %s",
              parameters[kind], (unsigned long long)(mock->now_ns - mock->run.began_ns), detail);
}

void run_require_time(struct mock *mock, enum violation kind, uint64_t since_ns, uint64_t least_ns)
{
    if (mock->now_ns - since_ns < least_ns)
        run_violate(mock, kind, "%llu ns, needs %llu",
                    (unsigned long long)(mock->now_ns - since_ns), (unsigned long long)least_ns);
}

bool mock_begin_run(struct mock *mock, const char *trace_path, struct error *error)
{
    if (mock_count_effect(mock, EFFECT_ADAPTER, mock->faults.presence != PRESENT)) {
        static const enum error_kind kinds[] = {
            [ABSENT] = ERROR_UNAVAILABLE, [DENIED] = ERROR_PERMISSION, [HELD] = ERROR_BUSY};
        return fail(error, kinds[mock->faults.presence], "the mock adapter cannot be opened");
    }
    mock->run = (struct run){.began_ns = mock->now_ns, .byte_start.ns = mock->now_ns};
    mock->ftdi.host_ns = mock->now_ns;
    mock->ftdi.packet_ns = mock->now_ns;
    mock_count_effect(mock, EFFECT_CHIP, mock->ftdi.chip != MOCK_FT232H && !mock->shape.gpio);
    if (!trace_path)
        return true;
    mock->run.trace = fopen(trace_path, "we");
    if (!mock->run.trace)
        return fail(error, ERROR_IO, "cannot write the trace %s: %s", trace_path, strerror(errno));
    vcd_begin(mock);
    return true;
}

/* No time passes between runs, and queued bytes are dropped, as if the next run opened the adapter
 * at once. */
bool mock_end_run(struct mock *mock, struct error *error)
{
    struct run *run = &mock->run;
    keys_end_run(mock);
    gpio_dev_release(mock);
    run->count[MOCK_ELAPSED_NS] = mock->now_ns - run->began_ns;
    /* Nor is the next run to blame for a slow instruction that nobody sent. */
    mock->now_ns += run->astray ? 20 * MS : 0;
    mock->stats.runs++;
    for (size_t i = 0; i < MOCK_COUNTERS; i++) {
        mock->stats.last[i] = run->count[i];
        mock->stats.total[i] += run->count[i];
    }
    const bool traced = !run->trace || fclose(run->trace) == 0;
    run->trace = NULL;

    struct faults *faults = &mock->faults;
    faults->lose_strobe = faults->double_strobe = 0;
    faults->kill_packet = faults->unplug_transfer = faults->cut_transfer = faults->excused = 0;
    if (run->count[MOCK_VIOLATIONS])
        *error = run->violation;
    else if (!traced)
        error_set(error, ERROR_IO, "cannot write the trace: %s", strerror(errno));
    const bool clean = traced && !run->count[MOCK_VIOLATIONS];
    if (run->gone)
        board_replug(mock);
    /* What the chip does once the program has gone is not held against the program. */
    ftdi_on_close(mock);
    return clean;
}

bool run_begin_transfer(struct mock *mock)
{
    if (effect_of_countdown(mock, EFFECT_UNPLUG, &mock->faults.unplug_transfer))
        mock->run.gone = true;
    if (effect_of_countdown(mock, EFFECT_POWER_LOSS, &mock->faults.cut_transfer)) {
        board_cut_power(mock);
        mock->ftdi.host_ns = mock->now_ns;
    }
    mock->run.count[MOCK_TRANSFERS] += !mock->run.gone;
    return !mock->run.gone;
}

/* The chip finishes what it has been given; the process gets no chance to tidy up. */
void run_kill(struct mock *mock)
{
    struct error ignored;
    while (ftdi_step(mock))
        continue;
    mock_end_run(mock, &ignored);
    mock_release(mock, &ignored);
    raise(SIGKILL);
}

enum mock_chip mock_chip(const struct mock *mock)
{
    return mock->ftdi.chip;
}

uint8_t mock_address(const struct mock *mock)
{
    return mock->shape.backpack ? mock->backpack.address : 0;
}

uint64_t mock_now_ns(const struct mock *mock)
{
    return mock->ftdi.host_ns;
}

uint32_t mock_instance(const struct mock *mock)
{
    return mock->instance;
}

const struct mock_stats *mock_stats(const struct mock *mock)
{
    return &mock->stats;
}
