#include "port/port.h"

#include "port/i2c_port.h"
#include "port/mock_port.h"

#define REPLY_GRACE_NS SECOND
#define NOT_FOUND "no adapter found"

struct port *port_open(const struct port_request *request, struct error *error)
{
    struct i2c_bus bus;
    if (request->device.kind == DEVICE_MOCK)
        return mock_port_open(request, error);
    if (request->device.kind == DEVICE_I2C)
        return i2c_port_open(request, error);
    struct port *port = libftdi_port_open(request, error);
    if (!port && request->device.kind == DEVICE_ONLY_FT232H &&
        str_starts_with(error->message, NOT_FOUND) && i2c_port_list(&bus, 1))
        str_append(error->message, sizeof error->message,
                   "; a backpack on this machine's own I2C bus is --device %s", bus.path);
    return port;
}

size_t port_receive_some(struct port *port, uint8_t *bytes, size_t size, uint64_t work_ns,
                         struct error *error)
{
    const uint64_t deadline_ns = port->ops->now_ns(port) + work_ns + REPLY_GRACE_NS;
    size_t got = 0;
    for (bool late = false; !got && !late;) {
        /* Judged before the read, so that a process that was suspended still gets one more. */
        late = port->ops->now_ns(port) > deadline_ns;
        if (!port->ops->read(port, bytes, size, &got, error))
            return 0;
    }
    if (!got)
        error_set(error, ERROR_OUT_OF_STEP, "%s does not reply; unplug it and plug it in again",
                  port->label);
    return got;
}

bool port_receive(struct port *port, uint8_t *bytes, size_t size, uint64_t work_ns,
                  struct error *error)
{
    for (size_t got; size; bytes += got, size -= got)
        if (!(got = port_receive_some(port, bytes, size, work_ns, error)))
            return false;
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
                  NOT_FOUND " (%s); check the USB cable and 'lcdctl list', or try "
                            "--device mock",
                  what);
}
