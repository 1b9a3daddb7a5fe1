/* Opens a mock file as it is. A new one is a 16x2 on the default wiring. */
#ifndef LCDCTL_TESTS_SUPPORT_MOCK_FILE_H
#define LCDCTL_TESTS_SUPPORT_MOCK_FILE_H

#include "mock/mock.h"

/* NULL if another process has it. Any other failure ends the program. */
struct mock *mock_file_open(const char *path, enum mock_access access);

#endif
