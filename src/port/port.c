#include "port/port.h"

/* The H series puts out 5 bytes a second for each baud: 1 us a byte. */
const struct chip chip_ft232h = {"FT232H", true, true, 1, 1024, 200000, 5, 1};
const struct chip chip_ft2232h = {"FT2232H", true, false, 2, 1024, 200000, 5, 1};

/* Reports give 8 to 32 bytes a baud and erratic pulses, so no level rests on a single byte. */
const struct chip chip_ft232r = {"FT232R/FT245R", false, false, 1, 128, 4000, 32, 2};

#define REPLY_GRACE_NS SECOND

struct port *port_open(const struct port_request *request, struct error *error)
{
    return request->device.kind == DEVICE_MOCK ? mock_port_open(request, error)
                                               : libftdi_port_open(request, error);
}

bool port_receive(struct port *port, uint8_t *bytes, size_t size, uint64_t work_ns,
                  struct error *error)
{
    const uint64_t deadline_ns = port->ops->now_ns(port) + work_ns + REPLY_GRACE_NS;
    while (size) {
        /* Judged before the read, so that a process that was suspended still gets one more. */
        const bool late = port->ops->now_ns(port) > deadline_ns;
        size_t got;
        if (!port->ops->read(port, bytes, size, &got, error))
            return false;
        if (!got && late)
            return fail(error, ERROR_OUT_OF_STEP,
                        "%s does not reply; unplug it and plug it in again", port->label);
        bytes += got;
        size -= got;
    }
    return true;
}

void port_explain(struct error *error, enum error_kind kind, const char *what)
{
    if (kind == ERROR_PERMISSION)
        error_set(error, kind,
                  "no permission to open %s; install the udev rule 60-lcdctl.rules, join the group "
                  "plugdev, log in again and replug the adapter",
                  what);
    else if (kind == ERROR_BUSY)
        error_set(error, kind, "%s is held by another program; stop it, or raise --timeout", what);
    else
        error_set(error, kind,
                  "no adapter found (%s); check the USB cable and 'lcdctl list', or try "
                  "--device mock",
                  what);
}
