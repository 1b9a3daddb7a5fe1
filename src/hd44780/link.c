#include "hd44780/link.h"

void link_send(struct panel *panel, unsigned controller, struct step step)
{
    const struct variant *variant = panel->setup.variant;
    const struct timing *timing = &panel->setup.timing;
    struct image *image = &panel->images[controller];
    const bool powers = !step.is_data && variant_sets_power(variant, step.byte);
    variant->link->send(panel, controller, step,
                        powers ? max_u64(variant->power_on_ns, timing->long_ns)
                        : !step.is_data && hd_is_long(step.byte) ? timing->long_ns
                                                                 : timing->short_ns);
    if (step.is_data)
        image_write(image, step.byte);
    else if (!powers)
        image_command(image, step.byte);
    if (!step.is_data && hd_is_function_set(step.byte))
        panel->notes.wrong_width |= (step.byte & HD_FUNCTION_8BIT) != panel->width_bit;
}

uint8_t link_function_set(const struct panel *panel)
{
    return geometry_function(&panel->setup.geometry) | panel->width_bit | panel->setup.font;
}

void link_note_reset(struct panel *panel, unsigned controller)
{
    struct image *image = &panel->images[controller];
    image_forget(image, IMAGE_SETTINGS | IMAGE_ADDRESS |
                            (panel->setup.variant->reset_homes ? IMAGE_SHIFT : 0));
    image->function = geometry_function(&panel->setup.geometry);
    panel->notes.wrong_width = false;
}
