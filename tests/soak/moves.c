#include "tests/soak/moves.h"

#include <stdio.h>

char *move_add_word(struct move *move, const char *word)
{
    snprintf(move->words[move->count], sizeof move->words[0], "%s", word);
    return move->words[move->count++];
}

static void add_number(struct move *move, unsigned number)
{
    str_append(move_add_word(move, ""), sizeof move->words[0], "%u", number);
}

/* Types random text at the model's cursor. `text` is as long as a word. */
void move_add_text(struct dice *dice, struct model *model, char *text, unsigned longest)
{
    static const char *const specials[] = {"\\0", "\\1", "\\2", "\\3", "\\\\", "~", "€", "é"};
    for (unsigned left = 1 + roll(dice, longest); left; left--) {
        int cell =
            roll(dice, 8) ? ' ' + (int)roll(dice, '}' - ' ') : (int)roll(dice, COUNT(specials));
        cell = cell == '\\' ? 'x' : cell;
        str_append(text, sizeof((struct move *)0)->line, "%s",
                   cell < ' ' ? specials[cell] : (char[]){(char)cell, 0});
        model_type(model, cell);
    }
}

void move_add_rows(struct dice *dice, struct model *model, struct move *move)
{
    move_add_word(move, "-e");
    move_add_word(move, "--");
    model_clear(model);
    for (unsigned row = 0, rows = 1 + roll(dice, model->rows); row < rows; row++) {
        model->row = row;
        model->col = 0;
        move_add_text(dice, model, move_add_word(move, ""), model->cols);
    }
}

static void show(struct dice *dice, struct model *model, struct move *move)
{
    move_add_word(move, "show");
    move_add_rows(dice, model, move);
}

static void print(struct dice *dice, struct model *model, struct move *move)
{
    const bool placed = !model->cursor_known || roll(dice, 3);
    move_add_word(move, "print");
    move_add_word(move, "-e");
    if (placed) {
        model_start_row(model, roll(dice, model->rows));
        move_add_word(move, "--row");
        add_number(move, model->row + 1);
    }
    move_add_word(move, "--");
    move_add_text(dice, model, move_add_word(move, ""), placed ? model->cols : 50);
}

static void clear(struct dice *dice, struct model *model, struct move *move)
{
    const unsigned row = roll(dice, model->rows + 1);
    move_add_word(move, "clear");
    if (row) {
        move_add_word(move, "--row");
        add_number(move, row);
        model_blank_row(model, row - 1);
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
    move_add_word(move, "cursor");
    add_number(move, model->row + 1);
    add_number(move, model->col + 1);
    move_add_word(move, model->underline ? "--style=underline" : "--style=off");
}

static void glyph(struct dice *dice, struct model *model, struct move *move)
{
    const unsigned slot = roll(dice, MODEL_SLOTS);
    move_add_word(move, "glyph");
    move_add_word(move, "load");
    add_number(move, slot);
    model->slot_known[slot] = move->loads_glyph = true;
    for (size_t y = 0; y < sizeof model->slots[slot]; y++) {
        model->slots[slot][y] = (uint8_t)roll(dice, 32);
        add_number(move, model->slots[slot][y]);
    }
}

static void display(struct dice *dice, struct model *model, struct move *move)
{
    model->display = roll(dice, 6);
    move_add_word(move, "display");
    move_add_word(move, model->display ? "on" : "off");
}

static void shift(struct dice *dice, struct model *model, struct move *move)
{
    const unsigned steps = model->rows == 2 ? roll(dice, model->line_cells + 5) : 0;
    const bool left = roll(dice, 2);
    model->shift =
        (model->shift + (left ? steps : 2 * model->line_cells - steps)) % model->line_cells;
    model->cursor_known = false;
    move_add_word(move, "shift");
    move_add_word(move, left ? "left" : "right");
    add_number(move, steps);
}

static void look(struct dice *dice, struct model *model, struct move *move)
{
    (void)model;
    move->reads = move->only_looks = true;
    move_add_word(move, roll(dice, 2) ? "read" : "status");
}

unsigned move_add_hours(struct dice *dice, struct move *move, const char *option)
{
    const unsigned hours = 1 + roll(dice, 3);
    str_append(move_add_word(move, option), sizeof move->words[0], "=%uh", hours);
    return hours;
}

char move_add_notice(struct dice *dice, struct move *move)
{
    const char notice = "\0\0ST"[roll(dice, 4)];
    if (notice)
        str_append(move_add_word(move, "--stale="), sizeof move->words[0], "%c", notice);
    return notice;
}

/* Adds a colour that a wiring's pins can show exactly. */
uint32_t move_add_colour(struct dice *dice, struct move *move, const char *option)
{
    const unsigned lit = 1 + roll(dice, 7);
    const uint32_t colour =
        (lit & 4 ? 0xff0000u : 0) | (lit & 2 ? 0xff00 : 0) | (lit & 1 ? 0xff : 0);
    str_append(move_add_word(move, option), sizeof move->words[0], "%06x", colour);
    return colour;
}

static void backlight(struct dice *dice, struct book *book, struct move *move)
{
    enum { OFF, ON, BRIEFLY, TOGGLE };
    int *light = &book->pages[BOOK_MAIN].backlight;
    const unsigned how = roll(dice, *light == MODEL_UNKNOWN ? TOGGLE : TOGGLE + 1);
    move->lights = true;
    move_add_word(move, "backlight");
    if (how != OFF && how != TOGGLE && roll(dice, 2))
        book->colour = move_add_colour(dice, move, "");
    else
        move_add_word(move, how == OFF ? "off" : how == TOGGLE ? "toggle" : "on");
    if (how == BRIEFLY)
        move_add_word(move, "--for=1ms");
    move->needs_state = how >= BRIEFLY;
    book->light = timer_of(0);
    *light = how == TOGGLE ? !*light : how == ON;
    book_share(book, &book->pages[BOOK_MAIN]);
}

/* One of two held alerts with no name, which differ only past the edge. That letter stands for a
 * name. */
static void hold_long_text(struct dice *dice, struct book *book, struct move *move)
{
    const char letter = "pq"[roll(dice, 2)];
    struct model *model = book_add_alert(book, letter);
    move_add_word(move, "--hold");
    char *text = move_add_word(move, "");
    for (unsigned col = 0; col < model->cols; col++)
        model_type(model, text[col] = 'F');
    text[model->cols] = letter;
}

/* Any other held alert has a name here, so that like texts do not replace each other. */
static void alert(struct dice *dice, struct book *book, struct move *move)
{
    const bool held = book_has_room(book) && roll(dice, 6) == 0;
    const char name = "xy"[roll(dice, held ? 2 : 3)];
    move->decides = move->needs_state = true;
    move_add_word(move, "alert");
    if (book_has_room(book) && roll(dice, 8) == 0) {
        hold_long_text(dice, book, move);
        return;
    }
    if (name)
        str_append(move_add_word(move, "--name="), sizeof move->words[0], "%c", name);
    if (!held && roll(dice, book->alerts ? 2 : 4) == 0) {
        move_add_word(move, "--clear");
        book_clear_alerts(book, name);
        return;
    }
    struct model *model = book_add_alert(book, name);
    if (roll(dice, 2))
        model->colour = move_add_colour(dice, move, "--color=");
    move_add_word(move, held ? "--hold" : "--for=1ms");
    move_add_rows(dice, model, move);
    book->alerts -= !held;
}

static void turn(struct dice *dice, struct book *book, struct move *move)
{
    unsigned page = roll(dice, BOOK_ALERT);
    const unsigned how = roll(dice, 5);
    page = book->exists[page] ? page : BOOK_MAIN;
    move->decides = move->needs_state = true;
    move->draws = false;
    move_add_word(move, "page");
    if (how < 2) {
        move_add_word(move, how ? "prev" : "next");
        book_turn(book, book->front, how);
        return;
    }
    move_add_word(move, how == 2 ? "remove" : "show");
    move_add_word(move, book_names[page]);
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
    const unsigned kind = roll(dice, 34);
    const unsigned page = roll(dice, 3) ? book->front : roll(dice, BOOK_ALERT);
    *move = (struct move){.draws = kind < 21};
    if (kind < COUNT(paged)) {
        str_append(move_add_word(move, "--page="), sizeof move->words[0], "%s", book_names[page]);
        move->decides = roll(dice, 8) == 0;
        if (move->decides) {
            move_add_word(move, "--front");
            book->front = page;
        }
        const unsigned hours = roll(dice, 5) ? 0 : move_add_hours(dice, move, "--expire");
        char notice = 0;
        if (hours)
            notice = move_add_notice(dice, move);
        const bool writes = paged[kind] != cursor && paged[kind] != shift;
        move->writes_main = page == BOOK_MAIN && writes;
        move->needs_state = page != BOOK_MAIN || hours;
        paged[kind](dice, (writes ? book_write : book_touch)(book, page, hours, notice), move);
        if (writes)
            book_replace_text(book, page, NULL);
        book_expire(book);
    } else if (kind - COUNT(paged) < COUNT(common)) {
        common[kind - COUNT(paged)](dice, &book->pages[BOOK_MAIN], move);
        book_share(book, &book->pages[BOOK_MAIN]);
        move->draws = !move->reads;
    } else {
        (kind < 17   ? backlight
         : kind < 19 ? turn
         : kind < 21 ? alert
                     : move_choose_job)(dice, book, move);
    }
    book_drop_found(book, move->decides);
}
