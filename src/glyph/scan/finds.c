/* Enters what the scanner has found in the catalog. */
#include "glyph/scan/scanner.h"

/* A program may have any number of short lists. Past this many, no more are recorded. */
#define MAX_SHORT_LISTS 65536

void finds_add(struct finds *finds, struct rows *rows, struct glyph_entry model)
{
    struct catalog *catalog = finds->catalog;
    const size_t first = catalog_count(catalog);
    if (rows->count < HD_GLYPH_ROWS / 2 && finds->short_lists++ > MAX_SHORT_LISTS)
        return;
    if (model.slot == NO_SLOT)
        model.slot = finds->record.slot;
    model.branch = finds->branch;
    rows_to_glyphs(catalog, rows, model);
    if (catalog_at(catalog, first)->rank != RANK_UNLIKELY)
        finds->record.slot = NO_SLOT;
    for (size_t i = first; i < catalog_count(catalog); i++)
        symbols_add_member(&finds->symbols, (uint32_t)i);
}
