#include "session/keypad.h"

#include "base/interrupt.h"
#include "session/lock.h"

void keypad_init(struct keypad *keypad, const struct setup *setup)
{
    *keypad = (struct keypad){*setup, BUS_WARY};
}

static bool read_keys(struct keypad *keypad, struct port *port, key_set *down, struct error *error)
{
    struct setup *setup = &keypad->setup;
    struct bus *bus = bus_open(port, &setup->wiring, setup->mode, keypad->trust, error);
    const bool read = bus && bus_read_keys(bus, keypad->trust, down, error);
    bus_free(bus);
    if (read)
        setup->wiring.address = port->address;
    return read;
}

bool keypad_look(struct keypad *keypad, key_set *down, struct error *error)
{
    struct lock lock;
    interrupt_defer();
    interrupt_defer_stop();
    const bool locked = lock_take(&lock, &keypad->setup, PURPOSE_KEYS, NULL, error);
    bool read = locked && read_keys(keypad, lock.port, down, error);
    if (locked && !read && error->kind == ERROR_OUT_OF_STEP) {
        keypad->trust = BUS_FORCEFUL;
        read = read_keys(keypad, lock.port, down, error);
    }
    read = locked && lock_release(&lock, error) && read;
    keypad->trust = read ? BUS_TRUSTING : BUS_WARY;
    interrupt_allow_stop();
    interrupt_allow();
    return read;
}
