#include "live/feed.h"

#include <errno.h>
#include <unistd.h>

/* Ends the present line. With --pick, it replaces the line with the number that was picked, and
 * returns false if there is none. */
static bool pick_line(struct feed *feed)
{
    char found[EXTRACT_LIMIT];
    feed->line[min_size(feed->length, FEED_LINE_LIMIT)] = '\0';
    if (feed->live->pick.kind == PICK_NONE || feed->length > FEED_LINE_LIMIT)
        return true;
    const bool matched = extract_number(&feed->live->pick, feed->line, found);
    feed->length = matched ? strlen(found) : 0;
    feed->matched |= matched;
    memcpy(feed->line, found, matched ? feed->length + 1 : 0);
    return matched;
}

static bool is_held_back(const struct live *live)
{
    return live->needs_ink && !live->inked;
}

static void give_line(struct feed *feed)
{
    struct live *live = feed->live;
    struct error error;
    const bool fits = feed->length <= FEED_LINE_LIMIT ||
                      fail(&error, ERROR_DATA, "a line is longer than %d bytes", FEED_LINE_LIMIT);
    feed->length = 0;
    if (fits && (is_held_back(live) || live->ops->take(live, feed->line, &error)))
        return;
    live_report(live, error.message);
    live->failed = true;
}

static void take_character(void *data, uint32_t character)
{
    struct feed *feed = data;
    enum token_kind action;
    const bool second_half = feed->after_return && character == '\n';
    feed->after_return = character == '\r';
    if (feed->complete || second_half || character == BYTE_ORDER_MARK ||
        ansi_swallows(&feed->ansi, character, &action))
        return;
    if (character == '\r' || character == '\n') {
        const bool wanted = pick_line(feed);
        feed->complete = wanted && feed->first_line_only;
        if (wanted && !feed->complete)
            give_line(feed);
        return;
    }
    const struct utf8 encoded = utf8_of(character);
    for (const char *byte = encoded.text; *byte; byte++)
        feed->line[min_size(feed->length++, FEED_LINE_LIMIT)] = *byte;
}

void feed_init(struct feed *feed, struct live *live, bool first_line_only)
{
    *feed = (struct feed){.live = live,
                          .first_line_only = first_line_only,
                          .decoder = {.emit = take_character, .data = feed}};
}

bool feed_read(struct feed *feed, int fd, bool *ended, struct error *error)
{
    struct live *live = feed->live;
    uint8_t chunk[64 * KIB];
    /* Reads are small until the first frame, since text for the cursor has to be queued until
     * then. */
    const ssize_t got = read(fd, chunk, live->started ? sizeof chunk : 4 * KIB);
    if (got < 0 && errno != EINTR && errno != EAGAIN)
        return fail(error, ERROR_NO_INPUT, "cannot read the text: %s", strerror(errno));
    live->inked = live->inked || (got > 0 && hash_ink(0, chunk, (size_t)got));
    if (got > 0 && live->ops->take)
        decoder_feed(&feed->decoder, chunk, (size_t)got);
    else if (got > 0)
        live->ops->feed(live, chunk, (size_t)got);
    feed->bytes += got > 0 ? (uint64_t)got : 0;
    *ended = got == 0;
    return true;
}

bool feed_flush(struct feed *feed, bool ended, struct error *error)
{
    struct live *live = feed->live;
    (ended ? decoder_end : decoder_pause)(&feed->decoder);
    if (live->ops->take && ended && (feed->length || feed->first_line_only) &&
        (feed->complete || pick_line(feed)))
        give_line(feed);
    return !live->ops->flush || is_held_back(live) || live->ops->flush(live, ended, error);
}

bool feed_check_pick(const struct feed *feed, const char *where, struct error *error)
{
    const struct number_pick *pick = &feed->live->pick;
    return pick->kind == PICK_NONE || feed->matched || extract_refuse(pick, where, error);
}
