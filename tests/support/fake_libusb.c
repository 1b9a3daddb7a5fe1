/*
 * A stand-in for libusb that feeds the mock. Linked into a program, it takes the real library's
 * place under the real libftdi1.
 *
 * FAKE_USB       the adapters, as FILE[=SERIAL] with spaces between; each FILE is a mock file, and
 *                channel B of an FT2232H is FILE.b
 * FAKE_USB_FLAW  short-reads, no-bus, no-list, no-strings, no-detach, mute or other-chip
 * FAKE_USB_LOG   a file that gets a line for each context. A context never hears of a replug, as
 *                where no udevd runs, and a test makes one by renaming this file.
 */
#include <errno.h>
#include <libusb.h>
#include <stdio.h>
#include <unistd.h>

#include "tests/support/ftdi_usb.h"
#include "tests/support/mock_file.h"

#define MAX_DEVICES 8

struct libusb_device {
    char path[512];
    char serial[128];
    uint8_t address;
    enum mock_chip chip;
    size_t packet_bytes;
    enum error_kind refusal;
};

struct libusb_device_handle {
    libusb_device *device;
    struct mock *mock;
    unsigned reads;
    bool detaches; /* a claim unbinds ftdi_sio, and a release binds it again */
};

/* The first is a hub, which nothing should take for an adapter. */
static libusb_device devices[MAX_DEVICES];

static struct mock *claimed;

static bool has_flaw(const char *name)
{
    const char *flaw = getenv("FAKE_USB_FLAW");
    return flaw && strcmp(flaw, name) == 0;
}

int libusb_init(libusb_context **context)
{
    const char *path = getenv("FAKE_USB_LOG");
    FILE *log = path ? fopen(path, "ae") : NULL;
    if (log) {
        fputs("context\n", log);
        fclose(log);
    }
    *context = (libusb_context *)devices;
    return has_flaw("no-bus") ? LIBUSB_ERROR_OTHER : 0;
}

void libusb_exit(libusb_context *context)
{
    (void)context;
}

static bool plug_in(libusb_device *device, char *entry)
{
    struct error error = {0};
    snprintf(device->path, sizeof device->path, "%s", strsep(&entry, "="));
    snprintf(device->serial, sizeof device->serial, "%s", entry ? entry : "");
    struct mock *mock = mock_file_open(device->path, MOCK_SNAPSHOT);
    device->refusal = mock_begin_run(mock, NULL, &error) ? ERROR_NONE : error.kind;
    device->chip = mock_chip(mock);
    device->packet_bytes = mock_packet_bytes(mock);
    mock_release(mock, &error);
    return device->refusal != ERROR_UNAVAILABLE;
}

ssize_t libusb_get_device_list(libusb_context *context, libusb_device ***list)
{
    char entries[2048];
    char *rest = entries;
    size_t count = 1;
    (void)context;
    if (has_flaw("no-list"))
        return LIBUSB_ERROR_NO_MEM;
    snprintf(entries, sizeof entries, "%s", getenv("FAKE_USB") ? getenv("FAKE_USB") : "");
    while (rest && *rest && count < MAX_DEVICES)
        count += plug_in(&devices[count], strsep(&rest, " "));
    *list = allocate((count + 1) * sizeof(libusb_device *));
    for (size_t i = 0; i < count; i++) {
        devices[i].address = (uint8_t)(i + 1);
        (*list)[i] = &devices[i];
    }
    return (ssize_t)count;
}

void libusb_free_device_list(libusb_device **list, int unref)
{
    (void)unref;
    free(list);
}

libusb_device *libusb_ref_device(libusb_device *device)
{
    return device;
}

void libusb_unref_device(libusb_device *device)
{
    (void)device;
}

uint8_t libusb_get_bus_number(libusb_device *device)
{
    (void)device;
    return 1;
}

uint8_t libusb_get_device_address(libusb_device *device)
{
    return device->address;
}

int libusb_get_device_descriptor(libusb_device *device, struct libusb_device_descriptor *descriptor)
{
    const struct ftdi_usb_identity identity = ftdi_usb_identity(device->chip);
    *descriptor = (struct libusb_device_descriptor){
        .idVendor = device == devices ? 0x1d6b : FTDI_USB_VENDOR,
        .idProduct = identity.product,
        .bcdDevice = has_flaw("other-chip") ? identity.other_release : identity.release,
        .iSerialNumber = device->serial[0] ? 3 : 0,
        .bNumConfigurations = 1};
    return 0;
}

int libusb_get_config_descriptor(libusb_device *device, uint8_t index,
                                 struct libusb_config_descriptor **config)
{
    static struct libusb_endpoint_descriptor endpoint;
    static const struct libusb_interface_descriptor setting = {.bNumEndpoints = 1,
                                                               .endpoint = &endpoint};
    static const struct libusb_interface interfaces[] = {{&setting, 1}, {&setting, 1}};
    static struct libusb_config_descriptor only = {
        .bNumInterfaces = 2, .bConfigurationValue = 1, .interface = interfaces};
    (void)index;
    endpoint.wMaxPacketSize = (uint16_t)device->packet_bytes;
    *config = &only;
    return 0;
}

void libusb_free_config_descriptor(struct libusb_config_descriptor *config)
{
    (void)config;
}

int libusb_open(libusb_device *device, libusb_device_handle **handle)
{
    const char *log = getenv("FAKE_USB_LOG");
    if (log && access(log, F_OK) != 0)
        return LIBUSB_ERROR_NO_DEVICE;
    if (device->refusal == ERROR_PERMISSION)
        return LIBUSB_ERROR_ACCESS;
    *handle = allocate(sizeof **handle);
    (*handle)->device = device;
    return 0;
}

int libusb_set_auto_detach_kernel_driver(libusb_device_handle *handle, int enable)
{
    handle->detaches = enable;
    return 0;
}

int libusb_get_configuration(libusb_device_handle *handle, int *config)
{
    (void)handle;
    *config = 1;
    return 0;
}

/* Only the hardware's delays sleep, and those pass on the mock's clock. */
int nanosleep(const struct timespec *duration, struct timespec *left)
{
    (void)left;
    if (claimed)
        mock_sleep(claimed, (uint64_t)duration->tv_sec * SECOND + (uint64_t)duration->tv_nsec);
    return 0;
}

int libusb_claim_interface(libusb_device_handle *handle, int interface)
{
    char path[sizeof handle->device->path + 2];
    struct error error;
    errno = has_flaw("no-detach") ? EPERM : EBUSY;
    if (handle->device->refusal == ERROR_BUSY || has_flaw("no-detach") || !handle->detaches)
        return LIBUSB_ERROR_BUSY;
    snprintf(path, sizeof path, "%s%s", handle->device->path, interface ? ".b" : "");
    claimed = handle->mock = mock_file_open(path, MOCK_EXCLUSIVE);
    errno = EBUSY;
    return handle->mock && mock_begin_run(handle->mock, NULL, &error) ? 0 : LIBUSB_ERROR_BUSY;
}

/* Real hardware cannot fail a command for a violation, so here it is only printed and counted. */
int libusb_release_interface(libusb_device_handle *handle, int interface)
{
    struct error error;
    (void)interface;
    if (!handle->mock)
        return LIBUSB_ERROR_NOT_FOUND;
    if (handle->detaches)
        fputs("the adapter was given back to ftdi_sio\n", stderr);
    if (!mock_end_run(handle->mock, &error))
        fprintf(stderr, "%s\n", error.message);
    mock_release(handle->mock, &error);
    claimed = handle->mock = NULL;
    return 0;
}

void libusb_close(libusb_device_handle *handle)
{
    handle->detaches = false;
    libusb_release_interface(handle, 0);
    free(handle);
}

static int result_of(enum mock_result result)
{
    return result == MOCK_OK        ? 0
           : result == MOCK_GONE    ? LIBUSB_ERROR_NO_DEVICE
           : result == MOCK_REFUSED ? LIBUSB_ERROR_PIPE
                                    : LIBUSB_ERROR_TIMEOUT;
}

int libusb_get_string_descriptor_ascii(libusb_device_handle *handle, uint8_t index,
                                       unsigned char *text, int size)
{
    /* The list of languages, and then the string. */
    for (int i = 0; i < 2 && handle->mock; i++)
        mock_control(handle->mock, MOCK_GET_STRING, 0, NULL);
    if (!index || has_flaw("no-strings"))
        return LIBUSB_ERROR_PIPE;
    return snprintf((char *)text, (size_t)size, "%s", handle->device->serial);
}

int libusb_control_transfer(libusb_device_handle *handle, uint8_t type, uint8_t request,
                            uint16_t value, uint16_t index, unsigned char *data, uint16_t size,
                            unsigned timeout)
{
    enum mock_result result;
    (void)type;
    (void)timeout;
    if (!ftdi_usb_control(handle->mock, (struct ftdi_usb_request){request, value, index}, data,
                          &result))
        return LIBUSB_ERROR_PIPE;
    return result == MOCK_OK ? size : result_of(result);
}

int libusb_bulk_transfer(libusb_device_handle *handle, unsigned char endpoint, unsigned char *data,
                         int size, int *transferred, unsigned timeout)
{
    (void)timeout;
    if (!(endpoint & LIBUSB_ENDPOINT_IN)) {
        *transferred = size;
        return result_of(mock_write(handle->mock, data, (size_t)size));
    }
    size_t got = 0;
    size_t room = (size_t)size - FTDI_USB_STATUS_BYTES;
    /* In turn: a packet of status only, a time-out, and three bytes. */
    if (has_flaw("short-reads"))
        room = ++handle->reads % 3 ? 0 : 3;
    if (has_flaw("short-reads") && handle->reads % 3 == 2)
        return LIBUSB_ERROR_TIMEOUT;
    const enum mock_result result =
        ftdi_usb_read(handle->mock, data, has_flaw("mute") ? 0 : room, &got);
    *transferred = (int)got;
    return result_of(result);
}
