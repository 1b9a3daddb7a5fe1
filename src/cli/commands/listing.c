#include "cli/commands/listing.h"

#include "base/clock.h"
#include "cli/output.h"
#include "text/transcribe.h"

struct ages {
    unsigned long long age;
    unsigned long long left;
};

/* The page's age and the time that it has left, in seconds. */
static struct ages ages_of(const struct page *page)
{
    const uint64_t now_ns = clock_now_ns();
    const uint64_t age_ns = now_ns - min_u64(now_ns, page->written_ns);
    const uint64_t left_ns =
        page->is_stale ? 0 : page->expire_ns - min_u64(page->expire_ns, age_ns);
    return (struct ages){age_ns / SECOND, divide_up(left_ns, SECOND)};
}

static void print_page(const struct pages *pages, const struct page *page, bool json)
{
    const struct ages ages = ages_of(page);
    const bool front = strcmp(page->name, pages->front) == 0;
    const char *cover = front && pages->alert_count ? pages_top_alert(pages)->name : NULL;
    if (json) {
        output_format("{\"name\":\"%s\",\"age\":%llu,\"front\":%s,%s\"expires_in\":", page->name,
                      ages.age, json_truth(front), cover ? "\"covered\":true," : "");
        output_format(page->expire_ns ? "%llu" : "null", ages.left);
        output_format(page->notice.size ? ",\"stale\":%s}" : "}", json_truth(page->is_stale));
        return;
    }
    output_format("%-12s %6llus%s", page->name, ages.age, front ? "  front" : "");
    if (page->is_stale)
        output_text("  stale");
    else if (page->expire_ns)
        output_format("  expires in %llus", ages.left);
    if (cover)
        output_format("  covered by %s%s; see 'lcdctl alert --list'",
                      *cover ? "the alert " : "an alert", cover);
    output_char('\n');
}

/* Joins the alert's rows that have text, with a space between them. */
static void gather_text(const struct client *client, const struct pages *pages,
                        const struct page *alert, struct buffer *text)
{
    struct screen screen;
    pages_unpack(pages, alert, client->fitter, &screen);
    for (unsigned row = 0; row < screen.geometry.rows; row++) {
        struct buffer line = {0};
        transcribe_row(&screen, client->setup.rom, row, &line);
        const char *trimmed = str_trim(buffer_text(&line));
        buffer_printf(text, "%s%s", text->size && *trimmed ? " " : "", trimmed);
        buffer_free(&line);
    }
}

static void print_alert(const struct page *alert, const char *text, bool json)
{
    const struct ages ages = ages_of(alert);
    if (json) {
        output_format(*alert->name ? "{\"name\":\"%s\"" : "{\"name\":null", alert->name);
        output_format(",\"age\":%llu,\"held\":%s,\"expires_in\":", ages.age,
                      json_truth(!alert->expire_ns));
        output_format(alert->expire_ns ? "%llu,\"text\":" : "null,\"text\":", ages.left);
        output_json(text);
        output_char('}');
        return;
    }
    output_format("%-12s %6llus  ", *alert->name ? alert->name : "-", ages.age);
    output_format(alert->expire_ns ? "expires in %llus  " : "held  ", ages.left);
    output_plain(text);
    output_char('\n');
}

static void print_all(const struct client *client, const struct pages *pages, enum listing listing,
                      bool json)
{
    output_text(json ? "[" : "");
    for (size_t i = 0; i < (listing == LISTING_PAGES ? pages->count : pages->alert_count); i++) {
        output_text(json && i ? "," : "");
        if (listing == LISTING_PAGES) {
            print_page(pages, &pages->list[i], json);
            continue;
        }
        /* Alerts are listed from the one on top downwards. During a rotation, the newer ones come
         * last. */
        const struct page *alerts = pages->list + pages->count;
        const size_t top = (size_t)(pages_top_alert(pages) - alerts);
        const struct page *alert = &alerts[(top + pages->alert_count - i) % pages->alert_count];
        struct buffer text = {0};
        gather_text(client, pages, alert, &text);
        print_alert(alert, buffer_text(&text), json);
        buffer_free(&text);
    }
    output_text(json ? "]\n" : "");
}

/* It prints from a copy, after freeing the adapter, so that a pager at the other end of the pipe
 * does not keep the adapter busy. */
bool listing_print(struct context *context, enum listing listing, struct error *error)
{
    struct client *client = context->client;
    struct pages copy = {0};
    const struct pages *pages = client_recall(client, error);
    if (pages)
        pages_copy(&copy, pages);
    const bool done = client_rest(client, pages != NULL, error);
    if (done)
        print_all(client, &copy, listing, context_option(context, OPT_JSON));
    pages_free(&copy);
    return done;
}
