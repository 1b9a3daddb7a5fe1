/* Jobs that give way to newer text: a marquee, a --flip, and a watch, which may be a marquee. Each
 * has a step or a run due in every turn. */
#include <stdio.h>

#include "tests/soak/moves.h"

#define NOTICE 'N'
#define MARQUEE_LENGTH 250 /* so long that its end never comes into view */

static void add_option(struct move *move, const char *option, unsigned value)
{
    str_append(move_add_word(move, option), sizeof move->words[0], "=%u", value);
}

/* Gives the job a field in one row: all of it, or its right half. */
static void add_field(struct dice *dice, const struct book *book, struct job *job,
                      struct move *move)
{
    const struct model *model = &book->pages[BOOK_MAIN];
    job->rows = 1;
    job->row = roll(dice, model->rows);
    job->col = roll(dice, 3) ? 0 : model->cols / 2;
    job->width = model->cols - job->col;
    add_option(move, "--row", job->row + 1);
    add_option(move, "--col", job->col + 1);
}

static void draw_marquee(struct model *model, const struct job *job)
{
    for (unsigned i = 0; i < job->width; i++)
        model_put(model, job->row, job->col + i, MODEL_DIGIT);
}

static void draw_flip(struct model *model, const struct job *job)
{
    if (job->rows > 1)
        model_clear(model);
    for (unsigned i = 0; i < job->rows; i++) {
        model_start_row(model, job->row + i);
        model_type(model, MODEL_DIGIT);
    }
}

/* Returns the page on which a step draws the job's old text, or NULL if it draws nothing. */
static struct model *page_for_step(struct book *book, struct job *job, struct move *move)
{
    struct model *model = &book->pages[job->page];
    move->needs_state = !job->timer.expired && (job->page != BOOK_MAIN || job->hours);
    if (job->timer.expired || (book->exists[job->page] ? model->stale : !job->lost)) {
        return NULL;
    }
    move->writes_main = job->page == BOOK_MAIN && book_shows_main(book);
    if (job->lost) {
        /* The page is made again, and is as old as the text. */
        move_write_page(book, job, move);
        model->timer = timer_after(model->timer.hours, job->age);
    }
    job->timer = timer_after(model->timer.hours, job->age);
    return model;
}

void move_start_marquee(struct dice *dice, struct book *book, struct job *job, struct move *move)
{
    job->moves = true;
    move_add_word(move, "marquee");
    move_add_word(move, "--speed=1");
    move_add_word(move, "--pause=0");
    add_field(dice, book, job, move);
    move_add_page(dice, job, move);
    char *text = move_add_word(move, "");
    for (unsigned i = 0; i < MARQUEE_LENGTH; i++)
        text[i] = (char)('0' + i % 10);
    draw_marquee(move_write_page(book, job, move), job);
    book_replace_text(book, job->page, job);
}

void move_turn_marquee(struct dice *dice, struct book *book, struct job *job, struct move *move)
{
    (void)dice;
    move->decides = job->lost && job->timer.expired;
    struct model *model = page_for_step(book, job, move);
    if (model)
        draw_marquee(model, job);
    book_expire(book);
}

static bool is_hidden(const struct book *book, const struct job *job)
{
    return !job->lost && (book->alerts || book->front != job->page);
}

void move_start_flip(struct dice *dice, struct book *book, struct job *job, struct move *move)
{
    const struct model *shape = &book->pages[BOOK_MAIN];
    job->moves = true;
    job->width = shape->cols;
    job->rows = roll(dice, 2) ? shape->rows : 1;
    move_add_word(move, "show");
    move_add_word(move, "--flip=5s");
    if (job->rows == 1) {
        job->row = roll(dice, shape->rows);
        add_option(move, "--row", job->row + 1);
    }
    move_add_page(dice, job, move);
    char *text = move_add_word(move, "");
    for (unsigned i = 0; i < 3 * job->rows; i++)
        str_append(text, sizeof move->words[0], "%u\\n", i % 10);
    draw_flip(move_write_page(book, job, move), job);
    book_replace_text(book, job->page, job);
    job->hidden = is_hidden(book, job);
}

/* The time since its last frame counts only if its page was up then. */
void move_turn_flip(struct dice *dice, struct book *book, struct job *job, struct move *move)
{
    (void)dice;
    move->decides |= job->lost && job->timer.expired;
    struct model *model = job->hidden ? NULL : page_for_step(book, job, move);
    if (model)
        draw_flip(model, job);
    book_expire(book);
    move->resumes = job->hidden && !is_hidden(book, job);
    job->hidden = is_hidden(book, job);
}

/* The watched command prints one letter, or fails if that is 0. */
static void run_command(struct book *book, struct job *job, struct move *move, char letter)
{
    const bool rests = job->gave_way && letter == job->text && book_has_text(book, job->page) &&
                       !book->pages[job->page].stale;
    move->prints = true;
    move->line[0] = job->text = letter;
    move->needs_state = job->page != BOOK_MAIN || job->hours;
    if (rests)
        return;
    struct model *model = move_write_page(book, job, move);
    for (unsigned i = 0; i < job->width; i++)
        model_put(model, job->row, job->col + i, i ? ' ' : letter ? letter : NOTICE);
    if (letter && !job->moves) {
        model->row = job->row;
        model->col = job->col + 1;
        model->cursor_known = true;
    }
    book_replace_text(book, job->page, job);
}

void move_start_watch(struct dice *dice, struct book *book, struct job *job, struct move *move)
{
    move_add_word(move, "watch");
    move_add_word(move, "--interval=5");
    move_add_word(move, "--limit=1000h");
    str_append(move_add_word(move, "--stale="), sizeof move->words[0], "%c", NOTICE);
    job->moves = roll(dice, 3);
    if (job->moves)
        move_add_word(move, "--as=marquee");
    add_field(dice, book, job, move);
    move_add_page(dice, job, move);
    job->notice = job->hours ? NOTICE : 0;
    move_add_word(move, "cat");
    move_add_word(move, WATCHED_FILE);
    run_command(book, job, move, 'v');
}

void move_turn_watch(struct dice *dice, struct book *book, struct job *job, struct move *move)
{
    move->decides = job->lost && job->timer.expired;
    run_command(book, job, move, (char)(roll(dice, 2) ? job->text : "vw"[roll(dice, 3)]));
}

bool move_catch_up(struct book *book, struct move *move)
{
    struct job *job = &book->jobs[move->job];
    if (move->action != ACTION_TURN || (move->job != JOB_MARQUEE && move->job != JOB_WATCH))
        return false;
    book_expire(book);
    move->decides = job->lost && job->timer.expired;
    if (move->job == JOB_WATCH)
        run_command(book, job, move, job->text);
    else
        move_turn_marquee(NULL, book, job, move);
    book_drop_found(book, move->decides);
    return true;
}
