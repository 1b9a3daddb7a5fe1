#include <stdio.h>

#include "base/wait.h"
#include "cli/commands/listing.h"
#include "cli/commands/widget.h"

#define FLASHES 3
#define FLASH_NS (150 * MS)

#define OWN_OPTIONS (OPTION(OPT_FLASH) | OPTION(OPT_NAME) | OPTION(OPT_COLOR))
#define TEXT_OPTIONS (OPTIONS_TEXT | OPTION(OPT_WRAP))
#define WIDGET_OPTIONS (OPTIONS_AS | OPTION(OPT_ROW) | OPTION(OPT_COL) | OPTION(OPT_WIDTH))

struct alert {
    struct live live;
    struct textbox box;
    struct live *widget; /* with --as, it is drawn in place of the box */
    /* The alert's name and colour; its written_ns identifies it, and is 0 until it is up. */
    struct page model;
    enum dimming dark;
    unsigned blinks_left; /* how many more changes to dark or to lit are due */
    struct light covered; /* the light that the alert was covering in the last frame */
};

static void draw(struct screen *screen, void *data)
{
    struct alert *alert = data;
    if (alert->widget)
        alert->widget->update.edit(screen, alert->widget->update.data);
    else
        textbox_draw(screen, &alert->box);
}

static bool is_up(const struct pages *pages, const void *data)
{
    return pages_find_alert(pages, ((const struct alert *)data)->model.written_ns);
}

/* Puts the alert back after the state was lost, unless a newer alert of the same name is up. */
static bool raise_again(struct alert *alert, struct pages *pages, struct error *error)
{
    struct commit ignored;
    if (pages_find_like_alert(pages, &alert->model))
        return true;
    struct page *page = pages_add_alert(pages, &alert->model, error);
    if (!page)
        return false;
    pages_edit(pages, &(struct page_edit){page, draw, alert, alert->live.client->fitter}, &ignored);
    /* With no state, the light was taken from the pins. That is the alert's own light, so the one
     * that it covered is put back beneath it. */
    pages->backlight = alert->covered.on;
    pages->colour = alert->covered.colour;
    return true;
}

/* Each frame flashes the alert, raises it again if it was lost, and ends if it was taken down. */
static bool keep_up(struct pages *pages, void *data, struct error *error)
{
    struct alert *alert = data;
    if (footing_is_lost(&alert->live.loop.footing, pages) && !raise_again(alert, pages, error))
        return false;
    alert->covered =
        (struct light){pages->alerting ? pages->backlight : pages->glass.backlight, pages->colour};
    const struct page *page = pages_find_alert(pages, alert->model.written_ns);
    if (alert->model.written_ns && page)
        pages->list[page - pages->list].dimming =
            alert->blinks_left % 2 ? alert->dark : DIM_NOTHING;
    else if (alert->model.written_ns)
        live_stop_at(&alert->live, clock_now_ns());
    return true;
}

static bool take_down(struct pages *pages, void *data, struct error *error)
{
    if (!keep_up(pages, data, error))
        return false;
    const struct page *page = pages_find_alert(pages, ((struct alert *)data)->model.written_ns);
    if (page)
        pages_remove(pages, page);
    return true;
}

static void step(struct live *live)
{
    if (!--((struct alert *)live)->blinks_left)
        live_step_every(live, 0);
}

/* Once the alert is up, its later frames draw no text, and only call keep_up. */
static void drawn(struct live *live)
{
    struct alert *alert = (struct alert *)live;
    const struct client *client = live->client;
    const struct footing *footing = &live->loop.footing;
    alert->model.written_ns = footing->written_ns;
    alert->model.expire_ns = live->update.expire_ns;
    alert->dark =
        wiring_has_light(&client->setup.wiring) && !client->unlit ? DIM_BACKLIGHT : DIM_DISPLAY;
    if (footing->stale_ns != PAGE_NEVER)
        live_stop_at(live, footing->stale_ns);
    live->update = (struct update){.arrange = keep_up, .data = live};
}

/* Lays the alert's text out. `hash` tells this text from any other, even one that differs only in a
 * part that the glass cannot show. */
static bool take_text(const struct context *context, struct textbox *box, uint64_t *hash,
                      struct error *error)
{
    const struct cmdline *cmdline = context->cmdline;
    uint64_t ink = 0;
    if (!context_textbox(context, TEXTBOX_SCREEN, box, error))
        return false;
    textbox_add_rows(box, cmdline->words, cmdline->count);
    for (size_t i = 0; i < cmdline->count; i++)
        ink = hash_ink(ink, cmdline->words[i], strlen(cmdline->words[i]));
    if ((!cmdline->count &&
         !(context_require_input(context, error) && live_read_screenful(box, &ink, error))) ||
        !textbox_end(box, error))
        return false;
    if (!cmdline->count && !ink && context_option(context, OPT_HOLD))
        return fail(error, ERROR_DATA, "there is nothing to show in the input");
    *hash = layout_block_hash(&box->block) ^
            (box->block.clipped || box->tokenizer.substituted ? ink : 0);
    return true;
}

/* `hash` is of what the widget draws. */
static bool take_value(const struct context *context, struct alert *alert, uint64_t *hash,
                       struct error *error)
{
    const struct geometry *geometry = &context->client->setup.geometry;
    struct text_row rows[MAX_ROWS];
    struct screen screen;
    if (!widget_command_take(context, alert->widget, error))
        return false;
    screen_init(&screen, geometry);
    screen_begin(&screen);
    draw(&screen, alert);
    for (unsigned row = 0; row < geometry->rows; row++) {
        rows[row].length = geometry->cols;
        memcpy(rows[row].cells, screen_cell(&screen, row, 0), geometry->cols * sizeof(struct cell));
    }
    *hash = layout_rows_hash(rows, geometry->rows);
    return true;
}

static bool take_options(const struct context *context, struct alert *alert, struct error *error)
{
    struct update *update = &alert->live.update;
    const char *name = context_option(context, OPT_NAME);
    const char *colour = context_option(context, OPT_COLOR);
    const bool held = context_option(context, OPT_HOLD);
    uint64_t hash;
    update->expire_ns = held ? 0 : 5 * SECOND;
    if (!context_duration(context, OPT_FOR, &update->expire_ns, error))
        return false;
    if (!held && !update->expire_ns)
        return fail(error, ERROR_USAGE, "--for must be longer than 0");
    if (colour && !colour_parse("colour", colour, "", &alert->model.colour, error))
        return false;
    if (colour && !alert->model.colour)
        return fail(error, ERROR_USAGE, "an alert is lit, so its colour cannot be black");
    if (!(alert->widget ? take_value(context, alert, &hash, error)
                        : take_text(context, &alert->box, &hash, error)))
        return false;
    snprintf(alert->model.name, sizeof alert->model.name, "%s", name ? name : "");
    alert->model.text_hash = held && !name ? hash : 0;
    return true;
}

/* Takes a timed alert down, and leaves a held one lit. */
static bool finish(struct alert *alert, bool held, struct error *error)
{
    struct update update = {.arrange = held ? NULL : take_down, .data = alert, .scope = SCOPE_NONE};
    return client_tidy_up(alert->live.client, &update, "the alert is still up", error);
}

static bool raise_alert(struct context *context, struct live *widget, struct error *error)
{
    static const struct live_ops ops = {.step = step, .drawn = drawn};
    struct client *client = context->client;
    const bool held = context_option(context, OPT_HOLD);
    struct alert alert = {.live = {.ops = &ops,
                                   .client = client,
                                   .update = {.arrange = keep_up,
                                              .edit = draw,
                                              .data = &alert,
                                              .target = TARGET_ALERT,
                                              .alert = &alert.model,
                                              .sets_expiry = true,
                                              .needs_state = true},
                                   .is_well = held ? NULL : is_up},
                          .widget = widget,
                          .blinks_left = 2 * FLASHES};
    if (!take_options(context, &alert, error))
        return false;
    /* A timed alert is gone by a script's next line, so it must not stay in the rehearsal. */
    if (client->checking && !held)
        return true;

    /* A signal is held back, so that a timed alert can be taken down, or a held one left lit,
     * before the process ends. */
    interrupt_defer();
    live_show(&alert.live);
    if (!held)
        live_stop_at(&alert.live, WAIT_FOR_EVER); /* until the first frame has set its time */
    live_step_every(&alert.live, context_option(context, OPT_FLASH) ? FLASH_NS : 0);
    bool done = live_run(&alert.live, NULL, error);
    if (alert.model.written_ns && (!held || live_is_stepping(&alert.live)) &&
        (done || alert.live.loop.state == LIVE_RETRYING || interrupt_pending()))
        done = finish(&alert, held, error);
    done = client_rest(client, done, error);
    interrupt_allow();
    return done;
}

static bool clear(struct pages *pages, void *data, struct error *error)
{
    (void)error;
    pages_clear_alerts(pages, context_option(data, OPT_NAME));
    return true;
}

/* `alert clear` was probably meant as `alert --clear`. The word is still shown, since a script may
 * mean just that. */
static void note_word_for_option(const struct context *context)
{
    const struct cmdline *cmdline = context->cmdline;
    const char *word = cmdline->count == 1 ? cmdline->words[0] : "";
    if (strcmp(word, "clear") == 0 || strcmp(word, "list") == 0)
        notes_add(client_notes(context->client), NOTE_WORD_FOR_OPTION,
                  "showing the word '%s'; did you mean 'lcdctl alert --%s'?", word, word);
}

/* `own` is the option for how long it stays, and `usage` names that way of using the command. */
static bool raise_any(struct context *context, enum option_id own, const char *usage,
                      struct error *error)
{
    if (context_option(context, OPT_AS)) {
        struct live *widget =
            widget_command_choose(context, OWN_OPTIONS | OPTION(own), usage, error);
        const bool done = widget && raise_alert(context, widget, error);
        free(widget);
        return done;
    }
    /* With no widget, --col is a slip for --color, and gets that hint. */
    struct command plain = command_alert;
    struct cmdline cmdline = *context->cmdline;
    plain.options &= ~OPTION(OPT_COL);
    cmdline.command = &plain;
    note_word_for_option(context);
    return cmdline_allow(&cmdline, OWN_OPTIONS | TEXT_OPTIONS | OPTION(own), usage, error) &&
           raise_alert(context, NULL, error);
}

/* Each way of using the command takes only some of its options. */
static bool run(struct context *context, struct error *error)
{
    const char *name = context_option(context, OPT_NAME);
    if (name && !pages_check_name("alert", name, error))
        return false;
    const enum option_id way = context_option(context, OPT_LIST)    ? OPT_LIST
                               : context_option(context, OPT_CLEAR) ? OPT_CLEAR
                                                                    : OPT_HOLD;
    if (way == OPT_HOLD)
        return context_option(context, OPT_HOLD)
                   ? raise_any(context, OPT_HOLD, "alert --hold", error)
                   : raise_any(context, OPT_FOR, "alert", error);
    if (context->cmdline->count)
        return fail(error, ERROR_USAGE, "'alert --%s' takes no text%s", option_name(way),
                    way == OPT_CLEAR ? "; to clear one alert, give its --name" : "");
    if (way == OPT_LIST)
        return cmdline_allow(context->cmdline, OPTION(way) | OPTION(OPT_JSON), "alert --list",
                             error) &&
               listing_print(context, LISTING_ALERTS, error);
    return cmdline_allow(context->cmdline, OPTION(way) | OPTION(OPT_NAME), "alert --clear",
                         error) &&
           client_update(
               context->client,
               &(struct update){
                   .arrange = clear, .data = context, .decides = true, .needs_state = true},
               error);
}

const struct command command_alert = {
    .name = "alert",
    .arguments = "[ROW... | VALUE]",
    .summary = "Cover the glass for a while, or until it is cleared.",
    .example = "lcdctl alert --for 1s --flash \"Door open\"",
    .options = OWN_OPTIONS | TEXT_OPTIONS | WIDGET_OPTIONS | OPTION(OPT_FOR) | OPTION(OPT_HOLD) |
               OPTION(OPT_CLEAR) | OPTION(OPT_LIST) | OPTION(OPT_JSON),
    .option_help =
        OPTION_HELP([OPT_NAME] = "A name, by which the alert can be replaced or cleared",
                    [OPT_COLOR] = "The backlight's colour while the alert is up: RRGGBB, or one of",
                    [OPT_AS] = "Draw the value as a widget does, with that widget's options",
                    [OPT_JSON] = "With --list: print JSON"),
    .option_values = OPTION_VALUES([OPT_AS] = CHOICES("number", "bar", "spark", "big")),
    .run = run,
};
