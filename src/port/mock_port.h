/* The mock as a port, and by itself for the commands that look at it or harm it. */
#pragma once

#include "mock/mock.h"
#include "port/port.h"

struct port *mock_port_open(const struct port_request *request, struct error *error);

/* With `keep_shape`, a stored panel is taken as it is. `port` gets the identity that it has. */
struct mock *mock_port_load(const struct port_request *request, enum mock_access access,
                            bool keep_shape, struct port *port, struct error *error);
