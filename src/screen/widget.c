#include "screen/widget.h"

static struct cell glyph(uint32_t character, char fallback, unsigned row_mask, uint8_t dots)
{
    struct cell cell = {.character = character, .kind = CELL_GLYPH, .code = (uint8_t)fallback};
    for (unsigned row = 0; row < HD_GLYPH_ROWS; row++)
        cell.glyph.rows[row] = row_mask >> row & 1 ? dots : 0;
    return cell;
}

static unsigned scale(double fraction, unsigned steps)
{
    return !(fraction > 0) ? 0 : fraction >= 1 ? steps : (unsigned)(fraction * steps + 0.5);
}

void widget_bar(struct screen *screen, const struct field *field, double fraction,
                struct cell solid, struct cell empty)
{
    static const uint32_t partial[HD_GLYPH_COLS] = {0, 0x258f, 0x258e, 0x258c, 0x258a};
    const unsigned dots = scale(fraction, field->width * HD_GLYPH_COLS);
    const unsigned whole = dots / HD_GLYPH_COLS;
    const unsigned rest = dots % HD_GLYPH_COLS;
    for (unsigned i = 0; i < field->width; i++)
        screen_put(screen, field->row, field->col + i, i < whole ? solid : empty);
    if (rest)
        screen_put(screen, field->row, field->col + whole,
                   glyph(partial[rest], (char)(rest >= 3 ? solid.code : ' '), 0xff,
                         (uint8_t)(~(HD_GLYPH_MASK >> rest) & HD_GLYPH_MASK)));
}

/* One cell of a column that is `dots` high, with `below` rows under it. */
static struct cell spark_cell(unsigned dots, unsigned below, struct cell solid)
{
    if (dots <= below * HD_GLYPH_ROWS)
        return cell_of_code(' ');
    const unsigned height = dots - below * HD_GLYPH_ROWS;
    if (height >= HD_GLYPH_ROWS)
        return solid;
    const char fallback = (char)(height <= 2 ? '_' : height <= 5 ? '-' : solid.code);
    return glyph(0x2580 + height, fallback, 0xff00u >> height, HD_GLYPH_MASK);
}

void widget_add_sample(struct history *history, double value, bool is_share)
{
    if (history->count == MAX_COLS)
        memmove(history->values, history->values + 1, --history->count * sizeof value);
    history->values[history->count++] = value;
    history->shares = is_share ? (uint8_t)min_size(history->shares + 1u, history->count) : 0;
}

struct history *widget_kept_history(struct screen *screen, const struct field *field)
{
    struct history *all = screen->histories;
    struct history found = {.field = {(uint8_t)field->row, (uint8_t)field->col}};
    size_t i = 0;
    while (i < MAX_HISTORIES && memcmp(&all[i].field, &found.field, sizeof found.field) != 0)
        i++;
    if (i < MAX_HISTORIES)
        found = all[i];
    memmove(all + 1, all, min_size(i, MAX_HISTORIES - 1) * sizeof found);
    all[0] = found;
    return all;
}

void widget_spark(struct screen *screen, struct field field, unsigned rows,
                  const struct history *history, struct bounds bounds, struct cell solid)
{
    struct cell cells[MAX_COLS];
    const unsigned count = (unsigned)min_size(history->count, field.width);
    const double *values = history->values + history->count - count;
    const bool shares = history->shares == history->count;
    double least = shares ? 0 : values[0];
    double most = shares ? 100 : values[0];
    for (unsigned i = 0; i < count && !shares; i++) {
        least = values[i] < least ? values[i] : least;
        most = values[i] > most ? values[i] : most;
    }
    least = bounds.has_least ? bounds.least : least;
    most = bounds.has_most ? bounds.most : most;
    for (unsigned below = rows; below--; field.row++) {
        for (unsigned i = 0; i < count; i++) {
            const double fraction =
                most > least ? (values[i] - least) / (most - least) : values[i] > most;
            cells[i] = spark_cell(1 + scale(fraction, rows * HD_GLYPH_ROWS - 1), below, solid);
        }
        layout_widget(screen, &field, cells, count, ALIGN_LEFT);
    }
}
