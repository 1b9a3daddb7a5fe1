#include "live/feed.h"

#include <errno.h>
#include <unistd.h>

#define HELD_LIMIT MIB

static bool is_held_back(const struct feed *feed)
{
    return feed->blank == BLANK_SKIPPED && !feed->inked;
}

static bool give(struct live *live, const struct picked *picked, struct error *error)
{
    if (!live->ops->take(live, picked->value, error))
        return false;
    if (*picked->word)
        notes_add(client_notes(live->client), NOTE_UNKNOWN_UNIT,
                  "'%s' is no known unit, so --unit only replaced it; give --scale to convert the "
                  "number, or --scale 1 if it is right",
                  picked->word);
    return true;
}

/* Call it when the input has ended. `excerpt` is from the line that is shown. */
static void note_several(struct live *live, const struct picker *picker, const char *excerpt)
{
    if (picker->count > 1 && *excerpt && !live->ops->keeps_samples)
        notes_add(
            client_notes(live->client), NOTE_SEVERAL_LINES,
            "several lines matched, and the %s is shown, '%s'; choose one with %s--match TEXT",
            picker->keeps_first ? "first" : "last", excerpt, live->pick.match ? "a longer " : "");
}

static void give_lines(struct feed *feed)
{
    struct live *live = feed->live;
    struct picked picked;
    struct error error;
    while (picker_next(&feed->picker, &picked)) {
        if (is_held_back(feed))
            continue;
        if (give(live, &picked, &error))
            memcpy(feed->taken, picked.excerpt, strlen(picked.excerpt) + 1);
        else
            live_report(live, error.message);
    }
    if (feed->too_long) {
        error_set(&error, ERROR_DATA, "a line is longer than %d bytes", FEED_LINE_LIMIT);
        live_report(live, error.message);
    }
    feed->too_long = false;
}

bool feed_is_complete(const struct feed *feed)
{
    const struct picker *picker = &feed->picker;
    const unsigned enough = extract_is_choosy(picker->pick) ? 2 : 1;
    return picker->keeps_first &&
           (feed->too_long || (picker->fit == KEY_WHOLE && picker->count >= enough));
}

/* A line that has only part of the key waits until the input pauses, in case the whole key comes.
 * So a table gives the same samples, whatever the order of its keys. */
static void end_line(struct feed *feed)
{
    struct picker *picker = &feed->picker;
    if (feed->length <= FEED_LINE_LIMIT) {
        feed->line[feed->length] = '\0';
        picker_add(picker, feed->line);
    } else {
        feed->too_long |= !picker->keeps_first || !picker->count;
    }
    feed->length = 0;
    if (!picker->keeps_first && (picker->fit == KEY_WHOLE || picker->held.size > HELD_LIMIT))
        give_lines(feed);
}

static void take_character(void *data, uint32_t character)
{
    struct feed *feed = data;
    enum token_kind action;
    const bool second_half = feed->after_return && character == '\n';
    feed->after_return = character == '\r';
    if (feed_is_complete(feed) || second_half || character == BYTE_ORDER_MARK ||
        ansi_swallows(&feed->ansi, character, &action))
        return;
    if (character == '\r' || character == '\n') {
        end_line(feed);
        return;
    }
    const struct utf8 encoded = utf8_of(character);
    for (const char *byte = encoded.text; *byte; byte++)
        feed->line[min_size(feed->length++, FEED_LINE_LIMIT)] = *byte;
}

void feed_init(struct feed *feed, struct live *live, bool first_line_only)
{
    *feed = (struct feed){.live = live,
                          .picker = {&live->pick, first_line_only},
                          .decoder = {.emit = take_character, .data = feed}};
}

void feed_free(struct feed *feed)
{
    picker_free(&feed->picker);
    buffer_free(&feed->tail);
}

static enum feed_result hand_over(struct feed *feed, const uint8_t *bytes, size_t size)
{
    struct live *live = feed->live;
    feed->inked = feed->inked || hash_ink(0, bytes, size);
    if (!live->ops->take)
        return live->ops->feed(live, bytes, size) ? FEED_TAKEN : FEED_FULL;
    decoder_feed(&feed->decoder, bytes, size);
    return FEED_TAKEN;
}

/* Hands over all of the tail but its last `kept` bytes. */
static void shorten_tail(struct feed *feed, size_t kept)
{
    struct buffer *tail = &feed->tail;
    if (kept == tail->size)
        return;
    hand_over(feed, tail->data, tail->size - kept);
    memmove(tail->data, tail->data + tail->size - kept, kept);
    tail->size = kept;
}

void feed_cut(struct feed *feed)
{
    feed->bytes -= feed->tail.size;
    feed->tail.size = 0;
}

enum feed_result feed_read(struct feed *feed, int fd, struct error *error)
{
    struct live *live = feed->live;
    uint8_t chunk[64 * KIB];
    /* Reads are small until the first frame, since text for the cursor has to be queued until
     * then. */
    const ssize_t got = read(fd, chunk, live->loop.state == LIVE_STARTING ? 4 * KIB : sizeof chunk);
    if (got < 0 && errno != EINTR && errno != EAGAIN) {
        error_set(error, ERROR_NO_INPUT, "cannot read the text: %s", strerror(errno));
        return FEED_FAILED;
    }
    if (got <= 0)
        return got ? FEED_TAKEN : FEED_ENDED;
    feed->bytes += (uint64_t)got;
    if (!feed->picker.keeps_first)
        return hand_over(feed, chunk, (size_t)got);
    size_t open = 0;
    buffer_add(&feed->tail, chunk, (size_t)got);
    for (const uint8_t *end = feed->tail.data + feed->tail.size;
         end > feed->tail.data && end[-1] != '\n' && end[-1] != '\r'; end--)
        open++;
    /* No glass could show the end of a line that is past the limit. */
    shorten_tail(feed, open > FEED_LINE_LIMIT ? 0 : open);
    return FEED_TAKEN;
}

bool feed_flush(struct feed *feed, enum live_flow flow, struct error *error)
{
    struct live *live = feed->live;
    const bool ended = flow == FLOW_ENDED;
    shorten_tail(feed, 0);
    (ended ? decoder_end : decoder_pause)(&feed->decoder);
    /* To a watched command's widget, no output at all is an empty line. */
    if (live->ops->take && ended && !feed_is_complete(feed) &&
        (feed->length || feed->picker.keeps_first))
        end_line(feed);
    give_lines(feed);
    if (ended && (live->loop.state == LIVE_STARTING || live->loop.source.reruns))
        note_several(live, &feed->picker, feed->taken);
    return !live->ops->flush || is_held_back(feed) || live->ops->flush(live, flow, error);
}

bool feed_check_pick(const struct feed *feed, const char *where, struct error *error)
{
    const struct number_pick *pick = &feed->live->pick;
    return !extract_is_choosy(pick) || feed->picker.count || extract_refuse(pick, where, error);
}

bool feed_text(struct live *live, char *text, struct error *error)
{
    struct picker picker = {&live->pick, .keeps_first = true};
    struct picked picked = {0};
    if (!extract_is_choosy(&live->pick))
        picker_add(&picker, text);
    else
        for (const char *line; (line = str_next_line(&text));)
            picker_add(&picker, line);
    const bool taken = picker_next(&picker, &picked)
                           ? give(live, &picked, error)
                           : extract_refuse(&live->pick, "the text", error);
    if (taken)
        note_several(live, &picker, picked.excerpt);
    picker_free(&picker);
    return taken;
}
