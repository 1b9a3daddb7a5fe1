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

static void show(struct dice *dice, struct model *model, struct move *move)
{
    add_word(move, "show");
    add_word(move, "-e");
    add_word(move, "--");
    model_clear(model);
    for (unsigned row = 0, rows = 1 + roll(dice, model->rows); row < rows; row++) {
        model->row = row;
        model->col = 0;
        add_text(dice, model, move, model->cols);
    }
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

void move_choose(struct dice *dice, struct model *model, struct move *move)
{
    static void (*const moves[])(struct dice *, struct model *, struct move *) = {
        show,  show,   show,  print, print,     print,   print, print,
        clear, cursor, glyph, glyph, backlight, display, shift, look};
    move->count = 0;
    move->reads = move->shifts = false;
    moves[roll(dice, COUNT(moves))](dice, model, move);
}
