#include "port/device.h"

#include <ctype.h>
#include <strings.h>

#include "base/names.h"

static bool take_number(const char **text, int base, unsigned *value)
{
    char *end;
    if (!isdigit((unsigned char)**text))
        return false;
    const unsigned long number = strtoul(*text, &end, base);
    *text = end;
    *value = (unsigned)number;
    return number <= UINT16_MAX;
}

static bool take_char(const char **text, char wanted)
{
    return **text == wanted && *(*text)++;
}

/* The forms of ftdi_usb_open_string, which cannot say which device it opened. */
static bool parse_open_string(const char *spec, struct device *device)
{
    const char *text = spec + 2;
    if (spec[0] == 'd') {
        device->kind = DEVICE_BY_NODE;
        return take_number(&text, 10, &device->bus) && take_char(&text, '/') &&
               take_number(&text, 10, &device->address) && !*text;
    }
    if (!take_number(&text, 0, &device->vendor) || !take_char(&text, ':') ||
        !take_number(&text, 0, &device->product))
        return false;
    if (spec[0] == 's') {
        device->kind = DEVICE_BY_SERIAL;
        device->name = text + 1;
        return take_char(&text, ':') && *text;
    }
    device->kind = DEVICE_BY_INDEX;
    return spec[0] == 'i' && (!take_char(&text, ':') || take_number(&text, 0, &device->index)) &&
           !*text;
}

bool device_parse(const char *spec, struct device *device, struct error *error)
{
    *device = (struct device){.kind = DEVICE_BY_SERIAL, .spec = spec, .name = spec};
    if (strcasecmp(spec, "mock") == 0 || strncasecmp(spec, "mock:", 5) == 0) {
        device->kind = DEVICE_MOCK;
        device->name = spec[4] ? spec + 5 : NULL;
        return !device->name || *device->name ||
               fail(error, ERROR_USAGE, "'mock:' needs a file name after the colon");
    }
    if (str_starts_with(spec, "/dev/i2c")) {
        device->kind = DEVICE_I2C;
        return true;
    }
    if (str_starts_with(spec, "/dev/"))
        return fail(error, ERROR_USAGE,
                    "%s: the only device files that lcdctl uses are /dev/i2c-N; 'lcdctl list' "
                    "shows what to give",
                    spec);
    if (!*spec || (spec[1] == ':' && !parse_open_string(spec, device)))
        return fail(error, ERROR_USAGE,
                    "bad device '%.80s'; use a serial number, d:BUS/ADDRESS, "
                    "i:VENDOR:PRODUCT[:INDEX], s:VENDOR:PRODUCT:SERIAL, /dev/i2c-N or mock[:FILE]",
                    spec);
    return true;
}
