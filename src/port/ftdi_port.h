/* A port that takes an FTDI chip's requests and bytes. */
#pragma once

#include "port/chip.h"
#include "port/port.h"

#define FTDI_PORT_WRITE_LIMIT (16 * KIB)

enum ftdi_mode { FTDI_UART, FTDI_MPSSE, FTDI_BITBANG };

struct ftdi_port;

/* Each of these is one USB transfer, except that `flush` is two and `now_ns` is none. */
struct ftdi_port_ops {
    bool (*set_mode)(struct ftdi_port *port, enum ftdi_mode mode, uint8_t outputs,
                     struct error *error);
    bool (*set_baud)(struct ftdi_port *port, unsigned baud, struct error *error);
    bool (*set_latency)(struct ftdi_port *port, uint8_t latency_ms, struct error *error);
    bool (*flush)(struct ftdi_port *port, struct error *error);
    bool (*read_pins)(struct ftdi_port *port, uint8_t *pins, struct error *error);
    bool (*write)(struct ftdi_port *port, const uint8_t *bytes, size_t size, struct error *error);
    bool (*read)(struct ftdi_port *port, uint8_t *bytes, size_t size, size_t *got,
                 struct error *error);
    uint64_t (*now_ns)(const struct ftdi_port *port);
};

struct ftdi_port {
    struct port port;
    const struct ftdi_port_ops *ops;
    const struct chip *chip;
    size_t packet_bytes;
};

/* Reads exactly `size` bytes, which the chip may take `work_ns` to produce. */
bool ftdi_port_receive(struct ftdi_port *port, uint8_t *bytes, size_t size, uint64_t work_ns,
                       struct error *error);

/* As above, but returns how many came in the first packet that had any; 0 on failure. */
size_t ftdi_port_receive_some(struct ftdi_port *port, uint8_t *bytes, size_t size, uint64_t work_ns,
                              struct error *error);

/* Says why the adapter `what` cannot be opened, and what cures it. Any `kind` other than
 * ERROR_PERMISSION and ERROR_BUSY is reported as ERROR_NO_ADAPTER. */
void ftdi_port_explain(struct error *error, enum error_kind kind, const char *what);
