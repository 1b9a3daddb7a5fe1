/* The modules that lcdctl knows by name. */
#pragma once

#include "base/names.h"
#include "hd44780/geometry.h"
#include "hd44780/variant.h"

struct timing {
    uint64_t short_ns;
    uint64_t long_ns; /* Clear Display and Return Home */
};

struct module {
    const char *name;
    const char *geometry;
    enum rom rom;
    struct timing timing;
    const struct variant *variant;
};

extern const struct names module_names;

/* The first is the default. */
const struct module *module_at(size_t index);
