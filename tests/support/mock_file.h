/* Opens a mock file as it is. A new one is a 16x2 on the default wiring. */
#pragma once

#include "mock/mock.h"

/* NULL if another process has it. Any other failure ends the program. */
struct mock *mock_file_open(const char *path, enum mock_access access);
