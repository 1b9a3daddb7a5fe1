/* Reset by instruction. */
#include "hd44780/strobed/strobed.h"
#include "port/advice.h"

/*
 * Checks that there is an LCD behind the backpack, in few bytes, since the chip at that address may
 * be something else. An LCD's data lines rest high, and when its status is read, at least one
 * nibble has a low bit. Two whole status reads allow for one lost strobe.
 */
static bool find_lcd(struct panel *panel, struct error *error)
{
    const struct wiring *wiring = bus_wiring(panel->bus);
    const pin_set data = wiring_pins(wiring, LINES_DATA);
    pin_set pins;
    bus_sense(panel->bus, LINE(LINE_RS), 0, &pins);
    if (!bus_flush(panel->bus, error))
        return false;
    const bool rests = (pins & (data | wiring_pins(wiring, LINE(LINE_RS) | LINE(LINE_E)))) == data;
    pin_set driven_low = 0;
    for (unsigned strobes = 0; rests && strobes < 4 && (!driven_low || strobes % 2); strobes++) {
        bus_sense(panel->bus, LINE(LINE_RS), LINE(LINE_E), &pins);
        if (!bus_flush(panel->bus, error))
            return false;
        driven_low |= ~pins & data;
    }
    return driven_low ||
           fail(error, ERROR_NO_LCD,
                "no answer from the LCD: a chip at I2C address 0x%02x answers, but no LCD does "
                "behind it; if the "
                "backpack has another address, give it, as in --wiring %s; if R/W is "
                "tied to ground, use --wiring %s; otherwise run 'lcdctl doctor'",
                wiring->address, advice_other_address(wiring->text, wiring->address).text,
                advice_change(wiring->text, "rw=none").text);
}

static void send_steps(struct panel *panel, const struct timing *timing, bool careful)
{
    const struct variant *variant =
        strobed_by_nibbles(panel) ? panel->setup.variant : &variant_hd44780;
    /* A careful reset also gives the second step the sheet's long first wait, in case the first
     * step was lost. */
    const uint64_t second_ns = careful ? HD_RESET_FIRST_WAIT_NS : HD_RESET_SECOND_WAIT_NS;
    const uint64_t waits_ns[] = {[WAIT_SHORT] = timing->short_ns,
                                 [WAIT_LONG] = timing->long_ns,
                                 [WAIT_FIRST] = max_u64(timing->long_ns, HD_RESET_FIRST_WAIT_NS),
                                 [WAIT_SECOND] = max_u64(timing->short_ns, second_ns)};
    const uint8_t low_half = (geometry_function(&panel->setup.geometry) & 0x0f) | panel->setup.font;
    /* Turns the display off, so that the font can change. On four wires, this 0 and the 8 of the
     * first step together make that instruction. */
    if (careful && panel->setup.variant->changes_font_only_if_off)
        strobed_lone_strobe(panel,
                            (struct strobe){.value = strobed_by_nibbles(panel) ? 0 : HD_CONTROL},
                            timing->short_ns);
    /* The last step chooses four wires, so it is left out on eight. */
    for (size_t i = 0; i < variant->reset_steps - !strobed_by_nibbles(panel); i++)
        strobed_lone_strobe(
            panel, (struct strobe){.value = (uint8_t)(variant->reset[i].nibble << 4 | low_half)},
            waits_ns[variant->reset[i].wait]);
}

/* Lists the whole instructions that follow the reset's single strobes, and returns how many. */
static size_t list_commands(const struct panel *panel, uint8_t control, bool careful,
                            uint8_t *commands)
{
    const uint8_t function = link_function_set(panel);
    size_t count = 0;
    if (strobed_by_nibbles(panel))
        commands[count++] = function;
    const bool darkens =
        panel->setup.variant->changes_font_only_if_off && (careful || panel->setup.font);
    if (darkens)
        commands[count++] = HD_CONTROL;
    /* A lost strobe can leave the controller in step but dark, or with a wrong Function Set, and no
     * check would show either. So each of those instructions goes twice, with an address set
     * between them, so that one lost strobe cannot spoil both. */
    const uint8_t power_on = panel->setup.variant->power_on;
    for (unsigned i = 0; i < 2 && power_on && !panel->setup.write_only; i++) {
        commands[count++] = ddram_address(OTHER_MARKER);
        commands[count++] = power_on;
    }
    const bool twice = strobed_by_nibbles(panel) && !panel->setup.write_only;
    if (twice)
        commands[count++] = ddram_address(OTHER_MARKER);
    if (twice || darkens)
        commands[count++] = function;
    if (darkens && !careful && control)
        commands[count++] = control;
    if (power_on && panel->setup.write_only)
        commands[count++] = power_on;
    return count;
}

/*
 * Looks for crossed data wires on an 8-bit bus. A read crosses the same two bits back, so all that
 * is written reads back right. Only the address counter's own arithmetic shows the fault, so the
 * counter is made to carry into each bit in turn. A 4-bit bus needs none of this: each wire carries
 * two bits of every instruction, and the usual checks already fail.
 */
static void check_carries(struct panel *panel, unsigned controller)
{
    for (unsigned bit = 0; bit < 6; bit++) {
        strobed_instruct(panel, controller, ddram_address((1u << bit) - 1));
        strobed_instruct(panel, controller, HD_SHIFT | HD_SHIFT_RIGHT);
        strobed_check_address(panel, controller);
    }
}

void strobed_reset(struct panel *panel, enum reset reset)
{
    const uint64_t factor = reset == RESET_PATIENT ? SLOW_CLONE_FACTOR : 1;
    const struct timing timing = {factor * panel->setup.timing.short_ns,
                                  factor * panel->setup.timing.long_ns};
    const bool careful = reset != RESET_QUIET;
    struct error *error = &strobed_of(panel)->error;
    if (reset == RESET_PATIENT && wiring_is_i2c(&panel->setup.wiring) && !panel->setup.write_only &&
        !find_lcd(panel, error))
        return;

    /* Whatever went wrong may have started a long instruction. */
    if (reset == RESET_PATIENT) {
        bus_pause(panel->bus, max_u64(timing.long_ns, factor * panel->setup.variant->power_on_ns));
        strobed_of(panel)->answered = false;
    }
    send_steps(panel, &timing, careful);
    for (unsigned i = 0; i < panel->setup.geometry.controllers; i++) {
        struct controller *chip = &strobed_of(panel)->controllers[i];
        uint8_t commands[10];
        const size_t count = list_commands(panel, panel->images[i].control, careful, commands);
        link_note_reset(panel, i);
        /* Through a backpack, a controller that loses a strobe stays out of step. The rest of that
         * run was then garbled, which may have shifted the display. */
        if (bus_read_cost(panel->bus) == READ_SLOW)
            image_forget(&panel->images[i], IMAGE_SHIFT);
        chip->in_doubt = false;
        for (size_t at = 0; at < count; at++) {
            strobed_instruct(panel, i, commands[at]);
            chip->ready_ns = bus_now_ns(panel->bus) + timing.short_ns;
            if (commands[at] == panel->setup.variant->power_on)
                bus_pause(panel->bus, (factor - 1) * panel->setup.variant->power_on_ns);
        }
        if (careful && !panel->setup.write_only && !strobed_by_nibbles(panel))
            check_carries(panel, i);
        image_forget(&panel->images[i], IMAGE_ADDRESS);
    }
}
