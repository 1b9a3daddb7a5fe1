#include "glyph/scan/symbols.h"

#include <search.h>

static int by_name(const void *a, const void *b)
{
    const struct span left = ((const struct symbol *)a)->name;
    const struct span right = ((const struct symbol *)b)->name;
    return left.length == right.length ? memcmp(left.text, right.text, left.length)
                                       : (int)left.length - (int)right.length;
}

struct symbol symbols_find(const struct symbols *symbols, struct span name)
{
    struct symbol **found = tfind(&(struct symbol){.name = name}, &symbols->tree, by_name);
    return found ? **found : (struct symbol){0};
}

void symbols_set(struct symbols *symbols, struct symbol symbol)
{
    struct symbol **place = symbol.name.length ? tsearch(&symbol, &symbols->tree, by_name) : NULL;
    if (place && *place == &symbol)
        *place = allocate(sizeof symbol);
    if (place)
        **place = symbol;
}

void symbols_add_member(struct symbols *symbols, uint32_t entry)
{
    buffer_add(&symbols->members, &entry, sizeof entry);
}

uint32_t symbols_member(const struct symbols *symbols, size_t index)
{
    return ((const uint32_t *)(const void *)symbols->members.data)[index];
}

void symbols_free(struct symbols *symbols)
{
    tdestroy(symbols->tree, free);
    buffer_free(&symbols->members);
}
