#include "config/settings.h"

#include <ctype.h>
#include <pwd.h>
#include <stdio.h>
#include <unistd.h>

#include "base/state_dir.h"

struct variable {
    char name[32];
};

static struct variable variable_of(enum option_id id)
{
    struct variable variable;
    snprintf(variable.name, sizeof variable.name, "LCDCTL_%s", option_name(id));
    for (char *at = variable.name; *at; at++)
        *at = (char)(*at == '-' ? '_' : toupper((unsigned char)*at));
    return variable;
}

static struct setting given(const char *const options[OPTION_COUNT], enum option_id id)
{
    if (options[id])
        return (struct setting){.text = option_table[id].value ? options[id] : "yes"};
    const char *value = nonempty_env(variable_of(id).name);
    return (struct setting){.text = value, .from_environment = value != NULL};
}

void settings_user_file(const char *name, char path[PATH_MAX])
{
    const char *base = nonempty_env("XDG_CONFIG_HOME");
    const char *home = nonempty_env("HOME");
    if (base && *base == '/') {
        snprintf(path, PATH_MAX, "%s/lcdctl/%s", base, name);
        return;
    }
    const struct passwd *user = home ? NULL : getpwuid(geteuid());
    if (home || user)
        snprintf(path, PATH_MAX, "%s/.config/lcdctl/%s", home ? home : user->pw_dir, name);
}

static void fill_gaps(struct settings *settings, const struct config_value *values,
                      const char *file)
{
    for (size_t id = 0; id < SETTING_COUNT; id++)
        if (!settings->values[id].text && values[id].line && values[id].text[0])
            settings->values[id] = (struct setting){values[id].text, file, values[id].line, false};
}

static bool parse_all(struct settings *settings, const char *const paths[2], struct buffer texts[2],
                      const char *profile, struct error *error)
{
    for (size_t i = 0; i < 2; i++)
        if (texts[i].size &&
            !config_parse(paths[i], &texts[i], profile, &settings->configs[i], error))
            return false;
    return true;
}

static bool apply_files(struct settings *settings, const char *const paths[2],
                        struct buffer texts[2], bool saving, struct error *error)
{
    const char *profile = settings->values[OPT_PROFILE].text;
    if (!parse_all(settings, paths, texts, profile, error))
        return false;
    for (size_t i = 0; i < 2 && !profile; i++) {
        snprintf(settings->profile, sizeof settings->profile, "%s",
                 settings->configs[i].common[OPT_PROFILE].text);
        profile = settings->profile[0] ? settings->profile : NULL;
        if (profile && !parse_all(settings, paths, texts, profile, error))
            return false;
    }
    if (profile && !saving && !settings->configs[0].has_profile &&
        !settings->configs[1].has_profile)
        return fail(error, ERROR_CONFIG, "no profile [%.80s] in %s", profile, paths[0]);
    for (size_t i = 0; i < 2; i++) {
        fill_gaps(settings, settings->configs[i].profile, paths[i]);
        fill_gaps(settings, settings->configs[i].common, paths[i]);
    }
    return true;
}

bool settings_gather(const char *const options[OPTION_COUNT], struct settings *settings,
                     struct error *error)
{
    const char *chosen = given(options, OPT_CONFIG).text;
    const bool saving = options[OPT_SAVE] != NULL;
    const char *const paths[2] = {settings->user_path, SYSTEM_CONFIG};
    struct buffer texts[2] = {{0}, {0}};
    *settings = (struct settings){0};
    for (enum option_id id = 0; id < SETTING_COUNT; id++)
        settings->values[id] = given(options, id);
    if (chosen)
        snprintf(settings->user_path, sizeof settings->user_path, "%s", chosen);
    else
        settings_user_file("config", settings->user_path);

    const bool gathered = config_read(paths[0], chosen && !saving, &texts[0], error) &&
                          (chosen || config_read(paths[1], false, &texts[1], error)) &&
                          apply_files(settings, paths, texts, saving, error);
    if (!gathered && options[OPT_CONFIG] && isdigit((unsigned char)*chosen) && !texts[0].size)
        str_append(error->message, sizeof error->message, "; -c names one, and a column is --col");
    buffer_free(&texts[0]);
    buffer_free(&texts[1]);
    return gathered;
}

const char *settings_path(const struct settings *settings, enum option_id id, char path[PATH_MAX])
{
    const struct setting *setting = &settings->values[id];
    if (!setting->text)
        return NULL;
    const char *slash = setting->file && *setting->text != '/' ? strrchr(setting->file, '/') : NULL;
    snprintf(path, PATH_MAX, "%.*s%s", slash ? (int)(slash + 1 - setting->file) : 0,
             slash ? setting->file : "", setting->text);
    return path;
}

bool settings_choose_state_dir(const struct settings *settings, struct error *error)
{
    const struct setting *setting = &settings->values[OPT_STATE_DIR];
    char path[PATH_MAX];
    if (setting->text && !setting->from_environment && strchr("~", *setting->text)) {
        error_set(error, ERROR_USAGE, "state-dir %s; give the whole path",
                  *setting->text ? "does not expand ~" : "is empty");
        return settings_blame(settings, OPT_STATE_DIR, error);
    }
    if (settings_path(settings, OPT_STATE_DIR, path))
        state_dir_choose(path);
    return true;
}

bool settings_blame(const struct settings *settings, enum option_id id, struct error *error)
{
    const struct setting *setting = &settings->values[id];
    if (setting->file)
        error_prefix(error, "%s:%u", setting->file, setting->line);
    else if (setting->from_environment)
        error_prefix(error, "%s", variable_of(id).name);
    if (setting->file || setting->from_environment)
        error->kind = ERROR_CONFIG;
    return false;
}

bool settings_explain_size(const struct settings *settings, const struct geometry *geometry,
                           struct error *error)
{
    const enum option_id id = settings->values[OPT_GEOMETRY].text ? OPT_GEOMETRY : OPT_MODULE;
    const struct setting *setting = &settings->values[id];
    char *message = error->message;
    struct geometry usual;
    geometry_parse(module_at(0)->geometry, &usual, error);
    str_append(message, sizeof error->message, "; the geometry is %ux%u, ", geometry->cols,
               geometry->rows);
    if (!setting->text)
        str_append(message, sizeof error->message, "%s; --geometry changes it",
                   geometry_looks_same(geometry, &usual) ? "the default" : "as remembered");
    else if (setting->file)
        str_append(message, sizeof error->message, "from %s:%u", setting->file, setting->line);
    else
        str_append(message, sizeof error->message, "from %s%s",
                   setting->from_environment ? "" : "--",
                   setting->from_environment ? variable_of(id).name : option_name(id));
    return false;
}
