/* A Linux I2C bus, message by message. Only the bits take time, and a little for each system
 * call. */
#include <errno.h>

#include "mock/model.h"

#define CALL_NS (20 * US)

/* Bus drivers differ in how they report a missing ACK. */
static const struct {
    const char *name;
    int number;
} nacks[] = {{"eremoteio", EREMOTEIO},
             {"enxio", ENXIO},
             {"eio", EIO},
             {"etimedout", ETIMEDOUT},
             {"ecomm", ECOMM}};

const struct names i2c_dev_nacks = NAMES_OF(nacks);

static void pass(struct mock *mock, unsigned bits)
{
    mock_sleep(mock, bits * MS / mock->faults.i2c_khz);
}

int mock_i2c_select(struct mock *mock, uint8_t address)
{
    const bool held = mock->faults.kernel_held && address == mock->faults.kernel_held;
    return mock_count_effect(mock, EFFECT_DRIVER, held) ? EBUSY : 0;
}

int mock_i2c_transfer(struct mock *mock, uint8_t address, bool read, uint8_t *bytes, size_t size)
{
    mock_sleep(mock, CALL_NS);
    if (mock_count_effect(mock, EFFECT_I2C_MESSAGE, size > mock->faults.i2c_message))
        return EOPNOTSUPP;
    if (!run_begin_transfer(mock))
        return ENODEV;
    pass(mock, 1 + 9);
    bool answered = expander_start(mock, address, read);
    for (size_t i = 0; answered && i < size; i++) {
        if (read)
            bytes[i] = expander_read(mock);
        pass(mock, 9);
        answered = read || expander_acknowledges(mock, bytes[i]);
        if (!read)
            expander_write(mock, bytes[i]);
        board_settle(mock);
    }
    pass(mock, 1);
    mock->run.count[MOCK_BYTES_OUT] += read ? 0 : size;
    if (effect_of_countdown(mock, EFFECT_KILL, &mock->faults.kill_packet))
        run_kill(mock);
    mock_count_effect(mock, EFFECT_I2C_CLOCK, mock->faults.i2c_khz != fault_none.i2c_khz);
    mock_count_effect(mock, EFFECT_I2C_NACK, !answered && mock->faults.nack);
    return answered ? 0 : nacks[mock->faults.nack].number;
}
