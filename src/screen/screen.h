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
    uint8_t col;  /* equals the panel's width once the row is full */
    bool newline; /* a newline is waiting, and takes effect when more text comes */
};

/* What a DDRAM cell stands for, beyond its code. */
struct cell_source {
    uint32_t character;
    bool automatic; /* lcdctl chose its slot, and may move it to another */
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
    uint8_t shares;   /* how many samples in a row, up to the newest, were percentages */
    struct unit unit; /* the unit of the newest that had one, in which all are kept */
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
    struct region regions[MAX_ROWS];         /* each is at the index of its first row */
    struct history histories[MAX_HISTORIES]; /* the most recently used comes first */

    /* Only between begin and commit: */
    struct cell cells[MAX_CELLS];
    bool hidden; /* the edit is to a page that is not on the glass */
    uint8_t loaded_slots;
    uint64_t clipped; /* characters that the edit cut off */
};

/* Cells that follow each other, counted along the rows from the top left. */
struct cell_run {
    unsigned first;
    unsigned count;
};

enum __attribute__((packed)) cell_write { WROTE_NOTHING, WROTE_BLANK, WROTE_TEXT };

/* The result of screen_commit: what the edit wrote, the cells to send even if they seem right, and
 * what it could not show. */
struct commit {
    enum cell_write wrote[MAX_CELLS];
    struct address_set stale[MAX_CONTROLLERS];
    unsigned degraded; /* cells whose glyph found no slot */
    uint32_t first_degraded;
    uint64_t clipped;
};

/* A function that changes the cells until they need no more slots than there are. If it is NULL,
 * the last glyphs on the screen go without. */
struct fitter {
    void (*fit)(struct screen *screen, const void *data);
    const void *data;
};

/* A change to the cells, which is kept to be made later. `edit` is NULL if there is none. */
struct screen_edit {
    void (*edit)(struct screen *screen, void *data);
    void *data;
};

/* Starts a screen with the default settings, and RAM that is not known. */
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

/* Blanks every cell, those that a shift has moved off the glass too. It undoes the shift, and homes
 * the cursor. */
void screen_clear(struct screen *screen);

/* Shifts the display, and the cursor with it. It must be the only edit between screen_begin and
 * screen_commit. */
void screen_shift(struct screen *screen, int steps_left);

void screen_load_slot(struct screen *screen, unsigned slot, const struct bitmap *glyph);

/* Where the next character will go, or the last cell if the screen has to scroll first. */
struct position screen_cursor_position(const struct screen *screen);

struct location screen_locate(const struct screen *screen, struct position position);

/* Copies the slot's glyph. Returns false if that is not known. */
bool screen_read_slot(const struct image *image, unsigned slot, struct bitmap *glyph);

enum ram_origin { RAM_WRITTEN, RAM_FOUND };

/*
 * Copies the RAM cells that are known in `images` into the screen.
 *
 * This call, and those down to screen_change_ram, are not made between screen_begin and
 * screen_commit.
 */
void screen_absorb_ram(struct screen *screen, const struct image *images, enum ram_origin origin);

/* Moves the cursor to this address, if that is on the glass. */
void screen_follow_address(struct screen *screen, unsigned controller, hd_address address);

/* These add every cell of the glass to the sets. The second also adds the cells of each slot whose
 * content is known. */
void screen_select_glass(const struct screen *screen, struct address_set *sets);
void screen_visible_cells(const struct screen *screen, struct address_set *sets);

/* These make spaces of the cells that are not known. The second also blanks text that was found on
 * the glass. */
void screen_blank_unknown(struct screen *screen);
void screen_blank_found(struct screen *screen);

/* Marks the content of these slots as unknown. `slots` has a bit for each. */
void screen_forget_slots(struct screen *screen, unsigned slots);

/* Marks everything as unknown but what all pages share. */
void screen_forget_text(struct screen *screen);

/* Rearranges the RAM for a controller with another length of line, so that the glass looks the
 * same. */
void screen_change_ram(struct screen *screen, uint8_t ram_cells);

/* Whether every setting that cannot be read back is at its default. The cursor's style does not
 * count. */
bool screen_is_plain(const struct screen *screen);

/* Whether the glass shows nothing that a command wrote. Text that was only found there does not
 * count. */
bool screen_is_blank(const struct screen *screen);

/* Reads or writes a screen as fields of the state file, but for its geometry. */
void screen_stored_fields(struct codec *codec, struct screen *screen);
