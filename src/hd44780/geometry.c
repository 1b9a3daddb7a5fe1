#include "hd44780/geometry.h"

#include <ctype.h>
#include <strings.h>

#include "hd44780/instruction.h"

static bool take_size(const char **text, unsigned long *size)
{
    char *end;
    *text += strspn(*text, " \t");
    if (!isdigit((unsigned char)**text))
        return false;
    *size = strtoul(*text, &end, 10);
    *text = end + strspn(end, " \t");
    return true;
}

static bool take_times(const char **text)
{
    static const char *const signs[] = {"x", "X", "*", "\u00d7"};
    for (size_t i = 0; i < COUNT(signs); i++) {
        if (str_starts_with(*text, signs[i])) {
            *text += strlen(signs[i]);
            return true;
        }
    }
    return false;
}

bool geometry_parse(const char *text, struct geometry *geometry, struct error *error)
{
    unsigned long cols;
    unsigned long rows;
    const char *rest = text;
    if (!take_size(&rest, &cols) || !take_times(&rest) || !take_size(&rest, &rows) ||
        (*rest && (rows != 1 || strcasecmp(rest, "-linear") != 0)))
        return fail(error, ERROR_USAGE,
                    "bad geometry '%.60s'; use COLSxROWS, as in 20x4, or 16x1-linear", text);
    if (cols && cols <= MAX_ROWS && rows > MAX_ROWS && rows <= MAX_COLS / 2)
        return fail(error, ERROR_USAGE, "a geometry gives the columns first; did you mean %lux%lu?",
                    rows, cols);
    if (!cols || !rows || rows > MAX_ROWS || cols > (rows == 1 ? MAX_COLS : MAX_COLS / 2))
        return fail(error, ERROR_USAGE,
                    "no controller addresses the geometry %.60s; the largest are 80x1 and 40x4",
                    text);
    *geometry = (struct geometry){.cols = (uint8_t)cols,
                                  .rows = (uint8_t)rows,
                                  .split = cols == 16 && rows == 1 && !*rest,
                                  .controllers = rows > 2 && cols > 20 ? 2 : 1,
                                  .ram_cells = HD_CELLS};
    return true;
}

bool geometry_is_possible(const struct geometry *geometry)
{
    const unsigned cells = geometry_cells(geometry);
    return cells && cells <= HD_CELLS * geometry->controllers && geometry->ram_cells >= HD_CELLS &&
           (geometry->rows == 1 || geometry->cols <= MAX_COLS / 2) &&
           (geometry->controllers == 1 || geometry->rows > 2) &&
           (!geometry->split || (geometry->rows == 1 && geometry->cols % 2 == 0));
}

bool geometry_looks_same(const struct geometry *a, const struct geometry *b)
{
    return a->cols == b->cols && a->rows == b->rows && a->split == b->split &&
           a->controllers == b->controllers;
}

static bool has_two_lines(const struct geometry *geometry)
{
    return geometry->rows > 1 || geometry->split;
}

uint8_t geometry_function(const struct geometry *geometry)
{
    return HD_FUNCTION | (has_two_lines(geometry) ? HD_FUNCTION_2LINES : 0);
}

unsigned geometry_controller(const struct geometry *geometry, unsigned row)
{
    return geometry->controllers == 2 ? row / 2 : 0;
}

struct location geometry_locate(const struct geometry *geometry, struct position position,
                                unsigned shift)
{
    const unsigned half = geometry->cols / 2u;
    const bool second = geometry->split ? position.col >= half : position.row % 2;
    unsigned offset = position.col + shift;
    if (geometry->split && second)
        offset -= half;
    if (position.row >= 2 && geometry->controllers == 1)
        offset += geometry->cols;
    offset %= has_two_lines(geometry) ? geometry->ram_cells / 2u : geometry->ram_cells;
    return (struct location){(uint8_t)geometry_controller(geometry, position.row),
                             (uint8_t)((second ? HD_LINE_2 : 0) + offset)};
}

bool geometry_find(const struct geometry *geometry, struct location location, unsigned shift,
                   struct position *position)
{
    for (unsigned i = 0; i < geometry_cells(geometry); i++) {
        const struct location here =
            geometry_locate(geometry, geometry_position(geometry, i), shift);
        if (here.controller == location.controller && here.address == location.address) {
            *position = geometry_position(geometry, i);
            return true;
        }
    }
    return false;
}
