/* The glass, dot by dot, and the ways to draw it. */
#ifndef LCDCTL_CLI_PICTURE_H
#define LCDCTL_CLI_PICTURE_H

#include "cli/context.h"
#include "mock/mock.h"

struct tint {
    const char *name;
    uint32_t lit;   /* the glass with the backlight on, as 0xRRGGBB */
    uint32_t unlit; /* and off */
    uint32_t dot;
};

struct picture {
    unsigned cols;
    unsigned rows;
    bool backlight;
    const struct tint *tint;
    struct bitmap cells[MAX_CELLS]; /* with the underline cursor */
    int blinking;                   /* the cell under the block cursor, or -1 */
};

/* Reads --color. */
bool picture_init(struct picture *picture, const struct context *context, struct error *error);

void picture_of_screen(struct picture *picture, const struct screen *screen, enum rom rom);
void picture_of_glass(struct picture *picture, const struct mock_glass *glass);

bool picture_equal(const struct picture *a, const struct picture *b);

/* A glyph's row as # and . */
void picture_print_row(uint8_t dots);

void picture_print_dots(const struct picture *picture);
void picture_print_svg(const struct picture *picture, const char *title);

/* As finely as the terminal allows; as dots if standard output is not one. */
void picture_print_terminal(const struct picture *picture);

#endif
