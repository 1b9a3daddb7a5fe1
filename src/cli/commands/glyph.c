#include "cli/commands/glyph.h"

#include <ctype.h>
#include <sys/stat.h>

#include "base/file.h"
#include "glyph/font.h"

static bool is_file(const char *word)
{
    struct stat info;
    return strcmp(word, "-") == 0 || (stat(word, &info) == 0 && !S_ISDIR(info.st_mode));
}

/* Such as 10, 0x1f, B01010 or "{0, 10, 31}"; not 1.txt. */
static bool looks_like_values(const char *word)
{
    const char *start = word + (*word == 'B' || *word == 'b' || *word == '-');
    const bool opens = isdigit((unsigned char)*start) || (*word && strchr("{[(,", *word));
    return (opens && !strpbrk(word, "./")) || strchr(word, '\n');
}

static bool parse_values(struct glyph_source *source, char **words, size_t count)
{
    struct buffer text = {0};
    for (size_t i = 0; i < count; i++) {
        buffer_add_text(&text, i ? " " : "");
        buffer_add_text(&text, words[i]);
    }
    source->label = "row values";
    const bool parsed = glyph_file_parse(source, &text);
    buffer_free(&text);
    return parsed;
}

static bool parse_named(const struct context *context, struct glyph_source *source,
                        const char *word)
{
    const struct icon *icon = is_file(word) ? NULL : font_icon_find(word);
    struct buffer content = {0};
    source->label = file_label(word);
    if (icon)
        return glyph_add(source, 0, &icon->glyph);
    if (strcmp(word, "-") == 0 && !context_require_input(context, source->error))
        return false;
    if (!file_read(word, GLYPH_FILE_LIMIT, &content, source->error)) {
        if (source->error->kind == ERROR_NO_INPUT && !strpbrk(word, "./"))
            str_append(source->error->message, sizeof source->error->message,
                       ", and no built-in glyph has that name; did you mean %s?",
                       names_nearest(font_icon_names, word));
        return false;
    }
    const bool parsed = glyph_file_parse(source, &content);
    buffer_free(&content);
    return parsed;
}

bool glyph_command_gather(const struct context *context, size_t first, struct glyph_set *set,
                          struct error *error)
{
    struct glyph_source source = {
        .characters = context_option(context, OPT_CHAR), .set = set, .error = error};
    char **words = context->cmdline->words;
    for (size_t i = first; i < context->cmdline->count;) {
        size_t run = 0;
        while (i + run < context->cmdline->count && looks_like_values(words[i + run]))
            run++;
        /* Several numbers in a row are values, even if a file is called "0". */
        if (run == 1 && is_file(words[i]))
            run = 0;
        if (!(run ? parse_values(&source, words + i, run)
                  : parse_named(context, &source, words[i])))
            return false;
        i += run ? run : 1;
    }
    return true;
}
