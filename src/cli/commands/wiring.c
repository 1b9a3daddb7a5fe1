#include <stdio.h>

#include "cli/context.h"

static void print_row(unsigned pin, const char *name, const char *target, const char *remark)
{
    printf("%-8u %-6s %s%s\n", pin, name, target, remark);
}

static void print_line(const struct wiring *wiring, enum line line)
{
    const char *unwired = line == LINE_RW ? "GND" : "not connected";
    const bool pulled = line >= LINE_E && !wiring->i2c;
    print_row(wiring_lcd_pin(wiring, line), wiring_line_name(line),
              wiring_has(wiring, line) ? wiring_pin_name(wiring, line).text : unwired,
              pulled ? ", and 4.7 kOhm to GND" : "");
}

static void print_backlight(const struct wiring *wiring, unsigned anode)
{
    char cathode[80] = "GND";
    if (wiring_has(wiring, LINE_BL))
        snprintf(cathode, sizeof cathode, "a transistor, switched by %s (%s is on)",
                 wiring_pin_name(wiring, LINE_BL).text,
                 wiring->backlight_active_low ? "low" : "high");
    print_row(anode, "LED+", "VDD, through the resistor that the module needs", "");
    print_row(anode + 1, "LED-", cathode, "");
}

static bool run(struct context *context, struct error *error)
{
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
    const bool oled = context->client->setup.module->variant == &variant_ws0010;
    (void)error;
    if (context->client->setup.device.kind == DEVICE_I2C)
        puts("Backpack SCL, SDA and GND to the bus's; on a Raspberry Pi, to pins 5, 3 and 6.\n"
             "At 5 V it pulls SCL and SDA up to 5 V, so use a level shifter. On the backpack:\n");
    else if (wiring->i2c)
        puts("Backpack SCL to D0; SDA to both D1 and D2; GND to GND. On the backpack:\n");
    printf("LCD pin  Name   %s\n", wiring->i2c ? expander_of(wiring->expander)->name : "Adapter");
    for (unsigned pin = 1; pin < anode; pin++) {
        for (size_t i = 0; i < COUNT(supplies); i++)
            if (supplies[i].pin[header] == pin)
                print_row(pin, supplies[i].name, oled ? supplies[i].for_oled : supplies[i].target,
                          "");
        for (enum line line = 0; line < LINE_BL; line++)
            if (wiring_lcd_pin(wiring, line) == pin)
                print_line(wiring, line);
    }
    if (!oled)
        print_backlight(wiring, anode);
    if (header)
        puts("\n40x4 headers differ between makers: check these numbers against the module's "
             "sheet.");
    return true;
}

const struct command command_wiring = {
    .name = "wiring",
    .arguments = "",
    .summary = "Print the pin-to-pin table for the options in force.",
    .example = "lcdctl wiring --wiring 8bit",
    .flags = COMMAND_NOT_IN_BATCH,
    .run = run,
};
