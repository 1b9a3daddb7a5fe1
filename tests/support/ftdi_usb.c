#include "tests/support/ftdi_usb.h"

struct ftdi_usb_identity ftdi_usb_identity(enum mock_chip chip)
{
    static const struct ftdi_usb_identity identities[] = {[MOCK_FT232H] = {0x6014, 0x900, 0x1000},
                                                          [MOCK_FT2232H] = {0x6010, 0x700, 0x500},
                                                          [MOCK_FT232R] = {0x6001, 0x600, 0x400}};
    return identities[chip];
}

/* A divisor in eighths, of 3 MHz or, on the H series with bit 17 set, of 12 MHz. */
static uint32_t baud_of(enum mock_chip chip, struct ftdi_usb_request request)
{
    static const uint32_t eighths[] = {0, 4, 2, 1, 3, 5, 6, 7};
    const uint32_t high = chip == MOCK_FT232R ? request.index : request.index >> 8;
    const uint32_t encoded = request.value | high << 16;
    return (encoded & 0x20000 ? 96000000u : 24000000u) /
           ((encoded & 0x3fff) * 8 + eighths[encoded >> 14 & 7]);
}

bool ftdi_usb_control(struct mock *mock, struct ftdi_usb_request request, uint8_t *reply,
                      enum mock_result *result)
{
    static const enum mock_request_kind resets[] = {MOCK_RESET, MOCK_FLUSH_OUT, MOCK_FLUSH_IN};
    switch (request.number) {
    case FTDI_USB_RESET:
        *result = mock_control(mock, resets[request.value], 0, NULL);
        return true;
    case FTDI_USB_SET_BAUD:
        *result = mock_control(mock, MOCK_SET_BAUD, baud_of(mock_chip(mock), request), NULL);
        return true;
    case FTDI_USB_SET_LATENCY:
        *result = mock_control(mock, MOCK_SET_LATENCY, request.value, NULL);
        return true;
    case FTDI_USB_SET_MODE:
        *result = mock_control(mock, MOCK_SET_MODE, request.value, NULL);
        return true;
    case FTDI_USB_GET_PINS:
        *result = mock_control(mock, MOCK_GET_PINS, 0, reply);
        return true;
    default:
        return false;
    }
}

enum mock_result ftdi_usb_read(struct mock *mock, uint8_t *packet, size_t room, size_t *size)
{
    size_t got = 0;
    const enum mock_result result =
        room ? mock_read(mock, packet + FTDI_USB_STATUS_BYTES, room, &got) : MOCK_OK;
    packet[0] = 0x32;
    packet[1] = 0x60;
    *size = got + FTDI_USB_STATUS_BYTES;
    return result;
}
