/* The mock as a port of whichever kind it emulates. It makes the same transfers as libftdi1 would,
 * so that they can be counted. */
#include "port/backend_mock.h"

#include <errno.h>
#include <stdio.h>
#include <strings.h>
#include <unistd.h>

#include "base/process.h"
#include "base/state_dir.h"
#include "port/ftdi_port.h"
#include "port/gpio_port.h"
#include "port/i2c_port.h"

#define DEFAULT_FILE "default.mock"

struct mock_port {
    union {
        struct port port;
        struct ftdi_port ftdi;
        struct i2c_port i2c;
        struct gpio_port gpio;
    };
    struct mock *mock;
};

static struct mock *mock_of(const void *port)
{
    return ((const struct mock_port *)port)->mock;
}

static bool succeeded(enum mock_result result, struct error *error)
{
    if (result == MOCK_GONE)
        return fail(error, ERROR_IO, "USB error: the mock adapter was unplugged");
    if (result == MOCK_REFUSED)
        return fail(error, ERROR_IO, "USB error: the mock adapter refused a request");
    return result == MOCK_OK || fail(error, ERROR_OUT_OF_STEP, "USB error: a write timed out");
}

static bool control(struct ftdi_port *port, enum mock_request_kind kind, uint32_t value,
                    struct error *error)
{
    return succeeded(mock_control(mock_of(port), kind, value, NULL), error);
}

static bool set_mode(struct ftdi_port *port, enum ftdi_mode mode, uint8_t outputs,
                     struct error *error)
{
    static const uint32_t modes[] = {
        [FTDI_UART] = MOCK_UART, [FTDI_MPSSE] = MOCK_MPSSE, [FTDI_BITBANG] = MOCK_SYNC_BITBANG};
    return control(port, MOCK_SET_MODE, modes[mode] << 8 | outputs, error);
}

static bool set_baud(struct ftdi_port *port, unsigned baud, struct error *error)
{
    return control(port, MOCK_SET_BAUD, baud, error);
}

static bool set_latency(struct ftdi_port *port, uint8_t latency_ms, struct error *error)
{
    return control(port, MOCK_SET_LATENCY, latency_ms, error);
}

static bool flush(struct ftdi_port *port, struct error *error)
{
    return control(port, MOCK_FLUSH_OUT, 0, error) && control(port, MOCK_FLUSH_IN, 0, error);
}

static bool read_pins(struct ftdi_port *port, uint8_t *pins, struct error *error)
{
    return succeeded(mock_control(mock_of(port), MOCK_GET_PINS, 0, pins), error);
}

static bool write_bytes(struct ftdi_port *port, const uint8_t *bytes, size_t size,
                        struct error *error)
{
    return succeeded(mock_write(mock_of(port), bytes, size), error);
}

static bool read_bytes(struct ftdi_port *port, uint8_t *bytes, size_t size, size_t *got,
                       struct error *error)
{
    return succeeded(mock_read(mock_of(port), bytes, size, got), error);
}

static uint64_t now_ns(const struct ftdi_port *port)
{
    return mock_now_ns(mock_of(port));
}

static bool close_port(struct port *port, struct error *error)
{
    const bool clean = mock_end_run(mock_of(port), error);
    const bool saved = mock_release(mock_of(port), error);
    free(port);
    return clean && saved;
}

static int message(struct i2c_port *port, uint8_t address, bool read, uint8_t *bytes, size_t size)
{
    const int refusal = mock_i2c_select(mock_of(port), address);
    return refusal ? refusal : mock_i2c_transfer(mock_of(port), address, read, bytes, size);
}

static int gpio_call(struct gpio_port *port, unsigned long request, void *argument)
{
    return mock_gpio_call(mock_of(port), request, argument);
}

static uint64_t gpio_now_ns(const struct gpio_port *port)
{
    return mock_now_ns(mock_of(port));
}

static void sleep_for(struct port *port, uint64_t duration_ns)
{
    mock_sleep(mock_of(port), duration_ns);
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

/* The mock's file. For a bare "mock" that is in the state directory; NULL if there is no safe place
 * for it. */
static const char *find_file(const struct device *device, char path[PATH_MAX])
{
    struct state_dir dir;
    if (strchr(device->spec, ':'))
        return strchr(device->spec, ':') + 1;
    state_dir_open(&dir);
    const int fd = state_dir_open_file(&dir, DEFAULT_FILE, true);
    state_dir_close(&dir);
    if (fd < 0)
        return NULL;
    close(fd);
    return snprintf(path, PATH_MAX, "%s/" DEFAULT_FILE, dir.path) < PATH_MAX ? path : NULL;
}

struct mock *backend_mock_load(const struct port_request *request, enum mock_access access,
                               enum mock_if_different if_different, struct port *port,
                               struct error *error)
{
    const struct mock_emulation *emulation = request->device->emulation;
    char spare[PATH_MAX];
    char real[PATH_MAX];
    const char *path = find_file(request->device, spare);
    struct mock *mock =
        mock_load(&(struct mock_request){path, &emulation->shape, if_different, access}, error);
    if (!mock && error->kind == ERROR_BUSY && request->last_try)
        process_name_holder(path, error);
    if (!mock)
        return NULL;
    *port = (struct port){.sleep = sleep_for,
                          .close = close_port,
                          .address = mock_address(mock),
                          .instance = mock_instance(mock)};
    if (!path || !realpath(path, real))
        real[0] = '\0';
    snprintf(port->identity, sizeof port->identity, "mock-%016llx",
             (unsigned long long)hash_bytes(real, strlen(real)));
    return mock;
}

/* Makes the requests that libftdi does on opening: a reset, 9600 baud, and two to read the serial
 * number. */
static bool open_ftdi(struct mock_port *self, const struct port_request *request,
                      struct error *error)
{
    static const struct chip *const chips[] = {
        [MOCK_FT232H] = &chip_ft232h, [MOCK_FT2232H] = &chip_ft2232h, [MOCK_FT232R] = &chip_ft232r};
    struct ftdi_port *port = &self->ftdi;
    (void)request;
    *port = (struct ftdi_port){self->port, &ops, chips[mock_chip(self->mock)],
                               mock_packet_bytes(self->mock)};
    snprintf(self->port.label, sizeof self->port.label, "the mock %s", port->chip->name);
    return control(port, MOCK_RESET, 0, error) && set_baud(port, 9600, error) &&
           control(port, MOCK_GET_STRING, 0, error) && control(port, MOCK_GET_STRING, 0, error);
}

static bool open_i2c(struct mock_port *self, const struct port_request *request,
                     struct error *error)
{
    self->i2c.message = message;
    snprintf(self->port.label, sizeof self->port.label, "the mock I2C bus");
    return i2c_port_locate(&self->i2c, request, error);
}

static bool open_gpio(struct mock_port *self, const struct port_request *request,
                      struct error *error)
{
    self->gpio.call = gpio_call;
    self->gpio.now_ns = gpio_now_ns;
    snprintf(self->port.label, sizeof self->port.label, "the mock GPIO chip");
    return gpio_port_claim(&self->gpio, &request->lines, error);
}

/* Rewrites the mock's refusal in the words that the real port would use. */
static void explain_refusal(enum port_kind kind, struct error *error)
{
    const int number = error->kind == ERROR_PERMISSION ? EACCES : ENOENT;
    if (error->kind == ERROR_IO)
        return;
    if (kind == PORT_I2C && error->kind != ERROR_BUSY)
        i2c_port_explain_open("mock I2C bus", number, error);
    else if (kind == PORT_GPIO && error->kind != ERROR_BUSY)
        gpio_port_explain_open("mock GPIO chip", number, error);
    else
        ftdi_port_explain(error, error->kind, "the mock adapter");
}

static struct port *open_mock(const struct port_request *request, struct error *error)
{
    static bool (*const openers[])(struct mock_port *, const struct port_request *,
                                   struct error *) = {
        [PORT_FTDI] = open_ftdi, [PORT_I2C] = open_i2c, [PORT_GPIO] = open_gpio};
    const struct mock_emulation *emulation = request->device->emulation;
    struct port port;
    struct error ignored;
    struct mock *mock = backend_mock_load(
        request, MOCK_EXCLUSIVE, request->only_looks ? MOCK_SPARE : MOCK_REPLACE, &port, error);
    if (!mock)
        return NULL;
    port.kind = mock_chip(mock) == MOCK_I2C_DEV ? PORT_I2C
                : mock_chip(mock) == MOCK_GPIO  ? PORT_GPIO
                                                : PORT_FTDI;
    if (!mock_begin_run(mock, emulation->trace_path, error)) {
        explain_refusal(port.kind, error);
        mock_release(mock, &ignored);
        return NULL;
    }
    struct mock_port *self = allocate(sizeof *self);
    *self = (struct mock_port){.port = port, .mock = mock};
    if (openers[port.kind](self, request, error))
        return &self->port;
    close_port(&self->port, &ignored);
    return NULL;
}

static enum spec_match match(const char *spec, struct error *error)
{
    if (strcasecmp(spec, "mock") != 0 && strncasecmp(spec, "mock:", strlen("mock:")) != 0)
        return SPEC_FOREIGN;
    if (strcasecmp(spec, "mock:") != 0)
        return SPEC_GOOD;
    error_set(error, ERROR_USAGE, "'mock:' needs a file name after the colon");
    return SPEC_BAD;
}

/* The mock is never listed as attached. */
static bool list(struct buffer *found, struct error *error)
{
    (void)found, (void)error;
    return true;
}

const struct backend backend_mock = {
    .spelling = "mock[:FILE]",
    .kind = PORT_FTDI,
    .emulated = true,
    .match = match,
    .list = list,
    .open = open_mock,
};
