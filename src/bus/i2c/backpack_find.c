#include "bus/i2c/backpack_find.h"

#include "bus/i2c/light_chip.h"

uint8_t backpack_find_address(struct i2c_master *master, const struct expander *chip)
{
    struct stream *stream = master->stream;
    const char *wiring = stream->port->wiring;
    const uint8_t *addresses = chip->possible;
    const size_t count = strnlen((const char *)addresses, COUNT(chip->possible));
    bool answers[COUNT(chip->possible)];
    master->ops->probe(master, addresses, count, answers);
    if (stream_failed(stream))
        return 0;

    char list[COUNT(answers) * 5 + 1] = "";
    unsigned found = 0;
    uint8_t address = I2C_CONTROLLER_ADDRESS;
    bool grove = false;
    for (size_t i = 0; i < count; i++) {
        grove |= answers[i] && addresses[i] == I2C_CONTROLLER_ADDRESS;
        if (!answers[i] || addresses[i] == I2C_CONTROLLER_ADDRESS)
            continue;
        found++;
        address = addresses[i];
        str_append(list, sizeof list, " 0x%02x", addresses[i]);
    }
    if (!found && grove && light_chip_find(master))
        error_set(&stream->error, ERROR_IO,
                  "I2C address 0x3e answers beside a backlight chip, so it may be a Grove display "
                  "that a read would hang; if so use --wiring %s, and if it is a PCF8574A, "
                  "use --wiring %s",
                  advice_board(wiring, "i2c-grove").text,
                  advice_change(wiring, "address=0x3e").text);
    else if (!found && !grove)
        error_set(&stream->error, ERROR_IO, "no ACK from any I2C address in 0x20-0x27%s; %s",
                  count > 8 ? " or 0x38-0x3f" : "", I2C_MPSSE_ADVICE);
    else if (found > 1)
        error_set(
            &stream->error, ERROR_IO,
            "several I2C addresses answer:%s; choose one, as in --wiring %s, and check that D1 "
            "is joined to D2",
            list, advice_change(wiring, "address=0x%02x", address).text);
    return address;
}

static uint8_t read_plain(struct i2c_master *master, uint8_t address)
{
    uint8_t byte = 0;
    master->ops->read(master, i2c_target(address, I2C_NO_REGISTER), (struct sample){.raw = &byte});
    master->ops->flush(master);
    return byte;
}

uint8_t backpack_find_echo(struct i2c_master *master, uint8_t address, uint8_t byte)
{
    master->ops->flush(master);
    master->ops->write(master, i2c_target(address, I2C_NO_REGISTER), byte);
    return read_plain(master, address);
}

enum expander_kind backpack_find_kind(struct i2c_master *master, const struct wiring *wiring,
                                      uint64_t power_up_ns)
{
    enum { USUAL_E = 0x04, PROBES = 4 };
    const bool expected = wiring->expander == EXPANDER_PCF8574;
    const unsigned enable = expected ? wiring_pins(wiring, LINES_ENABLE) : USUAL_E;
    const uint8_t address = wiring->address;
    unsigned wrong = 0;
    uint8_t last = 0;
    const uint8_t found = read_plain(master, address);
    master->ops->idle(master, master->stream->now_ns + power_up_ns);
    master->ops->write(master, i2c_target(address, I2C_NO_REGISTER), (uint8_t)(found & ~enable));
    /* The test bytes use two pins that are not E, and are small enough to be register numbers. */
    const unsigned shift = enable & 0x03 ? (enable & 0x0c ? 4 : 2) : 0;
    for (unsigned probe = 0; probe < PROBES; probe++) {
        last = backpack_find_echo(master, address, (uint8_t)(probe << shift));
        wrong |= last ^ probe << shift;
    }
    const bool shorted = wrong == last && last == (PROBES - 1) << shift;
    return __builtin_popcount(wrong) <= 1 || shorted
               ? EXPANDER_PCF8574
               : expander_read_kind(master, address,
                                    expected ? EXPANDER_MCP23008 : wiring->expander);
}
