/* Everything that describes one display. */
#ifndef LCDCTL_SESSION_SETUP_H
#define LCDCTL_SESSION_SETUP_H

#include "bus/wiring.h"
#include "hd44780/panel.h"
#include "port/device.h"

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
    uint64_t timeout_ns;
    const char *trace_path;
};

#endif
