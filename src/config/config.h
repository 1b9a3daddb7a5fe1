/* The config file: INI, with the long option names as keys and a section for each display. */
#pragma once

#include "base/buffer.h"
#include "config/option.h"

#define CONFIG_LIMIT MIB
#define CONFIG_LINE_LIMIT 196

struct config_value {
    char text[CONFIG_LINE_LIMIT + 1];
    unsigned line; /* 0 if it is not set */
};

struct config {
    struct config_value common[SETTING_COUNT]; /* before any section, or in [default] */
    struct config_value profile[SETTING_COUNT];
    unsigned common_end; /* the last line that a new key may follow; 0 for the top of the file */
    unsigned profile_end;
    bool has_profile;
};

/* Parses a config file, in any encoding. Every section is checked, but only the common keys
 * and the section named `profile`, if any, are kept. */
bool config_parse(const char *label, const struct buffer *content, const char *profile,
                  struct config *config, struct error *error);

/* A missing file counts as empty,
 * unless it is `required`. */
bool config_read(const char *path, bool required, struct buffer *text, struct error *error);

/* Sets these keys, where not NULL, and keeps every other line. */
bool config_save(const char *path, const char *profile, const char *const values[SETTING_COUNT],
                 struct error *error);

/* Where a comment begins after the value on this line, or the line's length. */
size_t config_comment_start(const char *line);
