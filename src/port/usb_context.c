#include "port/usb_context.h"

#include <dirent.h>
#include <sys/stat.h>

#include "port/ftdi_port.h"

static struct ftdi_context *kept;
static uint64_t kept_for_buses;

/*
 * Returns a number that changes when any USB device comes or goes, since each has a file in its
 * bus's folder. A kept context hears of such a change only where udevd runs. Even there it then
 * lists the adapters in another order than a new context would, so that i:VENDOR:PRODUCT:INDEX
 * could name another display.
 */
static uint64_t sum_bus_times(void)
{
    DIR *buses = opendir("/dev/bus/usb");
    uint64_t sum_ns = 0;
    struct stat bus;
    if (!buses)
        return 0;
    for (const struct dirent *entry; (entry = readdir(buses));)
        if (fstatat(dirfd(buses), entry->d_name, &bus, 0) == 0)
            sum_ns += (uint64_t)bus.st_mtim.tv_sec * SECOND + (uint64_t)bus.st_mtim.tv_nsec;
    closedir(buses);
    return sum_ns;
}

struct ftdi_context *usb_context(struct error *error)
{
    static bool freed_at_exit;
    const uint64_t buses = sum_bus_times();
    if (buses != kept_for_buses)
        usb_context_drop();
    kept_for_buses = buses;
    if (!kept && !(kept = ftdi_new())) {
        ftdi_port_explain(error, ERROR_NO_ADAPTER, "libusb cannot reach a USB bus");
        return NULL;
    }
    freed_at_exit = freed_at_exit || atexit(usb_context_drop) == 0;
    /* If this is left set from the last turn, libftdi opens with four times the baud rate. */
    kept->bitbang_enabled = 0;
    return kept;
}

bool usb_context_is_kept(void)
{
    return kept;
}

void usb_context_drop(void)
{
    if (kept)
        ftdi_free(kept);
    kept = NULL;
}
