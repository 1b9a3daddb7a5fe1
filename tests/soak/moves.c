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

static void display(struct dice *dice, struct model *model, struct move *move)
{
    model->display = roll(dice, 6);
    add_word(move, "display");
    add_word(move, model->display ? "on" : "off");
}

static void shift(struct dice *dice, struct model *model, struct move *move)
{
    const unsigned steps = model->rows == 2 ? roll(dice, model->line_cells + 5) : 0;
    const bool left = roll(dice, 2);
    model->shift =
        (model->shift + (left ? steps : 2 * model->line_cells - steps)) % model->line_cells;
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

static unsigned add_hours(struct dice *dice, struct move *move, const char *option)
{
    const unsigned hours = 1 + roll(dice, 3);
    str_append(add_word(move, option), sizeof move->words[0], "=%uh", hours);
    return hours;
}

/* One that pins can show exactly. */
static uint32_t add_colour(struct dice *dice, struct move *move, const char *option)
{
    const unsigned lit = 1 + roll(dice, 7);
    const uint32_t colour =
        (lit & 4 ? 0xff0000u : 0) | (lit & 2 ? 0xff00 : 0) | (lit & 1 ? 0xff : 0);
    str_append(add_word(move, option), sizeof move->words[0], "%06x", colour);
    return colour;
}

static void backlight(struct dice *dice, struct book *book, struct move *move)
{
    enum { OFF, ON, BRIEFLY, FOR_HOURS, TOGGLE };
    int *light = &book->pages[BOOK_MAIN].backlight;
    const unsigned how = roll(dice, *light == MODEL_UNKNOWN ? TOGGLE : TOGGLE + 1);
    move->lights = true;
    add_word(move, "backlight");
    if (how != OFF && how != TOGGLE && roll(dice, 2))
        book->colour = add_colour(dice, move, "");
    else
        add_word(move, how == OFF ? "off" : how == TOGGLE ? "toggle" : "on");
    if (how == BRIEFLY)
        add_word(move, "--for=1ms");
    move->stays = how == FOR_HOURS;
    book->light_hours = move->stays ? add_hours(dice, move, "--for") : 0;
    *light = how == TOGGLE ? !*light : how == ON || how == FOR_HOURS;
    book_share(book, &book->pages[BOOK_MAIN]);
}

/* A held alert always has a name here, so that like texts do not replace each other. */
static void alert(struct dice *dice, struct book *book, struct move *move)
{
    const bool room = BOOK_ALERT + book->alerts + 1 < BOOK_PAGES;
    const bool lasts = room && roll(dice, book->alerts ? 2 : 4) == 0;
    const bool held = lasts && roll(dice, 2);
    const char name = "xy"[roll(dice, held ? 2 : 3)];
    add_word(move, "alert");
    if (name)
        str_append(add_word(move, "--name="), sizeof move->words[0], "%c", name);
    if (!lasts && roll(dice, book->alerts ? 2 : 8) == 0) {
        add_word(move, "--clear");
        book_clear_alerts(book, name);
        return;
    }
    struct model *model = book_add_alert(book, name);
    if (roll(dice, 2))
        model->colour = add_colour(dice, move, "--color=");
    move->stays = lasts && !held;
    if (move->stays)
        model->hours_left = add_hours(dice, move, "--for");
    else
        add_word(move, held ? "--hold" : "--for=1ms");
    add_rows(dice, model, move);
    book->alerts -= !lasts;
}

static void turn(struct dice *dice, struct book *book, struct move *move)
{
    unsigned page = roll(dice, BOOK_ALERT);
    const unsigned how = roll(dice, 5);
    page = book->exists[page] ? page : BOOK_MAIN;
    add_word(move, "page");
    if (how < 2) {
        add_word(move, how ? "prev" : "next");
        book_turn(book, book->front, how);
        return;
    }
    add_word(move, how == 2 ? "remove" : "show");
    add_word(move, page_names[page]);
    if (how == 2)
        book_remove(book, page);
    else
        book->front = page;
}

void move_choose(struct dice *dice, struct book *book, struct move *move)
{
    static void (*const paged[])(struct dice *, struct model *, struct move *) = {
        show, show, show, print, print, print, print, print, clear, cursor, shift};
    static void (*const common[])(struct dice *, struct model *, struct move *) = {glyph, glyph,
                                                                                   display, look};
    book_expire(book);
    const unsigned kind = roll(dice, 21);
    const unsigned page = roll(dice, 3) ? book->front : roll(dice, BOOK_ALERT);
    *move = (struct move){0};
    if (kind < COUNT(paged)) {
        str_append(add_word(move, "--page="), sizeof move->words[0], "%s", page_names[page]);
        if (roll(dice, 8) == 0) {
            add_word(move, "--front");
            book->front = page;
        }
        struct model *model = book_page(book, page);
        if (roll(dice, 5) == 0)
            model->hours_left = add_hours(dice, move, "--expire");
        paged[kind](dice, model, move);
    } else if (kind - COUNT(paged) < COUNT(common)) {
        common[kind - COUNT(paged)](dice, &book->pages[BOOK_MAIN], move);
        book_share(book, &book->pages[BOOK_MAIN]);
    } else {
        (kind < 17 ? backlight : kind < 19 ? turn : alert)(dice, book, move);
    }
}
