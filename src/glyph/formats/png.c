/* PNG of any kind, through libpng, a row at a time. */
#include <png.h>
#include <setjmp.h>

#include "glyph/formats/formats.h"
#include "glyph/formats/intake.h"

/* The first chunk is the header, so these lie at fixed places in the file. */
enum { AT_CHUNK_TYPE = 12, AT_WIDTH = 16, AT_HEIGHT = 20, AT_SIZE_END = 24 };

struct png_reader {
    png_structp png;
    png_infop info;
    struct intake intake;
    jmp_buf failed; /* libpng's error handler must not return */
    bool indexed;
    struct palette palette;
    uint8_t bytes[4 * PICTURE_SIDE_LIMIT]; /* a row: indexes, or red, green, blue and alpha */
};

bool png_recognise(const struct buffer *start)
{
    return str_starts_with((const char *)start->data, "\x89PNG");
}

static _Noreturn void on_error(png_structp png, const char *cause)
{
    struct png_reader *reader = png_get_error_ptr(png);
    catalog_complain(reader->intake.catalog, 0, "the PNG is damaged: %s", cause);
    longjmp(reader->failed, 1);
}

static void on_warning(png_structp png, const char *cause)
{
    (void)png;
    (void)cause;
}

static void on_read(png_structp png, png_bytep bytes, size_t size)
{
    if (!intake_read(png_get_io_ptr(png), bytes, size))
        on_error(png, "it is cut short");
}

/* The palette is applied here and not by libpng, which would make an index past its end black, and
 * give no error. */
static void take_palette(struct png_reader *reader)
{
    png_colorp colours = NULL;
    png_bytep alphas = NULL;
    int count = 0;
    int alpha_count = 0;
    png_get_PLTE(reader->png, reader->info, &colours, &count);
    png_get_tRNS(reader->png, reader->info, &alphas, &alpha_count, NULL);
    reader->palette.count = (unsigned)count;
    for (int i = 0; i < count; i++)
        reader->palette.colours[i] = pixel_of(colours[i].red, colours[i].green, colours[i].blue,
                                              i < alpha_count ? alphas[i] : UINT8_MAX);
}

static void take_header(struct png_reader *reader)
{
    png_structp png = reader->png;
    png_set_read_fn(png, &reader->intake, on_read);
    /* Any damage is an error. Chunks that hold no pixels are skipped, so they need no limit on
     * their size. */
    png_set_crc_action(png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
    png_set_benign_errors(png, false);
    png_set_chunk_malloc_max(png, 0);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(png, reader->info);
    reader->indexed = png_get_color_type(png, reader->info) == PNG_COLOR_TYPE_PALETTE;
    if (reader->indexed) {
        take_palette(reader);
        png_set_packing(png);
    } else {
        png_set_expand(png);
        png_set_strip_16(png);
        png_set_gray_to_rgb(png);
        png_set_add_alpha(png, UINT8_MAX, PNG_FILLER_AFTER);
    }
    png_read_update_info(png, reader->info);
}

/* Reads one row, whose pixels go to every `step`th column from `x` on. */
static void take_row(struct png_reader *reader, uint32_t y, uint32_t x, uint32_t step)
{
    const struct picture *picture = &reader->intake.catalog->picture;
    struct pixel *row = picture_row(picture, y);
    png_read_row(reader->png, reader->bytes, NULL);
    for (const uint8_t *at = reader->bytes; x < picture->size.width; x += step) {
        if (reader->indexed && *at >= reader->palette.count)
            on_error(reader->png, "a pixel's colour is not in its palette");
        row[x] =
            reader->indexed ? reader->palette.colours[*at] : pixel_of(at[0], at[1], at[2], at[3]);
        at += reader->indexed ? 1 : 4;
    }
}

/* An interlaced picture comes in seven passes, each with some of the rows and columns. */
static void take_pixels(struct png_reader *reader)
{
    const struct picture_size size = reader->intake.catalog->picture.size;
    if (png_get_interlace_type(reader->png, reader->info) == PNG_INTERLACE_NONE) {
        for (uint32_t y = 0; y < size.height; y++)
            take_row(reader, y, 0, 1);
        return;
    }
    for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
        const uint32_t x = (uint32_t)PNG_PASS_START_COL(pass);
        for (uint32_t y = (uint32_t)PNG_PASS_START_ROW(pass); y < size.height && x < size.width;
             y += (uint32_t)PNG_PASS_ROW_OFFSET(pass))
            take_row(reader, y, x, (uint32_t)PNG_PASS_COL_OFFSET(pass));
    }
}

static bool decode(struct png_reader *reader)
{
    if (setjmp(reader->failed))
        return false;
    reader->png = png_create_read_struct(PNG_LIBPNG_VER_STRING, reader, on_error, on_warning);
    reader->info = png_create_info_struct(reader->png);
    if (!reader->info)
        return catalog_fail(reader->intake.catalog, 0, "libpng cannot start");
    take_header(reader);
    take_pixels(reader);
    png_read_end(reader->png, reader->info);
    return true;
}

bool png_parse(struct catalog *catalog)
{
    const uint8_t *start = catalog->content.data;
    struct png_reader reader = {.intake = {catalog, 0}};
    if (catalog->content.size < AT_SIZE_END)
        return catalog_fail(catalog, 0, "the PNG is damaged: it is cut short");
    if (memcmp(start + AT_CHUNK_TYPE, "IHDR", 4) != 0)
        return catalog_fail(catalog, 0, "the PNG is damaged: it has no header");
    const struct picture_size size = {png_get_uint_32(start + AT_WIDTH),
                                      png_get_uint_32(start + AT_HEIGHT)};
    if (!formats_begin_picture(catalog, 0, size))
        return false;
    const bool decoded = decode(&reader);
    png_destroy_read_struct(&reader.png, &reader.info, NULL);
    if (decoded)
        formats_end_picture(catalog, catalog_entry((struct span){0}, 0));
    return decoded;
}
