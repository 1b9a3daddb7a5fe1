/* A real adapter, through libftdi1. */
#include <stdio.h>

#include "base/clock.h"
#include "base/process.h"
#include "port/usb_find.h"

struct libftdi_port {
    struct port port;
    struct ftdi_context *ftdi;
};

static struct ftdi_context *ftdi_of(const struct port *port)
{
    return ((const struct libftdi_port *)port)->ftdi;
}

static bool succeeded(const struct port *port, int result, struct error *error)
{
    return result >= 0 || fail(error, ERROR_IO, "USB error on %s: %s; was it unplugged?",
                               port->label, ftdi_get_error_string(ftdi_of(port)));
}

static bool set_mode(struct port *port, enum port_mode mode, uint8_t outputs, struct error *error)
{
    static const unsigned char modes[] = {
        [PORT_UART] = BITMODE_RESET, [PORT_MPSSE] = BITMODE_MPSSE, [PORT_BITBANG] = BITMODE_SYNCBB};
    return succeeded(port, ftdi_set_bitmode(ftdi_of(port), outputs, modes[mode]), error);
}

static bool set_baud(struct port *port, unsigned baud, struct error *error)
{
    /* libftdi multiplies by 4 once this context has set a bit mode. */
    const unsigned argument = ftdi_of(port)->bitbang_enabled ? baud / 4 : baud;
    return succeeded(port, ftdi_set_baudrate(ftdi_of(port), (int)argument), error);
}

static bool set_latency(struct port *port, uint8_t latency_ms, struct error *error)
{
    return succeeded(port, ftdi_set_latency_timer(ftdi_of(port), latency_ms), error);
}

static bool flush(struct port *port, struct error *error)
{
    return succeeded(port, ftdi_tcioflush(ftdi_of(port)), error);
}

static bool read_pins(struct port *port, uint8_t *pins, struct error *error)
{
    return succeeded(port, ftdi_read_pins(ftdi_of(port), pins), error);
}

static bool write_bytes(struct port *port, const uint8_t *bytes, size_t size, struct error *error)
{
    if (succeeded(port, ftdi_write_data(ftdi_of(port), bytes, (int)size), error))
        return true;
    /* libftdi does not tell a stalled chip from a missing one; the next request will. */
    error->kind = ERROR_OUT_OF_STEP;
    return false;
}

static bool read_bytes(struct port *port, uint8_t *bytes, size_t size, size_t *got,
                       struct error *error)
{
    int result = ftdi_read_data(ftdi_of(port), bytes, (int)size);
    if (result == LIBUSB_ERROR_TIMEOUT)
        result = 0;
    *got = result > 0 ? (size_t)result : 0;
    return succeeded(port, result, error);
}

static uint64_t now_ns(const struct port *port)
{
    (void)port;
    return clock_now_ns();
}

/* The mode and the pins stay as they are: returning to UART levels could strobe E. */
static bool close_port(struct port *port, struct error *error)
{
    (void)error;
    ftdi_usb_close(ftdi_of(port));
    ftdi_free(ftdi_of(port));
    free(port);
    return true;
}

static const struct port_ops ops = {
    .set_mode = set_mode,
    .set_baud = set_baud,
    .set_latency = set_latency,
    .flush = flush,
    .read_pins = read_pins,
    .write = write_bytes,
    .read = read_bytes,
    .now_ns = now_ns,
    .close = close_port,
};

static bool claim(struct port *port, const struct usb_match *match, unsigned channel,
                  struct error *error)
{
    enum { IN_USE = -3, CANNOT_OPEN = -4, CANNOT_CLAIM = -5, CANNOT_DETACH = -8 };
    struct ftdi_context *ftdi = ftdi_of(port);
    port->chip = match->adapter.chip;
    if (!port->chip)
        return fail(error, ERROR_UNAVAILABLE, "%s is not an FT232H, FT2232H, FT232R or FT245R",
                    port->label);
    if (channel >= port->chip->channels)
        return fail(error, ERROR_USAGE, "%s has no channel %c", port->label, 'A' + channel);

    ftdi_set_interface(ftdi, channel ? INTERFACE_B : INTERFACE_A);
    const int result = ftdi_usb_open_dev(ftdi, match->device);
    if (result == CANNOT_OPEN || result == CANNOT_DETACH)
        port_explain(error, ERROR_PERMISSION, port->label);
    else if (result == CANNOT_CLAIM || result == IN_USE)
        port_explain(error, ERROR_BUSY, port->label);
    else if (succeeded(port, result, error))
        port->packet_bytes = ftdi->max_packet_size;
    /* One packet a read: a larger request would sit out the latency timer after a full packet. */
    return result >= 0 &&
           succeeded(port, ftdi_read_data_set_chunksize(ftdi, ftdi->max_packet_size), error) &&
           succeeded(port, ftdi_write_data_set_chunksize(ftdi, PORT_WRITE_LIMIT), error);
}

static void identify(struct port *port, struct usb_match *match, unsigned channel)
{
    usb_read_serial(ftdi_of(port), match);
    snprintf(port->identity, sizeof port->identity, "usb-%04x-%c-", match->descriptor.idProduct,
             'a' + channel);
    if (match->adapter.serial[0])
        str_append(port->identity, sizeof port->identity, "%s", match->adapter.serial);
    else
        str_append(port->identity, sizeof port->identity, "unnamed%u", match->twins_before);
}

struct port *libftdi_port_open(const struct port_request *request, struct error *error)
{
    struct ftdi_context *ftdi = usb_context(error);
    if (!ftdi)
        return NULL;
    struct libftdi_port *self = allocate(sizeof *self);
    *self = (struct libftdi_port){.port.ops = &ops, .ftdi = ftdi};
    struct port *port = &self->port;

    struct usb_match match;
    bool opened = usb_find(ftdi, &request->device, &match, error);
    if (opened) {
        snprintf(port->label, sizeof port->label, "the %s at %s", match.adapter.product,
                 match.adapter.node);
        opened = claim(port, &match, request->channel, error);
        if (opened)
            identify(port, &match, request->channel);
        if (!opened && error->kind == ERROR_BUSY && request->last_try) {
            char node[32];
            snprintf(node, sizeof node, "/dev/bus/usb/%.13s", match.adapter.node + strlen("d:"));
            process_name_holder(node, error);
        }
        libusb_unref_device(match.device);
    }
    if (opened)
        return port;
    close_port(port, error);
    return NULL;
}
