#include "cli/context.h"

#include "cli/output.h"
#include "config/library.h"

static const char *const slot_names[] = {"0", "1", "2", "3", "4", "5", "6", "7"};
const struct names context_slot_names = NAMES_OF(slot_names);

bool context_number(const struct context *context, enum option_id id, unsigned least, unsigned most,
                    unsigned *value, struct error *error)
{
    char name[32];
    snprintf(name, sizeof name, "--%s", option_name(id));
    return !context_option(context, id) ||
           parse_range(name, context_option(context, id), least, most, value, error);
}

bool context_duration(const struct context *context, enum option_id id, uint64_t *value_ns,
                      struct error *error)
{
    const char *text = context_option(context, id);
    return !text || parse_duration(text, SECOND, value_ns) ||
           fail(error, ERROR_USAGE, "--%s must be a time such as 2 or 500ms, not '%.60s'",
                option_name(id), text);
}

bool context_speed(const struct context *context, uint64_t *step_ns, struct error *error)
{
    struct number speed = {.value = 4};
    const char *text = context_option(context, OPT_SPEED);
    if (text && (!number_parse(text, COMMA_GROUPS, &speed, error) || !unit_is_none(&speed.unit) ||
                 speed.value < 0.01 || speed.value > 1e6))
        return fail(error, ERROR_USAGE,
                    "--speed must be steps a second, such as 4 or 0.5, not '%.60s'", text);
    *step_ns = (uint64_t)((double)SECOND / speed.value);
    return true;
}

bool context_rounds(const struct context *context, unsigned *rounds, struct error *error)
{
    *rounds = 0;
    return context_number(context, OPT_COUNT, 1, UINT32_MAX, rounds, error) &&
           (*rounds || !context->client->in_batch ||
            fail(error, ERROR_USAGE, "in a batch, %s needs --count",
                 context->cmdline->command->name));
}

bool context_pick(const struct context *context, struct number_pick *pick, struct error *error)
{
    return extract_parse_pick(context_option(context, OPT_PICK), context_option(context, OPT_MATCH),
                              pick, error);
}

bool context_choose_page(const struct context *context, struct error *error)
{
    struct client *client = context->client;
    if (context_option(context, OPT_PAGE))
        client->page = context_option(context, OPT_PAGE);
    client->fronts |= context_option(context, OPT_FRONT) != NULL;
    client->sets_expiry |= context_option(context, OPT_EXPIRE) != NULL;
    if (client->sets_expiry && !client->page)
        return fail(error, ERROR_USAGE, "--expire needs --page");
    return (!client->page || pages_check_name("page", client->page, error)) &&
           context_duration(context, OPT_EXPIRE, &client->expire_ns, error);
}

void context_style_notice(struct textbox *box)
{
    box->style.wrap = true;
    box->style.clip_advice = box->style.clip_advice ? "shorten the text of --stale" : NULL;
}

bool context_choose_notice(const struct context *context, struct textbox *box, struct error *error)
{
    const char *text = context_option(context, OPT_STALE);
    if (!text)
        return true;
    /* Without an expiry, only `watch` has a use for the text: it shows it when its command gives
     * nothing. */
    if (!context->client->expire_ns)
        return context->cmdline->command == &command_watch ||
               fail(error, ERROR_USAGE, "--stale needs --page, and an --expire longer than 0");
    if (!context_textbox(context, TEXTBOX_SCREEN, box, error))
        return false;
    box->style.rows = (struct row_span){0};
    context_style_notice(box);
    context->client->notice = (struct screen_edit){textbox_draw, box};
    return textbox_take(box, text, error) || fail_in(error, "--stale");
}

bool context_explain_size(const struct context *context, struct error *error)
{
    return settings_explain_size(context->settings, &context->client->setup.geometry, error);
}

bool context_field(const struct context *context, struct field *field, struct error *error)
{
    const struct geometry *geometry = &context->client->setup.geometry;
    unsigned row = 1;
    unsigned col = 1;
    unsigned width = MAX_COLS;
    if (!context_number(context, OPT_ROW, 1, geometry->rows, &row, error) ||
        !context_number(context, OPT_COL, 1, geometry->cols, &col, error))
        return context_explain_size(context, error);
    if (!context_number(context, OPT_WIDTH, 1, LINE_MAX_CELLS, &width, error))
        return false;
    *field =
        (struct field){row - 1, col - 1, (unsigned)min_size(width, geometry->cols - col + 1),
                       !context_option(context, OPT_COL) || context_option(context, OPT_WIDTH)};
    return true;
}

bool context_rows(const struct context *context, struct row_span *rows, struct error *error)
{
    const char *text = context_option(context, OPT_ROWS);
    const unsigned most = context->client->setup.geometry.rows;
    unsigned first;
    unsigned last;
    char copy[32];
    *rows = (struct row_span){0};
    if (!text)
        return true;
    for (enum option_id id = OPT_ROW; id <= OPT_WIDTH; id++)
        if (context_option(context, id))
            return fail(error, ERROR_USAGE, "give --%s or --rows, not both", option_name(id));
    snprintf(copy, sizeof copy, "%s", text);
    char *rest = copy;
    const char *start = strsep(&rest, "-");
    if (!parse_unsigned(start, most, &first) || !parse_unsigned(rest ? rest : start, most, &last) ||
        !first || last < first) {
        error_set(error, ERROR_USAGE, "--rows must be FIRST-LAST within 1-%u, not '%.60s'", most,
                  text);
        return context_explain_size(context, error);
    }
    *rows = (struct row_span){first - 1, last - first + 1};
    return true;
}

bool context_choice(const struct context *context, enum option_id id, size_t *choice,
                    struct error *error)
{
    const char *text = context_option(context, id);
    const int index =
        text ? option_choose(id, strcmp(text, "centre") == 0 ? "center" : text, error) : 0;
    *choice = index < 0 ? 0 : (size_t)index;
    return index >= 0;
}

bool context_open_font(const struct context *context, struct error *error)
{
    char path[PATH_MAX];
    return library_open(context->charset->font, settings_path(context->settings, OPT_FONT, path),
                        error) ||
           settings_blame(context->settings, OPT_FONT, error);
}

/* What would make room for text that is cut off, among the options that the command takes. */
static const char *clip_advice(const struct context *context, enum textbox_target target)
{
    const bool could_flip = option_is_taken(context->cmdline->command->options, OPT_FLIP) &&
                            !context_option(context, OPT_FLIP);
    if (context_option(context, OPT_CLIP))
        return NULL;
    if (target != TEXTBOX_SCREEN)
        return "keep to one line that fits, scroll it with marquee, or add --clip to allow it";
    if (!context_option(context, OPT_WRAP))
        return could_flip
                   ? "add --wrap for long lines, --flip 3s for more rows, or --clip to allow it"
                   : "add --wrap for long lines, or --clip to allow it";
    return could_flip ? "add --flip 3s for more rows, or --clip to allow it"
                      : "shorten the text, or add --clip to allow it";
}

bool context_textbox(const struct context *context, enum textbox_target target, struct textbox *box,
                     struct error *error)
{
    struct client *client = context->client;
    struct textbox_style style = {.charset = context->charset,
                                  .geometry = client->setup.geometry,
                                  .escapes = context_option(context, OPT_ESCAPES),
                                  .wrap = context_option(context, OPT_WRAP),
                                  .strict = client->strict,
                                  .notify = client->verbose ? client->notify : NULL,
                                  .notes = client_notes(client),
                                  .clip_advice = clip_advice(context, target)};
    size_t align;
    if (!context_open_font(context, error) || !context_choice(context, OPT_ALIGN, &align, error) ||
        !context_rows(context, &style.rows, error) || !context_field(context, &style.field, error))
        return false;
    style.align = (enum align)align;
    if (target == TEXTBOX_SCREEN && context_option(context, OPT_ROW))
        style.rows = (struct row_span){style.field.row, 1};
    textbox_init(box, &style, target);
    return true;
}

struct live_flip *context_flip(const struct context *context, bool in_field, unsigned rounds,
                               struct error *error)
{
    struct live_flip *flip = allocate(sizeof *flip);
    flip->in_field = in_field;
    flip->rounds = rounds;
    if (!context_duration(context, OPT_FLIP, &flip->length_ns, error) ||
        !(flip->length_ns || fail(error, ERROR_USAGE, "--flip must be longer than 0")) ||
        !context_textbox(context, TEXTBOX_SCREEN, &flip->box, error)) {
        free(flip);
        return NULL;
    }
    live_flip_init(flip, context->client);
    return flip;
}

bool context_slots(const struct context *context, uint8_t *slots, struct error *error)
{
    const struct cmdline *cmdline = context->cmdline;
    unsigned slot = 0;
    if (cmdline->count &&
        !parse_range("the slot", cmdline->words[0], 0, HD_SLOTS - 1, &slot, error))
        return false;
    *slots = cmdline->count ? (uint8_t)(1u << slot) : UINT8_MAX;
    return true;
}

bool context_report_switch(const struct context *context, enum glass_switch which,
                           struct error *error)
{
    const bool light = which == SWITCH_BACKLIGHT;
    struct screen screen;
    if (!client_look(context->client, light, &screen, error))
        return false;
    output_line((light ? screen.backlight : screen.display) ? "on" : "off");
    return true;
}

bool context_require_reads(const struct context *context, const char *cure, struct error *error)
{
    return setup_can_read(&context->client->setup) ||
           fail(error, ERROR_UNAVAILABLE, "cannot read from the LCD: %s; %s",
                setup_why_unread(&context->client->setup), cure);
}

bool context_require_input(const struct context *context, struct error *error)
{
    return !context->client->in_batch ||
           fail(error, ERROR_USAGE, "'%s' cannot read standard input in a batch; give it arguments",
                context->cmdline->command->name);
}
