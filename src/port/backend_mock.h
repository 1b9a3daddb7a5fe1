/* The mock without a port, for the commands that look at it or inject faults. */
#pragma once

#include "mock/mock.h"
#include "port/backend.h"

/* The `emulation` of a mock device. */
struct mock_emulation {
    struct mock_shape shape;
    const char *trace_path; /* or NULL */
};

/* Loads the mock that the request names. `port` gets only its identity and its address, which name
 * its state file. */
struct mock *backend_mock_load(const struct port_request *request, enum mock_access access,
                               enum mock_if_different if_different, struct port *port,
                               struct error *error);
