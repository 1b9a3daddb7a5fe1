/* A Linux I2C bus, through i2c-dev. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/file.h"
#include "base/process.h"
#include "port/i2c_port.h"

struct i2c_dev {
    struct i2c_port bus;
    int fd;
    unsigned long functions;
    uint8_t selected;
};

/* Sends a message through an adapter that speaks only SMBus. The message's first byte goes as
 * SMBus's command byte, which is the same on the wire. */
static int smbus_message(const struct i2c_dev *self, bool read, uint8_t *bytes, size_t size)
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

static int message(struct i2c_port *port, uint8_t address, bool reading, uint8_t *bytes,
                   size_t size)
{
    struct i2c_dev *self = (struct i2c_dev *)port;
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
    /* Drivers refuse a length with any of three errors, which all become EOPNOTSUPP. EBUSY from a
     * transfer means that the bus is busy, not that a driver has the address, so it becomes
     * EAGAIN. */
    return number == EINVAL || number == EMSGSIZE ? EOPNOTSUPP : number == EBUSY ? EAGAIN : number;
}

static bool close_port(struct port *port, struct error *error)
{
    (void)error;
    close(((struct i2c_dev *)port)->fd);
    free(port);
    return true;
}

/* Locks one address, as that byte of the device file. Opening the file does not keep other
 * processes out. */
static bool claim_address(const struct i2c_dev *self, uint8_t address)
{
    struct flock range = {.l_type = F_WRLCK, .l_start = address, .l_len = 1};
    return fcntl(self->fd, F_SETLK, &range) == 0 || (errno != EAGAIN && errno != EACCES);
}

/* A search claims every address that it may try. Even a read moves an expander's register pointer,
 * which the run that has that chip relies on. */
static bool claim(const struct i2c_dev *self, const struct port_request *request,
                  struct error *error)
{
    const uint8_t given[] = {request->address, 0};
    const uint8_t *address = request->address ? given : request->usual_addresses;
    while (*address && claim_address(self, *address))
        address++;
    if (!*address)
        return true;
    char what[sizeof self->bus.port.label + 16];
    snprintf(what, sizeof what, "%s, address 0x%02x", self->bus.port.label, *address);
    port_explain_busy(what, error);
    if (request->last_try)
        process_name_holder(request->device->spec, error);
    return false;
}

/* Where a device tree describes the bus, it has the clock as a big-endian 32-bit number. */
static uint32_t read_clock(const char *name)
{
    char path[256];
    struct buffer content = {0};
    struct error ignored;
    uint32_t hz = 0;
    snprintf(path, sizeof path, "/sys/bus/i2c/devices/%s/of_node/clock-frequency", name);
    if (file_read(path, MIB, &content, &ignored) && content.size == sizeof hz)
        for (size_t i = 0; i < sizeof hz; i++)
            hz = hz << 8 | content.data[i];
    buffer_free(&content);
    return hz >= I2C_SLOWEST_HZ && hz <= I2C_FASTEST_HZ ? hz : 0;
}

static struct port *open_bus(const struct port_request *request, struct error *error)
{
    const char *path = request->device->spec;
    struct i2c_dev *self = allocate(sizeof *self);
    struct port *port = &self->bus.port;
    char real[PATH_MAX];
    self->bus = (struct i2c_port){{PORT_I2C, port_sleep, .close = close_port}, .message = message};
    snprintf(port->label, sizeof port->label, "%s", path);
    self->fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
    const bool opened = (self->fd >= 0 && ioctl(self->fd, I2C_FUNCS, &self->functions) == 0) ||
                        i2c_port_explain_open(path, errno, error);
    if (!opened || !claim(self, request, error) || !i2c_port_locate(&self->bus, request, error)) {
        close_port(port, error);
        return NULL;
    }
    snprintf(port->identity, sizeof port->identity, "%.100s",
             strrchr(realpath(path, real) ? real : path, '/') + 1);
    self->bus.clock_hz = read_clock(port->identity);
    return port;
}

static void describe(unsigned number, struct buffer *found)
{
    struct listed_device bus = {.what = "I2C bus"};
    char path[64];
    struct buffer name = {0};
    struct error ignored;
    snprintf(bus.spec, sizeof bus.spec, "/dev/i2c-%u", number);
    snprintf(path, sizeof path, "/sys/class/i2c-dev/i2c-%u/name", number);
    file_read(path, MIB, &name, &ignored);
    snprintf(bus.detail, sizeof bus.detail, "%.63s%s", str_trim(buffer_text(&name)),
             access(bus.spec, R_OK | W_OK) == 0 ? "" : "  (no permission)");
    buffer_add(found, &bus, sizeof bus);
    buffer_free(&name);
}

static bool list(struct buffer *found, struct error *error)
{
    bool present[FILE_NODES];
    (void)error;
    file_find_nodes("i2c-", present);
    /* Bus 0 is listed last. A Raspberry Pi's header is bus 1, and its bus 0 is not for users. */
    for (unsigned number = 1; number <= FILE_NODES; number++)
        if (present[number % FILE_NODES])
            describe(number % FILE_NODES, found);
    return true;
}

static enum spec_match match(const char *spec, struct error *error)
{
    (void)error;
    return str_starts_with(spec, "/dev/i2c") ? SPEC_GOOD : SPEC_FOREIGN;
}

const struct backend backend_i2c = {
    .spelling = "/dev/i2c-N",
    .offer = "a backpack on this machine's own I2C bus",
    .kind = PORT_I2C,
    .locks_by_address = true,
    .match = match,
    .list = list,
    .open = open_bus,
};
