/* Picks one attached adapter. */
#pragma once

#include <libusb.h>

#include "port/backend.h"
#include "port/ftdi_port.h"
#include "port/usb_context.h"

enum usb_choice {
    USB_ONLY_FT232H,
    USB_BY_SERIAL, /* of any known adapter if `vendor` is 0 */
    USB_BY_INDEX,
    USB_BY_NODE,
};

struct usb_wanted {
    enum usb_choice kind;
    unsigned vendor;
    unsigned product;
    unsigned index;
    unsigned bus;
    unsigned address;
    const char *spec;
    const char *serial; /* within `spec` */
};

enum usb_refusal { USB_ALLOWED, USB_FORBIDDEN, USB_NO_FILE };

struct adapter {
    char node[16];           /* an open string that selects it */
    char product[16];        /* the name of its chip */
    const struct chip *chip; /* NULL if lcdctl cannot drive it */
    char serial[128];
    enum usb_refusal refusal;
};

struct usb_match {
    libusb_device *device; /* the caller must unreference it */
    struct libusb_device_descriptor descriptor;
    unsigned twins_before; /* earlier adapters of the same kind that have no serial number */
    bool serial_read;
    struct adapter adapter;
};

bool usb_find(struct ftdi_context *ftdi, const struct usb_wanted *wanted, struct usb_match *match,
              struct error *error);

/* Reads the serial number into `match`. It works on an open adapter, and on a closed one if
 * permissions allow. */
void usb_read_serial(struct ftdi_context *ftdi, struct usb_match *match);

/* Why libusb could not open an adapter, from the errno that it left. */
enum usb_refusal usb_refusal_of(int number);

/* Sets the error for such a refusal, with its cure. Returns false. */
bool usb_explain_refusal(enum usb_refusal refusal, const char *what, struct error *error);

bool usb_list(struct buffer *found, struct error *error);
