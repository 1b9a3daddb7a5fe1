#include "config/library.h"

#include <ctype.h>
#include <dirent.h>
#include <stdio.h>

#include "base/file.h"
#include "config/settings.h"
#include "glyph/glyph_file.h"
#include "glyph/pick.h"

bool library_read(const char *path, struct catalog *catalog, struct error *error)
{
    *catalog = (struct catalog){.label = file_label(path)};
    return file_read(path, GLYPH_FILE_LIMIT, &catalog->content, error) &&
           glyph_file_parse(catalog, error);
}

/* Not an editor's backup. */
static int is_glyph_file(const struct dirent *file)
{
    const char *name = file->d_name;
    return !strchr(".#", *name) && name[strlen(name) - 1] != '~' && file->d_type != DT_DIR;
}

/* Each name is followed by its file's path. */
static void gather(struct buffer *found)
{
    char folders[2][PATH_MAX] = {"", SYSCONFDIR "/lcdctl/glyphs"};
    settings_user_file("glyphs", folders[0]);
    for (size_t i = 0; i < COUNT(folders); i++) {
        struct dirent **files = NULL;
        const int count = scandir(folders[i], &files, is_glyph_file, alphasort);
        for (int n = 0; n < count; n++) {
            const char *name = files[n]->d_name;
            buffer_add(found, name, strcspn(name, "."));
            buffer_fill(found, 0, 1);
            buffer_printf(found, "%s/%s", folders[i], name);
            buffer_fill(found, 0, 1);
            free(files[n]);
        }
        free((void *)files);
    }
}

static const char *after(const char *text)
{
    return text + strlen(text) + 1;
}

void library_list(struct buffer *names)
{
    struct buffer found = {0};
    gather(&found);
    for (const char *name = buffer_text(&found); *name; name = after(after(name)))
        buffer_add(names, name, strlen(name) + 1);
    buffer_free(&found);
}

static bool is_same_name(const char *a, const char *b)
{
    for (; *a && *b; a++, b++)
        if (tolower((unsigned char)(*a == '_' ? '-' : *a)) !=
            tolower((unsigned char)(*b == '_' ? '-' : *b)))
            return false;
    return *a == *b;
}

static bool read_one(const char *path, struct bitmap *glyph, struct error *error)
{
    struct catalog catalog;
    struct pick pick = {.set.end = GLYPH_SET_LIMIT};
    const bool good =
        library_read(path, &catalog, error) && pick_glyphs(&pick, &catalog, error) &&
        (pick.set.count == 1 ||
         fail(error, ERROR_DATA, "%s: it holds %u glyphs, and a named one must be alone", path,
              pick.set.count));
    *glyph = pick.set.items[0].glyph;
    catalog_free(&catalog);
    buffer_free(&pick.warnings);
    return good;
}

static bool find_own(const char *wanted, struct bitmap *glyph, struct error *error)
{
    struct buffer found = {0};
    gather(&found);
    const char *name = buffer_text(&found);
    while (*name && !is_same_name(name, wanted))
        name = after(after(name));
    const bool good = *name && read_one(after(name), glyph, error);
    buffer_free(&found);
    return good;
}

bool library_open(struct font *font, const char *path, struct error *error)
{
    struct catalog catalog;
    font->find_own = find_own;
    if (!path || font->letters.size)
        return true;
    const bool good =
        library_read(path, &catalog, error) && font_add_letters(font, &catalog, error);
    catalog_free(&catalog);
    return good;
}
