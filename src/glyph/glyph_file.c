#include "glyph/glyph_file.h"

#include "base/decoder.h"
#include "glyph/formats/formats.h"
#include "glyph/scan/scan.h"

static bool parse(struct catalog *catalog)
{
    const char *raw = buffer_text(&catalog->content);
    if (str_starts_with(raw, "P4") && pbm_recognise(raw))
        return pbm_parse(catalog, raw, catalog->content.size);
    if (str_starts_with(raw, "\x89PNG") || str_starts_with(raw, "GIF8") ||
        str_starts_with(raw, "\xff\xd8"))
        return catalog_fail(catalog, 0, "this kind of image cannot be read; save it as PBM or XBM");
    decoder_convert_source(&catalog->content);
    char *text = buffer_text(&catalog->content);
    if (pbm_recognise(text))
        return pbm_parse(catalog, text, strlen(text));
    if (str_starts_with(text + strspn(text, " \t\r\n"), "STARTFONT"))
        bdf_parse(catalog, text);
    else if (xbm_recognise(text))
        xbm_parse(catalog, text);
    else if (lcd4linux_recognise(text))
        lcd4linux_parse(catalog, text);
    else if (smartie_recognise(text))
        smartie_parse(catalog, text);
    else if (art_recognise(text))
        art_parse(catalog, text);
    else
        scan_text(catalog, text);
    return true;
}

bool glyph_file_parse(struct catalog *catalog, struct error *error)
{
    const bool parsed =
        parse(catalog) &&
        (catalog_count(catalog) ||
         catalog_fail(catalog, 1,
                      "no glyph found: expected a picture, or seven or eight row values"));
    if (!parsed)
        *error = catalog->error;
    return parsed;
}
