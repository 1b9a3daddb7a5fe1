#include "port/backend.h"

#include "base/names.h"

/* The first is the default. */
static const struct backend *const backends[] = {&backend_ftdi, &backend_i2c, &backend_gpio,
                                                 &backend_mock};

/* The back ends are asked from the last to the first, since almost any text may be an FTDI
 * adapter's serial number. */
bool backend_choose(const char *spec, struct device *device, struct error *error)
{
    *device = (struct device){.backend = backends[0], .spec = spec};
    for (size_t i = COUNT(backends); spec && i--;) {
        const enum spec_match match = backends[i]->match(spec, error);
        device->backend = backends[i];
        if (match != SPEC_FOREIGN)
            return match == SPEC_GOOD;
    }
    if (!spec)
        return true;
    error_set(error, ERROR_USAGE, "bad device '%.80s'; use", spec);
    for (size_t i = 0; i < COUNT(backends); i++)
        str_append(error->message, sizeof error->message, "%s %s", names_joint(i, COUNT(backends)),
                   backends[i]->spelling);
    if (str_starts_with(spec, "/dev/"))
        str_append(error->message, sizeof error->message,
                   "; those are the only device files that lcdctl uses, and 'lcdctl list' shows "
                   "what to give");
    return false;
}

bool backend_list(struct buffer *found, struct error *error)
{
    for (size_t i = 0; i < COUNT(backends); i++)
        if (!backends[i]->list(found, error))
            return false;
    return true;
}

static void offer(const struct backend *backend, struct error *error)
{
    struct buffer found = {0};
    struct error ignored;
    if (backend->offer && backend->list(&found, &ignored) && found.size)
        str_append(error->message, sizeof error->message, "; %s is --device %s", backend->offer,
                   ((const struct listed_device *)found.data)->spec);
    buffer_free(&found);
}

struct port *backend_open(const struct port_request *request, struct error *error)
{
    struct port *port = request->device->backend->open(request, error);
    if (port)
        port->wiring = request->wiring;
    if (!port && !request->device->spec && error->kind == ERROR_NO_ADAPTER)
        for (size_t i = 0; i < COUNT(backends); i++)
            offer(backends[i], error);
    return port;
}
