#include "config/library.h"

#include <ctype.h>
#include <dirent.h>
#include <stdio.h>
#include <sys/stat.h>

#include "base/file.h"
#include "config/settings.h"
#include "glyph/glyph_file.h"
#include "glyph/pick.h"

#define KEPT_LIMIT (64 * MIB)

struct kept_file {
    struct kept_file *next;
    struct buffer content;
    char path[];
};

/* What has been read since library_keep_files. */
static struct {
    bool on;
    struct kept_file *files;
    size_t bytes;
    struct buffer listing;
} kept;

static const struct kept_file *find_kept(const char *path)
{
    const struct kept_file *file = kept.files;
    while (file && strcmp(file->path, path) != 0)
        file = file->next;
    return file;
}

void library_keep_files(void)
{
    kept.on = true;
}

bool library_has_file(const char *path)
{
    struct stat info;
    return find_kept(path) || (stat(path, &info) == 0 && !S_ISDIR(info.st_mode));
}

static bool keep(const char *path, const struct buffer *content, struct error *error)
{
    if ((kept.bytes += content->size) > KEPT_LIMIT)
        return fail(error, ERROR_DATA, "%s: a script's glyph files may have %zu MiB in all", path,
                    KEPT_LIMIT / MIB);
    struct kept_file *file = allocate(sizeof *file + strlen(path) + 1);
    memcpy(file->path, path, strlen(path));
    buffer_add(&file->content, content->data, content->size);
    file->next = kept.files;
    kept.files = file;
    return true;
}

struct source {
    struct file_reader file;
    struct error trouble;
};

static bool read_more(void *data, struct buffer *content)
{
    struct source *source = data;
    const size_t before = content->size;
    return source->trouble.kind == ERROR_NONE &&
           file_read_piece(&source->file, GLYPH_FILE_PIECE, content, &source->trouble) &&
           content->size > before;
}

static bool read_in_pieces(const char *path, size_t limit, struct catalog *catalog,
                           struct error *error)
{
    struct source source = {0};
    catalog->read_more = read_more;
    catalog->file = &source;
    if (file_open(&source.file, path, limit, &source.trouble))
        read_more(&source, &catalog->content);
    const bool parsed = glyph_file_parse(catalog, error);
    file_close(&source.file);
    catalog->read_more = NULL;
    catalog->file = NULL;
    /* The parser has taken a failure to read for the end of the file. */
    if (source.trouble.kind != ERROR_NONE)
        *error = source.trouble;
    return parsed && source.trouble.kind == ERROR_NONE;
}

bool library_read(const char *path, struct catalog_style style, struct catalog *catalog,
                  struct error *error)
{
    const struct kept_file *file = find_kept(path);
    const size_t limit = style.use == PICTURE_WHOLE ? GLYPH_FILE_PICTURE_LIMIT : GLYPH_FILE_LIMIT;
    *catalog = (struct catalog){.label = file_label(path), .style = style};
    if (!kept.on)
        return read_in_pieces(path, limit, catalog, error);
    if (file)
        buffer_add(&catalog->content, file->content.data, file->content.size);
    else if (!file_read(path, min_size(limit, KEPT_LIMIT), &catalog->content, error) ||
             !keep(path, &catalog->content, error))
        return false;
    return glyph_file_parse(catalog, error);
}

/* Not an editor's backup. */
static int is_glyph_file(const struct dirent *file)
{
    const char *name = file->d_name;
    return !strchr(".#", *name) && name[strlen(name) - 1] != '~' && file->d_type != DT_DIR;
}

/* Each name is followed by its file's path. The text lasts until the next call. */
static const char *gather(void)
{
    struct buffer *found = &kept.listing;
    if (kept.on && found->data)
        return buffer_text(found);
    buffer_free(found);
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
    return buffer_text(found);
}

static const char *after(const char *text)
{
    return text + strlen(text) + 1;
}

void library_list(struct buffer *names)
{
    for (const char *name = gather(); *name; name = after(after(name)))
        buffer_add(names, name, strlen(name) + 1);
}

static bool is_same_name(const char *a, const char *b)
{
    for (; *a && *b; a++, b++)
        if (tolower((unsigned char)(*a == '_' ? '-' : *a)) !=
            tolower((unsigned char)(*b == '_' ? '-' : *b)))
            return false;
    return *a == *b;
}

static bool is_same_folder(const char *a, const char *b)
{
    const size_t length = (size_t)(strrchr(a, '/') - a);
    return strrchr(b, '/') == b + length && strncmp(a, b, length) == 0;
}

static bool read_one(const char *path, struct bitmap *glyph, struct error *error)
{
    struct catalog catalog;
    struct pick pick = {.set.end = GLYPH_SET_LIMIT};
    const bool good =
        library_read(path, (struct catalog_style){0}, &catalog, error) &&
        pick_glyphs(&pick, &catalog, error) &&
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
    const char *found = NULL;
    /* Letter case decides only between files of one folder. */
    for (const char *name = gather(); *name; name = after(after(name)))
        if (found ? strcmp(name, wanted) == 0 && strcmp(found, wanted) != 0 &&
                        is_same_folder(after(name), after(found))
                  : is_same_name(name, wanted))
            found = name;
    return found && read_one(after(found), glyph, error);
}

bool library_open(struct font *font, const char *path, struct error *error)
{
    struct catalog catalog;
    font->find_own = find_own;
    if (!path || font->letters.size)
        return true;
    const bool good = library_read(path, (struct catalog_style){0}, &catalog, error) &&
                      font_add_letters(font, &catalog, error);
    catalog_free(&catalog);
    return good;
}
