/* Rewrites single lines of a config file. */
#include <errno.h>
#include <fcntl.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/decoder.h"
#include "base/file.h"
#include "base/span.h"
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
    const char *quote = strpbrk(value, "#") || strstr(value, " ;") || *value == ' ' ? "\"" : "";
    buffer_printf(&edit->result, "%s = %s%s%s", option_name(id), quote, value, quote);
}

static void add_new_keys(struct edit *edit)
{
    for (enum option_id id = 0; id < SETTING_COUNT; id++) {
        if (edit->values[id] && !edit->present[id].line) {
            add_setting(edit, id);
            buffer_add_text(&edit->result, edit->newline);
        }
    }
}

/* Finds a comment among a line's own bytes, from where it is once they are decoded. The same number
 * of its signs come before it in both. */
static const char *find_comment(struct span line)
{
    struct buffer decoded = {0};
    buffer_add(&decoded, line.text, line.length);
    decoder_convert_source(&decoded);
    const char *text = buffer_text(&decoded);
    const char *sign = text + config_comment_start(text);
    const char *comment = *sign ? strchr(line.text, *sign) : line.text + line.length;
    for (; text < sign && *sign; text++)
        comment = *text == *sign ? strchr(comment + 1, *sign) : comment;
    buffer_free(&decoded);
    return comment;
}

/* Copies a line byte for byte, but for a setting that is saved. Returns the next line. */
static const char *copy_line(struct edit *edit, const char *line, unsigned number)
{
    const char *end = line + strcspn(line, "\r\n");
    const char *next = end + (str_starts_with(end, "\r\n") ? 2 : *end != '\0');
    for (enum option_id id = 0; id < SETTING_COUNT; id++) {
        if (!edit->values[id] || edit->present[id].line != number)
            continue;
        buffer_add(&edit->result, line, strspn(line, " \t"));
        add_setting(edit, id);
        line = find_comment((struct span){line, (size_t)(end - line)});
        if (line < end)
            buffer_add_text(&edit->result, line[-1] == '\t' ? "\t" : " ");
    }
    buffer_add(&edit->result, line, (size_t)(next - line));
    buffer_add_text(&edit->result, *end ? "" : edit->newline);
    return next;
}

static void rewrite(struct edit *edit, const char *text, const char *new_section,
                    unsigned insert_after)
{
    unsigned number = 0;
    if (str_starts_with(text, "\ufeff")) {
        buffer_add_text(&edit->result, "\ufeff");
        text += edit->result.size;
    }
    for (;; text = copy_line(edit, text, ++number)) {
        if (!new_section && number == insert_after)
            add_new_keys(edit);
        if (!*text)
            break;
    }
    if (new_section) {
        buffer_printf(&edit->result, "%s[%s]%s", number ? edit->newline : "", new_section,
                      edit->newline);
        add_new_keys(edit);
    }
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

static bool explain(const char *path, struct error *error)
{
    return fail(error, file_error_kind(errno, ERROR_CONFIG), "cannot save %s: %s", path,
                strerror(errno));
}

static bool save_locked(const char *path, const char *real, const char *profile,
                        const char *const values[SETTING_COUNT], struct error *error)
{
    struct buffer old = {0};
    struct config config;
    struct edit edit = {values, profile ? config.profile : config.common, "\n", {0}};
    bool saved =
        config_read(path, true, &old, error) && config_parse(path, &old, profile, &config, error);
    if (saved) {
        /* Only UTF-16 has NULs. It is saved as UTF-8, which loses nothing. */
        if (strlen(buffer_text(&old)) < old.size)
            decoder_convert(&old);
        if (strstr(buffer_text(&old), "\r\n"))
            edit.newline = "\r\n";
        rewrite(&edit, buffer_text(&old), config.has_profile ? NULL : profile,
                profile ? config.profile_end : config.common_end);
        saved = reads_back(&edit, path, profile, error) &&
                (file_replace(AT_FDCWD, real, &edit.result, FILE_PRECIOUS) || explain(path, error));
    }
    buffer_free(&old);
    buffer_free(&edit.result);
    return saved;
}

bool config_save(const char *path, const char *profile, const char *const values[SETTING_COUNT],
                 struct error *error)
{
    char real[PATH_MAX];
    struct stat info;
    const bool existed = stat(path, &info) == 0;
    if (existed && !S_ISREG(info.st_mode))
        return fail(error, ERROR_CONFIG, "cannot save %s: it is not a regular file", path);
    const int lock = file_make_parents(path) ? file_lock(path, true, real) : -1;
    if (lock < 0)
        return explain(path, error);
    const bool common = !profile || strcasecmp(profile, "default") == 0;
    const bool saved = save_locked(path, real, common ? NULL : profile, values, error);
    if (!saved && !existed && fstat(lock, &info) == 0 && !info.st_size)
        unlink(real);
    close(lock);
    return saved;
}
