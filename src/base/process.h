/* Finding out which other process has a file. */
#pragma once

#include "base/error.h"

/* Appends to the error the process that has `path` locked or, failing that, open. It appends
 * nothing if that cannot be told. */
void process_name_holder(const char *path, struct error *error);
