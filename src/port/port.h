/* The lowest seam: FTDI bytes or I2C messages, to the system or to the mock. */
#pragma once

#include "base/error.h"
#include "port/chip.h"
#include "port/device.h"

enum port_mode { PORT_UART, PORT_MPSSE, PORT_BITBANG };

struct port;

/* Each is one USB transfer, or two for `flush`. */
struct port_ops {
    bool (*set_mode)(struct port *port, enum port_mode mode, uint8_t outputs, struct error *error);
    bool (*set_baud)(struct port *port, unsigned baud, struct error *error);
    bool (*set_latency)(struct port *port, uint8_t latency_ms, struct error *error);
    bool (*flush)(struct port *port, struct error *error);
    bool (*read_pins)(struct port *port, uint8_t *pins, struct error *error);
    bool (*write)(struct port *port, const uint8_t *bytes, size_t size, struct error *error);
    bool (*read)(struct port *port, uint8_t *bytes, size_t size, size_t *got, struct error *error);
    uint64_t (*now_ns)(const struct port *port);
    bool (*close)(struct port *port, struct error *error);

    /*
     * An I2C bus has only `close` and these. A message gives 0 or an errno, which is EOPNOTSUPP if
     * it is too long, and EBUSY if a kernel driver has the address.
     */
    int (*message)(struct port *port, uint8_t address, bool read, uint8_t *bytes, size_t size);
    void (*sleep)(struct port *port, uint64_t duration_ns);
};

struct port {
    const struct port_ops *ops;
    const struct chip *chip; /* NULL for an I2C bus */
    uint8_t address;         /* of the backpack on that */
    size_t packet_bytes;
    char label[192];    /* for people */
    char identity[192]; /* the same however the adapter is named, and after a replug */
    uint32_t instance;  /* changes when an emulated panel is replaced */
};

#define PORT_WRITE_LIMIT (16 * KIB)

/* What is said to be on the adapter's pins. But for the address, only an emulated port has a use
 * for it. */
struct port_load {
    const char *module;
    uint8_t cols;
    uint8_t rows;
    bool split;
    uint8_t rom;
    const uint8_t *pins; /* of DB0 to DB7, RS, R/W, E, E2 and the backlight; 0xff for none */
    bool backlight_active_low;
    uint8_t backpack; /* 0 for none, 1 for a PCF8574 and 2 for an MCP23008 */
    uint8_t address;
};

struct port_request {
    struct device device;
    unsigned channel;
    struct port_load load;
    const uint8_t *usual_addresses; /* to try if the load names none; 0 ends them */
    const char *trace_path;
    bool last_try; /* so it is worth finding out who holds the adapter */
};

/* Fails with ERROR_BUSY, at once, while another process holds the adapter. */
struct port *port_open(const struct port_request *request, struct error *error);

/* Reads exactly `size` bytes, which the chip may take `work_ns` to produce. */
bool port_receive(struct port *port, uint8_t *bytes, size_t size, uint64_t work_ns,
                  struct error *error);

/* As above, but returns how many came in the first packet that had any; 0 on failure. */
size_t port_receive_some(struct port *port, uint8_t *bytes, size_t size, uint64_t work_ns,
                         struct error *error);

struct adapter {
    char node[16];           /* an open string that selects it */
    char product[16];        /* the name of its chip */
    const struct chip *chip; /* NULL if lcdctl cannot drive it */
    char serial[128];
    bool accessible;
};

#define PORT_MAX_ADAPTERS 32

bool port_list(struct adapter adapters[PORT_MAX_ADAPTERS], size_t *count, struct error *error);

/* For the back ends. */
struct port *libftdi_port_open(const struct port_request *request, struct error *error);

/* Says why `what` cannot be opened, and what cures it. */
void port_explain(struct error *error, enum error_kind kind, const char *what);
