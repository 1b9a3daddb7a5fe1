#include <stdio.h>

#include "bus/i2c/expander.h"
#include "bus/wiring/advice.h"
#include "cli/context.h"
#include "cli/output.h"

static void print_row(unsigned pin, const char *name, const char *target, const char *remark)
{
    output_format("%-8u %-6s %s%s\n", pin, name, target, remark);
}

struct place {
    char text[48];
};

/* On GPIO, also where the line is on a Raspberry Pi's 40-pin header. */
static struct place place_of(const struct wiring *wiring, uint16_t pin)
{
    static const uint8_t header[] = {27, 28, 3,  5,  7,  29, 31, 26, 24, 21, 19, 23, 32, 33,
                                     8,  10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13};
    struct place place;
    snprintf(place.text, sizeof place.text, "%s", wiring_pin_name(wiring, pin).text);
    if (wiring->carrier == CARRIER_GPIO && pin < COUNT(header))
        str_append(place.text, sizeof place.text, " (header pin %u)", header[pin]);
    return place;
}

static void print_line(const struct wiring *wiring, enum line line)
{
    const bool held = line == LINE_RW && wiring->ground != PIN_NONE;
    const uint16_t pin = held ? wiring->ground : wiring->pin[line];
    const char *unwired = line == LINE_RW ? "GND" : "not connected";
    const bool pulled = line >= LINE_E && !wiring_is_i2c(wiring);
    print_row(wiring_lcd_pin(wiring, line), wiring_line_name(line),
              pin != PIN_NONE ? place_of(wiring, pin).text : unwired,
              held     ? ", held low; GND is safer"
              : pulled ? ", and 4.7 kOhm to GND"
                       : "");
}

static void print_backlight(const struct wiring *wiring, unsigned anode)
{
    print_row(anode, "LED+", "VDD, through the resistor that the module needs", "");
    if (!wiring_lamps(wiring))
        print_row(anode + 1, "LED-", "GND", "");
    for (enum lamp lamp = 0; lamp < LAMP_COUNT; lamp++) {
        const struct lamp_switch *own = &wiring->lamps[lamp];
        char cathode[96];
        snprintf(cathode, sizeof cathode, "a transistor, switched by %s (%s is on)",
                 place_of(wiring, own->pin).text, own->active_low ? "low" : "high");
        if (own->pin != PIN_NONE)
            print_row(anode + (lamp ? lamp : 1), lamp ? wiring_line_name(USE_LAMP + lamp) : "LED-",
                      cathode, "");
    }
}

static bool run(struct context *context, struct error *error)
{
    enum { VDD = 1 };
    static const struct {
        const char *name;
        const char *target;
        const char *for_oled;
        unsigned pin[MAX_CONTROLLERS];
    } supplies[] = {{"VSS", "GND", "GND", {1, 13}},
                    {"VDD", "5 V, or 3.3 V for a 3.3 V module", "3.3 V", {2, 14}},
                    {"V0", "wiper of a 10 kOhm pot between VDD and GND", "not connected", {3, 12}}};
    const struct wiring *wiring = &context->client->setup.wiring;
    const unsigned header = context->client->setup.geometry.controllers - 1u;
    const unsigned anode = header ? 17 : 15;
    const bool oled = context->client->setup.module->variant->is_oled;
    const bool gpio = wiring->carrier == CARRIER_GPIO;
    const char *only_supply = gpio && wiring_has(wiring, LINE_RW) ? "3.3 V, and never 5 V" : NULL;
    (void)error;
    if (wiring->carrier == CARRIER_NONE) {
        output_line(
            context->client->setup.device.backend->kind == PORT_I2C
                ? "The display's SCL, SDA and GND to the bus's; on a Raspberry Pi, to pins 5, 3 "
                  "and 6.\n"
                  "If it runs at 5 V, use a level shifter."
                : "The display's SCL to D0; SDA to both D1 and D2; GND to GND.\n"
                  "If it has no pull-ups on SCL and SDA, add 10 kOhm to its supply.");
        output_line("If it has a reset pin, tie that to its supply.");
        return true;
    }
    if (context->client->setup.device.backend->kind == PORT_I2C)
        output_line(
            "Backpack SCL, SDA and GND to the bus's; on a Raspberry Pi, to pins 5, 3 and 6.\n"
            "At 5 V it pulls SCL and SDA up to 5 V, so use a level shifter. On the backpack:\n");
    else if (wiring_is_i2c(wiring))
        output_line("Backpack SCL to D0; SDA to both D1 and D2; GND to GND. On the backpack:\n");
    else if (gpio)
        output_line(
            "A Raspberry Pi's header has 5 V on pin 2, 3.3 V on pin 1, and GND on pin 6.\n");
    output_format("LCD pin  Name   %s\n", wiring_is_i2c(wiring)
                                              ? expander_of(wiring->expander)->name
                                          : gpio ? "GPIO line"
                                                 : "Adapter");
    for (unsigned pin = 1; pin < anode; pin++) {
        for (size_t i = 0; i < COUNT(supplies); i++)
            if (supplies[i].pin[header] == pin)
                print_row(pin, supplies[i].name,
                          i == VDD && only_supply ? only_supply
                          : oled                  ? supplies[i].for_oled
                                                  : supplies[i].target,
                          "");
        for (enum line line = 0; line < LINE_COUNT; line++)
            if (wiring_lcd_pin(wiring, line) == pin)
                print_line(wiring, line);
    }
    if (!oled)
        print_backlight(wiring, anode);
    for (const struct key *key = wiring->keys; key < wiring->keys + wiring->key_count; key++)
        output_format("%sKey %s: between %s and GND\n", key == wiring->keys ? "\n" : "", key->name,
                      place_of(wiring, key->pin).text);
    const struct advice taken = wiring_advise_of_pi(wiring);
    if (*taken.text)
        output_format("\nNote: %s.\n", taken.text);
    if (header)
        output_line(
            "\n40x4 headers differ between makers: check these numbers against the module's "
            "sheet.");
    return true;
}

const struct command command_wiring = {
    .name = "wiring",
    .summary = "Print the pin-to-pin table for the options in force.",
    .example = "lcdctl wiring --wiring 8bit",
    .flags = COMMAND_NOT_IN_BATCH | COMMAND_OWN_GEOMETRY,
    .run = run,
};
