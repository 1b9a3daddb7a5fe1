#include "config/config.h"

#include <errno.h>
#include <ini.h>
#include <stdio.h>
#include <strings.h>
#include <unistd.h>

#include "base/decoder.h"
#include "base/file.h"

enum section { SECTION_COMMON, SECTION_CHOSEN, SECTION_OTHER };

struct reader {
    const char *rest;
    const char *profile;
    unsigned line;
    enum section section;
    struct config *config;
    struct error *error;
    unsigned error_line;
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

/* Sections are tracked as lines are read, and not in inih's handler, since inih does not report a
 * section that has no keys. */
static void enter_section(struct reader *reader, const char *line)
{
    char copy[CONFIG_LINE_LIMIT + 1];
    snprintf(copy, sizeof copy, "%.*s", (int)strcspn(line + 1, "]"), line + 1);
    const char *name = unquote(copy);
    const bool chosen = reader->profile && strcasecmp(name, reader->profile) == 0;
    reader->section = strcasecmp(name, "default") == 0 ? SECTION_COMMON
                      : chosen                         ? SECTION_CHOSEN
                                                       : SECTION_OTHER;
    reader->config->has_profile |= chosen;
}

static void note_end(struct reader *reader)
{
    if (reader->section == SECTION_COMMON)
        reader->config->common_end = reader->line;
    else if (reader->section == SECTION_CHOSEN)
        reader->config->profile_end = reader->line;
}

/* Lines go to inih without their indentation, which it would take for a continuation. */
static char *read_line(char *line, int capacity, void *stream)
{
    struct reader *reader = stream;
    if (!*reader->rest || reader->error_line)
        return NULL;
    const char *start = reader->rest + strspn(reader->rest, " \t");
    size_t length = strcspn(start, "\r\n");
    reader->rest =
        start + length + (str_starts_with(start + length, "\r\n") ? 2 : start[length] != '\0');
    reader->line++;
    if (*start == '#' || *start == ';')
        length = 0;
    if (length > CONFIG_LINE_LIMIT || length >= (size_t)capacity) {
        reader->error_line = reader->line;
        error_set(reader->error, ERROR_CONFIG, "the line is longer than %d bytes",
                  CONFIG_LINE_LIMIT);
        return NULL;
    }
    memcpy(line, start, length);
    line[length] = '\0';
    line[config_comment_start(line)] = '\0';
    if (*line == '[') {
        enter_section(reader, line);
        note_end(reader);
    }
    return line;
}

static int take_pair(void *stream, const char *section, const char *name, const char *value)
{
    struct reader *reader = stream;
    char key[CONFIG_LINE_LIMIT + 1];
    char copy[CONFIG_LINE_LIMIT + 1];
    (void)section;
    snprintf(key, sizeof key, "%s", name + strspn(name, "-"));
    for (char *at = key; (at = strpbrk(at, "_ "));)
        *at = '-';
    const int id = names_find(option_names(SETTING_COUNT), unquote(key));
    if (id < 0 || (id == OPT_PROFILE && reader->section != SECTION_COMMON)) {
        reader->error_line = reader->line;
        const char *near = names_nearest(option_names(SETTING_COUNT), key);
        if (id < 0 && near)
            error_set(reader->error, ERROR_CONFIG, "unknown key '%s'; did you mean '%s'?", name,
                      near);
        else if (id < 0)
            error_set(reader->error, ERROR_CONFIG, "unknown key '%s'; 'man lcdctl.conf' lists them",
                      name);
        else
            error_set(reader->error, ERROR_CONFIG, "'profile' belongs before the first section");
        return 0;
    }
    note_end(reader);
    if (reader->section == SECTION_OTHER)
        return 1;
    struct config_value *slot = reader->section == SECTION_COMMON ? &reader->config->common[id]
                                                                  : &reader->config->profile[id];
    snprintf(copy, sizeof copy, "%s", value);
    snprintf(slot->text, sizeof slot->text, "%s", unquote(copy));
    slot->line = reader->line;
    return 1;
}

bool config_parse(const char *label, const char *text, const char *profile, struct config *config,
                  struct error *error)
{
    struct reader reader = {.rest = text, .profile = profile, .config = config, .error = error};
    *config = (struct config){.has_profile = profile && strcasecmp(profile, "default") == 0};
    const int bad_line = ini_parse_stream(read_line, &reader, take_pair, &reader);
    if (bad_line && (unsigned)bad_line != reader.error_line)
        return fail(error, ERROR_CONFIG, "%s:%d: expected KEY = VALUE or [SECTION]", label,
                    bad_line);
    return !reader.error_line || fail_in(error, "%s:%u", label, reader.error_line);
}

bool config_read(const char *path, bool required, struct buffer *text, struct error *error)
{
    /* A home directory that this user cannot enter, as under su, holds no config for them. */
    if (!required && access(path, F_OK) != 0 &&
        (errno == ENOENT || errno == ENOTDIR || errno == EACCES))
        return true;
    if (!file_read(path, CONFIG_LIMIT, text, error)) {
        error->kind = ERROR_CONFIG;
        error_prefix(error, "cannot read the config file");
        return false;
    }
    decoder_convert_source(text);
    return true;
}
