#include "config/config.h"

#include <errno.h>
#include <stdio.h>
#include <strings.h>
#include <unistd.h>

#include "base/decoder.h"
#include "base/file.h"

enum section { SECTION_COMMON, SECTION_CHOSEN, SECTION_OTHER };

struct reader {
    const char *profile;
    unsigned line;
    enum section section;
    struct config *config;
};

static const char *const quotes[][2] = {{"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}};

/* The length of the quoted text at the start of `text`, with its quotes; or 0. */
static size_t quoted_length(const char *text, size_t *quote_length)
{
    for (size_t i = 0; i < COUNT(quotes); i++) {
        *quote_length = strlen(quotes[i][0]);
        const char *end =
            str_starts_with(text, quotes[i][0]) ? strstr(text + *quote_length, quotes[i][1]) : NULL;
        if (end)
            return (size_t)(end - text) + *quote_length;
    }
    return 0;
}

size_t config_comment_start(const char *line)
{
    size_t quote_length;
    size_t at = strcspn(line, "=:");
    at += line[at] != '\0';
    at += strspn(line + at, " \t");
    at += quoted_length(line + at, &quote_length);
    while (line[at] && !(strchr("#;", line[at]) && at && strchr(" \t", line[at - 1])))
        at++;
    return at;
}

static char *unquote(char *text)
{
    size_t quote_length;
    text = str_trim(text);
    const size_t length = quoted_length(text, &quote_length);
    if (!length || text[length])
        return text;
    text[length - quote_length] = '\0';
    return text + quote_length;
}

static void enter_section(struct reader *reader, const char *name)
{
    const bool chosen = reader->profile && strcasecmp(name, reader->profile) == 0;
    reader->section = strcasecmp(name, "default") == 0 ? SECTION_COMMON
                      : chosen                         ? SECTION_CHOSEN
                                                       : SECTION_OTHER;
    reader->config->has_profile |= chosen;
}

static bool take_pair(struct reader *reader, const char *name, const char *value,
                      struct error *error)
{
    char key[CONFIG_LINE_LIMIT + 1];
    snprintf(key, sizeof key, "%s", name + strspn(name, "-"));
    for (char *at = key; (at = strpbrk(at, "_ "));)
        *at = '-';
    const int id = names_find(option_names(SETTING_COUNT), unquote(key));
    const char *near = id < 0 ? names_nearest(option_names(SETTING_COUNT), key) : NULL;
    if (near)
        return fail(error, ERROR_CONFIG, "unknown key '%s'; did you mean '%s'?", name, near);
    if (id < 0)
        return fail(error, ERROR_CONFIG, "unknown key '%s'; 'man lcdctl.conf' lists them", name);
    if (id == OPT_PROFILE && reader->section != SECTION_COMMON)
        return fail(error, ERROR_CONFIG, "'profile' belongs before the first section");
    if (reader->section == SECTION_OTHER)
        return true;
    struct config_value *slot = reader->section == SECTION_COMMON ? &reader->config->common[id]
                                                                  : &reader->config->profile[id];
    snprintf(slot->text, sizeof slot->text, "%s", value);
    slot->line = reader->line;
    return true;
}

static bool take_line(struct reader *reader, char *line, struct error *error)
{
    line = str_trim(line);
    if (!*line || strchr("#;", *line))
        return true;
    if (strlen(line) > CONFIG_LINE_LIMIT)
        return fail(error, ERROR_CONFIG, "the line is longer than %d bytes", CONFIG_LINE_LIMIT);
    line[config_comment_start(line)] = '\0';
    char *end = strpbrk(line, *line == '[' ? "]" : "=:");
    if (!end)
        return fail(error, ERROR_CONFIG, "expected KEY = VALUE or [SECTION]");
    *end = '\0';
    if (*line == '[')
        enter_section(reader, unquote(line + 1));
    else if (!take_pair(reader, str_trim(line), unquote(end + 1), error))
        return false;
    if (reader->section == SECTION_COMMON)
        reader->config->common_end = reader->line;
    else if (reader->section == SECTION_CHOSEN)
        reader->config->profile_end = reader->line;
    return true;
}

bool config_parse(const char *label, const struct buffer *content, const char *profile,
                  struct config *config, struct error *error)
{
    struct reader reader = {.profile = profile, .config = config};
    struct buffer text = buffer_copy(content);
    bool good = true;
    *config = (struct config){.has_profile = profile && strcasecmp(profile, "default") == 0};
    decoder_convert_source(&text);
    for (char *line, *rest = buffer_text(&text); good && (line = str_next_line(&rest));) {
        reader.line++;
        good = take_line(&reader, line, error);
    }
    buffer_free(&text);
    return good || fail_in(error, "%s:%u", label, reader.line);
}

bool config_read(const char *path, bool required, struct buffer *text, struct error *error)
{
    /* A home directory that this user cannot enter, as under su, holds no config for them. */
    if (!required && access(path, F_OK) != 0 &&
        (errno == ENOENT || errno == ENOTDIR || errno == EACCES))
        return true;
    if (file_read(path, CONFIG_LIMIT, text, error))
        return true;
    error->kind = ERROR_CONFIG;
    return fail_in(error, "cannot read the config file");
}
