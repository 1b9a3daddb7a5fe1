/* What the mock commands share. */
#pragma once

#include "cli/context.h"
#include "port/backend_mock.h"

/* If the device is a mock, tells it to be the display that the setup describes. */
void mock_command_equip(struct setup *setup, const char *trace_path);

/* Loads the mock. If no setting gives a module, geometry, wiring or ROM, the mock keeps the shape
 * that it has, so that `mock view` in a second terminal needs no options. */
struct mock *mock_command_load(const struct context *context, enum mock_access access,
                               struct port *port, struct error *error);
