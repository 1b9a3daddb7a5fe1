/* The modules that lcdctl knows by name. */
#pragma once

#include "base/names.h"
#include "hd44780/geometry.h"
#include "hd44780/variant.h"

struct timing {
    uint64_t short_ns;
    uint64_t long_ns; /* Clear Display and Return Home */
};

/* The settings of a controller that makes its own voltage for the glass. */
struct contrast {
    uint8_t level; /* 0 to 63 */
    bool boosted;  /* the booster is on, as it must be at 3.3 V and must not be at 5 V */
};

struct module {
    const char *name;
    const char *geometry;
    enum rom rom;
    struct timing timing;
    const struct variant *variant;
};

extern const struct names module_names;

/* It has no --module name: the wiring i2c-grove stands for it. */
extern const struct module module_aip31068;

/* The module at this place in `module_names`. The first is the default. */
const struct module *module_at(size_t index);
