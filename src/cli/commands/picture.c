#include "cli/commands/glyph.h"
#include "cli/output.h"
#include "config/library.h"

/* The picture at one scale, cut into cells. */
struct mosaic {
    struct picture_size size; /* in cells */
    bool fits_glass;          /* if it does not, it has no cells */
    struct cell cells[MAX_CELLS];
};

struct drawing {
    const struct context *context;
    struct catalog catalog;
    struct position corner;
    struct picture_size room; /* the cells from the corner to the edges of the glass */
    struct mosaic mosaic;
    /* What the last edit found: */
    bool drawn;
    unsigned free_slots;
    unsigned needed_slots;
    unsigned widest; /* the largest --width that would do; 0 if none would */
};

/* A tile takes a glyph slot, unless it is blank or solid. The ROM's other shapes vary between
 * makers, so they are never used. */
static struct cell cell_of_tile(const struct charset *charset, struct bitmap tile)
{
    const struct cell solid = map_solid(charset);
    int dots = 0;
    for (unsigned row = 0; row < HD_GLYPH_ROWS; row++)
        dots += __builtin_popcount(tile.rows[row]);
    if (!dots)
        return cell_of_code(' ');
    if (dots == HD_GLYPH_ROWS * HD_GLYPH_COLS)
        return solid;
    return (struct cell){.kind = CELL_GLYPH,
                         .code = 2 * dots > HD_GLYPH_ROWS * HD_GLYPH_COLS ? solid.code : '.',
                         .glyph = tile};
}

static void cut(const struct drawing *self, struct picture_size dots, struct mosaic *mosaic)
{
    const struct picture_size size = mosaic->size = picture_cells(dots);
    mosaic->fits_glass = size.width <= self->room.width && size.height <= self->room.height;
    for (unsigned i = 0; mosaic->fits_glass && i < size.width * size.height; i++)
        mosaic->cells[i] =
            cell_of_tile(self->context->charset, picture_tile(&self->catalog.picture, dots,
                                                              i / size.width, i % size.width));
}

/* With `blank`, it only wipes the cells that the mosaic would cover. */
static void put(const struct drawing *self, const struct mosaic *mosaic, bool blank,
                struct screen *screen)
{
    const struct picture_size size = mosaic->size;
    for (unsigned i = 0; i < size.width * size.height; i++)
        screen_put(screen, self->corner.row + i / size.width, self->corner.col + i % size.width,
                   blank ? cell_of_code(' ') : mosaic->cells[i]);
}

static int spare_slots_with(const struct drawing *self, bool blank, struct screen screen)
{
    put(self, &self->mosaic, blank, &screen);
    return fit_spare_slots(&screen);
}

/* Whether the whole mosaic would show on this screen, with no other cell giving up its glyph. */
static bool would_do(const struct drawing *self, const struct mosaic *mosaic, struct screen screen)
{
    struct commit commit;
    if (!mosaic->fits_glass)
        return false;
    put(self, mosaic, false, &screen);
    if (!fit_has_room(&screen))
        return false;
    screen_commit(&screen, self->context->client->fitter, &commit);
    return !commit.degraded;
}

static void draw(struct screen *screen, void *data)
{
    struct drawing *self = data;
    self->drawn = would_do(self, &self->mosaic, *screen);
    if (self->drawn) {
        put(self, &self->mosaic, false, screen);
        return;
    }
    if (self->mosaic.fits_glass) {
        const int spare = spare_slots_with(self, true, *screen);
        self->free_slots = spare < 0 ? 0 : (unsigned)spare;
        self->needed_slots = (unsigned)(spare - spare_slots_with(self, false, *screen));
    }
    for (self->widest = self->room.width; self->widest; self->widest--) {
        struct mosaic scaled;
        cut(self, picture_size_for(&self->catalog.picture, self->widest), &scaled);
        if (would_do(self, &scaled, *screen))
            break;
    }
}

static bool approve(void *data, struct error *error)
{
    const struct drawing *self = data;
    const struct picture_size size = self->mosaic.size;
    if (self->drawn)
        return true;
    if (!self->mosaic.fits_glass)
        error_set(error, ERROR_DATA,
                  "the picture needs %u by %u cells, and from row %u, column %u the glass has %u "
                  "by %u",
                  size.width, size.height, self->corner.row + 1u, self->corner.col + 1u,
                  self->room.width, self->room.height);
    else if (self->needed_slots > self->free_slots)
        error_set(error, ERROR_DATA, "the picture needs %u glyph slots, and %u of the %d %s free",
                  self->needed_slots, self->free_slots, HD_SLOTS,
                  self->free_slots == 1 ? "is" : "are");
    else
        error_set(error, ERROR_DATA,
                  "the picture needs %u glyph slots, for which other text is waiting",
                  self->needed_slots);
    if (self->widest)
        str_append(error->message, sizeof error->message,
                   "; the widest that would do is --width %u", self->widest);
    else
        str_append(error->message, sizeof error->message, "; no --width would do");
    return fail_in(error, "%s", self->catalog.label);
}

static bool read_and_draw(struct drawing *self, struct error *error)
{
    const struct context *context = self->context;
    const struct geometry *geometry = &context->client->setup.geometry;
    const struct picture *picture = &self->catalog.picture;
    const char *path = context->cmdline->words[0];
    struct field field;
    unsigned width = 0;
    struct catalog_style style;
    if (!glyph_command_style(context, &style, error))
        return false;
    style.use = PICTURE_WHOLE;
    if (!context_field(context, &field, error) ||
        !context_number(context, OPT_WIDTH, 1, LINE_MAX_CELLS, &width, error) ||
        (strcmp(path, "-") == 0 && !context_require_input(context, error)) ||
        !library_read(path, style, &self->catalog, error))
        return false;
    self->corner = (struct position){(uint8_t)field.row, (uint8_t)field.col};
    self->room = (struct picture_size){geometry->cols - field.col, geometry->rows - field.row};
    cut(self, width ? picture_size_for(picture, width) : picture->size, &self->mosaic);
    if (!client_update(context->client,
                       &(struct update){.edit = draw, .approve = approve, .data = self}, error))
        return false;
    const struct picture_size size = self->mosaic.size;
    if (cell_all_blank(self->mosaic.cells, size.width * size.height) && !picture_is_plain(picture))
        output_complain("warning: %s: no dot is on, since the picture is too light%s",
                        self->catalog.label, width ? " or its lines are too thin" : "");
    return true;
}

static bool run(struct context *context, struct error *error)
{
    struct drawing drawing = {.context = context};
    const bool done = read_and_draw(&drawing, error);
    catalog_free(&drawing.catalog);
    return done;
}

const struct command command_picture = {
    .name = "picture",
    .arguments = "FILE",
    .summary = "Draw a picture that spans several cells. FILE is PNG, BMP, PBM, XBM or text, or - "
               "for stdin.",
    .example = "printf '..####..\\n.#....#.\\n..####..\\n' | lcdctl picture --col 4 -",
    .options = OPTIONS_FIELD | OPTIONS_PICTURE,
    .option_help = OPTION_HELP([OPT_WIDTH] = "Scale the picture to this many columns"),
    .flags = COMMAND_TAKES_FILES,
    .run = run,
};
