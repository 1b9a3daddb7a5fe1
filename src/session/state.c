#include "session/state.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdio.h>

#include "base/clock.h"
#include "screen/pages_stored.h"

static void geometry_fields(struct codec *codec, void *value)
{
    struct geometry *geometry = value;
    CODEC_FIELD(codec, geometry->cols, MAX_COLS);
    CODEC_FIELD(codec, geometry->rows, MAX_ROWS);
    CODEC_FIELD(codec, geometry->controllers, MAX_CONTROLLERS);
    codec_flag(codec, &geometry->split);
    geometry->ram_cells = codec->version < 3
                              ? HD_CELLS
                              : (uint8_t)codec_number(codec, geometry->ram_cells, HD_DDRAM_SPAN);
    codec->damaged |= !geometry_is_possible(geometry);
}

/* Times in the state are on the clock of one boot, so those from another boot are dropped. Before
 * version 4 the clock stood still during sleep, so those times are moved on by the time asleep. */
static void boot_field(struct codec *codec, struct pages *pages)
{
    const uint64_t boot = clock_boot_id();
    if (codec->version < 4) {
        pages_advance_times(pages, clock_asleep_ns());
        return;
    }
    const uint64_t stored = codec_number(codec, boot, UINT64_MAX);
    if (stored && boot && stored != boot)
        pages_forget_times(pages);
}

/* Changing this list, or those that it calls, means a new version and a migration. */
static void fields(struct codec *codec, void *value)
{
    struct state *state = value;
    struct geometry geometry = state->pages.glass.geometry;
    geometry_fields(codec, &geometry);
    if (codec->damaged)
        return;
    /* The one screen of version 1 becomes the main page. */
    if (codec->reading)
        pages_init(&state->pages, &geometry, clock_now_ns());
    CODEC_FIELD(codec, state->instance, UINT32_MAX);
    codec_flag(codec, &state->unfinished);
    codec_flag(codec, &state->slow);
    if (codec->version >= 2) {
        codec_flag(codec, &state->doubted);
        CODEC_FIELD(codec, state->font, 3);
    }
    pages_stored_fields(codec, &state->pages);
    boot_field(codec, &state->pages);
}

const struct codec_format state_format = {
    .kind = "state", .version = PAGES_VERSION, .fields = fields};

/* Anything but letters and digits is replaced, since a serial number is whatever the adapter says,
 * and must not become a path. */
struct state_name state_file_name(const struct port *port)
{
    struct state_name name;
    snprintf(name.text, sizeof name.text, "%s", port->identity);
    for (size_t i = 0; port->identity[i]; i++)
        if (!isalnum((unsigned char)name.text[i]))
            name.text[i] = '-';
    if (port->address)
        str_append(name.text, sizeof name.text, "-%02x", port->address);
    str_append(name.text, sizeof name.text, ".state");
    return name;
}

static struct state_name with_lapses(struct state_name name, unsigned lapses)
{
    if (lapses) {
        *strrchr(name.text, '.') = '\0';
        str_append(name.text, sizeof name.text, ".lapse-%u.state", lapses);
    }
    return name;
}

/* Reads the state file under its own name, or under any name that a lapse has given it. */
static bool read_file(const struct state_dir *dir, struct state_name name, struct buffer *content,
                      unsigned *lapses)
{
    for (*lapses = 0; *lapses < 2 * LAPSE_MAIN; ++*lapses)
        if (state_dir_read(dir, with_lapses(name, *lapses).text, content))
            return true;
    *lapses = 0;
    return false;
}

/* Before version 3, the backpacks on an FTDI adapter shared one file. The first to run gets it. */
static bool claim_older_file(const struct state_dir *dir, const struct port *port,
                             struct buffer *content)
{
    struct port adapter = *port;
    adapter.address = 0;
    if (!port->address || !state_dir_read(dir, state_file_name(&adapter).text, content) ||
        codec_version(&state_format, content) >= 3)
        return false;
    state_dir_rename(dir, state_file_name(&adapter).text, state_file_name(port).text);
    return true;
}

static enum state_found read_state(const struct state_dir *dir, const struct port *port,
                                   struct state *state)
{
    struct buffer content = {0};
    const bool present = read_file(dir, state_file_name(port), &content, &state->lapses) ||
                         claim_older_file(dir, port, &content);
    const enum codec_verdict verdict =
        present ? codec_read(&state_format, state, &content) : CODEC_DAMAGED;
    buffer_free(&content);
    if (verdict != CODEC_GOOD)
        return verdict == CODEC_NEWER ? STATE_LATER : STATE_NONE;
    return state->instance == port->instance ? STATE_LOADED : STATE_OTHER;
}

enum state_found state_load(const struct state_dir *dir, const struct port *port,
                            const struct geometry *geometry, struct state *state,
                            struct other_size *other_size)
{
    enum state_found found = read_state(dir, port, state);
    const struct pages *pages = &state->pages;
    if (found == STATE_LOADED && !geometry_looks_same(&pages->glass.geometry, geometry)) {
        *other_size = (struct other_size){pages->glass.geometry, pages_total(pages) > 1,
                                          pages_hold_more(pages)};
        found = STATE_OTHER;
    }
    if (found != STATE_LOADED) {
        const uint64_t made_ns = pages->made_ns;
        pages_free(&state->pages);
        *state =
            (struct state){.instance = port->instance, .doubted = true, .lapses = state->lapses};
        pages_init(&state->pages, geometry, clock_now_ns());
        /* These pages are dropped on purpose, to make way for another panel's. They keep their
         * `made_ns`, so that a live command does not take them for lost and put its own back. */
        if (found == STATE_OTHER && made_ns)
            state->pages.made_ns = made_ns;
    } else if (pages->glass.geometry.ram_cells != geometry->ram_cells) {
        /* The module was named wrongly, or the file is older than version 3. */
        pages_change_ram(&state->pages, geometry->ram_cells);
        state->unfinished = true;
    }
    state->doubted |= state->lapses != 0;
    if (state->lapses & LAPSE_GLYPHS)
        screen_forget_slots(&state->pages.glass, pages->glass.user_slots);
    if (state->lapses & LAPSE_MAIN)
        pages_forget_main(&state->pages);
    return found;
}

/* Two tests of a state file, either of which may be NULL. `wanted` reads only the start of the
 * file, and so rules most files out quickly. */
struct search {
    bool (*wanted)(struct buffer *content, const void *data);
    pages_test *test;
    const void *data;
    struct state_dir dir;
};

static bool passes(const struct search *search, struct buffer *content)
{
    if (search->wanted && !search->wanted(content, search->data))
        return false;
    struct state *state = allocate(sizeof *state);
    const bool passed = !search->test || (codec_read(&state_format, state, content) == CODEC_GOOD &&
                                          search->test(&state->pages, search->data));
    pages_free(&state->pages);
    free(state);
    return passed;
}

static bool file_passes(const char *name, void *data)
{
    const struct search *search = data;
    struct buffer content = {0};
    const bool passed = fnmatch("*.state", name, 0) == 0 &&
                        state_dir_read(&search->dir, name, &content) && passes(search, &content);
    buffer_free(&content);
    return passed;
}

static bool any_file(struct search *search)
{
    state_dir_open(&search->dir);
    const bool any = state_dir_each(&search->dir, file_passes, search);
    state_dir_close(&search->dir);
    return any;
}

bool state_peek(const struct state_name *name, pages_test *test, const void *data)
{
    struct search search = {.test = test, .data = data};
    struct buffer content = {0};
    unsigned lapses;
    state_dir_open(&search.dir);
    const bool passed =
        read_file(&search.dir, *name, &content, &lapses) && passes(&search, &content);
    state_dir_close(&search.dir);
    buffer_free(&content);
    return passed;
}

bool state_peek_any(pages_test *test, const void *data)
{
    return any_file(&(struct search){.test = test, .data = data});
}

static bool holds_more(const struct pages *pages, const void *data)
{
    (void)data;
    return pages_hold_more(pages);
}

static bool is_other_size(struct buffer *content, const void *geometry)
{
    static const struct codec_format head = {"state", PAGES_VERSION, geometry_fields};
    struct geometry stored = {0};
    codec_read(&head, &stored, content);
    return !geometry_looks_same(&stored, geometry);
}

bool state_any_other_size(const struct geometry *geometry)
{
    return any_file(&(struct search){is_other_size, holds_more, .data = geometry});
}

static bool is_later(struct buffer *content, const void *data)
{
    (void)data;
    return codec_version(&state_format, content) > state_format.version;
}

bool state_any_later(void)
{
    return any_file(&(struct search){.wanted = is_later});
}

struct sweep {
    const struct state_dir *dir;
    struct state_name name;
};

/* Before 1.4.0 a temporary file was NAME.PID-TIME, and stayed for good if its run was killed. */
static bool remove_old_draft(const char *name, void *data)
{
    const struct sweep *sweep = data;
    const size_t length = strlen(sweep->name.text);
    int end = 0;
    if (str_starts_with(name, sweep->name.text) &&
        sscanf(name + length, ".%*[0-9]-%*8[0-9a-f]%*[0-9a-f]%n", &end) == 0 && end &&
        !name[length + (size_t)end])
        state_dir_remove(sweep->dir, name);
    return false;
}

bool state_save(const struct state_dir *dir, const struct port *port, struct state *state,
                struct error *error)
{
    static bool swept;
    struct buffer content = {0};
    if (!swept)
        state_dir_each(dir, remove_old_draft, &(struct sweep){dir, state_file_name(port)});
    swept = true;
    codec_write(&state_format, state, &content);
    const bool saved = state_dir_write(dir, state_file_name(port).text, &content, error);
    buffer_free(&content);
    if (saved && state->lapses &&
        state_dir_remove(dir, with_lapses(state_file_name(port), state->lapses).text))
        state->lapses = 0;
    return saved;
}

bool state_note_lapses(const struct state_dir *dir, const struct port *port, struct state *state,
                       unsigned lapses)
{
    const struct state_name name = state_file_name(port);
    const struct state_name present = with_lapses(name, state->lapses);
    if (lapses == LAPSE_ALL)
        return state_dir_remove(dir, present.text);
    if (!state_dir_rename(dir, present.text, with_lapses(name, state->lapses | lapses).text))
        return false;
    state->lapses |= lapses;
    return true;
}
