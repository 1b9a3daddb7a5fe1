/* The mock by itself, for the commands that look at it or harm it. */
#pragma once

#include "mock/mock.h"
#include "port/backend.h"

/* The `emulation` of a mock device. */
struct mock_emulation {
    struct mock_shape shape;
    const char *trace_path; /* or NULL */
};

/* `port` gets the identity and the address that it has. */
struct mock *backend_mock_load(const struct port_request *request, enum mock_access access,
                               enum mock_if_different if_different, struct port *port,
                               struct error *error);
