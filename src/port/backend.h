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

struct port_request {
    const struct device *device;
    unsigned channel;
    uint8_t address;                /* on an I2C bus; 0 if it is not known */
    const uint8_t *usual_addresses; /* to try in that case; 0 ends them */
    struct gpio_lines lines;
    const char *wiring; /* as the user gave it, for advice; or NULL */
    bool only_looks;    /* the run will draw nothing */
    bool last_try;      /* so it is worth finding out who holds the adapter */
};

/* A line of `lcdctl list`. */
struct listed_device {
    char spec[32];
    char what[16];
    char detail[160];
};

enum spec_match { SPEC_FOREIGN, SPEC_GOOD, SPEC_BAD };

struct backend {
    const char *spelling;  /* of its --device, for messages */
    const char *offer;     /* what to call its first device when no FT232H is found; or NULL */
    enum port_kind kind;   /* of the port that it gives */
    bool emulated;         /* then the port may be of any kind */
    bool locks_by_address; /* runs to different addresses need not take turns */
    /* Sets the error only for SPEC_BAD. */
    enum spec_match (*match)(const char *spec, struct error *error);
    /* Adds a struct listed_device for each that is attached, and drives none. */
    bool (*list)(struct buffer *found, struct error *error);
    /* Also locks it. Fails with ERROR_BUSY, at once, while another process has it. */
    struct port *(*open)(const struct port_request *request, struct error *error);
};

extern const struct backend backend_ftdi, backend_i2c, backend_gpio, backend_mock;

/* `spec` may be NULL, and must outlive `device`. */
bool backend_choose(const char *spec, struct device *device, struct error *error);

bool backend_list(struct buffer *found, struct error *error);
struct port *backend_open(const struct port_request *request, struct error *error);
