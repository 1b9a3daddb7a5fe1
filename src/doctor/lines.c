/*
 * Tests of the lines, as the LCD sees them.
 *
 * Most use only reads. A RAM read steps the address counter, and a status read shows that counter.
 * So every data line can be made to move even if not one instruction gets through.
 */
#include "doctor/tests.h"

/* Enough to take the counter all the way round, even at two strobes a byte. */
#define ROUNDS 130

static bool has_four_wires(const struct panel *panel)
{
    return !wiring_has(&panel_setup(panel)->wiring, LINE_DB0);
}

bool lines_work(struct panel *panel, bool *working, struct error *error)
{
    /* The addresses try each bit by itself. The counter is then made to carry into each bit, which
     * two crossed wires would get wrong. */
    static const uint8_t addresses[] = {0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x4d};
    static const uint8_t carries[] = {0x00, 0x01, 0x03, 0x07, 0x0f, 0x1f};
    panel_reset(panel, RESET_DATASHEET);
    for (unsigned c = 0; c < panel_setup(panel)->geometry.controllers; c++) {
        panel_instruct(panel, c, HD_ENTRY_NORMAL);
        for (size_t i = 0; i < COUNT(addresses); i++) {
            panel_instruct(panel, c, ddram_address(addresses[i]));
            panel_check_address(panel, c);
        }
    }
    const bool tested = doctor_finish_test(panel, working, error);
    if (!*working)
        return tested;
    uint8_t ignored;
    for (unsigned c = 0; c < panel_setup(panel)->geometry.controllers; c++) {
        for (size_t i = 0; i < COUNT(carries); i++) {
            panel_instruct(panel, c, ddram_address(carries[i]));
            panel_read(panel, c, &ignored);
            panel_check_address(panel, c);
        }
    }
    return doctor_finish_test(panel, working, error);
}

struct replies {
    uint8_t resting[ROUNDS][2];  /* status reads with nothing in between */
    uint8_t counting[ROUNDS][2]; /* status reads with RAM reads in between */
    uint8_t ram[ROUNDS][3];
};

/* Each strobe gets an instruction's time, since it is not known whether the controller is taking
 * one strobe or two for a byte. */
static void strobe_once(struct panel *panel, struct strobe strobe)
{
    strobe.not_before_ns = bus_now_ns(panel_bus(panel)) + panel_setup(panel)->timing.short_ns;
    bus_strobe(panel_bus(panel), &strobe);
}

static void read_twice(struct panel *panel, unsigned controller, bool ram, uint8_t *replies)
{
    for (size_t i = 0; i < 2; i++)
        strobe_once(panel,
                    (struct strobe){
                        .controller = controller, .ram = ram, .read = true, .reply = &replies[i]});
}

static void queue_reads(struct panel *panel, unsigned controller, struct replies *replies)
{
    bus_pause(panel_bus(panel), panel_setup(panel)->timing.long_ns);
    for (size_t i = 0; i < ROUNDS; i++)
        read_twice(panel, controller, false, replies->resting[i]);
    for (size_t i = 0; i < ROUNDS; i++) {
        read_twice(panel, controller, true, replies->ram[i]);
        read_twice(panel, controller, false, replies->counting[i]);
        /* On eight wires each strobe is a whole read, so the counter steps by two and DB0 would
         * never move. Every other round therefore has one more. */
        if (!has_four_wires(panel) && i % 2) {
            strobe_once(panel, (struct strobe){.controller = controller,
                                               .ram = true,
                                               .read = true,
                                               .reply = &replies->ram[i][2]});
            strobe_once(panel, (struct strobe){.controller = controller, .read = true});
        }
    }
}

static bool varies(const void *pairs, size_t count)
{
    return memcmp(pairs, (const uint8_t *)pairs + 2, 2 * (count - 1)) != 0;
}

bool lines_listen(struct panel *panel, unsigned controller, struct hearing *hearing,
                  struct error *error)
{
    struct replies replies = {0};
    pin_set resting;
    bus_sense(panel_bus(panel), 0, 0, &resting);
    queue_reads(panel, controller, &replies);
    if (!bus_flush(panel_bus(panel), error))
        return false;
    *hearing = (struct hearing){
        .wired = has_four_wires(panel) ? 0xf0 : 0xff,
        .counts = !varies(replies.resting, ROUNDS) && varies(replies.counting, ROUNDS),
        .frozen = !varies(replies.resting, ROUNDS) && !varies(replies.counting, ROUNDS)};
    for (size_t i = 0; i < (size_t)4 * ROUNDS; i++) {
        const unsigned sample =
            i % 4 < 2 ? replies.counting[i / 4][i % 2] : replies.ram[i / 4][i % 2];
        hearing->high |= sample & hearing->wired;
        hearing->low |= ~sample & hearing->wired;
        for (unsigned line = 0; line < 8; line++)
            hearing->apart[line] |= sample >> line & 1 ? ~sample : sample;
    }
    /* A line that was low before the LCD drove it, and never rose, does not count as driven low.
     * Its pin may be crossed to E's resistor or the light's transistor. */
    hearing->low &= hearing->high | wiring_lines(bus_wiring(panel_bus(panel)), resting);
    /* A fault can put the controller in 4-bit mode, where DB0 to DB3 are silent. */
    if (!(hearing->low & 0x0f))
        hearing->wired &= 0xf0;
    return true;
}

bool lines_can_be_read(struct panel *panel, bool *readable, struct error *error)
{
    *readable = true;
    for (unsigned c = 0; c < panel_setup(panel)->geometry.controllers && *readable; c++) {
        struct hearing hearing;
        if (!lines_listen(panel, c, &hearing, error))
            return false;
        *readable = hearing.counts && hearing.low == hearing.wired;
    }
    return true;
}

bool lines_take_writes(struct panel *panel, bool *taken, struct error *error)
{
    static const uint8_t probes[] = {0xc5, 0x9a, 0xa3, 0xff, 0xdc};
    uint8_t status[COUNT(probes)][2] = {0};
    for (size_t i = 0; i < COUNT(probes); i++) {
        for (size_t again = 0; again < 4; again++)
            strobe_once(panel, (struct strobe){.value = probes[i]});
        bus_pause(panel_bus(panel), panel_setup(panel)->timing.long_ns);
        read_twice(panel, 0, false, status[i]);
    }
    const bool heard = bus_flush(panel_bus(panel), error);
    *taken = varies(status, COUNT(probes));
    return heard;
}
