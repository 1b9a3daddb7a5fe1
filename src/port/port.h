/*
 * The lowest seam: an open adapter. Each kind of port begins with this struct, and has a header of
 * its own for what it can do.
 */
#pragma once

#include "base/error.h"

enum port_kind {
    PORT_FTDI, /* ftdi_port.h */
    PORT_I2C,  /* i2c_port.h */
    PORT_GPIO, /* gpio_port.h */
};

struct port {
    enum port_kind kind;
    void (*sleep)(struct port *port, uint64_t duration_ns);
    bool (*close)(struct port *port, struct error *error);
    uint8_t address; /* of the display on an I2C bus, once that is known; else 0 */
    char label[192]; /* for people */
    /* Names the state file: it is the same however --device names the adapter, and after a
     * replug. */
    char identity[192];
    const char *wiring; /* the text of --wiring, for advice in messages; or NULL */
    uint32_t instance;  /* changes when an emulated panel is replaced */
};

/* The `sleep` of a port that is real. */
void port_sleep(struct port *port, uint64_t duration_ns);

/* Says that another program has `what`. Returns false. */
bool port_explain_busy(const char *what, struct error *error);
