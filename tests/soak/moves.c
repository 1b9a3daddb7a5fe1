#include "tests/soak/moves.h"

#include <stdio.h>

static char *add_word(struct move *move, const char *word)
{
    snprintf(move->words[move->count], sizeof move->words[0], "%s", word);
    return move->words[move->count++];
}

static void add_number(struct move *move, unsigned number)
{
    str_append(add_word(move, ""), sizeof move->words[0], "%u", number);
}

/* Types random text at the model's cursor, and adds it to the command. */
static void add_text(struct dice *dice, struct model *model, struct move *move, unsigned longest)
{
    static const char *const specials[] = {"\\0", "\\1", "\\2", "\\3", "\\\\", "~", "€", "é"};
    char *word = add_word(move, "");
    for (unsigned left = 1 + roll(dice, longest); left; left--) {
        int cell =
            roll(dice, 8) ? ' ' + (int)roll(dice, '}' - ' ') : (int)roll(dice, COUNT(specials));
        cell = cell == '\\' ? 'x' : cell;
        str_append(word, sizeof move->words[0], "%s",
                   cell < ' ' ? specials[cell] : (char[]){(char)cell, 0});
        model_type(model, cell);
    }
}

static void blank_row(struct model *model, unsigned row)
{
    for (unsigned col = 0; col < model->cols; col++)
        *model_cell(model, row, col) = ' ';
}

static void add_rows(struct dice *dice, struct model *model, struct move *move)
{
    add_word(move, "-e");
    add_word(move, "--");
    model_clear(model);
    for (unsigned row = 0, rows = 1 + roll(dice, model->rows); row < rows; row++) {
        model->row = row;
        model->col = 0;
        add_text(dice, model, move, model->cols);
    }
}

static void show(struct dice *dice, struct model *model, struct move *move)
{
    add_word(move, "show");
    add_rows(dice, model, move);
}

static void print(struct dice *dice, struct model *model, struct move *move)
{
    const bool placed = !model->cursor_known || roll(dice, 3);
    add_word(move, "print");
    add_word(move, "-e");
    if (placed) {
        model->row = roll(dice, model->rows);
        model->col = 0;
        model->cursor_known = true;
        blank_row(model, model->row);
        add_word(move, "--row");
        add_number(move, model->row + 1);
    }
    add_word(move, "--");
    add_text(dice, model, move, placed ? model->cols : 50);
}

static void clear(struct dice *dice, struct model *model, struct move *move)
{
    const unsigned row = roll(dice, model->rows + 1);
    add_word(move, "clear");
    if (row) {
        add_word(move, "--row");
        add_number(move, row);
        blank_row(model, row - 1);
    } else {
        model_clear(model);
    }
}

static void cursor(struct dice *dice, struct model *model, struct move *move)
{
    model->row = roll(dice, model->rows);
    model->col = roll(dice, model->cols);
    model->cursor_known = true;
    model->underline = roll(dice, 2);
    add_word(move, "cursor");
    add_number(move, model->row + 1);
    add_number(move, model->col + 1);
    add_word(move, model->underline ? "--style=underline" : "--style=off");
}

static void glyph(struct dice *dice, struct model *model, struct move *move)
{
    const unsigned slot = roll(dice, MODEL_SLOTS);
    add_word(move, "glyph");
    add_word(move, "load");
    add_number(move, slot);
    model->slot_known[slot] = true;
    for (size_t y = 0; y < sizeof model->slots[slot]; y++) {
        model->slots[slot][y] = (uint8_t)roll(dice, 32);
        add_number(move, model->slots[slot][y]);
    }
}

static void backlight(struct dice *dice, struct model *model, struct move *move)
{
    model->backlight = (int)roll(dice, 2);
    add_word(move, "backlight");
    add_word(move, model->backlight ? "on" : "off");
}

static void display(struct dice *dice, struct model *model, struct move *move)
{
    model->display = roll(dice, 6);
    add_word(move, "display");
    add_word(move, model->display ? "on" : "off");
}

static void shift(struct dice *dice, struct model *model, struct move *move)
{
    const unsigned steps = model->rows == 2 ? roll(dice, 45) : 0;
    const bool left = roll(dice, 2);
    model->shift = (model->shift + (left ? steps : 80 - steps)) % 40;
    model->cursor_known = false;
    move->shifts = true;
    add_word(move, "shift");
    add_word(move, left ? "left" : "right");
    add_number(move, steps);
}

static void look(struct dice *dice, struct model *model, struct move *move)
{
    (void)model;
    move->reads = true;
    add_word(move, roll(dice, 2) ? "read" : "status");
}

static const char *const page_names[] = {[BOOK_A] = "a", [BOOK_B] = "b", [BOOK_MAIN] = "main"};

static void alert(struct dice *dice, struct book *book, struct move *move)
{
    move->stays = !book->exists[BOOK_ALERT] && roll(dice, 3) == 0;
    add_word(move, "alert");
    add_word(move, move->stays ? "--for=1h" : "--for=1ms");
    add_rows(dice, book_page(book, BOOK_ALERT), move);
    book->exists[BOOK_ALERT] = move->stays;
}

/* 1 if it is, 0 if not, and -1 if the model cannot tell. */
static int is_blank(struct model *model)
{
    int blank = 1;
    for (unsigned i = 0; i < model->rows * model->cols && blank; i++) {
        const int cell = *model_cell(model, i / model->cols, i % model->cols);
        blank = cell == MODEL_UNKNOWN ? -1 : cell == ' ' ? blank : 0;
    }
    return blank;
}

static void turn(struct dice *dice, struct book *book, struct move *move)
{
    unsigned page = roll(dice, BOOK_ALERT);
    const unsigned how = is_blank(&book->pages[BOOK_MAIN]) < 0 ? 2 : roll(dice, 5);
    page = book->exists[page] ? page : BOOK_MAIN;
    add_word(move, "page");
    if (how == 0) {
        add_word(move, "next");
        for (unsigned step = BOOK_ALERT, front = book->front; --step;) {
            page = (front + step) % BOOK_ALERT;
            book->front = book->exists[page] && !is_blank(&book->pages[page]) ? page : book->front;
        }
        return;
    }
    add_word(move, how == 1 ? "remove" : "show");
    add_word(move, page_names[page]);
    book->exists[page] = how != 1;
    book->front = how != 1 ? page : book->front == page ? BOOK_MAIN : book->front;
    book_page(book, BOOK_MAIN);
}

void move_choose(struct dice *dice, struct book *book, struct move *move)
{
    static void (*const paged[])(struct dice *, struct model *, struct move *) = {
        show, show, show, print, print, print, print, print, clear, cursor, shift};
    static void (*const common[])(struct dice *, struct model *,
                                  struct move *) = {glyph, glyph, backlight, display, look};
    const unsigned kind = roll(dice, 20);
    const unsigned page = roll(dice, 3) ? book->front : roll(dice, BOOK_ALERT);
    *move = (struct move){0};
    if (kind < COUNT(paged)) {
        str_append(add_word(move, "--page="), sizeof move->words[0], "%s", page_names[page]);
        move->unseen = page != book->front || book->exists[BOOK_ALERT];
        paged[kind](dice, book_page(book, page), move);
    } else if (kind - COUNT(paged) < COUNT(common)) {
        common[kind - COUNT(paged)](dice, &book->pages[BOOK_MAIN], move);
        book_share(book, &book->pages[BOOK_MAIN]);
    } else {
        (kind < 18 ? turn : alert)(dice, book, move);
    }
}
