#include "glyph/catalog.h"

#include <stdarg.h>
#include <stdio.h>

void catalog_complain(struct catalog *catalog, unsigned line, const char *format, ...)
{
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (line)
        error_set(&catalog->error, ERROR_DATA, "%s:%u: %s", catalog->label, line, cause);
    else
        error_set(&catalog->error, ERROR_DATA, "%s: %s", catalog->label, cause);
}

void catalog_add(struct catalog *catalog, struct glyph_entry entry, bool good)
{
    const size_t count = catalog_count(catalog);
    struct glyph_entry *last = count ? catalog_at(catalog, count - 1) : NULL;
    if (!entry.name.length)
        entry.name = span_of(CATALOG_NO_NAME);
    entry.name.length = min_size(entry.name.length, sizeof(struct glyph_name) - sizeof "[9999999]");
    if (last && span_equal(last->name, entry.name)) {
        last->number += !last->number;
        entry.number = last->number + 1;
    }
    if (!good) {
        buffer_fill(&catalog->flaws, 0, 1);
        entry.flaw = (uint32_t)catalog->flaws.size;
        buffer_add_text(&catalog->flaws, catalog->error.message);
    }
    buffer_add(&catalog->entries, &entry, sizeof entry);
}

const char *catalog_flaw(const struct catalog *catalog, const struct glyph_entry *entry)
{
    return (const char *)catalog->flaws.data + entry->flaw;
}

struct glyph_name catalog_name(const struct glyph_entry *entry)
{
    struct glyph_name name;
    snprintf(name.text, sizeof name.text, "%.*s", (int)entry->name.length, entry->name.text);
    for (char *at = name.text; (at = strpbrk(at, " \t,"));)
        *at = '_';
    if (entry->number)
        str_append(name.text, sizeof name.text, "[%u]", entry->number - 1);
    return name;
}

void catalog_free(struct catalog *catalog)
{
    buffer_free(&catalog->content);
    buffer_free(&catalog->entries);
    buffer_free(&catalog->flaws);
    picture_free(&catalog->picture);
}
