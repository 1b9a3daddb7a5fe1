/* What the mock commands share. */
#pragma once

#include "cli/context.h"
#include "port/mock_port.h"

/* With no word on its shape the mock is taken as it is, so that a second terminal needs none. */
struct mock *mock_command_load(const struct context *context, enum mock_access access,
                               struct port *port, struct error *error);
