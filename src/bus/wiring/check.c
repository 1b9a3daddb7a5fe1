#include "bus/wiring/check.h"

#include "bus/i2c/expander.h"

bool wiring_check_pins(const struct wiring *wiring, struct error *error)
{
    const struct expander *chip = expander_of(wiring->expander);
    const bool eight_bit = wiring_pins(wiring, 0x0f);
    if (wiring->carrier == CARRIER_NONE)
        return true;
    if (wiring->carrier == CARRIER_GPIO && !wiring_pins(wiring, LINES_ALL))
        return fail(error, ERROR_USAGE,
                    "GPIO has no default wiring; give --wiring pi-spy, pi-adafruit, or every line, "
                    "as in rs=7,e=8,db4=25,db5=24,db6=23,db7=18");
    if (chip->has_registers && wiring->address > 0x27)
        return fail(error, ERROR_USAGE, "bad address 0x%02x; an %s is at 0x20-0x27",
                    wiring->address, chip->name);
    for (unsigned use = 0; use < USE_COUNT; use++) {
        const uint16_t pin = wiring_pin_for(wiring, use);
        const bool needed = use < LINE_DB4 ? eight_bit : use <= LINE_RS || use == LINE_E;
        if (needed && pin == PIN_NONE)
            return fail(error, ERROR_USAGE, "%s needs a pin%s", wiring_use_name(wiring, use).text,
                        use < LINE_DB4 ? ": wire all of db0-db3, or none of them" : "");
        if (wiring->carrier == CARRIER_EXPANDER && pin != PIN_NONE && pin >= 8 * chip->ports)
            return fail(error, ERROR_USAGE, "%s is on port B, which the %s does not have",
                        wiring_use_name(wiring, use).text, chip->name);
        for (unsigned other = 0; other < use && pin != PIN_NONE; other++)
            if (pin == wiring_pin_for(wiring, other))
                return fail(error, ERROR_USAGE, "pin %s is used twice, for %s and %s",
                            wiring_pin_name(wiring, pin).text, wiring_use_name(wiring, other).text,
                            wiring_use_name(wiring, use).text);
    }
    return true;
}

bool wiring_check_mode(const struct wiring *wiring, enum mode mode, struct error *error)
{
    if (wiring_is_i2c(wiring))
        return mode == MODE_MPSSE || fail(error, ERROR_USAGE, "an i2c wiring needs --mode mpsse");
    for (unsigned use = 0; use < USE_COUNT && wiring->carrier == CARRIER_FTDI; use++) {
        const uint16_t pin = wiring_pin_for(wiring, use);
        if (mode == MODE_BITBANG && pin != PIN_NONE && pin >= 8)
            return fail(error, ERROR_USAGE, "%s is on %s, but bitbang mode has only D0-D7",
                        wiring_use_name(wiring, use).text, wiring_pin_name(wiring, pin).text);
        if (mode == MODE_MPSSE && use >= LINE_E && pin == 0)
            return fail(error, ERROR_USAGE,
                        "%s is on D0, where MPSSE's idle clock would %s it; move it, or use "
                        "--mode bitbang",
                        wiring_use_name(wiring, use).text,
                        use >= USE_KEY    ? "drive"
                        : use >= USE_LAMP ? "flicker"
                                          : "strobe");
    }
    return true;
}
