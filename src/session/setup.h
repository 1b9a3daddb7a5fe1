/* Everything that describes one display. */
#ifndef LCDCTL_SESSION_SETUP_H
#define LCDCTL_SESSION_SETUP_H

#include "bus/wiring.h"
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
    struct timing timing;
    enum pace pace;
    enum verify verify;
    uint64_t timeout_ns;
    const char *trace_path;
};

static inline bool setup_can_read(const struct setup *setup)
{
    return wiring_has(&setup->wiring, LINE_RW) && setup->verify != VERIFY_OFF;
}

static inline const char *setup_why_unread(const struct setup *setup)
{
    return wiring_has(&setup->wiring, LINE_RW) ? "--verify off makes it write-only"
                                               : "the wiring is write-only (rw=none)";
}

#endif
