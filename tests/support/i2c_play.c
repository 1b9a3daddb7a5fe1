/*
 * i2c-play STEP...
 *
 * Drives the I2C bus of the mock in $LCDCTL_DEVICE through lcdctl's own master, as another program
 * would. A step is ADDRESS=BYTE, which queues a write; ADDRESS?, which prints a byte that it reads;
 * or a dot, which ends the message. The numbers are hexadecimal.
 */
#include <stdio.h>

#include "bus/i2c/expander.h"
#include "cli/commands/mock.h"

static void take_step(struct i2c_master *master, const char *step)
{
    char *end;
    const struct i2c_target target = i2c_target((uint8_t)strtoul(step, &end, 16), I2C_NO_REGISTER);
    uint8_t byte = 0;
    if (*end == '=') {
        master->ops->write(master, target, (uint8_t)strtoul(end + 1, NULL, 16));
        return;
    }
    if (*end == '?')
        master->ops->read(master, target, (struct sample){.raw = &byte});
    master->ops->flush(master);
    if (*end == '?')
        printf("%02x\n", byte);
}

static bool play(struct setup *setup, char **steps, struct error *error)
{
    mock_command_equip(setup, NULL);
    const struct port_request request = {.device = &setup->device,
                                         .address = setup->wiring.address,
                                         .usual_addresses =
                                             expander_of(setup->wiring.expander)->usual};
    struct port *port = backend_open(&request, error);
    if (!port)
        return false;
    struct stream stream = {.port = port};
    struct i2c_master *master = i2c_new(&stream, 0);
    master->ops->begin(master, BUS_WARY);
    for (; *steps; steps++)
        take_step(master, *steps);
    master->ops->flush(master);
    free(master);
    return port->close(port, error) && stream_report(&stream, error);
}

int main(int argc, char **argv)
{
    static struct settings settings;
    const char *options[OPTION_COUNT] = {0};
    struct setup setup;
    struct error error = {.message = "usage: i2c-play STEP..."};
    bool verbose;
    if (argc > 1 && settings_gather(options, &settings, &error) &&
        settings_to_setup(&settings, &setup, &verbose, &error) && play(&setup, argv + 1, &error))
        return EXIT_SUCCESS;
    puts(error.message);
    return EXIT_FAILURE;
}
