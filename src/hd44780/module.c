#include "hd44780/module.h"

/* Where a sheet gives times only for 270 kHz: the slowest oscillator is 190 kHz. */
#define AT_190_KHZ(us) (((us)*270 + 189) / 190 * US)

static const struct module modules[] = {
    {"generic", {16, 2, false, 1}, ROM_A00, {100 * US, 4100 * US}},
    /* SPLC780D1: the worst case from -20 to 75 C, in note 2 under the instruction table. */
    {"tc1602a", {16, 2, false, 1}, ROM_A00, {100 * US, 4100 * US}},
    {"lt1602i", {16, 2, false, 1}, ROM_A00, {100 * US, 4100 * US}},
    {"tcb1602aa", {16, 2, false, 1}, ROM_A00, {AT_190_KHZ(37), AT_190_KHZ(1520)}},
    /* 43 us is for RAM access; its other instructions take 39. Its sheet shows no ROM. */
    {"pc1602", {16, 2, false, 1}, ROM_A00, {AT_190_KHZ(43), AT_190_KHZ(1530)}},
    {"tsm4002b", {40, 2, false, 1}, ROM_A00, {AT_190_KHZ(40), AT_190_KHZ(1640)}},
};

struct names module_names(void)
{
    return NAMES(modules);
}

const struct module *module_at(size_t index)
{
    return &modules[index];
}
