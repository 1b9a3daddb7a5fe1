/* The input overwrites parts of a good file, whose checksum is then put right. */
#include "mock/model.h"
#include "screen/console.h"
#include "screen/widget.h"
#include "session/state.h"
#include "tests/fuzz/targets.h"
#include "text/fit.h"
#include "text/transcribe.h"

/* Each three bytes are a place and a value. A second byte of 1 aims at the head of the file. */
static void overwrite(struct buffer *file, const uint8_t *data, size_t size)
{
    for (size_t i = 0; i + 2 < size; i += 3)
        file->data[(data[i] + 256u * (uint8_t)(data[i + 1] - 1)) % file->size] = data[i + 2];
    const uint64_t checksum = hash_bytes(file->data, file->size - 8);
    for (size_t i = 0; i < 8; i++)
        file->data[file->size - 8 + i] = (uint8_t)(checksum >> 8 * i);
}

void fuzz_mock_file(const uint8_t *data, size_t size)
{
    static struct mock mock;
    struct buffer file = {0};
    struct mock_glass glass;
    mock = (struct mock){.shape = {.cols = 16, .rows = 2},
                         .ftdi = {.baud = 1, .latency_ms = 1},
                         .faults = fault_none};
    codec_write(&mock_format, &mock, &file);
    REQUIRE(codec_read(&mock_format, &mock, &file) == CODEC_GOOD);
    overwrite(&file, data, size);
    if (codec_read(&mock_format, &mock, &file) == CODEC_GOOD) {
        board_wire(&mock);
        board_settle(&mock);
        mock_look(&mock, &glass);
        REQUIRE(glass.shape.cols * glass.shape.rows <= MOCK_MAX_CELLS);
    }
    buffer_free(&file);
}

static const struct charset charset = {ROM_A00, NULL};

/* An edit that uses all that a page remembers: its cursor, its last region, its samples and its
 * glyphs. */
static void scribble(struct screen *screen, void *data)
{
    const struct token token = {TOKEN_CELL, map_character(&charset, U'€').cells[0]};
    const struct field field = {.width = screen->geometry.cols};
    struct console consoles[] = {{.rows = screen->geometry.rows, .whole = true},
                                 {.first_row = screen->geometry.rows - 1, .rows = 1}};
    (void)data;
    for (struct console *console = consoles; console < consoles + COUNT(consoles); console++) {
        struct cursor *kept = console_kept_cursor(screen, console);
        console->cursor = *kept;
        console_put(screen, console, &token);
        *kept = console->cursor;
    }
    struct history *history = widget_kept_history(screen, &field);
    widget_add_sample(history, 1, false);
    widget_spark(screen, field, 1, history, (struct bounds){0}, map_solid(&charset));
}

static void scribble_on(struct pages *pages, struct page *page)
{
    struct commit commit;
    pages_edit(pages, &(struct page_edit){page, scribble, NULL, fit_for(&charset)}, &commit);
}

static void write_good_state(struct buffer *file)
{
    static struct state state;
    struct error error;
    pages_init(&state.pages, &(struct geometry){16, 2, false, 1, HD_CELLS}, 1);
    struct page *page = pages_open(&state.pages, "a", &error);
    scribble_on(&state.pages, page);
    page->expire_ns = 1;
    pages_set_notice(&state.pages, page, (struct screen_edit){scribble, NULL}, fit_for(&charset));
    scribble_on(
        &state.pages,
        pages_add_alert(&state.pages, &(struct page){.name = "held", .written_ns = 1}, &error));
    codec_write(&state_format, &state, file);
    pages_free(&state.pages);
}

/* Whatever is read as good must bear being used, and then be stored as good again. */
void fuzz_state_file(const uint8_t *data, size_t size)
{
    static struct state state;
    static struct buffer good;
    struct pages *pages = &state.pages;
    struct buffer file = {0};
    if (!good.size)
        write_good_state(&good);
    buffer_add(&file, good.data, good.size);
    overwrite(&file, data, size);
    state = (struct state){0};
    const bool whole = codec_read(&state_format, &state, &file) == CODEC_GOOD;
    REQUIRE(whole || size >= 3);
    if (whole) {
        pages_change_ram(pages, size % 2 ? HD_CELLS : HD_DDRAM_SPAN);
        pages_expire(pages, SECOND);
        pages_turn(pages, size % 3 == 0);
        for (size_t i = 0; i < pages_total(pages); i++)
            scribble_on(pages, &pages->list[i]);
        file.size = 0;
        transcribe_row(&pages->glass, ROM_A00, 0, &file);
        file.size = 0;
        codec_write(&state_format, &state, &file);
        pages_free(pages);
        REQUIRE(codec_read(&state_format, &state, &file) == CODEC_GOOD);
    }
    pages_free(pages);
    buffer_free(&file);
}
