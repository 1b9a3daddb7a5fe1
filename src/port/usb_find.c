#include "port/usb_find.h"

#include <errno.h>
#include <stdio.h>

#define FTDI_VENDOR 0x0403
#define FT232H_PRODUCT 0x6014
#define MOST_ADAPTERS 32
#define CANNOT_OPEN (-4)

/* Several chips share a product ID, and only the release number tells them apart. */
static const struct product {
    uint16_t release;
    const char *name;
    const struct chip *chip; /* NULL if lcdctl cannot drive it */
} products[] = {
    {0x200, "FT232AM", NULL},          {0x400, "FT232BM", NULL},
    {0x500, "FT2232D", NULL},          {0x600, "FT232R", &chip_ft232r},
    {0x700, "FT2232H", &chip_ft2232h}, {0x900, "FT232H", &chip_ft232h},
};

static struct product product_of(const struct libusb_device_descriptor *descriptor)
{
    for (size_t i = 0; i < COUNT(products); i++)
        if (products[i].release == descriptor->bcdDevice)
            return products[i];
    return (struct product){.name = "adapter"};
}

static bool has_known_id(const struct libusb_device_descriptor *descriptor)
{
    const uint16_t id = descriptor->idProduct;
    return descriptor->idVendor == FTDI_VENDOR &&
           (id == FT232H_PRODUCT || id == 0x6010 || id == 0x6001);
}

enum usb_refusal usb_refusal_of(int number)
{
    return number == ENOENT || number == ENODEV ? USB_NO_FILE : USB_FORBIDDEN;
}

bool usb_explain_refusal(enum usb_refusal refusal, const char *what, struct error *error)
{
    if (refusal == USB_NO_FILE)
        return fail(error, ERROR_UNAVAILABLE,
                    "%s has no file in /dev/bus/usb; it was unplugged, or this is a container "
                    "that lacks that folder",
                    what);
    ftdi_port_explain(error, ERROR_PERMISSION, what);
    return false;
}

void usb_read_serial(struct ftdi_context *ftdi, struct usb_match *match)
{
    struct adapter *adapter = &match->adapter;
    if (match->serial_read)
        return;
    match->serial_read = true;
    /* Asking libftdi for a serial number that is not there fails, and closes the handle. */
    char *serial = match->descriptor.iSerialNumber ? adapter->serial : NULL;
    int result = 0;
    errno = 0;
    if (!ftdi->usb_dev)
        result = ftdi_usb_get_strings2(ftdi, match->device, NULL, 0, NULL, 0, serial,
                                       sizeof adapter->serial);
    else if (serial)
        result =
            libusb_get_string_descriptor_ascii(ftdi->usb_dev, match->descriptor.iSerialNumber,
                                               (unsigned char *)serial, sizeof adapter->serial);
    if (result < 0) {
        adapter->serial[0] = '\0';
        if (!ftdi->usb_dev && result == CANNOT_OPEN)
            adapter->refusal = usb_refusal_of(errno);
    }
}

static bool is_candidate(const struct usb_wanted *wanted, libusb_device *device,
                         const struct libusb_device_descriptor *descriptor)
{
    if (wanted->kind == USB_BY_NODE)
        return libusb_get_bus_number(device) == wanted->bus &&
               libusb_get_device_address(device) == wanted->address;
    if (wanted->kind == USB_ONLY_FT232H)
        return descriptor->idVendor == FTDI_VENDOR && descriptor->idProduct == FT232H_PRODUCT;
    if (wanted->kind == USB_BY_SERIAL && !wanted->vendor)
        return has_known_id(descriptor);
    return descriptor->idVendor == wanted->vendor && descriptor->idProduct == wanted->product;
}

static unsigned count_twins(libusb_device **devices, size_t index, uint16_t product)
{
    unsigned twins = 0;
    for (size_t i = 0; i < index; i++) {
        struct libusb_device_descriptor other;
        twins += libusb_get_device_descriptor(devices[i], &other) == 0 &&
                 other.idProduct == product && !other.iSerialNumber;
    }
    return twins;
}

struct survey {
    libusb_device **devices;
    struct usb_match matches[MOST_ADAPTERS];
    size_t count;
};

static bool take_survey(struct ftdi_context *ftdi, const struct usb_wanted *wanted,
                        struct survey *survey, struct error *error)
{
    survey->count = 0;
    const ssize_t listed = libusb_get_device_list(ftdi->usb_ctx, &survey->devices);
    if (listed < 0)
        return fail(error, ERROR_IO, "USB error: cannot list the devices");
    for (size_t i = 0; i < (size_t)listed && survey->count < MOST_ADAPTERS; i++) {
        struct usb_match match = {.device = survey->devices[i]};
        if (libusb_get_device_descriptor(match.device, &match.descriptor) != 0 ||
            !is_candidate(wanted, match.device, &match.descriptor))
            continue;
        const struct product product = product_of(&match.descriptor);
        match.adapter.chip = product.chip;
        snprintf(match.adapter.product, sizeof match.adapter.product, "%s", product.name);
        snprintf(match.adapter.node, sizeof match.adapter.node, "d:%03u/%03u",
                 libusb_get_bus_number(match.device), libusb_get_device_address(match.device));
        match.twins_before = count_twins(survey->devices, i, match.descriptor.idProduct);
        survey->matches[survey->count++] = match;
    }
    return true;
}

static void explain_several(struct ftdi_context *ftdi, struct survey *survey, struct error *error)
{
    error_set(error, ERROR_UNAVAILABLE,
              "%zu FT232H adapters are attached; choose one with --device:", survey->count);
    for (size_t i = 0; i < survey->count; i++) {
        const struct adapter *adapter = &survey->matches[i].adapter;
        usb_read_serial(ftdi, &survey->matches[i]);
        str_append(error->message, sizeof error->message, "%s %s", i ? "," : "",
                   adapter->serial[0] ? adapter->serial : adapter->node);
    }
}

static const struct usb_match *choose(struct ftdi_context *ftdi, const struct usb_wanted *wanted,
                                      struct survey *survey, struct error *error)
{
    if (wanted->kind == USB_ONLY_FT232H && survey->count > 1) {
        explain_several(ftdi, survey, error);
        return NULL;
    }
    if (wanted->kind != USB_BY_SERIAL && wanted->index < survey->count)
        return &survey->matches[wanted->index];

    ftdi_port_explain(error, ERROR_NO_ADAPTER,
                      wanted->spec ? wanted->spec : "FT232H, USB 0403:6014");
    for (size_t i = 0; wanted->kind == USB_BY_SERIAL && i < survey->count; i++) {
        struct usb_match *match = &survey->matches[i];
        usb_read_serial(ftdi, match);
        if (strcmp(match->adapter.serial, wanted->serial) == 0)
            return match;
        if (match->adapter.refusal != USB_ALLOWED)
            usb_explain_refusal(match->adapter.refusal, match->adapter.node, error);
    }
    return NULL;
}

bool usb_find(struct ftdi_context *ftdi, const struct usb_wanted *wanted, struct usb_match *match,
              struct error *error)
{
    struct survey survey;
    if (!take_survey(ftdi, wanted, &survey, error))
        return false;
    const struct usb_match *chosen = choose(ftdi, wanted, &survey, error);
    if (chosen) {
        *match = *chosen;
        libusb_ref_device(match->device);
    }
    libusb_free_device_list(survey.devices, 1);
    return chosen != NULL;
}

bool usb_list(struct buffer *found, struct error *error)
{
    const struct usb_wanted any = {.kind = USB_BY_SERIAL};
    struct survey survey;
    /* A machine without USB has no adapters. */
    struct ftdi_context *ftdi = usb_context(error);
    if (!ftdi)
        return true;
    const bool listed = take_survey(ftdi, &any, &survey, error);
    for (size_t i = 0; listed && i < survey.count; i++) {
        const struct adapter *adapter = &survey.matches[i].adapter;
        struct listed_device line;
        usb_read_serial(ftdi, &survey.matches[i]);
        snprintf(line.spec, sizeof line.spec, "%s", adapter->node);
        snprintf(line.what, sizeof line.what, "%s", adapter->product);
        snprintf(line.detail, sizeof line.detail, "%s%s",
                 adapter->refusal == USB_FORBIDDEN ? "(no permission)"
                 : adapter->refusal == USB_NO_FILE ? "(no device file)"
                 : adapter->serial[0]              ? adapter->serial
                                                   : "(no serial number)",
                 adapter->chip ? "" : "  (not supported)");
        buffer_add(found, &line, sizeof line);
    }
    if (listed)
        libusb_free_device_list(survey.devices, 1);
    return listed;
}
