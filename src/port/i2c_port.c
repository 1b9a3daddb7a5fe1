#include "port/i2c_port.h"

#include <errno.h>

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

/* A CP2112 or a CH341 gives ETIMEDOUT, and one Sunxi driver ECOMM. */
bool i2c_port_is_no_ack(int number)
{
    return number == ENXIO || number == EREMOTEIO || number == EIO || number == ETIMEDOUT ||
           number == ECOMM;
}

#define WIRE_ADVICE                                                                                \
    "check the backpack's power, and that SDA and SCL are not crossed; " I2C_OTHER_BOARDS

bool i2c_port_explain(const struct port *port, uint8_t address, int number, struct error *error)
{
    const int length = (int)strcspn(port->label, ",");
    if (number == EBUSY)
        return fail(error, ERROR_UNAVAILABLE,
                    "a kernel driver holds address 0x%02x on %.*s; unbind it or remove its "
                    "overlay, or give another, as in --wiring %s",
                    address, length, port->label, advice_other_address(port->wiring, address).text);
    if (i2c_port_is_no_ack(number))
        return fail(error, ERROR_IO, "no ACK from I2C address 0x%02x on %.*s; " WIRE_ADVICE,
                    address, length, port->label);
    return fail(error, ERROR_IO, "I2C error on %.*s: %s", length, port->label,
                number == EOPNOTSUPP ? "its adapter cannot send what the backpack needs"
                                     : strerror(number));
}

/* Finds the backpack by reading one byte from each usual address, which changes no pin. */
static bool try_usual(struct i2c_port *bus, const uint8_t *usual, struct error *error)
{
    struct port *port = &bus->port;
    char tried[32] = "";
    uint8_t held = 0;
    for (; *usual; usual++) {
        uint8_t ignored;
        const int number = bus->message(bus, *usual, true, &ignored, 1);
        str_append(tried, sizeof tried, "%s0x%02x", *tried ? " or " : "", *usual);
        if (number && number != EBUSY && !i2c_port_is_no_ack(number))
            return i2c_port_explain(port, *usual, number, error);
        if (!number && port->address)
            return fail(error, ERROR_IO, "two chips answer on %s; choose %s, as in --wiring %s",
                        port->label, tried,
                        advice_change(port->wiring, "address=0x%02x", port->address).text);
        port->address = number ? port->address : *usual;
        held = number == EBUSY ? *usual : held;
    }
    if (!port->address && held)
        return i2c_port_explain(port, held, EBUSY, error);
    return port->address || fail(error, ERROR_IO,
                                 "no ACK from I2C address %s on %s; if the backpack has another, "
                                 "give it, as in --wiring %s; otherwise " WIRE_ADVICE,
                                 tried, port->label, advice_other_address(port->wiring, 0).text);
}

bool i2c_port_locate(struct i2c_port *bus, const struct port_request *request, struct error *error)
{
    struct port *port = &bus->port;
    port->address = request->address;
    port->wiring = request->wiring;
    if (!port->address && !try_usual(bus, request->usual_addresses, error))
        return false;
    str_append(port->label, sizeof port->label, ", address 0x%02x", port->address);
    return true;
}
