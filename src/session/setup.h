/* Everything that describes one display. */
#pragma once

#include "bus/i2c.h"
#include "hd44780/panel.h"
#include "port/device.h"

enum verify { VERIFY_SAMPLE, VERIFY_FULL, VERIFY_OFF };

struct setup {
    struct device device;
    unsigned channel;
    const struct module *module;
    struct geometry geometry;
    struct wiring wiring;
    enum mode mode;
    enum rom rom;
    uint8_t font; /* what selects that ROM, in a controller that has several */
    struct timing timing;
    enum pace pace;
    enum verify verify;
    uint64_t timeout_ns;
    const char *trace_path;
};

static inline struct port_request setup_port_request(const struct setup *setup)
{
    const struct wiring *wiring = &setup->wiring;
    const struct port_load load = {
        .module = setup->module->name,
        .cols = setup->geometry.cols,
        .rows = setup->geometry.rows,
        .split = setup->geometry.split,
        .rom = (uint8_t)(setup->rom == ROM_WESTERN_II ? ROM_WESTERN : setup->rom),
        .pins = wiring->pin,
        .backlight_active_low = wiring->backlight_active_low,
        .backpack = wiring->i2c ? (uint8_t)(1 + wiring->expander) : 0,
        .address = wiring->address};
    return (struct port_request){.device = setup->device,
                                 .channel = setup->channel,
                                 .load = load,
                                 .usual_addresses = expander_of(wiring->expander)->usual,
                                 .trace_path = setup->trace_path};
}

static inline bool setup_can_read(const struct setup *setup)
{
    return wiring_has(&setup->wiring, LINE_RW) && setup->verify != VERIFY_OFF;
}

static inline const char *setup_why_unread(const struct setup *setup)
{
    return wiring_has(&setup->wiring, LINE_RW) ? "--verify off makes it write-only"
                                               : "the wiring is write-only (rw=none)";
}
