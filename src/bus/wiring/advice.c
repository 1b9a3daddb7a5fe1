#include "bus/wiring/advice.h"

#include "bus/i2c/expander.h"
#include "bus/wiring/check.h"
#include "bus/wiring/spec.h"

/* The first pin to suggest: C4 of an FT232H, or line 12 of a Raspberry Pi. Neither has another
 * job. */
#define FIRST_SPARE_PIN 12

/* An FT232H has pull-ups on every pin but C7, where a key would need a resistor. */
#define FTDI_PULLED_UP_PINS 15

static bool is_usable(const struct wiring *wiring, enum mode mode, const struct advice *advice)
{
    struct wiring tried;
    struct error ignored;
    return wiring_parse(advice->text, wiring->carrier, &tried, &ignored) &&
           wiring_check_mode(&tried, mode, &ignored);
}

void wiring_advise_pin(const struct wiring *wiring, enum mode mode, const char *name,
                       struct error *error)
{
    const unsigned pins = wiring->carrier == CARRIER_GPIO ? PI_HEADER_LINES
                          : wiring->carrier == CARRIER_EXPANDER
                              ? 8 * expander_of(wiring->expander)->ports
                              : FTDI_PULLED_UP_PINS;
    for (unsigned takes_rw = 0; takes_rw < 2; takes_rw++) {
        for (unsigned i = 0; i < pins; i++) {
            const uint16_t pin = (uint16_t)((FIRST_SPARE_PIN + i) % pins);
            const struct advice advice =
                advice_change(wiring->text, "%s%s=%s", takes_rw ? "rw=none," : "", name,
                              wiring_pin_name(wiring, pin).text);
            if (!is_usable(wiring, mode, &advice) || wiring_pi_function(wiring, pin))
                continue;
            str_append(error->message, sizeof error->message, ", as in --wiring %s%s", advice.text,
                       takes_rw ? " with R/W tied to ground" : "");
            return;
        }
    }
}

struct advice wiring_advise_moves(const struct wiring *wiring, const struct wiring *actual)
{
    char moves[sizeof(struct advice)] = "";
    for (unsigned use = 0; use < USE_GROUND; use++) {
        const uint16_t pin = wiring_pin_for(actual, use);
        /* A field's suffix, such as :low, has to be repeated after its new pin. */
        const char *rest = use == LINE_RW && wiring->carrier == CARRIER_GPIO             ? ":3v3"
                           : use >= USE_LAMP && wiring->lamps[use - USE_LAMP].active_low ? ":low"
                                                                                         : "";
        if (pin != wiring_pin_for(wiring, use))
            str_append(moves, sizeof moves, ",%s=%s%s", wiring_use_name(wiring, use).text,
                       wiring_pin_name(wiring, pin).text, rest);
    }
    return advice_change(wiring->text, "%s", moves);
}

struct advice wiring_advise_of_pi(const struct wiring *wiring)
{
    struct advice advice = {""};
    char taken[sizeof advice.text] = "";
    for (unsigned use = 0; use < USE_COUNT; use++) {
        const uint16_t pin = wiring_pin_for(wiring, use);
        if (wiring_pi_function(wiring, pin))
            str_append(taken, sizeof taken, "%s line %u from %s", *taken ? "," : "", pin,
                       wiring_pi_function(wiring, pin));
    }
    if (*taken)
        str_append(advice.text, sizeof advice.text,
                   "on a Raspberry Pi, a run takes%s, until the next boot; move any wire whose "
                   "line you need for that",
                   taken);
    return advice;
}
