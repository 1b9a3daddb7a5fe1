#include "session/bench.h"

#include <stdio.h>
#include <unistd.h>

#include "base/clock.h"
#include "session/lock.h"

#define DEFAULT_FILE "default.mock"

struct mock_shape bench_shape(const struct setup *setup)
{
    static const enum line lines[MOCK_LINES] = {0,
                                                1,
                                                2,
                                                3,
                                                LINE_DB4,
                                                LINE_DB5,
                                                LINE_DB6,
                                                LINE_DB7,
                                                [MOCK_RS] = LINE_RS,
                                                [MOCK_RW] = LINE_RW,
                                                [MOCK_E] = LINE_E,
                                                [MOCK_E2] = LINE_E2,
                                                [MOCK_BL] = LINE_BL};
    const struct wiring *wiring = &setup->wiring;
    struct mock_shape shape = {.cols = setup->geometry.cols,
                               .rows = setup->geometry.rows,
                               .split = setup->geometry.split,
                               .european_rom = setup->rom == ROM_A02,
                               .backpack = wiring->i2c,
                               .backlight_active_low = wiring->backlight_active_low,
                               .address = wiring->address};
    snprintf(shape.module, sizeof shape.module, "%s", setup->module->name);
    for (size_t i = 0; i < MOCK_LINES; i++)
        shape.pin[i] = wiring_has(wiring, lines[i]) ? wiring->pin[lines[i]] : MOCK_UNWIRED;
    return shape;
}

const char *bench_path(const struct setup *setup, const struct state_dir *dir, char path[PATH_MAX])
{
    if (setup->device.name)
        return setup->device.name;
    const int fd = state_dir_open_file(dir, DEFAULT_FILE, true);
    if (fd < 0)
        return NULL;
    close(fd);
    return snprintf(path, PATH_MAX, "%s/" DEFAULT_FILE, dir->path) < PATH_MAX ? path : NULL;
}

struct mock *bench_load(const struct setup *setup, enum mock_access access, bool keep_shape,
                        struct error *error)
{
    char path[PATH_MAX];
    struct state_dir dir;
    state_dir_open(&dir);
    const struct mock_shape shape = bench_shape(setup);
    const struct mock_request request = {bench_path(setup, &dir, path), &shape, keep_shape, access};
    state_dir_close(&dir);

    const uint64_t deadline_ns = clock_now_ns() + setup->timeout_ns;
    struct mock *mock;
    while (!(mock = mock_load(&request, error)) && error->kind == ERROR_BUSY &&
           lock_pause(deadline_ns))
        continue;
    return mock;
}

void bench_damage_state(const struct setup *setup, enum state_fault fault)
{
    char path[PATH_MAX];
    struct port port;
    struct state_dir dir;
    state_dir_open(&dir);
    port_identify_mock(&port, bench_path(setup, &dir, path));
    state_damage(&dir, &port, fault);
    state_dir_close(&dir);
}
