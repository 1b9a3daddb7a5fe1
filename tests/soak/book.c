/* The pages, alerts and timers of the model. */
#include "tests/soak/model.h"

const char *const book_names[BOOK_ALERT] = {[BOOK_A] = "a", [BOOK_B] = "b", [BOOK_MAIN] = "main"};

unsigned book_next_serial(void)
{
    static unsigned last;
    return ++last;
}

void book_forget(struct book *book)
{
    model_forget(&book->pages[BOOK_MAIN]);
    for (unsigned i = 0; i < BOOK_PAGES; i++)
        book->pages[i] = book->pages[BOOK_MAIN];
    for (unsigned i = 0; i < BOOK_ALERT; i++)
        book->exists[i] = i == BOOK_MAIN;
    for (struct job *job = book->jobs; job < book->jobs + JOBS; job++)
        job->lost = true;
    book->alerts = book->colour = 0;
    book->light = timer_of(0);
    book->doubted = true;
    book->front = BOOK_MAIN;
}

static struct model *make_new(struct model *model)
{
    model_clear(model);
    model->underline = false;
    model->made = model->colour = 0;
    model->timer = timer_of(0);
    model->notice = 0;
    model->stale = model->has_turn = false;
    return model;
}

static struct model *book_page(struct book *book, unsigned page)
{
    if (!book->exists[page])
        make_new(&book->pages[page]);
    book->exists[page] = true;
    return &book->pages[page];
}

struct model *book_touch(struct book *book, unsigned page, unsigned hours, char notice)
{
    struct model *model = book_page(book, page);
    if (notice)
        model->notice = notice;
    model->made = model->made ? model->made : book_next_serial();
    if (!hours)
        return model;
    /* The new time counts from the last write, if the page had a time before. */
    const unsigned age = model->timer.hours ? model->timer.hours - model->timer.left : 0;
    model->timer = model->stale ? (struct timer){.hours = hours} : timer_after(hours, age);
    return model;
}

struct model *book_write(struct book *book, unsigned page, unsigned hours, char notice)
{
    struct model *model = book_touch(book, page, hours, notice);
    if (model->stale) {
        const struct model old = *model;
        model_clear(model);
        model->row = old.row;
        model->col = old.col;
        model->cursor_known = old.cursor_known;
        model->stale = false;
    }
    memset(model->written, false, sizeof model->written);
    model->timer = timer_of(model->timer.hours);
    return model;
}

void book_replace_text(struct book *book, unsigned page, const struct job *writer)
{
    struct model *model = &book->pages[page];
    for (struct job *job = book->jobs; job < book->jobs + JOBS; job++) {
        bool covered = job->running && job->moves && job->page == page && job != writer;
        bool has_text = writer == &book->jobs[JOB_MARQUEE] || writer == &book->jobs[JOB_FLIP];
        for (unsigned i = 0; covered && i < job->rows * job->width; i++) {
            const unsigned row = job->row + i / job->width;
            const unsigned col = job->col + i % job->width;
            const int cell = *model_cell(model, row, col);
            covered = model->written[row][col];
            has_text |= cell != ' ' && cell != MODEL_UNKNOWN;
        }
        job->gave_way |= covered && has_text;
    }
}

unsigned book_stale_pages(const struct book *book)
{
    unsigned count = 0;
    for (unsigned page = 0; page < BOOK_ALERT; page++)
        count += book->exists[page] && book->pages[page].stale;
    return count;
}

bool book_has_room(const struct book *book)
{
    /* Room is kept for two more: a brief alert, and one that a job raises again. */
    return BOOK_ALERT + book->alerts + 2 < BOOK_PAGES;
}

bool book_holds_more(const struct book *book)
{
    return book->exists[BOOK_A] || book->exists[BOOK_B] || book->alerts || book->light.hours ||
           memchr(book->pages[BOOK_MAIN].slot_known, true, MODEL_SLOTS);
}

bool book_shows_main(const struct book *book)
{
    return !book->alerts && book->front == BOOK_MAIN;
}

void book_forget_main(struct book *book)
{
    struct model *model = &book->pages[BOOK_MAIN];
    model_clear(model);
    model->underline = false;
    /* A stale page had expired, so it still has, although its text goes. */
    model->timer.expired |= model->stale;
    model->stale = false;
    model->cursor_known = !book_shows_main(book);
    for (size_t row = 0; row < COUNT(model->cells) && book_shows_main(book); row++)
        for (size_t col = 0; col < COUNT(model->cells[0]); col++)
            model->cells[row][col] = MODEL_UNKNOWN;
}

void book_clear_alerts(struct book *book, char name)
{
    for (unsigned page = BOOK_ALERT + book->alerts; page-- > BOOK_ALERT;)
        if (!name || book->pages[page].name == name)
            book_remove(book, page);
}

void book_give_turn(struct book *book, unsigned depth)
{
    for (unsigned i = 0; i < book->alerts; i++)
        book->pages[BOOK_ALERT + i].has_turn = depth && i + depth + 1 == book->alerts;
}

struct model *book_add_alert(struct book *book, char name)
{
    book_give_turn(book, 0);
    if (name)
        book_clear_alerts(book, name);
    struct model *model = make_new(&book->pages[BOOK_ALERT + book->alerts++]);
    model->name = name;
    return model;
}

void book_remove(struct book *book, unsigned page)
{
    if (page >= BOOK_ALERT) {
        for (book->alerts--; page < BOOK_ALERT + book->alerts; page++)
            book->pages[page] = book->pages[page + 1];
        return;
    }
    book->exists[page] = false;
    book->front = book->front == page ? BOOK_MAIN : book->front;
    book_page(book, BOOK_MAIN);
}

/* What the model does not know was found on the glass, and so is nobody's text. */
bool book_has_text(struct book *book, unsigned page)
{
    struct model *model = &book->pages[page];
    for (unsigned i = 0; book->exists[page] && i < model->rows * model->cols; i++) {
        const int cell = *model_cell(model, i / model->cols, i % model->cols);
        if (cell != ' ' && cell != MODEL_UNKNOWN)
            return true;
    }
    return false;
}

void book_drop_found(struct book *book, bool decides)
{
    struct model *model = &book->pages[BOOK_MAIN];
    if (!decides && book_shows_main(book))
        return;
    for (size_t row = 0; row < COUNT(model->cells); row++)
        for (size_t col = 0; col < COUNT(model->cells[0]); col++)
            model->cells[row][col] =
                model->cells[row][col] == MODEL_UNKNOWN ? ' ' : model->cells[row][col];
}

void book_turn(struct book *book, unsigned from, bool backwards)
{
    for (unsigned step = 1; step < BOOK_ALERT; step++) {
        const unsigned page = (from + (backwards ? BOOK_ALERT - step : step)) % BOOK_ALERT;
        if (book_has_text(book, page)) {
            book->front = page;
            return;
        }
    }
}

static bool pass(struct timer *timer, unsigned hours)
{
    const bool running = timer->left;
    timer->left -= (unsigned)min_u64(timer->left, hours);
    timer->expired |= running && !timer->left;
    return running;
}

bool book_pass_hours(struct book *book, unsigned hours)
{
    bool running = pass(&book->light, hours);
    for (unsigned page = 0; page < BOOK_ALERT + book->alerts; page++)
        running |=
            (page >= BOOK_ALERT || book->exists[page]) && pass(&book->pages[page].timer, hours);
    for (struct job *job = book->jobs; job < book->jobs + JOBS; job++) {
        pass(&job->timer, hours);
        job->age += hours;
    }
    return running;
}

static void expire_page(struct book *book, unsigned page)
{
    struct model *model = &book->pages[page];
    if (!model->notice) {
        book_remove(book, page);
        return;
    }
    model_clear(model);
    *model_cell(model, 0, 0) = (unsigned char)model->notice;
    model->underline = model->timer.expired = false;
    model->stale = true;
}

void book_expire(struct book *book)
{
    const unsigned front = book->front;
    const bool front_goes = book->pages[front].timer.expired && !book->pages[front].notice;
    for (unsigned page = 0; book->light.expired && page < BOOK_PAGES; page++)
        book->pages[page].backlight = false;
    book->light = book->light.expired ? timer_of(0) : book->light;
    for (unsigned page = BOOK_ALERT + book->alerts; page--;)
        if (book->pages[page].timer.expired && (page >= BOOK_ALERT || book->exists[page]))
            expire_page(book, page);
    if (front_goes && !book_has_text(book, BOOK_MAIN))
        book_turn(book, front, false);
}

void book_share(struct book *book, const struct model *model)
{
    for (struct model *other = book->pages; other < book->pages + BOOK_PAGES; other++) {
        other->display = model->display;
        other->backlight = model->backlight;
        memmove(other->slot_known, model->slot_known, sizeof other->slot_known);
        memmove(other->slots, model->slots, sizeof other->slots);
    }
}

struct model book_view(const struct book *book)
{
    struct model view = book->pages[book->alerts ? BOOK_ALERT + book->alerts - 1 : book->front];
    for (unsigned page = BOOK_ALERT; page < BOOK_ALERT + book->alerts; page++)
        if (book->pages[page].has_turn)
            view = book->pages[page];
    if (book->alerts)
        view.backlight = view.display = true;
    view.colour = view.colour ? view.colour : book->colour;
    return view;
}
