/* Targets for the readers of pictures. Random bytes are seldom a PNG or a BMP, so those two are
 * given a frame of the right shape, with the bytes as its fields and its pixels. */
#include "glyph/glyph_file.h"
#include "tests/fuzz/targets.h"

/* Hands out the input, and begins again at its end. */
struct supply {
    const uint8_t *data;
    size_t size;
    size_t at;
};

static unsigned next(struct supply *supply, unsigned choices)
{
    return supply->size ? supply->data[supply->at++ % supply->size] % choices : 0;
}

static void add_noise(struct buffer *file, struct supply *supply, size_t count)
{
    while (count--)
        buffer_fill(file, (uint8_t)next(supply, 256), 1);
}

static bool read_one_byte(void *data, struct buffer *content)
{
    struct supply *rest = data;
    if (rest->at == rest->size)
        return false;
    buffer_add(content, rest->data + rest->at++, 1);
    return true;
}

/* Returns a hash of the picture, or 0 if it is refused. The reader gets the bytes past `first` one
 * at a time. */
static uint64_t read_picture(const uint8_t *data, size_t size, size_t first)
{
    struct supply rest = {data, size, min_size(first, size)};
    struct catalog catalog = {.label = "input",
                              .style = {PICTURE_WHOLE, size % 2},
                              .read_more = read_one_byte,
                              .file = &rest};
    const struct picture *picture = &catalog.picture;
    struct error error = {0};
    uint64_t hash = 0;
    buffer_add(&catalog.content, data, rest.at);
    if (glyph_file_parse(&catalog, &error)) {
        const struct picture_size own = picture->size;
        REQUIRE(own.width && own.width <= PICTURE_SIDE_LIMIT && own.height &&
                own.height <= PICTURE_SIDE_LIMIT);
        /* Scaling by a whole number keeps every dot. */
        const struct bitmap plain = picture_tile(picture, own, 0, 0);
        const struct bitmap tall =
            picture_tile(picture, (struct picture_size){own.width, 2 * own.height}, 0, 0);
        for (unsigned row = 0; row < HD_GLYPH_ROWS; row++)
            REQUIRE(tall.rows[row] == plain.rows[row / 2] && tall.rows[row] <= HD_GLYPH_MASK);
        picture_tile(picture, picture_size_for(picture, 1), 0, 0);
        hash = hash_bytes(picture->pixels, sizeof(struct pixel) * own.width * own.height);
    } else {
        REQUIRE(error.kind == ERROR_DATA && str_starts_with(error.message, "input:"));
    }
    catalog_free(&catalog);
    return hash;
}

void fuzz_picture(const uint8_t *data, size_t size)
{
    read_picture(data, size, size);
}

/* A file must read the same however it arrives, and must be refused without its last byte. With one
 * byte changed it may be read or refused, but must do no harm. */
static void try_file(struct buffer *file, struct supply *supply, bool must_be_good)
{
    const uint64_t hash = read_picture(file->data, file->size, file->size);
    REQUIRE(hash || !must_be_good);
    REQUIRE(read_picture(file->data, file->size, 24) == hash);
    REQUIRE(!read_picture(file->data, file->size - 1, file->size));
    const size_t at = next(supply, 256) % file->size;
    file->data[at] = (uint8_t)next(supply, 256);
    read_picture(file->data, file->size, file->size);
    buffer_free(file);
}

static void add_little(struct buffer *file, uint32_t value, unsigned size)
{
    for (unsigned i = 0; i < size; i++)
        buffer_fill(file, (uint8_t)(value >> 8 * i), 1);
}

static void add_big(struct buffer *file, uint32_t value)
{
    add_little(file, __builtin_bswap32(value), 4);
}

void fuzz_bmp(const uint8_t *data, size_t size)
{
    static const uint8_t depths[] = {1, 2, 4, 8, 16, 24, 32};
    struct supply supply = {data, size, 0};
    struct buffer file = {0};
    const unsigned depth = depths[next(&supply, COUNT(depths))];
    const uint32_t width = 1 + next(&supply, 20);
    const uint32_t height = 1 + next(&supply, 10);
    const bool fields = depth % 16 == 0 && next(&supply, 2);
    const uint32_t table = fields ? 12 : depth <= 8 ? 4u << depth : 0;
    buffer_add_text(&file, "BM");
    buffer_fill(&file, 0, 8);
    add_little(&file, 54 + table, 4);
    add_little(&file, 40, 4);
    add_little(&file, width, 4);
    add_little(&file, next(&supply, 2) ? -height : height, 4);
    add_little(&file, 1, 2);
    add_little(&file, depth, 2);
    add_little(&file, fields ? 3 : 0, 4);
    buffer_fill(&file, 0, 20);
    add_noise(&file, &supply, table + (width * depth + 31) / 32 * 4 * height);
    try_file(&file, &supply, !fields);
}

/* Appends a PNG chunk with this body, and empties the body. */
static void add_chunk(struct buffer *file, const char *type, struct buffer *body)
{
    uint32_t crc = UINT32_MAX;
    add_big(file, (uint32_t)body->size);
    size_t at = file->size;
    buffer_add_text(file, type);
    buffer_add(file, body->data, body->size);
    for (; at < file->size; at++) {
        crc ^= file->data[at];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    }
    add_big(file, ~crc);
    buffer_free(body);
}

/* Appends the rows as a zlib stream of one block that is not compressed. */
static void add_stored(struct buffer *body, const struct buffer *rows)
{
    uint32_t low = 1;
    uint32_t high = 0;
    buffer_add_text(body, "\x78\x01\x01");
    add_little(body, (uint32_t)rows->size, 2);
    add_little(body, (uint32_t)~rows->size, 2);
    buffer_add(body, rows->data, rows->size);
    for (size_t i = 0; i < rows->size; i++) {
        low = (low + rows->data[i]) % 65521;
        high = (high + low) % 65521;
    }
    add_big(body, high << 16 | low);
}

/* The rows of each pass. A picture that is not interlaced has only one. */
static void add_rows(struct buffer *rows, struct supply *supply, struct picture_size size,
                     unsigned bits, bool interlaced)
{
    static const struct pass {
        uint8_t x, y, across, down;
    } passes[] = {{0, 0, 1, 1}, {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8},
                  {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
    for (size_t i = interlaced; i < (interlaced ? COUNT(passes) : 1); i++) {
        const struct pass pass = passes[i];
        for (uint32_t y = pass.y; y < size.height && pass.x < size.width; y += pass.down) {
            buffer_fill(rows, (uint8_t)next(supply, 5), 1);
            add_noise(rows, supply,
                      (size_t)divide_up(divide_up(size.width - pass.x, pass.across) * bits, 8));
        }
    }
}

void fuzz_png(const uint8_t *data, size_t size)
{
    enum { INDEXED = 3 };
    static const struct kind {
        uint8_t depth, type, channels;
    } kinds[] = {{1, 0, 1},  {2, 0, 1}, {4, 0, 1},  {8, 0, 1}, {16, 0, 1},
                 {1, 3, 1},  {2, 3, 1}, {4, 3, 1},  {8, 3, 1}, {8, 2, 3},
                 {16, 2, 3}, {8, 4, 2}, {16, 4, 2}, {8, 6, 4}, {16, 6, 4}};
    struct supply supply = {data, size, 0};
    struct buffer file = {0};
    struct buffer body = {0};
    struct buffer rows = {0};
    const struct kind kind = kinds[next(&supply, COUNT(kinds))];
    const uint32_t width = 1 + next(&supply, 20);
    const uint32_t height = 1 + next(&supply, 10);
    const bool interlaced = next(&supply, 2);
    const bool short_palette = kind.type == INDEXED && next(&supply, 4) == 0;
    buffer_add_text(&file, "\x89PNG\r\n\x1a\n");
    add_big(&body, width);
    add_big(&body, height);
    buffer_add(&body, (const uint8_t[]){kind.depth, kind.type, 0, 0, interlaced}, 5);
    add_chunk(&file, "IHDR", &body);
    if (kind.type == INDEXED) {
        add_noise(&body, &supply, (size_t)3 * ((1u << kind.depth) - short_palette));
        add_chunk(&file, "PLTE", &body);
    }
    if (kind.type <= INDEXED && next(&supply, 2)) {
        add_noise(&body, &supply, kind.type == INDEXED ? 1 : (size_t)2 * kind.channels);
        add_chunk(&file, "tRNS", &body);
    }
    add_rows(&rows, &supply, (struct picture_size){width, height},
             (unsigned)kind.depth * kind.channels, interlaced);
    add_stored(&body, &rows);
    buffer_free(&rows);
    add_chunk(&file, "IDAT", &body);
    add_chunk(&file, "IEND", &body);
    try_file(&file, &supply, !short_palette);
}
