/*
 * What the panel should show. Rows and columns are those of the glass, shifted or not.
 * A change is screen_begin, edits to the cells and settings, then screen_commit.
 */
#pragma once

#include "base/unit.h"
#include "hd44780/image.h"
#include "screen/cell.h"

enum cursor_style {
    CURSOR_OFF = 0,
    CURSOR_BLOCK = HD_CONTROL_BLINK,
    CURSOR_UNDERLINE = HD_CONTROL_UNDERLINE,
    CURSOR_BOTH = CURSOR_BLOCK | CURSOR_UNDERLINE,
};

struct cursor {
    uint8_t row;
    uint8_t col;  /* the width of the panel once the row is full */
    bool newline; /* takes effect when more text comes */
};

/* What a DDRAM cell stands for, beyond its code. */
struct cell_source {
    uint32_t character;
    bool automatic; /* its slot was allocated, and may be changed for another */
    uint8_t fallback;
    uint32_t wanted;
    struct bitmap wanted_glyph; /* with CELL_WANTS_GLYPH */
    bool adopted;               /* it was found on the glass, and no command wrote it */
};

/* Rows that scroll by themselves. */
struct region {
    uint8_t rows; /* 0 until it is first used */
    struct cursor cursor;
};

/* The samples of a sparkline, oldest first. */
struct history {
    struct position field;
    uint8_t count;
    uint8_t shares;   /* how many of the newest were percentages or fractions */
    struct unit unit; /* of the newest that had one, in which all are kept */
    double values[MAX_COLS];
};

#define MAX_HISTORIES 8

struct screen {
    struct geometry geometry;
    struct image images[MAX_CONTROLLERS];
    struct cell_source sources[MAX_CONTROLLERS][HD_DDRAM_SPAN];
    uint8_t user_slots;
    struct cursor cursor;
    enum cursor_style style;
    bool display;
    bool backlight;
    struct region regions[MAX_ROWS];         /* by their first rows */
    struct history histories[MAX_HISTORIES]; /* the last used first */

    /* Only between begin and commit: */
    struct cell cells[MAX_CELLS];
    bool hidden; /* the edit is to a page that is not on the glass */
    uint8_t loaded_slots;
    uint64_t clipped; /* characters that the edit cut off */
};

/* What a commit asks of the painter, and what it could not do. */
struct commit {
    struct address_set stale[MAX_CONTROLLERS];
    unsigned degraded; /* cells whose glyph found no slot */
    uint32_t first_degraded;
    uint64_t clipped;
};

/* Makes the cells need no more slots than there are. Without one, the last glyphs lose out. */
struct fitter {
    void (*fit)(struct screen *screen, const void *data);
    const void *data;
};

/* A change to the cells, for someone else to make. `edit` is NULL if there is none. */
struct screen_edit {
    void (*edit)(struct screen *screen, void *data);
    void *data;
};

/* Default settings, and RAM that is not known. */
void screen_init(struct screen *screen, const struct geometry *geometry);

void screen_begin(struct screen *screen);
void screen_commit(struct screen *screen, struct fitter fitter, struct commit *commit);

static inline struct cell *screen_cell(struct screen *screen, unsigned row, unsigned col)
{
    return &screen->cells[row * screen->geometry.cols + col];
}

static inline void screen_put(struct screen *screen, unsigned row, unsigned col, struct cell cell)
{
    struct cell *place = screen_cell(screen, row, col);
    *place = cell;
    place->touched = true;
}

void screen_blank(struct screen *screen, unsigned row, unsigned col, unsigned width);

/* Blanks what is off the glass too, undoes any shift, and homes the cursor. */
void screen_clear(struct screen *screen);

/* Moves everything, the cursor included. It must be the only edit of its change. */
void screen_shift(struct screen *screen, int steps_left);

void screen_load_slot(struct screen *screen, unsigned slot, const struct bitmap *glyph);

/* Where the next character will go, or the last cell if the screen has to scroll first. */
struct position screen_cursor_position(const struct screen *screen);

struct location screen_locate(const struct screen *screen, struct position position);

/* False if the slot's content is not known. */
bool screen_read_slot(const struct image *image, unsigned slot, struct bitmap *glyph);

enum ram_origin { RAM_WRITTEN, RAM_FOUND };

/* Outside a change: takes on the RAM cells that are known in `images`. */
void screen_absorb_ram(struct screen *screen, const struct image *images, enum ram_origin origin);

/* Outside a change: moves the cursor to this address, if that is on the glass. */
void screen_follow_address(struct screen *screen, unsigned controller, hd_address address);

/* Adds every cell of the glass; the second also those of the slots whose content is known. */
void screen_select_glass(const struct screen *screen, struct address_set *sets);
void screen_visible_cells(const struct screen *screen, struct address_set *sets);

/* Outside a change: make spaces of the cells that are not known; the second also of those that were
 * adopted. */
void screen_blank_unknown(struct screen *screen);
void screen_blank_found(struct screen *screen);

/* Outside a change: what those slots hold is no longer known. `slots` has a bit for each. */
void screen_forget_slots(struct screen *screen, unsigned slots);

/* Outside a change: nothing is known any more but what all pages share. */
void screen_forget_text(struct screen *screen);

/* Outside a change: for a controller with another length of line. The glass stays the same. */
void screen_change_ram(struct screen *screen, uint8_t ram_cells);

/* Whether every setting that cannot be read back is at its default, the cursor's style aside. */
bool screen_is_plain(const struct screen *screen);

/* Adopted text does not count. */
bool screen_is_blank(const struct screen *screen);

/* The fields that a screen is stored as, but for its geometry. */
void screen_stored_fields(struct codec *codec, struct screen *screen);
