#include "port/i2c_port.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "base/file.h"
#include "base/parse.h"
#include "base/process.h"

#define MOST_BUSES 256

struct i2c_port {
    struct port port;
    int fd;
    unsigned long functions;
    uint8_t selected;
};

/* To a chip with no registers, SMBus's command is one more byte. */
static int smbus_message(const struct i2c_port *self, bool read, uint8_t *bytes, size_t size)
{
    union i2c_smbus_data data = {0};
    struct i2c_smbus_ioctl_data call = {read ? I2C_SMBUS_READ : I2C_SMBUS_WRITE,
                                        read ? 0 : bytes[0], I2C_SMBUS_BYTE, &data};
    unsigned long needed = read ? I2C_FUNC_SMBUS_READ_BYTE : I2C_FUNC_SMBUS_WRITE_BYTE;
    if (size > I2C_SMBUS_BLOCK_MAX + 1 || (read && size > 1))
        return EOPNOTSUPP;
    if (size == 2) {
        needed = I2C_FUNC_SMBUS_WRITE_BYTE_DATA;
        call.size = I2C_SMBUS_BYTE_DATA;
        data.byte = bytes[1];
    } else if (size > 2) {
        needed = I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
        call.size = I2C_SMBUS_I2C_BLOCK_DATA;
        data.block[0] = (uint8_t)(size - 1);
        memcpy(data.block + 1, bytes + 1, size - 1);
    }
    if (!(self->functions & needed))
        return EOPNOTSUPP;
    if (ioctl(self->fd, I2C_SMBUS, &call) < 0)
        return errno;
    if (read)
        bytes[0] = data.byte;
    return 0;
}

static int message(struct port *port, uint8_t address, bool reading, uint8_t *bytes, size_t size)
{
    struct i2c_port *self = (struct i2c_port *)port;
    if (address != self->selected && ioctl(self->fd, I2C_SLAVE, (unsigned long)address) < 0)
        return errno;
    self->selected = address;
    const ssize_t moved = !(self->functions & I2C_FUNC_I2C) ? 0
                          : reading                         ? read(self->fd, bytes, size)
                                                            : write(self->fd, bytes, size);
    const int number = !(self->functions & I2C_FUNC_I2C) ? smbus_message(self, reading, bytes, size)
                       : moved < 0                       ? errno
                       : moved == (ssize_t)size          ? 0
                                                         : EIO;
    /* Drivers differ in how they refuse a length. From a transfer, EBUSY is about the wires. */
    return number == EINVAL || number == EMSGSIZE ? EOPNOTSUPP
           : number == EBUSY                      ? ETIMEDOUT
                                                  : number;
}

/* A signal must not cut it short. */
static void sleep_through(struct port *port, uint64_t duration_ns)
{
    struct timespec left = {(time_t)(duration_ns / SECOND), (long)(duration_ns % SECOND)};
    (void)port;
    while (nanosleep(&left, &left) != 0 && errno == EINTR)
        continue;
}

static bool close_port(struct port *port, struct error *error)
{
    (void)error;
    close(((struct i2c_port *)port)->fd);
    free(port);
    return true;
}

bool i2c_port_explain_open(const char *path, int number, struct error *error)
{
    if (number == EACCES || number == EPERM)
        return fail(error, ERROR_PERMISSION,
                    "no permission to open %s; join the group i2c (sudo usermod -aG i2c $USER), "
                    "and log in again",
                    path);
    if (number == ENOENT || number == ENODEV || number == ENXIO)
        return fail(error, ERROR_UNAVAILABLE,
                    "there is no %s; turn I2C on (on a Raspberry Pi, in raspi-config), run 'sudo "
                    "modprobe i2c-dev', and see 'lcdctl list'",
                    path);
    return fail(error, ERROR_UNAVAILABLE, "%s is not an I2C bus that can be used: %s", path,
                strerror(number));
}

static bool is_no_ack(int number)
{
    return number == ENXIO || number == EREMOTEIO || number == EIO;
}

#define WIRE_ADVICE "check the backpack's power, and that SDA and SCL are not crossed"

bool i2c_port_explain(const struct port *port, uint8_t address, int number, struct error *error)
{
    const int length = (int)strcspn(port->label, ",");
    if (number == EBUSY)
        return fail(error, ERROR_UNAVAILABLE,
                    "a kernel driver holds address 0x%02x on %.*s; unbind it or remove its "
                    "overlay, or give another with --wiring address=",
                    address, length, port->label);
    if (is_no_ack(number))
        return fail(error, ERROR_IO, "no ACK from I2C address 0x%02x on %.*s; " WIRE_ADVICE,
                    address, length, port->label);
    return fail(error, ERROR_IO, "I2C error on %.*s: %s", length, port->label,
                number == EOPNOTSUPP ? "its adapter cannot send what the backpack needs"
                                     : strerror(number));
}

/* By reading one byte from each, which changes nothing. */
static bool try_usual(struct port *port, const uint8_t *usual, struct error *error)
{
    char tried[32] = "";
    uint8_t held = 0;
    for (; *usual; usual++) {
        uint8_t ignored;
        const int number = port->ops->message(port, *usual, true, &ignored, 1);
        str_append(tried, sizeof tried, "%s0x%02x", *tried ? " or " : "", *usual);
        if (number && number != EBUSY && !is_no_ack(number))
            return i2c_port_explain(port, *usual, number, error);
        if (!number && port->address)
            return fail(error, ERROR_IO,
                        "two chips answer on %s; choose %s with --wiring address=", port->label,
                        tried);
        port->address = number ? port->address : *usual;
        held = number == EBUSY ? *usual : held;
    }
    if (!port->address && held)
        return i2c_port_explain(port, held, EBUSY, error);
    return port->address || fail(error, ERROR_IO,
                                 "no ACK from I2C address %s on %s; if the backpack has another, "
                                 "give it, as in --wiring address=0x26 "
                                 "(Adafruit's is i2c-adafruit); otherwise " WIRE_ADVICE,
                                 tried, port->label);
}

bool i2c_port_locate(struct port *port, const struct port_request *request, struct error *error)
{
    port->address = request->load.address;
    if (!port->address && !try_usual(port, request->usual_addresses, error))
        return false;
    str_append(port->label, sizeof port->label, ", address 0x%02x", port->address);
    return true;
}

/* Opening is not exclusive. Each display has one byte of the device file as its lock. */
static bool claim(const struct i2c_port *self, const struct port_request *request,
                  struct error *error)
{
    struct flock range = {.l_type = F_WRLCK, .l_start = self->port.address, .l_len = 1};
    if (fcntl(self->fd, F_SETLK, &range) == 0 || (errno != EAGAIN && errno != EACCES))
        return true;
    port_explain(error, ERROR_BUSY, self->port.label);
    if (request->last_try)
        process_name_holder(request->device.spec, error);
    return false;
}

struct port *i2c_port_open(const struct port_request *request, struct error *error)
{
    static const struct port_ops ops = {
        .close = close_port, .message = message, .sleep = sleep_through};
    const char *path = request->device.spec;
    struct i2c_port *self = allocate(sizeof *self);
    struct port *port = &self->port;
    char real[PATH_MAX];
    port->ops = &ops;
    snprintf(port->label, sizeof port->label, "%s", path);
    self->fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
    const bool opened = (self->fd >= 0 && ioctl(self->fd, I2C_FUNCS, &self->functions) == 0) ||
                        i2c_port_explain_open(path, errno, error);
    if (!opened || !i2c_port_locate(port, request, error) || !claim(self, request, error)) {
        close_port(port, error);
        return NULL;
    }
    snprintf(port->identity, sizeof port->identity, "%.100s-%02x",
             strrchr(realpath(path, real) ? real : path, '/') + 1, port->address);
    return port;
}

static void describe(unsigned number, struct i2c_bus *bus)
{
    char path[64];
    struct buffer name = {0};
    struct error ignored;
    snprintf(bus->path, sizeof bus->path, "/dev/i2c-%u", number);
    snprintf(path, sizeof path, "/sys/class/i2c-dev/i2c-%u/name", number);
    file_read(path, MIB, &name, &ignored);
    snprintf(bus->name, sizeof bus->name, "%s", str_trim(buffer_text(&name)));
    bus->accessible = access(bus->path, R_OK | W_OK) == 0;
    buffer_free(&name);
}

size_t i2c_port_list(struct i2c_bus *buses, size_t capacity)
{
    bool present[MOST_BUSES] = {0};
    size_t count = 0;
    unsigned number;
    DIR *folder = opendir("/dev");
    if (!folder)
        return 0;
    for (const struct dirent *file; (file = readdir(folder));)
        if (str_starts_with(file->d_name, "i2c-") &&
            parse_unsigned(file->d_name + strlen("i2c-"), MOST_BUSES - 1, &number))
            present[number] = true;
    closedir(folder);
    /* A Raspberry Pi's header is bus 1, and its bus 0 is not for users. */
    for (number = 1; number <= MOST_BUSES && count < capacity; number++)
        if (present[number % MOST_BUSES])
            describe(number % MOST_BUSES, &buses[count++]);
    return count;
}
