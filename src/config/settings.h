/* Gathers each setting from the first place that has it: option, environment, user, system. */
#pragma once

#include <limits.h>

#include "config/config.h"
#include "session/setup.h"

#define SYSTEM_CONFIG SYSCONFDIR "/lcdctl.conf"

struct setting {
    const char *text; /* NULL if it is set nowhere */
    const char *file; /* NULL for an option or a variable */
    unsigned line;
    bool from_environment;
};

struct settings {
    struct setting values[SETTING_COUNT];
    char user_path[PATH_MAX]; /* what init --save writes; empty if there is no home directory */
    char profile[CONFIG_LINE_LIMIT + 1];
    struct config configs[2];
};

/* The path of `name` in the user's folder of settings. `path` is left alone if there is no home
 * directory. */
void settings_user_file(const char *name, char path[PATH_MAX]);

bool settings_gather(const char *const options[OPTION_COUNT], struct settings *settings,
                     struct error *error);

/* The path in a setting that names a file or a folder. A relative path in a config file starts from
 * that file's directory. Returns `path`, or NULL if the setting is not set. */
const char *settings_path(const struct settings *settings, enum option_id id, char path[PATH_MAX]);

bool settings_choose_state_dir(const struct settings *settings, struct error *error);

/* Turns a usage error about this setting into one that names where it was set. Returns false. */
bool settings_blame(const struct settings *settings, enum option_id id, struct error *error);

/* Adds the geometry, and where it was set, to an error about a place on the panel. Returns
 * false. */
bool settings_explain_size(const struct settings *settings, const struct geometry *geometry,
                           struct error *error);

/* Checks the settings, each and together. They must outlive `setup`. */
bool settings_to_setup(const struct settings *settings, struct setup *setup, bool *verbose,
                       struct error *error);
