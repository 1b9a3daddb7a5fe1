/* The panel in a terminal: half blocks where they fit, and braille where they do not. */
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/utf8.h"
#include "cli/picture.h"

#define CELL_WIDTH (HD_GLYPH_COLS + 1)

static bool locale_is_utf8(void)
{
    static const char *const names[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    const char *locale = NULL;
    for (size_t i = 0; i < COUNT(names) && !locale; i++)
        locale = nonempty_env(names[i]);
    return locale && (strcasestr(locale, "utf-8") || strcasestr(locale, "utf8"));
}

static bool dot_at(const struct picture *picture, unsigned row, unsigned x, unsigned y)
{
    const unsigned cell = row * picture->cols + x / CELL_WIDTH;
    const unsigned dots =
        (int)cell == picture->blinking ? HD_GLYPH_MASK : picture->cells[cell].rows[y];
    return dots << x % CELL_WIDTH & 0x10;
}

static uint32_t half_block(const struct picture *picture, unsigned row, unsigned x, unsigned y)
{
    static const uint32_t blocks[] = {' ', 0x2580, 0x2584, 0x2588};
    return blocks[dot_at(picture, row, x, y) + 2 * dot_at(picture, row, x, y + 1)];
}

static uint32_t braille(const struct picture *picture, unsigned row, unsigned x, unsigned y)
{
    static const uint8_t bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    uint32_t character = 0x2800;
    for (unsigned i = 0; i < 8; i++)
        character |= dot_at(picture, row, x + i % 2, y + i / 2) ? bits[i / 2][i % 2] : 0;
    return character;
}

static void begin_line(const struct picture *picture, bool colour)
{
    const uint32_t back = picture->backlight ? picture->tint->lit : picture->tint->unlit;
    const uint32_t dot = picture->tint->dot;
    fputs("│", stdout);
    if (colour)
        printf("\033[48;2;%u;%u;%u;38;2;%u;%u;%um", back >> 16, back >> 8 & 0xff, back & 0xff,
               dot >> 16, dot >> 8 & 0xff, dot & 0xff);
    putchar(' ');
}

static void print_rule(const char *left, const char *right, unsigned width)
{
    fputs(left, stdout);
    for (unsigned i = 0; i <= width; i++)
        fputs("─", stdout);
    puts(right);
}

void picture_print_terminal(const struct picture *picture)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || !locale_is_utf8()) {
        picture_print_dots(picture);
        return;
    }
    const char *terminal = nonempty_env("TERM");
    const bool colour = !nonempty_env("NO_COLOR") && terminal && strcmp(terminal, "dumb") != 0;
    const unsigned step = picture->cols * CELL_WIDTH + 3 <= size.ws_col ? 1 : 2;
    const unsigned width = picture->cols * CELL_WIDTH / step;
    const unsigned lines = HD_GLYPH_ROWS / (2 * step) + 1;
    print_rule("┌", "┐", width);
    /* An empty line above each row, and one below the last. */
    for (unsigned line = 0; line <= picture->rows * lines; line++) {
        begin_line(picture, colour);
        for (unsigned x = 0; x < width * step; x += step) {
            const unsigned y = (line % lines - 1) * 2 * step;
            const uint32_t character =
                line % lines == 0 ? ' '
                                  : (step == 1 ? half_block : braille)(picture, line / lines, x, y);
            fputs(utf8_of(character).text, stdout);
        }
        puts(colour ? "\033[0m│" : "│");
    }
    print_rule("└", "┘", width);
    if (!picture->backlight && !colour)
        puts("backlight off");
}
