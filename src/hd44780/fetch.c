#include "hd44780/fetch.h"

#include "hd44780/sync.h"

static void queue_reads(struct panel *panel, unsigned controller, const struct address_set *wanted,
                        uint8_t values[256])
{
    const struct image *image = &panel->controllers[controller].image;
    bool reading = false;
    if (image->entry != HD_ENTRY_NORMAL)
        panel_command(panel, controller, HD_ENTRY_NORMAL);
    for (unsigned address = HD_CGRAM; address <= UINT8_MAX + 1; address++) {
        const bool due = address <= UINT8_MAX && wanted->has[address];
        const bool follows = reading && due && image->address == address;
        if (reading && !follows)
            panel_check_address(panel, controller);
        if (due && !follows && sync_needs_marker(panel, image, (hd_address)address)) {
            panel_command(panel, controller, sync_marker((hd_address)address));
            if (panel_polls(panel))
                panel_check_address(panel, controller);
        }
        if (due && !follows)
            panel_command(panel, controller, (hd_address)address);
        if (due)
            panel_read(panel, controller, &values[address]);
        reading = due;
    }
}

bool fetch_cells(struct panel *panel, const struct address_set *wanted, struct image *images,
                 struct error *error)
{
    uint8_t values[MAX_CONTROLLERS][256] = {{0}};
    for (unsigned i = 0; i < panel->geometry.controllers; i++)
        queue_reads(panel, i, &wanted[i], values[i]);
    if (!panel_finish(panel, error))
        return false;
    for (unsigned i = 0; i < panel->geometry.controllers; i++)
        for (unsigned address = HD_CGRAM; address <= UINT8_MAX; address++)
            if (wanted[i].has[address])
                image_set(&images[i], (hd_address)address,
                          values[i][address] &
                              (address_is_ddram((hd_address)address) ? 0xff : HD_GLYPH_MASK));
    return true;
}
