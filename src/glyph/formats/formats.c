#include "glyph/formats/formats.h"

#define TILE_LIMIT 4096 /* in one file */

static bool check_size(struct catalog *catalog, unsigned line, struct picture_size size)
{
    const enum picture_use use = catalog->style.use;
    if (size.width > PICTURE_SIDE_LIMIT || size.height > PICTURE_SIDE_LIMIT)
        return catalog_fail(catalog, line, "the picture is %u by %u pixels; the limit is %d by %d",
                            size.width, size.height, PICTURE_SIDE_LIMIT, PICTURE_SIDE_LIMIT);
    if (use == PICTURE_AS_GLYPH && size.width > HD_GLYPH_COLS)
        return catalog_fail(catalog, line, "%u dots wide; a row has at most five" FORMATS_TOO_LARGE,
                            size.width);
    if (use == PICTURE_AS_GLYPH && size.height > HD_GLYPH_ROWS)
        return catalog_fail(catalog, line, "%u rows; a glyph has at most eight" FORMATS_TOO_LARGE,
                            size.height);
    if (use == PICTURE_WHOLE && catalog_count(catalog))
        return catalog_fail(catalog, line, "a second picture begins here; give a file of one");
    const struct picture_size cells = picture_cells(size);
    if (use == PICTURE_AS_TILES &&
        catalog_count(catalog) + (size_t)cells.width * cells.height > TILE_LIMIT)
        return catalog_fail(catalog, line,
                            "more than %d tiles; 'lcdctl picture --width' scales a picture down",
                            TILE_LIMIT);
    return (size.width && size.height) || catalog_fail(catalog, line, "the picture is empty");
}

bool formats_begin_picture(struct catalog *catalog, unsigned line, struct picture_size size)
{
    return check_size(catalog, line, size) &&
           (picture_make(&catalog->picture, size) ||
            catalog_fail(catalog, line, "there is not enough memory for %u by %u pixels",
                         size.width, size.height));
}

void formats_end_picture(struct catalog *catalog, struct glyph_entry entry)
{
    struct picture *picture = &catalog->picture;
    /* A whole picture has one entry, which only counts it. */
    const struct picture_size cells = catalog->style.use == PICTURE_WHOLE
                                          ? (struct picture_size){1, 1}
                                          : picture_cells(picture->size);
    picture_settle(picture, catalog->style.threshold, catalog->style.invert);
    for (unsigned i = 0; i < cells.width * cells.height; i++) {
        entry.glyph = picture_tile(picture, picture->size, i / cells.width, i % cells.width);
        catalog_add(catalog, entry, true);
        entry.slot = entry.slot == NO_SLOT ? NO_SLOT : (entry.slot + 1) % HD_SLOTS;
    }
}

unsigned formats_line_of(struct line_counter *counter, const char *at)
{
    for (; counter->at < at; counter->at++)
        counter->breaks += *counter->at == '\n' || (*counter->at == '\r' && counter->at[1] != '\n');
    return counter->breaks + 1;
}

const char *formats_skip_line(const char *text)
{
    text += strcspn(text, "\r\n");
    return text + strspn(text, "\r\n");
}
