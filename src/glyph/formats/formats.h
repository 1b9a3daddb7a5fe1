/* The readers of pictures, fonts and other formats that have a fixed syntax. Those that take text
 * may edit it. */
#pragma once

#include "glyph/catalog.h"

/* Endings for error messages: about a picture that is too large for a glyph, and about a kind of
 * file that cannot be read. */
#define FORMATS_TOO_LARGE                                                                          \
    "; --tiles cuts a larger picture into glyphs, and 'lcdctl picture' draws it"
#define FORMATS_CONVERT(extension)                                                                 \
    "make it a PNG with ImageMagick: convert FILE." extension " FILE.png"

/*
 * Every reader of pictures calls these two. formats_begin_picture comes before any pixel is
 * decoded: it refuses a size that does not suit the catalog's style, and otherwise makes the
 * catalog's picture, all white. The reader fills that in, and formats_end_picture enters it in the
 * catalog.
 */
bool formats_begin_picture(struct catalog *catalog, unsigned line, struct picture_size size);
void formats_end_picture(struct catalog *catalog, struct glyph_entry entry);

struct palette {
    struct pixel colours[UINT8_MAX + 1];
    unsigned count;
};

/* Counts lines through a text, forwards only. */
struct line_counter {
    const char *at;
    unsigned breaks;
};

unsigned formats_line_of(struct line_counter *counter, const char *at);

/* The start of the next line that is not empty. */
const char *formats_skip_line(const char *text);

enum dot { DOT_NONE, DOT_OFF, DOT_ON, DOT_SPACE };

/* What a character means in a picture. */
enum dot art_dot(uint32_t character);

/* The row that this line draws, if it is five dots and no digits; otherwise -1. */
int art_row(const char *line);

bool art_recognise(const struct catalog *catalog, const char *text);
void art_parse(struct catalog *catalog, char *text);
bool lcd4linux_recognise(const char *text);
void lcd4linux_parse(struct catalog *catalog, char *text);
bool smartie_recognise(const char *text);
void smartie_parse(struct catalog *catalog, const char *text);
/* Whether the data begins as a PBM does. `is_cut` says that it is only the start of the file. */
bool pbm_recognise(const char *data, bool is_cut);
/* Whether the data begins with the header of a PGM or a PPM. */
bool pbm_recognise_relative(const char *data);
bool pbm_parse(struct catalog *catalog);
bool png_recognise(const struct buffer *start);
bool png_parse(struct catalog *catalog);
bool bmp_recognise(const struct buffer *start);
bool bmp_parse(struct catalog *catalog);
bool xbm_recognise(const char *text);
void xbm_parse(struct catalog *catalog, const char *text);
void bdf_parse(struct catalog *catalog, char *text);
