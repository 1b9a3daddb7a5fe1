/* Opens a mock file as it is. A new one is a 16x2 on the default wiring. */
#ifndef LCDCTL_TESTS_SUPPORT_BENCH_H
#define LCDCTL_TESTS_SUPPORT_BENCH_H

#include "mock/mock.h"

/* NULL if another process has it. Any other failure ends the program. */
struct mock *bench_open(const char *path, enum mock_access access);

#endif
