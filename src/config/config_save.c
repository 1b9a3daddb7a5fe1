/* Rewrites single lines of a config file. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/decoder.h"
#include "base/file.h"
#include "config/config.h"

struct edit {
    const char *const *values;
    const struct config_value *present;
    const char *newline;
    struct buffer result;
};

static void add_setting(struct edit *edit, enum option_id id)
{
    const char *value = edit->values[id];
    const char *quote = strpbrk(value, "#") || value[0] == ' ' ? "\"" : "";
    const char *const parts[] = {option_name(id), " = ", quote, value, quote};
    for (size_t i = 0; i < COUNT(parts); i++)
        buffer_add_text(&edit->result, parts[i]);
}

static void add_line(struct edit *edit, const char *line)
{
    buffer_add_text(&edit->result, line);
    buffer_add_text(&edit->result, edit->newline);
}

static void add_new_keys(struct edit *edit)
{
    for (enum option_id id = 0; id < SETTING_COUNT; id++) {
        if (edit->values[id] && !edit->present[id].line) {
            add_setting(edit, id);
            add_line(edit, "");
        }
    }
}

static void copy_line(struct edit *edit, const char *line, unsigned number)
{
    for (enum option_id id = 0; id < SETTING_COUNT; id++) {
        if (!edit->values[id] || edit->present[id].line != number)
            continue;
        const char *comment = line + config_comment_start(line);
        buffer_add(&edit->result, line, strspn(line, " \t"));
        add_setting(edit, id);
        line = *comment ? comment - 1 : comment;
        break;
    }
    add_line(edit, line);
}

static void rewrite(struct edit *edit, char *text, const char *new_section, unsigned insert_after)
{
    unsigned number = 0;
    if (!new_section && !insert_after)
        add_new_keys(edit);
    for (const char *line; (line = str_next_line(&text));) {
        copy_line(edit, line, ++number);
        if (!new_section && number == insert_after)
            add_new_keys(edit);
    }
    if (!new_section)
        return;
    if (number)
        add_line(edit, "");
    buffer_add_text(&edit->result, "[");
    buffer_add_text(&edit->result, new_section);
    add_line(edit, "]");
    add_new_keys(edit);
}

/* Checks that the new text parses to the same values, so that one which INI cannot carry does not
 * damage the file. */
static bool reads_back(struct edit *edit, const char *path, const char *profile,
                       struct error *error)
{
    struct config config;
    bool same = config_parse(path, &edit->result, profile, &config, error) &&
                (!profile || config.has_profile);
    for (size_t id = 0; id < SETTING_COUNT && same; id++)
        same = !edit->values[id] ||
               strcmp((profile ? config.profile : config.common)[id].text, edit->values[id]) == 0;
    return same || fail(error, ERROR_CONFIG,
                        "%s: not saved, since a config file cannot hold one of these values", path);
}

/* Replaces the file, and keeps its permissions. If it is a link, as dotfile managers make them, the
 * link's target is replaced. */
static bool replace(const char *path, const struct buffer *content, struct error *error)
{
    char real[PATH_MAX];
    struct stat info;
    const bool exists = realpath(path, real) && stat(real, &info) == 0;
    if (exists && !S_ISREG(info.st_mode))
        return fail(error, ERROR_CONFIG, "cannot save %s: it is not a regular file", path);
    if (file_make_parents(path) && file_replace(AT_FDCWD, exists ? real : path, content,
                                                exists ? info.st_mode & 0777 : 0644, FILE_SYNCED))
        return true;
    return fail(error, file_error_kind(errno, ERROR_CONFIG), "cannot save %s: %s", path,
                strerror(errno));
}

bool config_save(const char *path, const char *profile, const char *const values[SETTING_COUNT],
                 struct error *error)
{
    struct buffer old = {0};
    struct config config;
    if (profile && strcasecmp(profile, "default") == 0)
        profile = NULL;
    struct edit edit = {values, profile ? config.profile : config.common, "\n", {0}};
    bool saved =
        config_read(path, false, &old, error) && config_parse(path, &old, profile, &config, error);
    if (saved) {
        decoder_convert_source(&old);
        if (strstr(buffer_text(&old), "\r\n"))
            edit.newline = "\r\n";
        rewrite(&edit, buffer_text(&old), config.has_profile ? NULL : profile,
                profile ? config.profile_end : config.common_end);
        saved = reads_back(&edit, path, profile, error) && replace(path, &edit.result, error);
    }
    buffer_free(&old);
    buffer_free(&edit.result);
    return saved;
}
