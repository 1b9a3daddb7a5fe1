/* Finding out which other process has a file. */
#pragma once

#include "base/error.h"

/* Adds to the message who has `path` locked or, failing that, open, if that can be told. */
void process_name_holder(const char *path, struct error *error);
