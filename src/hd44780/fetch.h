/* Reading the controllers' RAM. */
#pragma once

#include "hd44780/panel.h"

/* Reads these cells of each controller into `images`. It moves the address counter. */
bool fetch_cells(struct panel *panel, const struct address_set *wanted, struct image *images,
                 struct error *error);
