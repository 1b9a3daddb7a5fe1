#include "port/ftdi_port.h"

#define REPLY_GRACE_NS SECOND

size_t ftdi_port_receive_some(struct ftdi_port *port, uint8_t *bytes, size_t size, uint64_t work_ns,
                              struct error *error)
{
    const uint64_t deadline_ns = port->ops->now_ns(port) + work_ns + REPLY_GRACE_NS;
    size_t got = 0;
    for (bool late = false; !got && !late;) {
        /* The time is checked before the read, so that a process that was suspended past the
         * deadline still reads once more. */
        late = port->ops->now_ns(port) > deadline_ns;
        if (!port->ops->read(port, bytes, size, &got, error))
            return 0;
    }
    if (!got)
        error_set(error, ERROR_OUT_OF_STEP, "%s does not reply; unplug it and plug it in again",
                  port->port.label);
    return got;
}

bool ftdi_port_receive(struct ftdi_port *port, uint8_t *bytes, size_t size, uint64_t work_ns,
                       struct error *error)
{
    for (size_t got; size; bytes += got, size -= got)
        if (!(got = ftdi_port_receive_some(port, bytes, size, work_ns, error)))
            return false;
    return true;
}

void ftdi_port_explain(struct error *error, enum error_kind kind, const char *what)
{
    if (kind == ERROR_PERMISSION)
        error_set(error, kind,
                  "no permission to open %s; install the udev rule 60-lcdctl.rules and replug the "
                  "adapter; for cron or ssh, also join the group plugdev and log in again",
                  what);
    else if (kind == ERROR_BUSY)
        port_explain_busy(what, error);
    else
        error_set(
            error, ERROR_NO_ADAPTER,
            "no adapter found (%s); check the USB cable and 'lcdctl list', or try --device mock",
            what);
}
