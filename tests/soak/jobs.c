/* Commands that are running while others come and go, and what each must do when it has a turn. */
#include <stdio.h>

#include "tests/soak/moves.h"

static void start_alert(struct dice *dice, struct book *book, struct job *job, struct move *move)
{
    const char name = "xy"[roll(dice, 3)];
    move_add_word(move, "alert");
    if (name)
        str_append(move_add_word(move, "--name="), sizeof move->words[0], "%c", name);
    struct model *model = book_add_alert(book, name);
    if (roll(dice, 2))
        model->colour = move_add_colour(dice, move, "--color=");
    job->timer = model->timer = timer_of(move_add_hours(dice, move, "--for"));
    move_add_rows(dice, model, move);
    job->made = model->made = book_next_serial();
    job->alert = *model;
    job->backlight = book->pages[BOOK_MAIN].backlight;
    job->colour = book->colour;
    move->needs_state = true;
}

static void raise_again(struct book *book, const struct job *job, struct move *move)
{
    for (unsigned page = BOOK_ALERT; page < BOOK_ALERT + book->alerts; page++)
        if (job->alert.name && book->pages[page].name == job->alert.name)
            return;
    book_give_turn(book, 0);
    /* All the others are newer. */
    memmove(book->pages + BOOK_ALERT + 1, book->pages + BOOK_ALERT,
            book->alerts++ * sizeof job->alert);
    book->pages[BOOK_ALERT] = job->alert;
    book->pages[BOOK_ALERT].timer = job->timer;
    book->pages[BOOK_MAIN].backlight = job->backlight;
    book->colour = job->colour;
    book_share(book, &book->pages[BOOK_MAIN]);
    book_expire(book);
    move->decides = move->lights = true;
}

static void turn_alert(struct dice *dice, struct book *book, struct job *job, struct move *move)
{
    (void)dice;
    if (job->lost)
        raise_again(book, job, move);
    move->only_looks = job->timer.expired;
    job->lost = job->running = false;
    for (unsigned page = BOOK_ALERT; page < BOOK_ALERT + book->alerts; page++)
        job->running |= book->pages[page].made == job->made;
    job->backlight = book->pages[BOOK_MAIN].backlight;
    job->colour = book->colour;
}

static void start_light(struct dice *dice, struct book *book, struct job *job, struct move *move)
{
    move_add_word(move, "backlight");
    if (roll(dice, 2))
        book->colour = job->colour = move_add_colour(dice, move, "");
    else
        move_add_word(move, "on");
    job->timer = book->light = timer_of(move_add_hours(dice, move, "--for"));
    job->made = book->light_made = book_next_serial();
    book->pages[BOOK_MAIN].backlight = true;
    book_share(book, &book->pages[BOOK_MAIN]);
    move->lights = move->needs_state = true;
}

static void turn_light(struct dice *dice, struct book *book, struct job *job, struct move *move)
{
    (void)dice;
    if (job->lost && !book->light.hours) {
        book->light = job->timer;
        book->light_made = job->made;
        book->colour = job->colour ? job->colour : book->colour;
        book_expire(book);
        move->lights = true;
    }
    move->only_looks = job->timer.expired;
    job->lost = false;
    job->running = book->light.hours && book->light_made == job->made;
}

void move_add_page(struct dice *dice, struct job *job, struct move *move)
{
    job->page = roll(dice, BOOK_ALERT);
    job->fronts = roll(dice, 3);
    move_add_word(move, "-e");
    if (job->fronts)
        move_add_word(move, "--front");
    str_append(move_add_word(move, "--page="), sizeof move->words[0], "%s", book_names[job->page]);
    job->hours = roll(dice, 3) ? move_add_hours(dice, move, "--expire") : 0;
    if (job->hours && move->job != JOB_WATCH)
        job->notice = move_add_notice(dice, move);
}

struct model *move_write_page(struct book *book, struct job *job, struct move *move)
{
    struct model *model = book_write(book, job->page, job->hours, job->notice);
    if (job->fronts && model->made != job->made) {
        book->front = job->page;
        move->decides = true;
    }
    job->made = model->made;
    job->timer = model->timer;
    job->lost = job->gave_way = false;
    move->writes_main = job->page == BOOK_MAIN;
    move->needs_state = !move->writes_main || job->hours;
    return model;
}

static void send_line(struct dice *dice, struct book *book, struct job *job, struct move *move)
{
    struct model *model = move_write_page(book, job, move);
    model_start_row(model, job->row);
    move_add_text(dice, model, move->line, model->cols);
    book_replace_text(book, job->page, job);
}

static void start_pipe(struct dice *dice, struct book *book, struct job *job, struct move *move)
{
    job->row = roll(dice, book->pages[BOOK_MAIN].rows);
    move_add_word(move, "print");
    str_append(move_add_word(move, "--row="), sizeof move->words[0], "%u", job->row + 1);
    move_add_page(dice, job, move);
    send_line(dice, book, job, move);
}

static void turn_pipe(struct dice *dice, struct book *book, struct job *job, struct move *move)
{
    move->decides = job->lost && job->timer.expired;
    if (roll(dice, 2))
        send_line(dice, book, job, move);
    move->hangs_up = roll(dice, 6) == 0;
    job->running = !move->hangs_up;
}

/* `page` is the one that it brought up last, and `fronts` whether that was in its last turn. */
static void turn_rotation(struct dice *dice, struct book *book, struct job *job, struct move *move)
{
    (void)dice;
    move->decides = move->needs_state = true;
    const bool first = move->action == ACTION_START;
    const bool stays = job->fronts ? book_has_text(book, job->page)
                                   : !book_has_text(book, BOOK_A) && !book_has_text(book, BOOK_B);
    if (!first && stays && !(job->turns_alerts && book->alerts > max_u64(job->alerts, 1)))
        return;
    if (job->turns_alerts) {
        const bool newest = !book->alerts || (!first && book->alerts > job->alerts);
        job->depth = newest ? 0 : (job->depth + 1) % book->alerts;
        job->alerts = book->alerts;
        book_give_turn(book, job->depth);
    }
    const unsigned other = job->page == BOOK_A ? BOOK_B : BOOK_A;
    job->page = book_has_text(book, other) ? other : job->page;
    job->fronts = book_has_text(book, job->page);
    book->front = job->fronts ? job->page : book->front;
}

static void start_rotation(struct dice *dice, struct book *book, struct job *job, struct move *move)
{
    static const char *const words[] = {"page", "rotate", "--interval=1000h", "a", "b"};
    for (size_t i = 0; i < COUNT(words); i++)
        move_add_word(move, words[i]);
    job->turns_alerts = roll(dice, 3);
    if (job->turns_alerts)
        move_add_word(move, "--alerts");
    job->page = BOOK_B;
    turn_rotation(dice, book, job, move);
}

void move_choose_job(struct dice *dice, struct book *book, struct move *move)
{
    static job_move *const starts[JOBS] = {start_alert,     start_light,        start_pipe,
                                           start_rotation,  move_start_marquee, move_start_flip,
                                           move_start_watch};
    static job_move *const turns[JOBS] = {turn_alert,     turn_light,        turn_pipe,
                                          turn_rotation,  move_turn_marquee, move_turn_flip,
                                          move_turn_watch};
    do
        move->job = (enum job_kind)roll(dice, JOBS);
    while (move->job == JOB_ALERT && !book->jobs[JOB_ALERT].running && !book_has_room(book));
    struct job *job = &book->jobs[move->job];
    if (!job->running) {
        *job = (struct job){.running = true};
        move->action = ACTION_START;
        move->draws = move->job != JOB_ROTATION;
        starts[move->job](dice, book, job, move);
    } else if (roll(dice, 8)) {
        move->action = ACTION_TURN;
        turns[move->job](dice, book, job, move);
    } else {
        move->action = ACTION_KILL;
    }
}
