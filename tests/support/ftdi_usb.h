/* An FTDI chip's own part of the USB protocol, on a mock. */
#pragma once

#include "mock/mock.h"

#define FTDI_USB_VENDOR 0x0403
#define FTDI_USB_STATUS_BYTES 2

struct ftdi_usb_identity {
    uint16_t product;
    uint16_t release;
    uint16_t other_release; /* of another chip with the same product ID */
};

/* A vendor request, as its setup packet has it. */
struct ftdi_usb_request {
    uint8_t number;
    uint16_t value;
    uint16_t index;
};

enum ftdi_usb_request_number {
    FTDI_USB_RESET = 0x00, /* with value 1 or 2, it empties one FIFO */
    FTDI_USB_SET_BAUD = 0x03,
    FTDI_USB_SET_LATENCY = 0x09,
    FTDI_USB_GET_LATENCY = 0x0a,
    FTDI_USB_SET_MODE = 0x0b,
    FTDI_USB_GET_PINS = 0x0c,
};

struct ftdi_usb_identity ftdi_usb_identity(enum mock_chip chip);

/* False if the mock has no model of that request. `reply` takes one byte. */
bool ftdi_usb_control(struct mock *mock, struct ftdi_usb_request request, uint8_t *reply,
                      enum mock_result *result);

/* One packet from the chip, of at most `room` bytes after its status bytes. */
enum mock_result ftdi_usb_read(struct mock *mock, uint8_t *packet, size_t room, size_t *size);
