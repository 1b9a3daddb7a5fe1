/* The mock that a setup describes. */
#ifndef LCDCTL_SESSION_BENCH_H
#define LCDCTL_SESSION_BENCH_H

#include "mock/mock.h"
#include "session/setup.h"
#include "session/state.h"

struct mock_shape bench_shape(const struct setup *setup);

/* The mock's file. A bare "mock" lives in the dir; NULL if there is no safe place for it. */
const char *bench_path(const struct setup *setup, const struct state_dir *dir, char path[PATH_MAX]);

/* Loads the mock by itself, outside any run. Waits for exclusive access up to the time-out. */
struct mock *bench_load(const struct setup *setup, enum mock_access access, bool keep_shape,
                        struct error *error);

/* Damages what is remembered of the mock. */
void bench_damage_state(const struct setup *setup, enum state_fault fault);

#endif
