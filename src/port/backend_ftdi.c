/* A real adapter, through libftdi1. */
#include <ctype.h>
#include <errno.h>
#include <stdio.h>

#include "base/clock.h"
#include "base/process.h"
#include "port/usb_find.h"

struct libftdi_port {
    struct ftdi_port port;
    struct ftdi_context *ftdi;
    bool failed; /* a call has failed, so the libftdi context is not to be kept */
};

static struct ftdi_context *ftdi_of(const struct ftdi_port *port)
{
    return ((const struct libftdi_port *)port)->ftdi;
}

static bool succeeded(struct ftdi_port *port, int result, struct error *error)
{
    ((struct libftdi_port *)port)->failed |= result < 0;
    return result >= 0 || fail(error, ERROR_IO, "USB error on %s: %s; was it unplugged?",
                               port->port.label, ftdi_get_error_string(ftdi_of(port)));
}

static bool set_mode(struct ftdi_port *port, enum ftdi_mode mode, uint8_t outputs,
                     struct error *error)
{
    static const unsigned char modes[] = {
        [FTDI_UART] = BITMODE_RESET, [FTDI_MPSSE] = BITMODE_MPSSE, [FTDI_BITBANG] = BITMODE_SYNCBB};
    return succeeded(port, ftdi_set_bitmode(ftdi_of(port), outputs, modes[mode]), error);
}

static bool set_baud(struct ftdi_port *port, unsigned baud, struct error *error)
{
    /* libftdi multiplies the baud rate by 4 once this context has set a bit mode. */
    const unsigned argument = ftdi_of(port)->bitbang_enabled ? baud / 4 : baud;
    return succeeded(port, ftdi_set_baudrate(ftdi_of(port), (int)argument), error);
}

static bool set_latency(struct ftdi_port *port, uint8_t latency_ms, struct error *error)
{
    return succeeded(port, ftdi_set_latency_timer(ftdi_of(port), latency_ms), error);
}

static bool flush(struct ftdi_port *port, struct error *error)
{
    return succeeded(port, ftdi_tcioflush(ftdi_of(port)), error);
}

static bool read_pins(struct ftdi_port *port, uint8_t *pins, struct error *error)
{
    return succeeded(port, ftdi_read_pins(ftdi_of(port), pins), error);
}

static bool write_bytes(struct ftdi_port *port, const uint8_t *bytes, size_t size,
                        struct error *error)
{
    if (succeeded(port, ftdi_write_data(ftdi_of(port), bytes, (int)size), error))
        return true;
    /* libftdi gives the same error for a stalled chip and a missing one. The chip is taken to be
     * stalled, and if it is missing, the next request will fail too. */
    error->kind = ERROR_OUT_OF_STEP;
    return false;
}

static bool read_bytes(struct ftdi_port *port, uint8_t *bytes, size_t size, size_t *got,
                       struct error *error)
{
    int result = ftdi_read_data(ftdi_of(port), bytes, (int)size);
    if (result == LIBUSB_ERROR_TIMEOUT)
        result = 0;
    *got = result > 0 ? (size_t)result : 0;
    return succeeded(port, result, error);
}

static uint64_t now_ns(const struct ftdi_port *port)
{
    (void)port;
    return clock_now_ns();
}

/* The mode and the pins stay as they are: returning to UART levels could strobe E. */
static bool close_port(struct port *base, struct error *error)
{
    struct libftdi_port *self = (struct libftdi_port *)base;
    (void)error;
    ftdi_usb_close(self->ftdi);
    if (self->failed)
        usb_context_drop();
    free(self);
    return true;
}

static const struct ftdi_port_ops ops = {
    .set_mode = set_mode,
    .set_baud = set_baud,
    .set_latency = set_latency,
    .flush = flush,
    .read_pins = read_pins,
    .write = write_bytes,
    .read = read_bytes,
    .now_ns = now_ns,
};

/*
 * Claims the adapter's USB interface, which is also the lock between processes.
 *
 * By default libftdi asks which driver has the interface, and then evicts it. A process that is
 * held up between those two calls would evict whichever process had claimed the interface since.
 * With libusb's automatic detach, the claim is one call that evicts only a kernel driver. Automatic
 * detach is turned off again at once, or closing would give the adapter back to ftdi_sio, and its
 * pins to the UART.
 */
static bool take_interface(struct ftdi_port *port, libusb_device *device, struct error *error)
{
    enum { IN_USE = -3, CANNOT_OPEN = -4, CANNOT_CLAIM = -5 };
    struct ftdi_context *ftdi = ftdi_of(port);
    ftdi->module_detach_mode = AUTO_DETACH_REATACH_SIO_MODULE;
    errno = 0;
    const int result = ftdi_usb_open_dev(ftdi, device);
    /* libftdi's result names the step that failed, and only errno says why. */
    const int cause = errno;
    if (ftdi->usb_dev)
        libusb_set_auto_detach_kernel_driver(ftdi->usb_dev, 0);
    if (result == CANNOT_OPEN || (result == CANNOT_CLAIM && cause == EPERM))
        return usb_explain_refusal(usb_refusal_of(cause), port->port.label, error);
    if (result == CANNOT_CLAIM || result == IN_USE)
        return port_explain_busy(port->port.label, error);
    return succeeded(port, result, error);
}

static bool claim(struct ftdi_port *port, const struct usb_match *match, unsigned channel,
                  struct error *error)
{
    struct ftdi_context *ftdi = ftdi_of(port);
    port->chip = match->adapter.chip;
    if (!port->chip)
        return fail(error, ERROR_UNAVAILABLE, "%s is not an FT232H, FT2232H, FT232R or FT245R",
                    port->port.label);
    if (channel >= port->chip->channels)
        return fail(error, ERROR_USAGE, "%s has no channel %c", port->port.label, 'A' + channel);

    ftdi_set_interface(ftdi, channel ? INTERFACE_B : INTERFACE_A);
    if (!take_interface(port, match->device, error))
        return false;
    port->packet_bytes = ftdi->max_packet_size;
    /* Each read asks for one packet. A larger request would wait for the latency timer even after a
     * full packet. */
    return succeeded(port, ftdi_read_data_set_chunksize(ftdi, ftdi->max_packet_size), error) &&
           succeeded(port, ftdi_write_data_set_chunksize(ftdi, FTDI_PORT_WRITE_LIMIT), error);
}

static void identify(struct ftdi_port *port, struct usb_match *match, unsigned channel)
{
    usb_read_serial(ftdi_of(port), match);
    snprintf(port->port.identity, sizeof port->port.identity, "usb-%04x-%c-",
             match->descriptor.idProduct, 'a' + channel);
    if (match->adapter.serial[0])
        str_append(port->port.identity, sizeof port->port.identity, "%s", match->adapter.serial);
    else
        str_append(port->port.identity, sizeof port->port.identity, "unnamed%u",
                   match->twins_before);
}

static bool take_number(const char **text, int base, unsigned *value)
{
    char *end;
    if (!isdigit((unsigned char)**text))
        return false;
    const unsigned long number = strtoul(*text, &end, base);
    *text = end;
    *value = (unsigned)number;
    return number <= UINT16_MAX;
}

static bool take_char(const char **text, char wanted)
{
    return **text == wanted && *(*text)++;
}

/* Parses the forms that ftdi_usb_open_string takes. That function is not used, since it cannot say
 * which device it opened. */
static bool parse_open_string(const char *spec, struct usb_wanted *wanted)
{
    const char *text = spec + 2;
    if (spec[0] == 'd') {
        wanted->kind = USB_BY_NODE;
        return take_number(&text, 10, &wanted->bus) && take_char(&text, '/') &&
               take_number(&text, 10, &wanted->address) && !*text;
    }
    if (!take_number(&text, 0, &wanted->vendor) || !take_char(&text, ':') ||
        !take_number(&text, 0, &wanted->product))
        return false;
    if (spec[0] == 's') {
        wanted->kind = USB_BY_SERIAL;
        wanted->serial = text + 1;
        return take_char(&text, ':') && *text;
    }
    wanted->kind = USB_BY_INDEX;
    return spec[0] == 'i' && (!take_char(&text, ':') || take_number(&text, 0, &wanted->index)) &&
           !*text;
}

static bool parse_spec(const char *spec, struct usb_wanted *wanted)
{
    *wanted =
        (struct usb_wanted){spec ? USB_BY_SERIAL : USB_ONLY_FT232H, .spec = spec, .serial = spec};
    return !spec || (*spec && !str_starts_with(spec, "/dev/") &&
                     (spec[1] != ':' || parse_open_string(spec, wanted)));
}

static enum spec_match match_spec(const char *spec, struct error *error)
{
    struct usb_wanted wanted;
    (void)error;
    return parse_spec(spec, &wanted) ? SPEC_GOOD : SPEC_FOREIGN;
}

static struct port *try_open(const struct port_request *request, struct error *error)
{
    struct usb_wanted wanted;
    parse_spec(request->device->spec, &wanted);
    struct ftdi_context *ftdi = usb_context(error);
    if (!ftdi)
        return NULL;
    struct libftdi_port *self = allocate(sizeof *self);
    *self = (struct libftdi_port){{{PORT_FTDI, port_sleep, .close = close_port}, .ops = &ops},
                                  .ftdi = ftdi};
    struct ftdi_port *port = &self->port;

    struct usb_match match;
    bool opened = usb_find(ftdi, &wanted, &match, error);
    if (opened) {
        snprintf(port->port.label, sizeof port->port.label, "the %s at %s", match.adapter.product,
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
        return &port->port;
    self->failed = error->kind != ERROR_BUSY || request->last_try;
    close_port(&port->port, error);
    return NULL;
}

/* A context that was kept from an earlier turn may not know of a replug. So if it fails, the open
 * is tried once more with a new one. */
static struct port *open_adapter(const struct port_request *request, struct error *error)
{
    const bool was_kept = usb_context_is_kept();
    struct port *port = try_open(request, error);
    return !port && was_kept && !usb_context_is_kept() ? try_open(request, error) : port;
}

const struct backend backend_ftdi = {
    .spelling = "a serial number, d:BUS/ADDRESS, i:VENDOR:PRODUCT[:INDEX], s:VENDOR:PRODUCT:SERIAL",
    .kind = PORT_FTDI,
    .match = match_spec,
    .list = usb_list,
    .open = open_adapter,
};
