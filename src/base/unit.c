#include "base/unit.h"

#include <stdio.h>
#include <strings.h>

enum kind {
    KIND_SHARE,
    KIND_BYTES,
    KIND_BITS,
    KIND_BYTE_RATE,
    KIND_BIT_RATE,
    KIND_TIME,
    KIND_LENGTH,
    KIND_SPEED,
    KIND_MASS,
    KIND_PRESSURE,
    KIND_CELSIUS,
    KIND_FAHRENHEIT,
    KIND_KELVIN,
    KIND_ALONE, /* a unit that can be compared with no other */
};

enum { LARGE = 1, SMALL = 2 };

/* A name that can mean two things, such as m, has two rows. The other unit in a comparison decides
 * between them. */
static const struct row {
    const char *name;
    enum kind kind;
    double size;
    unsigned prefixes;
} rows[] = {
    {"%", KIND_SHARE, 1, 0},
    {"B", KIND_BYTES, 1, LARGE},
    {"b", KIND_BITS, 1, LARGE},
    {"bit", KIND_BITS, 1, LARGE},
    {"B/s", KIND_BYTE_RATE, 1, LARGE},
    {"b/s", KIND_BIT_RATE, 1, LARGE},
    {"bps", KIND_BIT_RATE, 1, LARGE},
    {"Bps", KIND_BYTE_RATE, 1, LARGE},
    {"bit/s", KIND_BIT_RATE, 1, LARGE},
    {"m", KIND_LENGTH, 1, LARGE | SMALL},
    {"metre", KIND_LENGTH, 1, 0},
    {"s", KIND_TIME, 1, LARGE | SMALL},
    {"m", KIND_TIME, 60, 0},
    {"min", KIND_TIME, 60, 0},
    {"h", KIND_TIME, 3600, 0},
    {"d", KIND_TIME, 86400, 0},
    {"m/s", KIND_SPEED, 1, LARGE},
    {"m/h", KIND_SPEED, 1 / 3600.0, LARGE},
    {"mph", KIND_SPEED, 0.44704, 0},
    {"g", KIND_MASS, 1, LARGE | SMALL},
    {"Pa", KIND_PRESSURE, 1, LARGE},
    {"hPa", KIND_PRESSURE, 100, 0},
    {"mbar", KIND_PRESSURE, 100, 0},
    {"°C", KIND_CELSIUS, 1, 0},
    {"℃", KIND_CELSIUS, 1, 0},
    {"C", KIND_CELSIUS, 1, 0},
    {"°", KIND_CELSIUS, 1, 0},
    {"°F", KIND_FAHRENHEIT, 1, 0},
    {"℉", KIND_FAHRENHEIT, 1, 0},
    {"F", KIND_FAHRENHEIT, 1, 0},
    {"°", KIND_FAHRENHEIT, 1, 0},
    {"°K", KIND_KELVIN, 1, 0},
    {"Hz", KIND_ALONE, 1, LARGE},
    {"V", KIND_ALONE, 1, LARGE | SMALL},
    {"A", KIND_ALONE, 1, LARGE | SMALL},
    {"W", KIND_ALONE, 1, LARGE | SMALL},
    {"Wh", KIND_ALONE, 1, LARGE | SMALL},
    {"Ah", KIND_ALONE, 1, LARGE | SMALL},
    {"RPM", KIND_ALONE, 1, 0},
    {"dB", KIND_ALONE, 1, 0},
    {"dBm", KIND_ALONE, 1, 0},
    {"ppm", KIND_ALONE, 1, 0},
    {"lx", KIND_ALONE, 1, 0},
    {"fps", KIND_ALONE, 1, 0},
};

/* Finds a unit that takes these prefixes. Letter case is ignored, except between names that differ
 * in nothing else, such as b and B. */
static const struct row *find(struct span name, unsigned prefixes)
{
    const struct row *found = NULL;
    for (const struct row *row = rows + COUNT(rows); row-- > rows;) {
        if ((row->prefixes & prefixes) != prefixes || strlen(row->name) != name.length ||
            strncasecmp(row->name, name.text, name.length) != 0)
            continue;
        if (!found || span_equal(span_of(row->name), name) ||
            !span_equal(span_of(found->name), name))
            found = row;
    }
    return found;
}

static struct span after(struct span text, size_t length)
{
    return (struct span){text.text + length, text.length - length};
}

/* Takes a prefix off the text, and returns its factor. A prefix with no unit after it, such as 8G,
 * counts in 1024s, since df and free print it so. */
static double take_prefix(struct span *text)
{
    static const char large[] = "KMGTPE";
    static const struct {
        const char *name;
        double size;
    } small[] = {{"m", 1e-3}, {"u", 1e-6}, {"\u00b5", 1e-6}, {"\u03bc", 1e-6}, {"n", 1e-9}};
    for (size_t i = 0; i < COUNT(small); i++) {
        if (text->length > strlen(small[i].name) && str_starts_with(text->text, small[i].name)) {
            *text = after(*text, strlen(small[i].name));
            return small[i].size;
        }
    }
    const char letter = *text->text;
    const char *last = strchr(large, letter == 'k' ? 'K' : letter);
    if (!last)
        return 1;
    const bool marked = text->length > 1 && strchr("iI", text->text[1]);
    *text = after(*text, marked ? 2 : 1);
    double size = 1;
    for (const char *step = large; step <= last; step++)
        size *= marked || (!text->length && letter != 'k') ? 1024 : 1000;
    return size;
}

bool unit_parse(struct span text, struct unit *unit)
{
    if (!text.length || text.length >= sizeof unit->typed)
        return false;
    struct span rest = text;
    double prefix = take_prefix(&rest);
    const struct row *row = prefix == 1 ? NULL : find(rest, prefix > 1 ? LARGE : SMALL);
    const struct row *whole = find(text, 0);
    /* A whole name beats a prefix and a unit, so Pa is not peta-amperes. But a lone G stays a
     * prefix, and is not grams. */
    if (whole && rest.length) {
        row = whole;
        prefix = 1;
    }
    if (!row && rest.length)
        return false;
    const char *name = !row ? "" : prefix != 1 && row->kind == KIND_LENGTH ? "metre" : row->name;
    *unit = (struct unit){.prefix = prefix};
    snprintf(unit->name, sizeof unit->name, "%s", name);
    memcpy(unit->typed, text.text, text.length);
    return true;
}

double unit_rate(const struct unit *from, const struct unit *to)
{
    /* A number with no named unit, such as 900K, can be compared with anything. But with a prefix
     * it is no percentage. */
    if (!*from->name || !*to->name)
        return !(unit_is_percent(from) || unit_is_percent(to)) || from->prefix == to->prefix;
    if (strcmp(from->name, to->name) == 0)
        return 1;
    for (const struct row *a = rows; a < rows + COUNT(rows); a++)
        for (const struct row *b = rows; strcmp(a->name, from->name) == 0 && b < rows + COUNT(rows);
             b++)
            if (a->kind == b->kind && a->kind != KIND_ALONE && strcmp(b->name, to->name) == 0)
                return a->size / b->size;
    return 0;
}

/* Kinds that are never compared with each other, but can be converted when the user asks. */
static const struct scale {
    enum kind kind;
    enum kind base;
    double zero; /* the value on this scale that is 0 on the base's */
    double size; /* one step of this scale, in steps of the base */
} scales[] = {
    {KIND_BYTES, KIND_BYTES, 0, 1},         {KIND_BITS, KIND_BYTES, 0, 1 / 8.0},
    {KIND_BYTE_RATE, KIND_BYTE_RATE, 0, 1}, {KIND_BIT_RATE, KIND_BYTE_RATE, 0, 1 / 8.0},
    {KIND_CELSIUS, KIND_CELSIUS, 0, 1},     {KIND_FAHRENHEIT, KIND_CELSIUS, 32, 5 / 9.0},
    {KIND_KELVIN, KIND_CELSIUS, 273.15, 1},
};

/* The unit's scale, or NULL if it has none. A lone K counts as kelvin here, and so can be converted
 * only to a temperature. */
static const struct scale *scale_of(const struct unit *unit)
{
    const struct row *row = find(span_of(strcmp(unit->typed, "K") == 0 ? "°K" : unit->name), 0);
    for (size_t i = 0; row && i < COUNT(scales); i++)
        if (scales[i].kind == row->kind)
            return &scales[i];
    return NULL;
}

bool unit_convert(double *value, const struct unit *from, const struct unit *to)
{
    const struct scale *a = scale_of(from);
    const struct scale *b = scale_of(to);
    const double rate = unit_rate(from, to);
    const bool lone_k = !*from->name || !*to->name;
    if (!a || !b || a->base != b->base || (rate != 0 && !lone_k)) {
        *value *= rate != 0 ? rate : 1;
        return rate != 0;
    }
    const double base = (*value / (*from->name ? 1 : from->prefix) - a->zero) * a->size;
    *value = (base / b->size + b->zero) * (*to->name ? 1 : to->prefix);
    return true;
}

double unit_size(const struct unit *unit)
{
    const struct row *row = find(span_of(unit->name), 0);
    return row ? row->size : 1;
}

const char *unit_plainest(const struct unit *unit)
{
    const struct row *own = find(span_of(unit->name), 0);
    for (const struct row *row = rows; own && own->kind != KIND_ALONE && row < own; row++)
        if (row->kind == own->kind)
            return row->name;
    return unit->name;
}
