#include "hd44780/module.h"

/*
 * The two times are for an ordinary instruction, and for Clear Display or Return Home. They are the
 * sheet's worst case. Where it gives them only for 270 kHz, they are scaled to the slowest
 * oscillator, 190 kHz, and rounded up. The man page is made from these rows.
 */
static const struct module modules[] = {
    {"generic", "16x2", ROM_A00, {100 * US, 4100 * US}, &variant_hd44780},
    /* SPLC780D1: the worst case from -20 to 75 C, in note 2 under the instruction table. */
    {"tc1602a", "16x2", ROM_A00, {100 * US, 4100 * US}, &variant_hd44780},
    {"lt1602i", "16x2", ROM_A00, {100 * US, 4100 * US}, &variant_hd44780},
    /* The sheet gives 37 and 1520 us at 270 kHz. */
    {"tcb1602aa", "16x2", ROM_A00, {53 * US, 2160 * US}, &variant_hd44780},
    /* The sheet gives 43 and 1530 us; 43 is for RAM access, and the rest take 39. It shows no
     * ROM. */
    {"pc1602", "16x2", ROM_A00, {62 * US, 2175 * US}, &variant_hd44780},
    /* The sheet gives 40 and 1640 us. */
    {"tsm4002b", "40x2", ROM_A00, {57 * US, 2331 * US}, &variant_hd44780},
    /* Clear takes 6.2 ms. The sheet gives 0 for the rest, and working drivers wait 50 us. */
    {"ws0010", "16x2", ROM_A00, {50 * US, 6200 * US}, &variant_ws0010},
    /* The sheet gives 26.3 and 1080 us at 380 kHz, and nothing for the slowest oscillator. These
     * times are those of a cautious driver. */
    {"st7032", "16x2", ROM_ST7032, {100 * US, 3000 * US}, &variant_st7032},
};

/* The times are scaled from 43 and 1520 us. */
const struct module module_aip31068 = {
    "aip31068", "16x2", ROM_A00, {62 * US, 2200 * US}, &variant_aip31068};

const struct names module_names = NAMES_OF(modules);

const struct module *module_at(size_t index)
{
    return &modules[index];
}
