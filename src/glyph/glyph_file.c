#include "glyph/glyph_file.h"

#include "base/decoder.h"
#include "glyph/formats/formats.h"
#include "glyph/scan/scan.h"

/* Kinds of picture that cannot be read, but are recognised so that the error can say how to convert
 * them. */
static const struct foreign_kind {
    const char *name;
    const char *start;
    const char *sign; /* a text that must come later in the file; or NULL */
    const char *command;
} foreign_kinds[] = {
    {"a GIF", "GIF8", NULL, FORMATS_CONVERT("gif")},
    {"a JPEG", "\xff\xd8", NULL, FORMATS_CONVERT("jpg")},
    {"a WebP", "RIFF", "WEBP", FORMATS_CONVERT("webp")},
    {"an XPM", "/* XPM */", NULL, FORMATS_CONVERT("xpm")},
    {"an XPM", "! XPM2", NULL, FORMATS_CONVERT("xpm")},
    {"an SVG", "<svg", NULL, "make it a PNG with: rsvg-convert FILE.svg >FILE.png"},
};

/* Skips white space, and the declarations and comments that come before XML's first element. */
static const char *skip_prolog(const char *text)
{
    text += strspn(text, " \t\r\n");
    while (str_starts_with(text, "<?") || str_starts_with(text, "<!")) {
        const char *end = strstr(text, str_starts_with(text, "<!--") ? "-->" : ">");
        if (!end)
            break;
        text = end + strspn(end, "->] \t\r\n");
    }
    return text;
}

static bool refuse_kind(struct catalog *catalog, const char *name, const char *command)
{
    return catalog_fail(catalog, 0, "this is %s, which cannot be read; %s", name, command);
}

static bool check_kind(struct catalog *catalog)
{
    const char *content = buffer_text(&catalog->content);
    const char *start = skip_prolog(content);
    for (const struct foreign_kind *kind = foreign_kinds;
         kind < foreign_kinds + COUNT(foreign_kinds); kind++)
        if (str_starts_with(start, kind->start) &&
            (!kind->sign || memmem(content, catalog->content.size, kind->sign, strlen(kind->sign))))
            return refuse_kind(catalog, kind->name, kind->command);
    /* An ICO may hold several sizes, of which this command takes the first. */
    if (catalog->content.size > 4 && memcmp(content, "\0\0\1\0", 4) == 0)
        return refuse_kind(catalog, "an ICO",
                           "make it a PNG with ImageMagick: convert 'FILE.ico[0]' FILE.png");
    if (pbm_recognise_relative(start))
        return strchr("25", start[1]) ? refuse_kind(catalog, "a PGM", FORMATS_CONVERT("pgm"))
                                      : refuse_kind(catalog, "a PPM", FORMATS_CONVERT("ppm"));
    return true;
}

static bool read_rest(struct catalog *catalog)
{
    while (catalog->content.size <= GLYPH_FILE_LIMIT)
        if (!catalog->read_more || !catalog->read_more(catalog->file, &catalog->content))
            return true;
    return catalog_fail(catalog, 0, "larger than the limit of %zu MiB", GLYPH_FILE_LIMIT / MIB);
}

static bool parse_text(struct catalog *catalog)
{
    char *text = buffer_text(&catalog->content);
    if (pbm_recognise(text, false))
        return pbm_parse(catalog);
    if (str_starts_with(text + strspn(text, " \t\r\n"), "STARTFONT"))
        bdf_parse(catalog, text);
    else if (xbm_recognise(text))
        xbm_parse(catalog, text);
    else if (lcd4linux_recognise(text))
        lcd4linux_parse(catalog, text);
    else if (smartie_recognise(text))
        smartie_parse(catalog, text);
    else if (art_recognise(catalog, text))
        art_parse(catalog, text);
    else if (catalog->style.use != PICTURE_WHOLE)
        scan_text(catalog, text);
    return true;
}

static bool parse(struct catalog *catalog)
{
    const char *raw = buffer_text(&catalog->content);
    if (png_recognise(&catalog->content))
        return png_parse(catalog);
    if (bmp_recognise(&catalog->content))
        return bmp_parse(catalog);
    /* A raw or a large PBM is read as it comes. Only a small plain one may have been through an
     * editor, so that one is decoded as text first. */
    const bool large = catalog->content.size >= GLYPH_FILE_PIECE;
    if (pbm_recognise(raw, large) && (raw[1] == '4' || large))
        return pbm_parse(catalog);
    if (!check_kind(catalog) || !read_rest(catalog))
        return false;
    decoder_convert_source(&catalog->content);
    /* The kind is checked again, since an SVG or an XPM may have been in UTF-16. */
    return check_kind(catalog) && parse_text(catalog);
}

static bool require_picture(struct catalog *catalog)
{
    const size_t count = catalog_count(catalog);
    if (!catalog->picture.pixels && (!count || !catalog_at(catalog, 0)->flaw || catalog->is_font))
        return catalog_fail(catalog, 0,
                            "no picture found: expected PNG, BMP, PBM, XBM, or rows of dots such "
                            "as .#.#.");
    for (size_t i = 0; i < count; i++)
        if (catalog_at(catalog, i)->flaw)
            return fail(&catalog->error, ERROR_DATA, "%s",
                        catalog_flaw(catalog, catalog_at(catalog, i)));
    return true;
}

static bool require_glyph(struct catalog *catalog)
{
    /* A picture was inverted before it was cut up, so that the padding of its tiles stays off.
     * Other glyphs are inverted here. */
    for (size_t i = 0;
         catalog->style.invert && !catalog->picture.pixels && i < catalog_count(catalog); i++)
        catalog_at(catalog, i)->glyph = bitmap_inverse(catalog_at(catalog, i)->glyph);
    return catalog_count(catalog) ||
           catalog_fail(catalog, 1,
                        "no glyph found: expected a picture, or seven or eight row values");
}

bool glyph_file_parse(struct catalog *catalog, struct error *error)
{
    const bool parsed =
        parse(catalog) &&
        (catalog->style.use == PICTURE_WHOLE ? require_picture(catalog) : require_glyph(catalog));
    if (!parsed)
        *error = catalog->error;
    return parsed;
}
