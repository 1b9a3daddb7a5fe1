/* The ways to reach a display. Each is one file, backend_NAME.c, and one entry in backend.c. */
#pragma once

#include "base/buffer.h"
#include "port/port.h"

/* What --device names. */
struct device {
    const struct backend *backend;
    const char *spec;      /* as given; NULL for the one FT232H */
    const void *emulation; /* what an emulated back end is to emulate */
};

/* Lines of a GPIO chip, by their numbers. */
struct gpio_lines {
    uint16_t numbers[32];
    size_t count;
};

/* What a run needs of the device that it opens. */
struct port_request {
    const struct device *device;
    unsigned channel;
    uint8_t address;                /* on an I2C bus; 0 if it is not known */
    const uint8_t *usual_addresses; /* the addresses to try if that is 0; 0 ends them */
    struct gpio_lines lines;
    const char *wiring; /* as the user gave it, for advice; or NULL */
    bool only_looks;    /* the run will draw nothing */
    /* No other try follows, so an error should name the process that holds the adapter. */
    bool last_try;
};

/* A line of `lcdctl list`. */
struct listed_device {
    char spec[32];
    char what[16];
    char detail[160];
};

/* A value of --device is for another back end, or is this one's and is good, or is this one's and
 * is bad. */
enum spec_match { SPEC_FOREIGN, SPEC_GOOD, SPEC_BAD };

struct backend {
    const char *spelling; /* how its --device is written, for messages */
    /* How to describe its first device, if that is suggested when no FT232H is found; or NULL. */
    const char *offer;
    enum port_kind kind;   /* of the port that `open` gives */
    bool emulated;         /* if so, the port may be of any kind */
    bool locks_by_address; /* runs to different addresses need not take turns */
    /* Says whether `spec` names a device of this back end. It opens nothing, and sets the error
     * only for SPEC_BAD. */
    enum spec_match (*match)(const char *spec, struct error *error);
    /* Appends a struct listed_device for each device that is attached, and drives none of them.
     * Having no devices is not a failure. */
    bool (*list)(struct buffer *found, struct error *error);
    /* Opens the device and locks it against other processes, before the first transfer. It moves no
     * pin. The caller ends the port with its `close`. Returns NULL with ERROR_BUSY, at once, while
     * another process has the device; with ERROR_PERMISSION if this user may not open it; and with
     * ERROR_NO_ADAPTER or ERROR_UNAVAILABLE if it is not there. */
    struct port *(*open)(const struct port_request *request, struct error *error);
};

extern const struct backend backend_ftdi, backend_i2c, backend_gpio, backend_mock;

/* Finds the back end for a value of --device. `spec` is NULL for the default, and must outlive
 * `device`. It opens nothing. Fails with ERROR_USAGE if no back end takes the value. */
bool backend_choose(const char *spec, struct device *device, struct error *error);

bool backend_list(struct buffer *found, struct error *error);

/* Opens the request's device with its back end's `open`, and fails as that does. If there is no
 * default adapter, the error also suggests a device that is there. */
struct port *backend_open(const struct port_request *request, struct error *error);
