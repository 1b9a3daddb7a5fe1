/* Everything that describes one display. */
#pragma once

#include "hd44780/panel.h"
#include "port/backend.h"

/* Whether a run may change what the display shows, or wants only the keys. */
enum purpose { PURPOSE_LOOK, PURPOSE_DRAW, PURPOSE_KEYS };

enum verify { VERIFY_SAMPLE, VERIFY_FULL, VERIFY_OFF };

struct setup {
    struct device device;
    unsigned channel;
    const struct module *module;
    struct geometry geometry;
    bool geometry_assumed; /* no setting gave one */
    struct wiring wiring;
    enum mode mode;
    enum rom rom;
    /* The bits of Function Set that select that ROM, in a controller that has several. */
    uint8_t font;
    struct timing timing;
    struct contrast contrast;
    enum pace pace;
    enum verify verify;
    uint64_t timeout_ns;
};

static inline bool setup_can_read(const struct setup *setup)
{
    return wiring_has(&setup->wiring, LINE_RW) && setup->verify != VERIFY_OFF;
}

static inline const char *setup_why_unread(const struct setup *setup)
{
    if (setup->wiring.carrier == CARRIER_NONE)
        return "the wiring is write-only (its controller has I2C of its own)";
    if (setup->wiring.ground != PIN_NONE)
        return "R/W is held low, since the wiring does not vouch for a 3.3 V module (rw=N:3v3)";
    return wiring_has(&setup->wiring, LINE_RW) ? "--verify off makes it write-only"
                                               : "the wiring is write-only (rw=none)";
}
