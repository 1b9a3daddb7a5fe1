/* The panel as an SVG, in the proportions of a 16x2 module's sheet. */
#include <stdio.h>

#include "cli/picture.h"

enum {
    DOT_WIDTH = 6,
    DOT_HEIGHT = 7,
    PITCH_X = 7,
    PITCH_Y = 8,
    CELL_X = 42,
    CELL_Y = 72,
    BOARD = 16,
    BEZEL = 18,
    MARGIN = 18,
    ORIGIN = BOARD + BEZEL + MARGIN,
};

static void print_cell(const struct picture *picture, unsigned cell, const struct bitmap *dots,
                       bool on)
{
    for (unsigned y = 0; y < HD_GLYPH_ROWS; y++)
        for (unsigned x = 0; x < HD_GLYPH_COLS; x++)
            if (((dots->rows[y] << x & 0x10) != 0) == on)
                printf("M%u %uh%dv%dh-%dz", ORIGIN + cell % picture->cols * CELL_X + x * PITCH_X,
                       ORIGIN + cell / picture->cols * CELL_Y + y * PITCH_Y, DOT_WIDTH, DOT_HEIGHT,
                       DOT_WIDTH);
}

static void print_dots(const struct picture *picture, bool on)
{
    printf("<path class=\"%s\" fill=\"#%06x\" opacity=\"%s\" d=\"", on ? "on" : "off",
           picture->tint->dot, on ? "0.95" : "0.08");
    for (unsigned cell = 0; cell < picture->cols * picture->rows; cell++)
        print_cell(picture, cell, &picture->cells[cell], on);
    puts("\"/>");
}

static void print_frame(unsigned inset, unsigned width, unsigned height, unsigned radius,
                        uint32_t colour)
{
    printf("<rect x=\"%u\" y=\"%u\" width=\"%u\" height=\"%u\" rx=\"%u\" fill=\"#%06x\"/>\n", inset,
           inset, width - 2 * inset, height - 2 * inset, radius, colour);
}

static void print_escaped(const char *text)
{
    for (; *text; text++) {
        if (strchr("<>&", *text))
            printf("&#%d;", *text);
        else
            putchar(*text);
    }
}

void picture_print_svg(const struct picture *picture, const char *title)
{
    const unsigned width =
        2 * ORIGIN + picture->cols * CELL_X - (CELL_X - HD_GLYPH_COLS * PITCH_X + 1);
    const unsigned height =
        2 * ORIGIN + picture->rows * CELL_Y - (CELL_Y - HD_GLYPH_ROWS * PITCH_Y + 1);
    printf("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%u\" height=\"%u\" viewBox=\"0 0 %u "
           "%u\" "
           "role=\"img\">\n<title>",
           width, height, width, height);
    print_escaped(title);
    puts("</title>");
    print_frame(0, width, height, 8, 0x17603a);
    for (unsigned corner = 0; corner < 4; corner++)
        printf("<circle cx=\"%u\" cy=\"%u\" r=\"4\" fill=\"#222\" stroke=\"#d8b450\" "
               "stroke-width=\"3\"/>\n",
               corner % 2 ? width - 10 : 10, corner / 2 ? height - 10 : 10);
    print_frame(BOARD, width, height, 6, 0x1b1b1d);
    print_frame(BOARD + BEZEL, width, height, 5,
                picture->backlight ? picture->tint->lit : picture->tint->unlit);
    print_dots(picture, false);
    print_dots(picture, true);
    if (picture->blinking >= 0) {
        printf("<path class=\"cursor\" fill=\"#%06x\" d=\"", picture->tint->dot);
        print_cell(picture, (unsigned)picture->blinking, &picture->cells[picture->blinking], false);
        puts("\"><animate attributeName=\"opacity\" values=\"1;0\" dur=\"0.8s\" "
             "calcMode=\"discrete\" "
             "repeatCount=\"indefinite\"/></path>");
    }
    puts("</svg>");
}
