/* A plain model of what the glass should show, which shares nothing with the driver. */
#pragma once

#include "mock/mock.h"

/* A cell is printable ASCII, a slot from 0 to 3, or one of these. */
enum { MODEL_UNKNOWN = -1, MODEL_BACKSLASH = 4, MODEL_TILDE, MODEL_EURO, MODEL_E_ACUTE };

#define MODEL_SLOTS 4

struct model {
    unsigned cols;
    unsigned rows;
    int cells[4][40]; /* a two-row panel keeps 40 a row, for shifting */
    unsigned shift;
    unsigned row;
    unsigned col;
    bool cursor_known;
    bool underline;
    bool display;
    int backlight; /* 0, 1 or MODEL_UNKNOWN */
    bool slot_known[MODEL_SLOTS];
    uint8_t slots[MODEL_SLOTS][8];
};

/* The pages, in the order of their names, and then the alert. */
enum { BOOK_A, BOOK_B, BOOK_MAIN, BOOK_ALERT, BOOK_PAGES };

struct book {
    struct model pages[BOOK_PAGES]; /* each has a copy of what is common */
    bool exists[BOOK_PAGES];
    unsigned front;
};

void book_forget(struct book *book);

/* Makes the page if it is not there. */
struct model *book_page(struct book *book, unsigned page);

/* Copies what is common from this page to the others. */
void book_share(struct book *book, const struct model *model);

/* What the glass should show. */
struct model book_view(const struct book *book);

/* What is certain once the remembered state has gone. */
void model_forget(struct model *model);

int *model_cell(struct model *model, unsigned row, unsigned col);
void model_clear(struct model *model);
void model_type(struct model *model, int cell);

/* NULL if the glass agrees, and otherwise how it does not. */
const char *model_compare(struct model *model, const struct mock_glass *glass);
