#include "config/library.h"

#include <sys/stat.h>

#include "base/file.h"
#include "glyph/glyph_file.h"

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
    file->content = buffer_copy(content);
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

static size_t limit_of(struct catalog_style style)
{
    return style.use == PICTURE_WHOLE ? GLYPH_FILE_PICTURE_LIMIT : GLYPH_FILE_LIMIT;
}

bool library_read_unkept(const char *path, struct catalog_style style, struct catalog *catalog,
                         struct error *error)
{
    struct source source = {0};
    *catalog = (struct catalog){
        .label = file_label(path), .style = style, .read_more = read_more, .file = &source};
    if (file_open(&source.file, path, limit_of(style), &source.trouble))
        read_more(&source, &catalog->content);
    const bool parsed = glyph_file_parse(catalog, error);
    file_close(&source.file);
    catalog->read_more = NULL;
    catalog->file = NULL;
    /* A failed read looked like the end of the file to the parser, so the read's error replaces the
     * parser's. */
    if (source.trouble.kind != ERROR_NONE)
        *error = source.trouble;
    return parsed && source.trouble.kind == ERROR_NONE;
}

bool library_read(const char *path, struct catalog_style style, struct catalog *catalog,
                  struct error *error)
{
    const struct kept_file *file = find_kept(path);
    if (!kept.on)
        return library_read_unkept(path, style, catalog, error);
    *catalog = (struct catalog){.label = file_label(path), .style = style};
    if (file)
        catalog->content = buffer_copy(&file->content);
    else if (!file_read(path, min_size(limit_of(style), KEPT_LIMIT), &catalog->content, error) ||
             !keep(path, &catalog->content, error))
        return false;
    return glyph_file_parse(catalog, error);
}

bool library_open(struct font *font, const char *path, struct error *error)
{
    struct catalog catalog;
    if (!path || font->letters.size)
        return true;
    const bool good = library_read(path, (struct catalog_style){0}, &catalog, error) &&
                      font_add_letters(font, &catalog, error);
    catalog_free(&catalog);
    return good;
}
