#include "tests/soak/hazards.h"

#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <unistd.h>

#include "tests/support/mock_file.h"

#define HOST_FILE "host"

const struct hazard hazards[HAZARDS] = {
    {"replug", NULL, 0, HARMLESS},
    {"power-loss", NULL, 0, HARMLESS},
    {"stray-strobe", NULL, 0, HARMLESS},
    {"lost-strobe", NULL, 90, LOSES_STROBE},
    {"lost-strobe", NULL, 20, LOSES_STROBE},
    {"kill", NULL, 8, INTERRUPTS},
    {"unplug", NULL, 12, INTERRUPTS},
    {"half-command", "0x80", 0, HARMLESS},
    {"half-command", "0x8f", 0, HARMLESS},
    {"half-command", "0x11", 0, HARMLESS},
    {"mode", "uart", 0, HARMLESS},
    {"mode", "bitbang", 0, HARMLESS},
    {"mode", "mpsse", 0, HARMLESS},
    {"slow", "3", 0, NEEDS_READS},
    {"pull-down", NULL, 0, HARMLESS},
    {"set-bits", "5us", 0, HARMLESS},
    {"set-bits", "50ns", 0, REPAIRS},
    {"state", NULL, 3, LOSES_STATE},
    {"state", NULL, 3, LOSES_STATE},
    {"hour", NULL, 0, PASSES_HOUR},
    {"hour", NULL, 0, PASSES_HOUR},
    {"sleep", NULL, 0, SLEEPS_HOUR},
    {"sleep", NULL, 0, SLEEPS_HOUR},
    {"reboot", NULL, 2, REBOOTS},
    {"reboot-on-disk", NULL, 2, REBOOTS_DISK},
    {"disk-full", NULL, 2, FILLS_DISK},
    {"disk-full", NULL, 2, FILLS_DISK},
    {"no-geometry", NULL, 0, OMITS_GEOMETRY},
    {"stranger", NULL, 0, OVERWRITES},
};

void hazard_inject(const char *name, const char *argument)
{
    struct error error;
    struct mock *mock = mock_file_open(MOCK_FILE, MOCK_EXCLUSIVE);
    if (!mock_inject(mock, (const char *[]){name, argument}, argument ? 2 : 1, &error) ||
        !mock_release(mock, &error))
        abort();
}

unsigned hazard_effects(const char *name)
{
    const int effect = names_find(NAMES(mock_effect_names), name);
    struct error error;
    struct mock *mock = mock_file_open(MOCK_FILE, MOCK_SNAPSHOT);
    const unsigned count = effect < 0 ? 0 : mock_stats(mock)->effects[effect];
    mock_release(mock, &error);
    return count;
}

bool hazard_damage_state(const char *pattern, unsigned how)
{
    glob_t found;
    if (glob(pattern, 0, NULL, &found) != 0)
        return false;
    for (char **name = found.gl_pathv; *name; name++) {
        const int fd = open(*name, O_WRONLY);
        if (how == 1   ? unlink(*name)
            : how == 2 ? ftruncate(fd, 100)
                       : pwrite(fd, "junk", 4, 300) != 4)
            abort();
        close(fd);
    }
    globfree(&found);
    return true;
}

/* No process is running meanwhile, so the file need not be replaced in one step. */
void hazard_set_host(const struct host *host)
{
    FILE *file = fopen(HOST_FILE, "we");
    if (!file)
        abort();
    fprintf(file, "%ld %ld %ld %ld\n", host->awake_s, host->asleep_s, host->boot, host->saves);
    fclose(file);
    setenv("TEST_HOST", HOST_FILE, 1);
}

bool hazard_save_failed(void)
{
    return unlink(HOST_FILE ".full") == 0;
}
