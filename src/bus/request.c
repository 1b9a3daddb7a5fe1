#include "bus/request.h"

#include "bus/i2c/expander.h"

bool request_for_wiring(const struct wiring *wiring, bool for_keys, struct port_request *request,
                        struct error *error)
{
    const struct backend *backend = request->device->backend;
    request->address = wiring->address;
    request->usual_addresses = expander_of(wiring->expander)->usual;
    request->lines = wiring_gpio_lines(wiring, for_keys);
    request->wiring = wiring->text;
    return !request->lines.count || backend->kind == PORT_GPIO || backend->emulated ||
           fail(error, ERROR_USAGE, "this wiring is for GPIO pins; add --device gpio");
}
